package org.cycleplan.internal.benchmark;

import static org.cycleplan.internal.benchmark.Benchmarks.fixed;
import static org.cycleplan.internal.benchmark.Benchmarks.row;
import static org.cycleplan.internal.benchmark.Benchmarks.table;
import static org.cycleplan.internal.benchmark.HugeProducts.FIRST_SEED;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.cycleplan.internal.Fixtures;
import org.cycleplan.internal.evaluation.lattice.Method;
import org.cycleplan.internal.figures.Performance;
import org.cycleplan.internal.figures.ProductFigures;
import org.cycleplan.internal.io.orders.OrderOptions;
import org.cycleplan.internal.io.scenario.ScenarioFile;
import org.cycleplan.internal.plant.Visit;
import org.cycleplan.internal.plant.WorkCalendar;
import org.cycleplan.internal.simulation.SteadyLine;

/**
 * The lead times of {@link HugeProducts} beside those on a {@link SteadyLine}. A gap is what lies
 * beyond one cycle, and beyond the simulation's 95% interval.
 */
final class HugeOrderAccuracy {
  private static final Path FILE = Path.of("target", "benchmark", "huge-figures.xlsx");
  private static final int PRODUCTS = 600;

  /** Beside smaller orders, a cycle would hide most errors. */
  private static final int LEAST_CYCLES = 7;

  private static final int LINES = 6;

  /** Student's, for so many lines. */
  private static final double QUANTILE = 2.571;

  private static final int ORDERS = 500_000;

  /** A backlog of many orders changes so slowly that a simulation can misjudge its own error. */
  private static final int ORDERS_AFTER_A_MISS = 20_000_000;

  private static final double MISS = 0.5;

  /** The simulated one is for lead times that are so many days longer. */
  private record Figure(
      String name,
      boolean relative,
      ToDoubleFunction<Performance> computed,
      ToDoubleBiFunction<Line, Double> simulated) {}

  private record Line(SteadyLine waits, double promiseDays) {}

  private static final List<Figure> FIGURES =
      List.of(
          new Figure(
              "on time (points)",
              false,
              Performance::onTime,
              (line, days) -> line.waits.shareWithin(line.promiseDays - days)),
          new Figure(
              "mean lead time (%)",
              true, Performance::meanLeadTimeDays, (line, days) -> line.waits.meanDays() + days),
          new Figure(
              "its 95% quantile (%)",
              true,
              Performance::leadTime95Days,
              (line, days) -> line.waits.quantileDays(0.95) + days));

  private HugeOrderAccuracy() {}

  static void print() throws IOException {
    Files.createDirectories(FILE.getParent());
    Map<Integer, double[]> gaps = new TreeMap<>();
    for (int seed = FIRST_SEED; seed < FIRST_SEED + PRODUCTS; seed++) {
      HugeProducts.random(seed, seed % 2 == 1).save(FILE);
      ScenarioFile file = ScenarioFile.read(FILE, OrderOptions.NONE);
      ProductFigures figures =
          Fixtures.evaluator(file.plant(), Method.GT)
              .evaluate(file.plan().orElseThrow())
              .products()
              .get(0);
      double runHours = figures.timetable().visits().stream().mapToDouble(Visit::hours).sum();
      double orderHours = figures.product().demand().size() / figures.product().unitsPerHour();
      if (figures.keepsUp() && orderHours >= LEAST_CYCLES * runHours) {
        double[] first = gaps(figures, file.plant().calendar(), ORDERS);
        boolean misses = Arrays.stream(first).anyMatch(gap -> gap > MISS);
        gaps.put(
            seed, misses ? gaps(figures, file.plant().calendar(), ORDERS_AFTER_A_MISS) : first);
      }
    }
    table(
        "gap on " + gaps.size() + " products with huge orders",
        "95th percentile",
        "largest",
        "seeds over " + MISS);
    for (int figure = 0; figure < FIGURES.size(); figure++) {
      int index = figure;
      double[] sorted = gaps.values().stream().mapToDouble(each -> each[index]).sorted().toArray();
      row(
          FIGURES.get(figure).name,
          fixed(sorted[sorted.length * 95 / 100], 2),
          fixed(sorted[sorted.length - 1], 2),
          gaps.keySet().stream().filter(seed -> gaps.get(seed)[index] > MISS).toList());
    }
  }

  private static double[] gaps(ProductFigures figures, WorkCalendar calendar, int orders) {
    List<Line> lines =
        IntStream.range(0, LINES)
            .parallel()
            .mapToObj(
                stream ->
                    new SteadyLine(
                        figures.product(), calendar, figures.timetable(), figures.rule(), stream))
            .map(line -> new Line(line.run(orders), figures.product().promise().leadTimeDays()))
            .toList();
    double cycleDays = figures.timetable().cycleHours() / calendar.hoursPerDay();
    return FIGURES.stream()
        .mapToDouble(figure -> gap(figure, figures.performance(), lines, cycleDays))
        .toArray();
  }

  private static double gap(Figure figure, Performance own, List<Line> lines, double cycleDays) {
    SummaryStatistics earlier = new SummaryStatistics();
    SummaryStatistics later = new SummaryStatistics();
    for (Line line : lines) {
      earlier.addValue(figure.simulated.applyAsDouble(line, -cycleDays));
      later.addValue(figure.simulated.applyAsDouble(line, cycleDays));
    }
    double middle = (earlier.getMean() + later.getMean()) / 2;
    double allowed =
        Math.abs(later.getMean() - middle)
            + QUANTILE * later.getStandardDeviation() / Math.sqrt(LINES);
    double gap = Math.abs(figure.computed.applyAsDouble(own) - middle) - allowed;
    return gap <= 0 ? 0 : 100 * gap / (figure.relative ? Math.max(cycleDays, middle) : 1);
  }
}
