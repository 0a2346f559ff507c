package org.cycleplan.internal.benchmark;

import static org.cycleplan.internal.benchmark.Benchmarks.fixed;
import static org.cycleplan.internal.benchmark.Benchmarks.row;
import static org.cycleplan.internal.benchmark.Benchmarks.table;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cycleplan.internal.Fixtures;
import org.cycleplan.internal.OddPlants;
import org.cycleplan.internal.Plants;
import org.cycleplan.internal.figures.PlanFigures;
import org.cycleplan.internal.io.orders.OrderOptions;
import org.cycleplan.internal.io.scenario.ScenarioFile;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.search.Planner;
import org.cycleplan.internal.search.budget.SearchBudget;

/** What each stage of the search contributes, measured by switching it off. */
final class SearchStages {
  private static final List<String> SCENARIOS =
      List.of("bomberger", "wheel-8", "levers-6", "levers-10", "levers-40", "to-order-5");
  private static final List<String> ODD_PLANTS =
      List.of("limits", "two", "nuts-stop", "dairy-overtime");
  private static final int RANDOM_PLANTS = 40;
  private static final int TANGLED_PLANTS = 8;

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
    printRandom(
        "odd small plants", IntStream.rangeClosed(1, RANDOM_PLANTS).mapToObj(OddPlants::of));
    printRandom(
        "tangled plants", IntStream.rangeClosed(1, TANGLED_PLANTS).mapToObj(SearchStages::tangled));
  }

  /**
   * Six products with up to three runs, uneven and forbidden changeovers, and a tight stock limit.
   */
  private static Plant tangled(int seed) {
    Plant plain = Plants.typical(seed, 6, 3, 2, 30.0);
    Random random = new Random(seed);
    Map<Plant.Pair, Double> hours = new HashMap<>();
    for (int before = 0; before < plain.size(); before++) {
      for (int after = 0; after < plain.size(); after++) {
        if (before != after) {
          boolean forbidden = after != (before + 1) % plain.size() && random.nextInt(4) == 0;
          hours.put(
              new Plant.Pair(before, after),
              forbidden ? Plants.NONE : 0.5 * (1 + random.nextInt(6)));
        }
      }
    }
    Plant plant = new Plant(plain.settings(), plain.products(), hours);
    double stock =
        Fixtures.planner(plant).optimize(Optional.empty(), SearchBudget.LIGHT).totalBaseStock();
    return plant.withSettings(draft -> draft.maxTotalStock = Math.rint(0.9 * stock));
  }

  private static void printRandom(String name, Stream<Plant> plants) {
    List<double[]> solved =
        plants.map(SearchStages::extraCosts).filter(costs -> costs.length > 0).toList();
    print(solved.size() + " " + name + ": mean, most", solved);
  }

  private static void print(String name, List<double[]> plants) {
    row(
        Stream.concat(
                Stream.of(name),
                IntStream.range(0, STAGES.size())
                    .mapToObj(
                        stage -> summary(plants.stream().map(costs -> costs[stage]).toList())))
            .toArray());
  }

  private static String summary(List<Double> extras) {
    var kept =
        extras.stream()
            .filter(Double::isFinite)
            .mapToDouble(extra -> 100 * extra)
            .summaryStatistics();
    long missing = extras.size() - kept.getCount();
    return kept.getCount() == 0
        ? "misses"
        : (extras.size() > 1 ? percent(kept.getAverage()) + ", " : "")
            + percent(kept.getMax())
            + (missing > 0 ? "; " + missing + " miss" : "");
  }

  private static String percent(double value) {
    return fixed(Math.round(10 * value) / 10.0, 1) + "%";
  }

  /** As shares, infinite where the plan then misses something; none if the full search's does. */
  private static double[] extraCosts(Plant plant) {
    Planner planner = Fixtures.planner(plant);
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
