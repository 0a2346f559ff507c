package org.cycleplan.internal.study;

import java.util.List;
import org.cycleplan.internal.evaluation.Evaluator;
import org.cycleplan.internal.figures.PlanFigures;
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
                    evaluator.promiseWithoutStockDays(
                        each.product(), each.timetable(), each.rule())))
        .toList();
  }
}
