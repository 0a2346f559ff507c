package org.cycleplan.internal;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.cycleplan.internal.figures.RollingResult;
import org.cycleplan.internal.plant.Forecast;
import org.cycleplan.internal.plant.Plan;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.plant.Product;
import org.cycleplan.internal.search.budget.RunContext;
import org.cycleplan.internal.study.RollingTest;

/**
 * A random plant's year with a ten-week peak at 115% load, which only the forecast tells of.
 *
 * @param peakLoad that of the orders that came in the peak, which chance moves off the forecast's
 * @param costRatio over that of the wheel which is designed from the year's own orders
 */
public record PeakRun(
    double peakLoad, double onTimeInPeak, double onTimeLeftAlone, double costRatio) {
  private static final int YEAR = 52;
  private static final double PEAK_LOAD = 1.15;
  private static final double AS_FORECAST_WITHIN = 0.025;
  private static final int PEAK_FROM_WEEK = 30;
  private static final int PEAK_WEEKS = 10;

  /** One plant and wheel, on so many draws of its orders. */
  public static List<PeakRun> years(int seed, int count) {
    Plant usual =
        Plants.typical(seed, 6 + seed % 5, 1, 0, 20.0)
            .withProducts(
                product ->
                    product.with(
                        draft ->
                            draft.promise =
                                new Product.Promise(draft.promise.leadTimeDays(), 0.95, 0)));
    Plan plan = Fixtures.optimized(usual).plan();
    return IntStream.range(0, count)
        .mapToObj(year -> of(usual, plan, seed + 100_000L * year))
        .toList();
  }

  /** Whether the orders that came bear out the forecast's load. */
  public boolean cameAsForecast() {
    return Math.abs(peakLoad - PEAK_LOAD) <= AS_FORECAST_WITHIN;
  }

  private static PeakRun of(Plant usual, Plan plan, long seed) {
    double week = usual.calendar().hoursPerWeek();
    DoubleUnaryOperator factor =
        weeks ->
            weeks >= PEAK_FROM_WEEK && weeks < PEAK_FROM_WEEK + PEAK_WEEKS
                ? PEAK_LOAD / usual.load()
                : 1;
    Plant plant =
        SampledOrders.of(usual, 2 * YEAR, seed, weeks -> factor.applyAsDouble(weeks - YEAR));
    List<Forecast> forecasts =
        usual.products().stream()
            .map(
                product ->
                    new Forecast(
                        IntStream.range(0, YEAR)
                            .mapToObj(
                                each ->
                                    new Forecast.Period(
                                        each * week,
                                        (each + 1) * week,
                                        product.unitsPerWeek() * factor.applyAsDouble(each)))
                            .toList()))
            .toList();
    RollingResult test = secondYear(plant, plan, forecasts);
    RollingResult hindsight =
        secondYear(
            plant,
            Fixtures.optimized(SampledOrders.between(plant, YEAR * week, 2 * YEAR * week)).plan(),
            forecasts);
    List<Double> ends = test.cycleEndWeeks();
    int before = (int) ends.stream().filter(end -> end <= PEAK_FROM_WEEK).count() - 1;
    int last = (int) ends.stream().filter(end -> end < PEAK_FROM_WEEK + PEAK_WEEKS).count();
    double peakFrom = (YEAR + PEAK_FROM_WEEK) * week;
    return new PeakRun(
        SampledOrders.between(plant, peakFrom, peakFrom + PEAK_WEEKS * week).load(),
        test.loaded().onTimeAfter(before, last),
        test.leftAlone().onTimeAfter(before, last),
        test.costPerWeek(test.loaded().line())
            / hindsight.costPerWeek(hindsight.leftAlone().line()));
  }

  private static RollingResult secondYear(Plant plant, Plan plan, List<Forecast> forecasts) {
    double year = YEAR * plant.calendar().hoursPerWeek();
    return new RollingTest(plant, plan, year, 2 * year)
        .run(forecasts, RunContext.quiet(1))
        .orElseThrow();
  }
}
