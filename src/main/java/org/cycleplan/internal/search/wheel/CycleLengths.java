package org.cycleplan.internal.search.wheel;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.plant.Settings;
import org.cycleplan.internal.text.InputException;
import org.cycleplan.internal.text.Wording;

/** The cycle lengths that a plant allows, in planning steps. */
public final class CycleLengths {
  /** Both the planning step and the cycle step divide a cycle. */
  private final int stride;

  public final int shortest;
  public final int longest;

  /**
   * Where the workbook sets no range, it runs from the shortest wheel that fits to about a year.
   */
  public CycleLengths(Plant plant, Wheel sequence) {
    Settings settings = plant.settings();
    double stepsPerDay = plant.calendar().hoursPerDay() / settings.stepHours();
    double perCycleStep = settings.cycleStepDays() * stepsPerDay;
    stride =
        (int)
            Math.round(
                perCycleStep
                    * IntStream.rangeClosed(1, 10_000)
                        .filter(
                            multiple ->
                                Math.abs(Math.IEEEremainder(multiple * perCycleStep, 1)) < 1e-6
                                    && multiple * perCycleStep > 0.5)
                        .findFirst()
                        .orElse(0));
    double lostSteps =
        Math.max(HourAllocation.lostHours(plant, sequence) / settings.stepHours(), sequence.size());
    double ample =
        Math.max(
            52 * plant.calendar().daysPerWeek() * stepsPerDay,
            4 * lostSteps / Math.max(0.02, plant.load() >= 1 ? 1 : 1 - plant.load()));
    Double shortestDays = settings.shortestCycleDays();
    Double longestDays = settings.longestCycleDays();
    double from = Math.max(sequence.size(), shortestDays == null ? 0 : shortestDays * stepsPerDay);
    double to =
        longestDays != null
            ? longestDays * stepsPerDay
            : Math.min(
                Settings.LONGEST_CYCLE_HOURS / settings.stepHours(),
                Math.max(
                    ample,
                    Math.max(
                        2.0 * HourAllocation.least(plant, sequence), 2 * Math.max(from, stride))));
    if (stride == 0 || Math.ceil(from / stride - 1e-9) > Math.floor(to / stride + 1e-9)) {
      throw new InputException(
          "Settings: no cycle fits. It must lie between the shortest and the longest cycle, be a"
              + " multiple of the Cycle step ("
              + Wording.count(settings.cycleStepDays(), "day")
              + ") and of the Planning step ("
              + Wording.number(settings.stepHours())
              + " h), and have a step for each of its "
              + Wording.count(sequence.size(), "run")
              + ".");
    }
    longest = (int) Math.floor(to / stride + 1e-9) * stride;
    shortest =
        Math.min(
            longest,
            (int) Math.ceil(Math.max(from, HourAllocation.least(plant, sequence)) / stride - 1e-9)
                * stride);
  }

  public int nearest(double steps) {
    return (int) Math.max(shortest, Math.min(longest, Math.rint(steps / stride) * stride));
  }

  /** So many allowed lengths further on. */
  public int shifted(int steps, int places) {
    return nearest(steps + (double) places * stride);
  }

  /** The allowed lengths between two bounds, thinned until each is so many times the one before. */
  public List<Integer> between(double from, double to, double ratio) {
    List<Integer> lengths = new ArrayList<>();
    int last = nearest(to);
    for (int steps = nearest(from);
        steps < last;
        steps = Math.max(steps + stride, nearest(steps * ratio))) {
      lengths.add(steps);
    }
    lengths.add(last);
    return lengths;
  }
}
