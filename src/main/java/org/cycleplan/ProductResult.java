package org.cycleplan;

import org.cycleplan.internal.figures.Performance;
import org.cycleplan.internal.figures.ProductFigures;
import org.cycleplan.internal.figures.SiteFigures;
import org.cycleplan.internal.plant.Rule;

/**
 * One product on one line under a plan. Figures that grow without bound are infinite.
 *
 * @param line empty, unless the workbook has several
 * @param share of the product's orders that this line serves
 * @param overtimeTrigger the units short at the end of a run that call for overtime
 * @param overtimeHours at most, each time
 */
public record ProductResult(
    String line,
    String product,
    double share,
    double baseStock,
    double overtimeTrigger,
    double overtimeHours,
    double onTimeTarget,
    double onTime,
    double fillRate,
    double meanLeadTimeDays,
    double meanStock,
    double costPerWeek) {
  static ProductResult of(SiteFigures.Made made) {
    ProductFigures figures = made.figures();
    Rule rule = figures.rule();
    Performance performance = figures.performance();
    return new ProductResult(
        made.line().name(),
        figures.name(),
        made.share(),
        rule.baseStock(),
        rule.overtimeTrigger(),
        rule.overtimeHours(),
        figures.product().promise().onTimeTarget(),
        performance.onTime(),
        performance.rates().fillRate(),
        performance.meanLeadTimeDays(),
        performance.meanStock(),
        figures.costs().total());
  }
}
