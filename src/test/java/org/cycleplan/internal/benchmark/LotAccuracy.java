package org.cycleplan.internal.benchmark;

import static org.cycleplan.internal.benchmark.Benchmarks.fixed;
import static org.cycleplan.internal.benchmark.Benchmarks.row;
import static org.cycleplan.internal.benchmark.Benchmarks.table;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.cycleplan.internal.Fixtures;
import org.cycleplan.internal.Plants;
import org.cycleplan.internal.evaluation.lattice.Method;
import org.cycleplan.internal.figures.ProductFigures;
import org.cycleplan.internal.figures.Simulated;
import org.cycleplan.internal.simulation.Simulator;

/**
 * Computed figures beside simulated ones, on random plants with batches, lots, shelf lives and fill
 * rates.
 */
final class LotAccuracy {
  /** No test uses these seeds. */
  private static final int FIRST_SEED = 52_001;

  private static final int PLANTS = 100;

  /** That of the reference figures. A stock far below it is never seen in a simulation. */
  private static final double LAST_DIGIT = 1e-4;

  private static final int ORDERS = 2_000_000;

  /** Rare events can put a simulation outside its own interval, so a miss gets a longer one. */
  private static final int ORDERS_AFTER_A_MISS = 60_000_000;

  private record Figure(
      String name,
      double tolerance,
      boolean relative,
      ToDoubleFunction<ProductFigures> of,
      ToDoubleFunction<Simulated> error) {}

  private static final List<Figure> FIGURES =
      List.of(
          new Figure(
              "on time (points)",
              1,
              false,
              each -> each.performance().onTime(),
              each -> each.halfWidths().onTime()),
          new Figure(
              "fill rate (points)",
              1,
              false,
              each -> each.performance().rates().fillRate(),
              each -> each.halfWidths().fillRate()),
          new Figure(
              "fresh (points)",
              1.5,
              false,
              each -> each.performance().rates().fresh(),
              each -> each.halfWidths().fresh()),
          new Figure(
              "cost (%)",
              3, true, each -> each.costs().total(), each -> each.halfWidths().costPerWeek()),
          new Figure(
              "stock (%)",
              4,
              true,
              each -> each.performance().meanStock(),
              each -> each.halfWidths().meanStock()));

  private record Pair(String name, Simulated simulated, ProductFigures computed) {
    String both(Figure figure) {
      return fixed(figure.of.applyAsDouble(computed), 4)
          + " for "
          + fixed(figure.of.applyAsDouble(simulated.figures()), 4);
    }

    boolean misses(Figure figure) {
      return gap(figure) > figure.tolerance;
    }

    double gap(Figure figure) {
      double wanted = figure.of.applyAsDouble(simulated.figures());
      double gap =
          Math.max(
              0,
              Math.abs(figure.of.applyAsDouble(computed) - wanted)
                  - figure.error.applyAsDouble(simulated));
      return gap < LAST_DIGIT / 2 ? 0 : 100 * gap / (figure.relative ? Math.max(1e-9, wanted) : 1);
    }
  }

  private LotAccuracy() {}

  static void print() {
    List<Pair> pairs = new ArrayList<>();
    for (int seed = FIRST_SEED; seed < FIRST_SEED + PLANTS; seed++) {
      Plants.Planned planned = Plants.wildWithLots(seed);
      List<ProductFigures> computed =
          Fixtures.evaluator(planned.plant(), Method.GT).evaluate(planned.plan()).products();
      List<Simulated> simulated =
          new Simulator(1, ORDERS, () -> false).simulate(planned.plant(), planned.plan());
      for (int index = 0; index < computed.size(); index++) {
        ProductFigures figures = computed.get(index);
        Pair pair = new Pair(seed + "/" + index, simulated.get(index), figures);
        if (figures.keepsUp()) {
          pairs.add(
              FIGURES.stream().noneMatch(pair::misses)
                  ? pair
                  : new Pair(
                      pair.name,
                      new Simulator(1, ORDERS_AFTER_A_MISS, () -> false)
                          .simulate(planned.plant(), index, figures.timetable(), figures.rule()),
                      figures));
        }
      }
    }
    table(
        "gap on " + pairs.size() + " products with lots",
        "tolerance",
        "95th percentile",
        "largest",
        "products beyond it");
    for (Figure figure : FIGURES) {
      double[] gaps = pairs.stream().mapToDouble(pair -> pair.gap(figure)).sorted().toArray();
      row(
          figure.name,
          figure.tolerance,
          fixed(gaps[gaps.length * 95 / 100], 2),
          fixed(gaps[gaps.length - 1], 2),
          pairs.stream()
              .filter(pair -> pair.misses(figure))
              .map(pair -> pair.name + ": " + pair.both(figure))
              .toList());
    }
  }
}
