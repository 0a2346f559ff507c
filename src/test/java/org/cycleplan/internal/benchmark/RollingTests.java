package org.cycleplan.internal.benchmark;

import static org.cycleplan.internal.benchmark.Benchmarks.fixed;
import static org.cycleplan.internal.benchmark.Benchmarks.row;
import static org.cycleplan.internal.benchmark.Benchmarks.table;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.cycleplan.internal.Fixtures;
import org.cycleplan.internal.Plants;
import org.cycleplan.internal.SampledOrders;
import org.cycleplan.internal.SteadyRun;
import org.cycleplan.internal.evaluation.lattice.Method;
import org.cycleplan.internal.figures.RollingResult;
import org.cycleplan.internal.figures.Track;
import org.cycleplan.internal.io.files.DateText;
import org.cycleplan.internal.io.orders.OrderOptions;
import org.cycleplan.internal.io.scenario.ScenarioFile;
import org.cycleplan.internal.plant.Forecast;
import org.cycleplan.internal.plant.Plan;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.plant.Product;
import org.cycleplan.internal.plant.WorkClock;
import org.cycleplan.internal.search.Planner;
import org.cycleplan.internal.search.budget.RunContext;
import org.cycleplan.internal.study.RollingTest;
import org.cycleplan.internal.text.Wording;

/**
 * The wheel loaded before every cycle: on real orders, on steady demand, and through a forecast
 * peak.
 */
final class RollingTests {
  private static final Path SHARED = Path.of("..", "shared");
  private static final int YEAR = 52;
  private static final int STEADY_CYCLES = 2_000;
  private static final double PEAK_LOAD = 1.15;
  private static final int PEAK_FROM_WEEK = 30;
  private static final int PEAK_WEEKS = 10;

  private RollingTests() {}

  static void print() throws IOException {
    if (Files.isDirectory(SHARED)) {
      printRealOrders();
    } else {
      System.out.println("Rolling tests on real orders skipped: " + SHARED + " is absent");
    }
    table(
        "steady demand",
        "points above target: mean, least",
        "the same, left alone",
        "cost over that of the wheel left alone",
        "largest gap from computed to simulated (points)");
    List.of(
            "bomberger-once",
            "wheel-8",
            "levers-6",
            "levers-10",
            "to-order-5",
            "small-orders-4",
            "constant-4")
        .forEach(RollingTests::printSteady);
    table(
        "usual load before a peak",
        "on time in the peak",
        "left alone",
        "year's cost over the hindsight wheel's");
    IntStream.rangeClosed(1, 8).forEach(RollingTests::printPeak);
  }

  /** Among the products with 100 orders or more. */
  static double worst(RollingResult.Trial trial) {
    return trial.products().stream()
        .filter(each -> each.orders() >= 100)
        .mapToDouble(Track::onTime)
        .min()
        .orElse(1);
  }

  private static void printRealOrders() throws IOException {
    table(
        "history",
        "on time, left alone",
        "on time, loaded",
        "worst product",
        "cost over the hindsight wheel's",
        "seconds for the year");
    for (var history :
        new ObjectMapper()
            .readTree(SHARED.resolve("reference/backtests.json").toFile())
            .properties()) {
      ScenarioFile scenario =
          ScenarioFile.read(
              SHARED.resolve("scenarios/" + history.getKey() + ".xlsx"),
              OrderOptions.of(SHARED.resolve("data/orders/" + history.getKey() + ".csv")));
      Plant plant = scenario.plant();
      double year = YEAR * plant.calendar().hoursPerWeek();
      double from =
          new WorkClock(
                  plant.calendar(),
                  DateText.moment(scenario.outsideOrders.firstSecond()).toLocalDate())
              .hoursUntil(LocalDate.parse(history.getValue().get("testFrom").asText()));
      Plan plan = optimize(SampledOrders.between(plant, Math.max(0, from - 2 * year), from));
      long start = System.nanoTime();
      RollingResult test =
          run(plant, plan, from, from + year, Collections.nCopies(plant.size(), Forecast.NONE));
      row(
          history.getKey(),
          Wording.percent(test.leftAlone().meanOnTime()),
          Wording.percent(test.loaded().meanOnTime()),
          Wording.percent(worst(test.loaded())),
          fixed(
              test.costPerWeek(test.loaded().line())
                  / history.getValue().at("/hindsight/costPerWeek").asDouble(),
              2),
          fixed((System.nanoTime() - start) / 1e9, 1));
    }
  }

  private static void printSteady(String name) {
    Plant plant = Fixtures.plant(name);
    SteadyRun run = SteadyRun.of(plant, optimize(plant), STEADY_CYCLES, 1);
    Function<List<Track>, String> margins =
        tracks -> {
          var points =
              IntStream.range(0, plant.size())
                  .mapToDouble(
                      index ->
                          100
                              * (tracks.get(index).onTime()
                                  - plant.product(index).promise().onTimeTarget()))
                  .summaryStatistics();
          return fixed(points.getAverage(), 1) + ", " + fixed(points.getMin(), 1);
        };
    row(
        name,
        margins.apply(run.loaded()),
        margins.apply(run.leftAlone()),
        fixed(run.costRatio(), 3),
        fixed(
            100
                * IntStream.range(0, plant.size())
                    .mapToDouble(
                        index ->
                            Math.abs(run.foretold().get(index) - run.loaded().get(index).onTime()))
                    .max()
                    .orElseThrow(),
            1));
  }

  private static void printPeak(int seed) {
    Plant usual =
        Plants.typical(seed, 6 + seed % 5, 1, 0, 20.0)
            .withProducts(
                product ->
                    product.with(
                        draft ->
                            draft.promise =
                                new Product.Promise(draft.promise.leadTimeDays(), 0.95, 0)));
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
    RollingResult test = run(plant, optimize(usual), YEAR * week, 2 * YEAR * week, forecasts);
    RollingResult hindsight =
        run(
            plant,
            optimize(SampledOrders.between(plant, YEAR * week, 2 * YEAR * week)),
            YEAR * week,
            2 * YEAR * week,
            forecasts);
    List<Double> ends = test.cycleEndWeeks();
    int before = (int) ends.stream().filter(end -> end <= PEAK_FROM_WEEK).count() - 1;
    int last = (int) ends.stream().filter(end -> end < PEAK_FROM_WEEK + PEAK_WEEKS).count();
    row(
        Wording.percent(usual.load()),
        Wording.percent(test.loaded().onTimeAfter(before, last)),
        Wording.percent(test.leftAlone().onTimeAfter(before, last)),
        fixed(
            test.costPerWeek(test.loaded().line())
                / hindsight.costPerWeek(hindsight.leftAlone().line()),
            2));
  }

  private static RollingResult run(
      Plant plant, Plan plan, double fromHour, double toHour, List<Forecast> forecasts) {
    return new RollingTest(plant, plan, fromHour, toHour)
        .run(forecasts, RunContext.quiet(1))
        .orElseThrow();
  }

  private static Plan optimize(Plant plant) {
    return new Planner(plant, Method.GT, RunContext.quiet(1)).optimize(Optional.empty()).plan();
  }
}
