package org.cycleplan.internal.search.wheel;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.plant.Settings;
import org.cycleplan.internal.text.InputException;
import org.cycleplan.internal.text.Wording;

/** The cycle lengths that a plant allows, in planning steps. */
public final class CycleLengths {
  /** Where the workbook sets no longest cycle, the range reaches at least this far. */
  private static final double USUAL_LONGEST_WEEKS = 52;

  /** It also reaches a cycle in which changeovers take this share of the spare time. */
  private static final double CHANGEOVER_SHARE = 0.25;

  private static final double LEAST_SPARE_SHARE = 0.02;
  private static final int MOST_CYCLE_STEPS_PER_STRIDE = 10_000;

  /** Both the planning step and the cycle step divide a cycle. */
  public final int stride;

  /** The shortest that holds the sequence, or else the longest. */
  public final int shortest;

  public final int longest;

  /** A turn need not hold the whole sequence. */
  private final int shortestTurn;

  private CycleLengths(CycleLengths turn, int turns) {
    stride = turn.stride * turns;
    shortestTurn = turn.shortestTurn;
    shortest = shortestTurn * turns;
    longest = turn.longest * turns;
  }

  public CycleLengths(Plant plant, Wheel sequence) {
    Settings settings = plant.settings();
    double stepsPerDay = plant.calendar().hoursPerDay() / settings.stepHours();
    stride = stride(settings.cycleStepDays() * stepsPerDay);
    double from =
        Math.max(1, Objects.requireNonNullElse(settings.shortestCycleDays(), 0.0) * stepsPerDay);
    Double longestDays = settings.longestCycleDays();
    int least = HourAllocation.least(plant, sequence);
    double to =
        longestDays != null
            ? longestDays * stepsPerDay
            : Math.min(
                Settings.LONGEST_CYCLE_HOURS / settings.stepHours(),
                Math.max(ample(plant, sequence), 2 * Math.max(least, Math.max(from, stride))));
    if (stride == 0 || Math.ceil(from / stride - 1e-9) > Math.floor(to / stride + 1e-9)) {
      throw new InputException(
          "Settings: no cycle fits. It must lie between the shortest and the longest cycle, and be"
              + " a multiple of the Cycle step ("
              + Wording.count(settings.cycleStepDays(), "day")
              + ") and of the Planning step ("
              + Wording.number(settings.stepHours())
              + " h).");
    }
    longest = (int) Math.floor(to / stride + 1e-9) * stride;
    shortest = Math.min(longest, (int) Math.ceil(Math.max(from, least) / stride - 1e-9) * stride);
    shortestTurn = (int) Math.ceil(from / stride - 1e-9) * stride;
  }

  /** The lengths of a cycle of so many turns, each of which has an allowed length. */
  public CycleLengths inTurns(int turns) {
    return turns == 1 ? this : new CycleLengths(this, turns);
  }

  /**
   * The least whole number of steps that is a multiple of the cycle step, or 0 if there is none.
   */
  private static int stride(double perCycleStep) {
    return IntStream.rangeClosed(1, MOST_CYCLE_STEPS_PER_STRIDE)
        .mapToDouble(multiple -> multiple * perCycleStep)
        .filter(steps -> steps > 0.5 && Math.abs(Math.IEEEremainder(steps, 1)) < 1e-6)
        .mapToInt(steps -> (int) Math.round(steps))
        .findFirst()
        .orElse(0);
  }

  private static double ample(Plant plant, Wheel sequence) {
    double step = plant.settings().stepHours();
    double lostSteps = Math.max(HourAllocation.lostHours(plant, sequence) / step, sequence.size());
    double spareShare = plant.load() >= 1 ? 1 : Math.max(LEAST_SPARE_SHARE, 1 - plant.load());
    return Math.max(
        USUAL_LONGEST_WEEKS * plant.calendar().hoursPerWeek() / step,
        lostSteps / spareShare / CHANGEOVER_SHARE);
  }

  public int nearest(double steps) {
    return (int) Math.max(shortest, Math.min(longest, Math.rint(steps / stride) * stride));
  }

  public boolean allows(int steps) {
    return nearest(steps) == steps;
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
