package org.cycleplan.internal.benchmark;

import static org.cycleplan.internal.benchmark.Benchmarks.fixed;
import static org.cycleplan.internal.benchmark.Benchmarks.row;
import static org.cycleplan.internal.benchmark.Benchmarks.table;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.cycleplan.internal.Fixtures;
import org.cycleplan.internal.PeakRun;
import org.cycleplan.internal.SampledOrders;
import org.cycleplan.internal.SteadyRun;
import org.cycleplan.internal.figures.RollingResult;
import org.cycleplan.internal.figures.Track;
import org.cycleplan.internal.io.files.DateText;
import org.cycleplan.internal.io.orders.OrderOptions;
import org.cycleplan.internal.io.scenario.ScenarioFile;
import org.cycleplan.internal.plant.Forecast;
import org.cycleplan.internal.plant.Plan;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.plant.WorkClock;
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
  private static final int PEAK_PLANTS = 40;
  private static final int PEAK_YEARS = 5;

  /** No constant was chosen on the plants from here on. */
  private static final int FIRST_PEAK_SEED = 301;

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
    printPeaks();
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
      Plan plan =
          Fixtures.optimized(SampledOrders.between(plant, Math.max(0, from - 2 * year), from))
              .plan();
      long start = System.nanoTime();
      RollingResult test =
          new RollingTest(plant, plan, from, from + year)
              .run(Collections.nCopies(plant.size(), Forecast.NONE), RunContext.quiet(1))
              .orElseThrow();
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
    SteadyRun run = SteadyRun.of(plant, Fixtures.optimized(plant).plan(), STEADY_CYCLES, 1);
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

  private static void printPeaks() {
    List<List<PeakRun>> plants =
        IntStream.range(FIRST_PEAK_SEED, FIRST_PEAK_SEED + PEAK_PLANTS)
            .parallel()
            .mapToObj(seed -> PeakRun.years(seed, PEAK_YEARS))
            .toList();
    table(
        PEAK_PLANTS + " plants with a peak, " + PEAK_YEARS + " years each (%)",
        "mean",
        "plants: least, most",
        "plants that miss",
        "single years: least, most",
        "years that miss",
        plants.stream().flatMap(List::stream).filter(PeakRun::cameAsForecast).count()
            + " years whose peak came at 115%",
        "those that miss");
    printRange("load that came in the peak", plants, PeakRun::peakLoad, load -> false);
    printRange(
        "on time in the peak, left alone", plants, PeakRun::onTimeLeftAlone, rate -> rate < 0.9);
    printRange("on time in the peak, loaded", plants, PeakRun::onTimeInPeak, rate -> rate < 0.9);
    printRange("cost, of the hindsight wheel's", plants, PeakRun::costRatio, ratio -> ratio >= 1);
  }

  private static void printRange(
      String name,
      List<List<PeakRun>> plants,
      ToDoubleFunction<PeakRun> figure,
      DoublePredicate misses) {
    double[] years = plants.stream().flatMap(List::stream).mapToDouble(figure).toArray();
    double[] asForecast =
        plants.stream()
            .flatMap(List::stream)
            .filter(PeakRun::cameAsForecast)
            .mapToDouble(figure)
            .toArray();
    double[] means =
        plants.stream()
            .mapToDouble(runs -> runs.stream().mapToDouble(figure).average().orElseThrow())
            .toArray();
    row(
        name,
        fixed(100 * Arrays.stream(years).average().orElseThrow(), 1),
        range(means),
        Arrays.stream(means).filter(misses).count(),
        range(years),
        Arrays.stream(years).filter(misses).count(),
        range(asForecast),
        Arrays.stream(asForecast).filter(misses).count());
  }

  private static String range(double[] shares) {
    DoubleSummaryStatistics range = Arrays.stream(shares).summaryStatistics();
    return fixed(100 * range.getMin(), 1) + ", " + fixed(100 * range.getMax(), 1);
  }
}
