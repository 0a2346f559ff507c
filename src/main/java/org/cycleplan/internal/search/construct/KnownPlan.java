package org.cycleplan.internal.search.construct;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cycleplan.internal.plant.Plan;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.plant.Run;
import org.cycleplan.internal.search.wheel.CycleLengths;
import org.cycleplan.internal.search.wheel.DraftRun;
import org.cycleplan.internal.search.wheel.HourAllocation;
import org.cycleplan.internal.search.wheel.Wheel;

/** Makes a starting wheel from a plan that is known already, such as the workbook's own. */
public final class KnownPlan {
  private KnownPlan() {}

  /**
   * The plan in whole steps and an allowed cycle, with only the products and stops of the tour.
   * Empty if it lacks one of those, or runs a product too often.
   */
  public static Optional<Wheel> asWheel(Plant plant, Plan plan, Wheel tour) {
    Wheel given =
        new Wheel(
            plan.runs().stream().mapToInt(Run::product).toArray(),
            plan.runs().stream()
                .mapToInt(
                    run ->
                        (int) Math.max(1, Math.round(run.hours() / plant.settings().stepHours())))
                .toArray(),
            plan.rules().stream().map(rule -> rule.withStock(0)).toList(),
            plan.turns());
    if (Arrays.stream(tour.products()).anyMatch(product -> given.runsOf(product).length == 0)) {
      return Optional.empty();
    }
    if (plan.turns() > 1) {
      List<DraftRun> runs =
          DraftRun.of(plant, given).stream()
              .filter(run -> tour.runsOf(run.product()).length > 0)
              .toList();
      int steps = new CycleLengths(plant, tour).inTurns(plan.turns()).nearest(given.cycleSteps());
      return runs.size() == given.size()
              && steps == given.cycleSteps()
              && given.toPlan(plant.settings().stepHours()).runsAcrossTurns().isEmpty()
          ? Optional.of(given)
          : DraftRun.fitted(plant, DraftRun.merged(runs), given.rules(), plan.turns(), steps);
    }
    Wheel wheel = given.keeping(run -> tour.runsOf(given.products()[run]).length > 0);
    int steps = new CycleLengths(plant, tour).nearest(given.cycleSteps());
    if (wheel.size() > steps
        || IntStream.range(0, plant.size())
            .anyMatch(product -> wheel.runsOf(product).length > plant.product(product).maxRuns())) {
      return Optional.empty();
    }
    boolean fits =
        wheel.cycleSteps() == steps
            && Arrays.stream(wheel.runsOf(Run.STOP))
                .allMatch(run -> wheel.steps()[run] == HourAllocation.least(plant, wheel, run));
    return Optional.of(fits ? wheel : HourAllocation.reflow(plant, given, wheel, steps));
  }
}
