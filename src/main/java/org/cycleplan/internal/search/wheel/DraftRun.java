package org.cycleplan.internal.search.wheel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cycleplan.internal.plant.Plan;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.plant.Rule;
import org.cycleplan.internal.plant.Run;

/**
 * A run that is not yet in whole steps: its product or stop, its turn, and its hours of production.
 */
public record DraftRun(int product, int turn, double onHours) {

  public static List<DraftRun> of(Plant plant, Wheel wheel) {
    int[] turnOf = wheel.turnsOfRuns();
    return IntStream.range(0, wheel.size())
        .mapToObj(
            run ->
                new DraftRun(
                    wheel.products()[run],
                    turnOf[run],
                    wheel.products()[run] == Run.STOP
                        ? 0
                        : Math.max(
                            0,
                            wheel.steps()[run] * plant.settings().stepHours()
                                - HourAllocation.changeoverHours(plant, wheel, run))))
        .toList();
  }

  /** Runs of one product that follow each other in a turn become one. */
  public static List<DraftRun> merged(List<DraftRun> runs) {
    List<DraftRun> merged = new ArrayList<>();
    for (DraftRun run : runs) {
      DraftRun last = merged.isEmpty() ? null : merged.get(merged.size() - 1);
      if (last != null && last.product == run.product && last.turn == run.turn) {
        merged.set(merged.size() - 1, run.withHours(last.onHours + run.onHours));
      } else {
        merged.add(run);
      }
    }
    return merged;
  }

  /**
   * The runs in whole steps, in a cycle of this length. Empty if a turn has no run, or more than
   * steps.
   */
  public static Optional<Wheel> fitted(
      Plant plant, List<DraftRun> runs, List<Rule> rules, int turns, int cycleSteps) {
    int[] perTurn = new int[turns];
    runs.forEach(run -> perTurn[run.turn]++);
    if (runs.size() > Plan.MOST_RUNS
        || Arrays.stream(perTurn).anyMatch(count -> count == 0 || count > cycleSteps / turns)) {
      return Optional.empty();
    }
    Wheel rough =
        new Wheel(
            runs.stream().mapToInt(DraftRun::product).toArray(),
            runs.stream().mapToInt(run -> HourAllocation.stepsFor(plant, run.onHours)).toArray(),
            rules,
            turns);
    return Optional.of(
        new StepRounding(
                plant,
                rough,
                runs.stream().mapToInt(DraftRun::turn).toArray(),
                cycleSteps,
                runs.stream().mapToDouble(DraftRun::onHours).toArray())
            .wheel());
  }

  public DraftRun withHours(double hours) {
    return new DraftRun(product, turn, hours);
  }
}
