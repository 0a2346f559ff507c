package org.cycleplan.internal.benchmark;

import static org.cycleplan.internal.benchmark.Benchmarks.fixed;
import static org.cycleplan.internal.benchmark.Benchmarks.row;
import static org.cycleplan.internal.benchmark.Benchmarks.table;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cycleplan.internal.Fixtures;
import org.cycleplan.internal.OddPlants;
import org.cycleplan.internal.evaluation.lattice.Method;
import org.cycleplan.internal.figures.PlanFigures;
import org.cycleplan.internal.io.orders.OrderOptions;
import org.cycleplan.internal.io.scenario.ScenarioFile;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.search.Planner;
import org.cycleplan.internal.search.budget.RunContext;
import org.cycleplan.internal.search.budget.SearchBudget;

/** What each stage of the search contributes, measured by switching it off. */
final class SearchStages {
  private static final List<String> SCENARIOS =
      List.of("bomberger", "wheel-8", "levers-6", "levers-10", "levers-40", "to-order-5");
  private static final List<String> ODD_PLANTS =
      List.of("limits", "two", "nuts-stop", "dairy-overtime");
  private static final int RANDOM_PLANTS = 40;

  private record Stage(String name, UnaryOperator<SearchBudget> off) {}

  private static final List<Stage> STAGES =
      List.of(
          new Stage("dense lengths", SearchBudget::withoutDenseScans),
          new Stage("numbers of runs", SearchBudget::withoutChoosingRuns),
          new Stage("improving", budget -> budget.withLocalSearchTimes(0, 1)),
          new Stage("polishing", budget -> budget.withLocalSearchTimes(1, 0)),
          new Stage("both", budget -> budget.withLocalSearchTimes(0, 0)));

  private SearchStages() {}

  static void print() {
    table(
        Stream.concat(Stream.of("extra cost without"), STAGES.stream().map(Stage::name))
            .toArray(String[]::new));
    SCENARIOS.forEach(name -> print(name, List.of(extraCosts(Fixtures.plant(name)))));
    ODD_PLANTS.forEach(
        name ->
            print(
                name,
                List.of(
                    extraCosts(
                        ScenarioFile.read(Fixtures.advice(name + ".xlsx"), OrderOptions.NONE)
                            .plant()))));
    List<double[]> random =
        IntStream.rangeClosed(1, RANDOM_PLANTS)
            .mapToObj(seed -> extraCosts(OddPlants.of(seed)))
            .filter(costs -> costs.length > 0)
            .toList();
    print(random.size() + " random odd plants, at most", random);
  }

  private static void print(String name, List<double[]> plants) {
    row(
        Stream.concat(
                Stream.of(name),
                IntStream.range(0, STAGES.size())
                    .mapToObj(stage -> worst(plants.stream().map(costs -> costs[stage]).toList())))
            .toArray());
  }

  private static String worst(List<Double> extras) {
    long failed = extras.stream().filter(extra -> extra.isInfinite()).count();
    return extras.stream()
        .filter(Double::isFinite)
        .max(Double::compare)
        .map(extra -> fixed(100 * extra, 1) + "%" + (failed > 0 ? "; " + failed + " miss" : ""))
        .orElse("misses");
  }

  /** As shares, infinite where the plan then misses something; none if the full search's does. */
  private static double[] extraCosts(Plant plant) {
    Planner planner = new Planner(plant, Method.GT, RunContext.quiet(1));
    PlanFigures full = planner.optimize(Optional.empty());
    return !full.feasible() || full.costs().total() == 0
        ? new double[0]
        : STAGES.stream()
            .map(
                stage ->
                    planner.optimize(Optional.empty(), stage.off.apply(SearchBudget.full(plant))))
            .mapToDouble(
                found ->
                    found.feasible()
                        ? found.costs().total() / full.costs().total() - 1
                        : Double.POSITIVE_INFINITY)
            .toArray();
  }
}
