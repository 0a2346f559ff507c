package org.cycleplan.internal.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.cycleplan.internal.figures.PlanFigures;
import org.cycleplan.internal.figures.ProductOutcome;
import org.cycleplan.internal.figures.Study;
import org.cycleplan.internal.search.Planner;

/** What a plan's sequence would cost at other targets and other cycle lengths. */
public final class TradeOffs {
  private static final List<Double> TARGETS = List.of(0.99, 0.98, 0.95, 0.9, 0.8);
  private static final List<Double> CYCLES_FOR_A_TARGET = List.of(0.8, 1.0, 1.12);
  private static final List<Double> CYCLES_OF_THE_CURVE =
      List.of(0.5, 0.65, 0.8, 1.0, 1.25, 1.55, 2.0);

  private TradeOffs() {}

  public static List<Study.Point> byTarget(Planner planner, PlanFigures figures) {
    planner.context().progress().accept("Pricing other on-time targets");
    List<Study.Point> points = new ArrayList<>();
    // A plan for a higher target keeps this one too, and so may the plan in hand.
    double least = Double.POSITIVE_INFINITY;
    for (double target : TARGETS) {
      Optional<Planner.Retuned> retuned =
          planner
              .variant(planner.plant().withProducts(product -> product.withTarget(target)))
              .retuned(figures.plan(), CYCLES_FOR_A_TARGET);
      if (retuned.isEmpty()) {
        return List.of();
      }
      if (retuned.get().feasible()) {
        least = Math.min(least, retuned.get().costPerWeek());
      }
      if (figures.withinLimits() && figures.worstOnTime() >= target - ProductOutcome.SAME_RATE) {
        least = Math.min(least, figures.costs().total());
      }
      points.add(
          0,
          new Study.Point(
              target,
              Double.isFinite(least) ? least : retuned.get().costPerWeek(),
              Double.isFinite(least)));
    }
    return points;
  }

  public static List<Study.Point> byCycle(Planner planner, PlanFigures figures) {
    planner.context().progress().accept("Pricing other cycle lengths");
    return CYCLES_OF_THE_CURVE.parallelStream()
        .flatMap(factor -> planner.retuned(figures.plan(), List.of(factor)).stream())
        .distinct()
        .map(
            retuned -> {
              boolean inHand =
                  retuned.cycleDays() == figures.cycleDays()
                      && figures.feasible()
                      && (!retuned.feasible() || figures.costs().total() < retuned.costPerWeek());
              return new Study.Point(
                  retuned.cycleDays(),
                  inHand ? figures.costs().total() : retuned.costPerWeek(),
                  inHand || retuned.feasible());
            })
        .toList();
  }
}
