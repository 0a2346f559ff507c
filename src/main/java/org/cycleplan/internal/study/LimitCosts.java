package org.cycleplan.internal.study;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.cycleplan.internal.constraints.Constraints;
import org.cycleplan.internal.constraints.Easing;
import org.cycleplan.internal.figures.PlanFigures;
import org.cycleplan.internal.figures.Study;
import org.cycleplan.internal.search.Planner;

/**
 * Finds the limits that hold a plan back, by easing each in turn and planning again.
 *
 * @param best the plan, or a better one within all its limits that those searches came upon
 * @param eased the easings that are worth telling, the best first; empty if the work was cut short
 */
public record LimitCosts(PlanFigures best, Optional<List<Study.Eased>> eased) {
  /** A smaller saving is within the search's own error, and not worth a change on the floor. */
  private static final double LEAST_SAVING = 0.01;

  public static LimitCosts of(Planner planner, PlanFigures found) {
    PlanFigures best = found;
    List<Easing> easings =
        Constraints.ALL.stream().flatMap(constraint -> constraint.easing(found).stream()).toList();
    if (!easings.isEmpty()) {
      planner.context().progress().accept("Finding what the limits cost");
    }
    List<Study.Eased> plans =
        easings.parallelStream()
            .filter(easing -> !planner.context().stopped())
            .map(
                easing ->
                    planner
                        .variant(easing.plant())
                        .beat(found.plan(), LEAST_SAVING)
                        .map(figures -> new Study.Eased(easing.change(), figures)))
            .flatMap(Optional::stream)
            .toList();
    for (Study.Eased eased : plans) {
      best =
          planner.better(
              best,
              Optional.of(eased.figures().plan())
                  .filter(planner::mayAllow)
                  .map(planner::evaluate)
                  .filter(PlanFigures::feasible));
    }
    PlanFigures yardstick = best;
    return new LimitCosts(
        best,
        planner.context().stopped()
            ? Optional.empty()
            : Optional.of(
                plans.stream()
                    .filter(
                        each ->
                            each.figures().feasible()
                                && (!yardstick.feasible()
                                    || saves(
                                        yardstick.costs().total(), each.figures().costs().total())))
                    .sorted(Comparator.comparingDouble(each -> each.figures().costs().total()))
                    .toList()));
  }

  private static boolean saves(double cost, double easedCost) {
    return cost > 0 && easedCost <= (1 - LEAST_SAVING) * cost;
  }
}
