package org.cycleplan.internal.benchmark;

import static org.cycleplan.internal.benchmark.Benchmarks.fixed;
import static org.cycleplan.internal.benchmark.Benchmarks.row;
import static org.cycleplan.internal.benchmark.Benchmarks.table;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cycleplan.internal.Fixtures;
import org.cycleplan.internal.Plants;
import org.cycleplan.internal.evaluation.lattice.Method;
import org.cycleplan.internal.figures.PlanFigures;
import org.cycleplan.internal.figures.Simulated;
import org.cycleplan.internal.plant.Plan;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.plant.Visit;
import org.cycleplan.internal.search.Planner;
import org.cycleplan.internal.search.budget.RunContext;
import org.cycleplan.internal.simulation.Simulator;

/** How close the search comes to the best known plans, to exact optima and to shortest tours. */
final class SearchQuality {
  private SearchQuality() {}

  static void print() throws IOException {
    table(
        "scenario",
        "simulated cost over best known, seeds 1 to 5",
        "largest shortfall on a target (points)");
    for (var scenario : Fixtures.reference("plants").properties()) {
      Plant plant = Fixtures.plant(scenario.getKey());
      Map<Plan, List<Simulated>> simulated = new HashMap<>();
      List<List<Simulated>> results =
          IntStream.rangeClosed(1, 5)
              .mapToObj(
                  seed ->
                      simulated.computeIfAbsent(
                          optimize(plant, seed).plan(),
                          plan ->
                              new Simulator(1, Simulator.USUAL_MOST_ORDERS, () -> false)
                                  .simulate(plant, plan)))
              .toList();
      var ratios =
          results.stream()
              .mapToDouble(
                  each ->
                      each.stream().mapToDouble(product -> product.figures().costs().total()).sum()
                          / scenario.getValue().at("/best/costPerWeek/total").asDouble())
              .summaryStatistics();
      double shortfall =
          results.stream()
              .flatMap(List::stream)
              .map(Simulated::figures)
              .mapToDouble(
                  each -> each.product().promise().onTimeTarget() - each.performance().onTime())
              .max()
              .orElseThrow();
      row(
          scenario.getKey(),
          fixed(ratios.getMin(), 3) + " to " + fixed(ratios.getMax(), 3),
          fixed(100 * Math.max(0, shortfall), 2));
    }

    table("random one-run plants", "mean gap to the exact optimum", "largest gap");
    var gaps =
        IntStream.rangeClosed(1, 20)
            .mapToDouble(
                seed -> {
                  Plant plant = Plants.typical(seed, 4 + seed % 5, 1, seed % 10 == 0 ? 1 : 0, 20.0);
                  return 100
                      * (optimize(plant, 1).costs().total()
                              / Fixtures.planner(plant).optimizeExactly().costs().total()
                          - 1);
                })
            .summaryStatistics();
    row(gaps.getCount(), fixed(gaps.getAverage(), 3) + "%", fixed(gaps.getMax(), 3) + "%");

    table("changeover matrix", "optimum", "found, seeds 1 to 3");
    for (var matrix :
        new TreeMap<>(Map.of("br17", 39, "ftv33", 1_286, "p43", 5_620, "ry48p", 14_422))
            .entrySet()) {
      Path file = Path.of("..", "shared", "data", "changeovers", matrix.getKey() + ".atsp");
      Plant plant = Files.exists(file) ? Plants.travellingSalesman(file) : null;
      row(
          matrix.getKey(),
          matrix.getValue(),
          plant == null
              ? "skipped: " + file + " is absent"
              : IntStream.rangeClosed(1, 3)
                  .mapToObj(
                      seed ->
                          ""
                              + Math.round(
                                  100
                                      * optimize(plant, seed).plan().visits(plant).stream()
                                          .mapToDouble(Visit::changeoverHours)
                                          .sum()))
                  .collect(Collectors.joining(", ")));
    }
  }

  private static PlanFigures optimize(Plant plant, int seed) {
    return new Planner(plant, Method.GT, RunContext.quiet(seed)).optimize(Optional.empty());
  }
}
