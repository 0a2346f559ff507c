package org.cycleplan.internal.study;

import java.util.List;
import java.util.concurrent.ForkJoinTask;
import org.cycleplan.internal.evaluation.Evaluator;
import org.cycleplan.internal.figures.Performance;
import org.cycleplan.internal.figures.PlanFigures;
import org.cycleplan.internal.figures.ProductFigures;
import org.cycleplan.internal.figures.Study;

/** What a plan does if demand changes, and what it could promise with no stock. */
public final class StressTable {
  private StressTable() {}

  public static List<Study.Stress> of(Evaluator evaluator, PlanFigures figures) {
    return figures.products().parallelStream().map(each -> of(evaluator, each)).toList();
  }

  private static Study.Stress of(Evaluator evaluator, ProductFigures figures) {
    // It takes the longest, so it starts first.
    ForkJoinTask<Double> withoutStock =
        ForkJoinTask.adapt(() -> promiseWithoutStockDays(evaluator, figures)).fork();
    List<Double> onTime =
        Study.STRESS_FACTORS.parallelStream()
            .map(
                factor ->
                    evaluator.onTime(
                        figures.product().withDemandTimes(factor),
                        figures.timetable(),
                        figures.rule()))
            .toList();
    return new Study.Stress(onTime, withoutStock.join());
  }

  /** For a product that is made to order, the plan's own figures have it as a rule. */
  private static double promiseWithoutStockDays(Evaluator evaluator, ProductFigures figures) {
    int quantile = Performance.QUANTILES.indexOf(figures.product().promise().mainTarget());
    return figures.rule().baseStock() == 0 && quantile >= 0
        ? figures.performance().leadTimeQuantilesDays().get(quantile)
        : evaluator.promiseWithoutStockDays(figures.product(), figures.timetable(), figures.rule());
  }
}
