package org.cycleplan.internal.simulation;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.cycleplan.internal.figures.Costs;
import org.cycleplan.internal.figures.Performance;
import org.cycleplan.internal.figures.ProductFigures;
import org.cycleplan.internal.figures.Simulated;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.plant.Product;
import org.cycleplan.internal.plant.Rule;
import org.cycleplan.internal.plant.Timetable;

/** One product under a plan, as the random simulation and the replay both see it. */
record ProductTrial(Plant plant, Product product, Timetable timetable, Rule rule) {
  double promiseHours() {
    return product.promise().leadTimeDays() * plant.calendar().hoursPerDay();
  }

  ProductProcess line(double phaseHours, Samplers samplers, ProductProcess.Output output) {
    return new ProductProcess(
        product, timetable, rule, plant.calendar(), phaseHours, samplers, output);
  }

  /** The figures of all batches together, with intervals from the spread between them. */
  Simulated summarise(List<Totals> batches, ProductProcess line, LeadTimeHistogram histogram) {
    double hoursPerDay = plant.calendar().hoursPerDay();
    double fit =
        IntStream.range(0, line.runsStarted.length)
            .mapToDouble(
                run -> 1 - (double) line.runsOverflowed[run] / Math.max(1, line.runsStarted[run]))
            .min()
            .orElse(1);
    Totals all = batches.stream().reduce((sum, batch) -> sum.plus(batch, 1)).orElseThrow();
    Performance performance =
        all.performance(this, fit)
            .withQuantiles(
                Performance.QUANTILES.stream()
                    .map(share -> histogram.quantileHours(share) / hoursPerDay)
                    .toList());
    List<Performance> each = batches.stream().map(batch -> batch.performance(this, fit)).toList();
    var halfWidths =
        new Simulated.HalfWidths(
            halfWidth(each, Performance::onTime),
            halfWidth(each, batch -> batch.rates().fillRate()),
            halfWidth(each, batch -> batch.rates().fresh()),
            halfWidth(each, Performance::meanLeadTimeDays),
            halfWidth(each, Performance::tardinessDays),
            halfWidth(each, Performance::meanStock),
            halfWidth(each, batch -> batch.overtime().totalHours()),
            halfWidth(each, batch -> costs(batch).total()));
    ProductFigures figures =
        new ProductFigures(
            product,
            timetable,
            rule,
            performance,
            costs(performance),
            null,
            days -> histogram.shareWithin(days * hoursPerDay));
    boolean tight =
        halfWidths.onTime() <= 0.001
            && Math.max(halfWidths.fillRate(), halfWidths.fresh()) <= 0.002
            && halfWidths.costPerWeek() <= 0.004 * figures.costs().total()
            && halfWidths.meanStock()
                <= Math.max(0.005 * performance.meanStock(), 1e-4 * rule.baseStock())
            && halfWidths.meanLeadTimeDays()
                <= Math.max(0.01, 0.01 * performance.meanLeadTimeDays());
    return new Simulated(figures, halfWidths, (long) all.deliveries().orders(), tight);
  }

  /** A product whose queue grows for ever has no equilibrium to estimate. */
  Simulated overloaded(Performance.OvertimeUse overtime) {
    Performance performance = Performance.overloaded(overtime);
    return new Simulated(
        new ProductFigures(
            product, timetable, rule, performance, costs(performance), null, days -> 0),
        Simulated.HalfWidths.NONE,
        0,
        true);
  }

  private Costs costs(Performance performance) {
    return Costs.of(plant, product, timetable, rule, performance);
  }

  private static double halfWidth(List<Performance> batches, ToDoubleFunction<Performance> figure) {
    SummaryStatistics statistics = new SummaryStatistics();
    batches.forEach(batch -> statistics.addValue(figure.applyAsDouble(batch)));
    return new TDistribution(null, batches.size() - 1).inverseCumulativeProbability(0.975)
        * statistics.getStandardDeviation()
        / Math.sqrt(batches.size());
  }
}
