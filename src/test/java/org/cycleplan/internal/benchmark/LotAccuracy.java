package org.cycleplan.internal.benchmark;

import static org.cycleplan.internal.benchmark.Benchmarks.fixed;
import static org.cycleplan.internal.benchmark.Benchmarks.row;
import static org.cycleplan.internal.benchmark.Benchmarks.table;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.cycleplan.internal.Plants;
import org.cycleplan.internal.evaluation.Evaluator;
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
  private static final int FIRST_SEED = 17_001;

  private static final int PLANTS = 100;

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
      return fixed(figure.of.applyAsDouble(computed), 3)
          + " for "
          + fixed(figure.of.applyAsDouble(simulated.figures()), 3);
    }

    double gap(Figure figure) {
      double wanted = figure.of.applyAsDouble(simulated.figures());
      double gap =
          Math.max(
              0,
              Math.abs(figure.of.applyAsDouble(computed) - wanted)
                  - figure.error.applyAsDouble(simulated));
      return gap == 0 ? 0 : 100 * gap / (figure.relative ? Math.max(1e-9, wanted) : 1);
    }
  }

  private LotAccuracy() {}

  static void print() {
    List<Pair> pairs = new ArrayList<>();
    for (int seed = FIRST_SEED; seed < FIRST_SEED + PLANTS; seed++) {
      Plants.Planned planned = Plants.wildWithLots(seed);
      List<ProductFigures> computed =
          new Evaluator(planned.plant(), Method.GT, (product, timetable, rule) -> null)
              .evaluate(planned.plan())
              .products();
      List<Simulated> simulated =
          new Simulator(1, 2_000_000, () -> false).simulate(planned.plant(), planned.plan());
      for (int index = 0; index < computed.size(); index++) {
        if (computed.get(index).keepsUp()) {
          pairs.add(new Pair(seed + "/" + index, simulated.get(index), computed.get(index)));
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
              .filter(pair -> pair.gap(figure) > figure.tolerance)
              .map(pair -> pair.name + ": " + pair.both(figure))
              .toList());
    }
  }
}
