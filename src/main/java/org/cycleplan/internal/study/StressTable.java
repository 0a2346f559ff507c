package org.cycleplan.internal.study;

import java.util.List;
import org.cycleplan.internal.evaluation.Evaluator;
import org.cycleplan.internal.figures.Performance;
import org.cycleplan.internal.figures.PlanFigures;
import org.cycleplan.internal.figures.ProductFigures;
import org.cycleplan.internal.figures.Study;

/** What a plan does if demand changes, and what it could promise with no stock. */
public final class StressTable {
  private StressTable() {}

  public static List<Study.Stress> of(Evaluator evaluator, PlanFigures figures) {
    return figures.products().parallelStream()
        .map(
            each ->
                new Study.Stress(
                    Study.STRESS_FACTORS.parallelStream()
                        .map(
                            factor ->
                                evaluator.onTime(
                                    each.product().withDemandTimes(factor),
                                    each.timetable(),
                                    each.rule()))
                        .toList(),
                    promiseWithoutStockDays(evaluator, each)))
        .toList();
  }

  /** For a product that is made to order, the plan's own figures have it as a rule. */
  private static double promiseWithoutStockDays(Evaluator evaluator, ProductFigures figures) {
    int quantile = Performance.QUANTILES.indexOf(figures.product().promise().mainTarget());
    return figures.rule().baseStock() == 0 && quantile >= 0
        ? figures.performance().leadTimeQuantilesDays().get(quantile)
        : evaluator.promiseWithoutStockDays(figures.product(), figures.timetable(), figures.rule());
  }
}
