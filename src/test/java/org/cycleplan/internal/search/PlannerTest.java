package org.cycleplan.internal.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ForkJoinPool;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cycleplan.internal.Fixtures;
import org.cycleplan.internal.Plants;
import org.cycleplan.internal.Workbooks;
import org.cycleplan.internal.evaluation.lattice.Method;
import org.cycleplan.internal.figures.PlanFigures;
import org.cycleplan.internal.figures.Study;
import org.cycleplan.internal.io.orders.OrderOptions;
import org.cycleplan.internal.io.scenario.ScenarioFile;
import org.cycleplan.internal.plant.Demand;
import org.cycleplan.internal.plant.Plan;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.plant.Rule;
import org.cycleplan.internal.plant.Run;
import org.cycleplan.internal.plant.Visit;
import org.cycleplan.internal.search.budget.RunContext;
import org.cycleplan.internal.search.budget.SearchBudget;
import org.cycleplan.internal.study.PolicyComparison;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlannerTest {
  @TempDir Path folder;

  /** The costs are those of the first release, whose plans were checked by simulation. */
  @ParameterizedTest
  @CsvSource({
    "bomberger-once,257.88",
    "levers-6,1385.15",
    "to-order-5,378.53",
    "small-orders-4,544.73",
    "constant-4,498.49",
    "wheel-8,1557.88",
    "bomberger,212.01"
  })
  void thePlanIsAsCheapAsTheBestKnown(String name, double released) {
    Fixtures.skipIfSlow(Set.of("levers-6", "to-order-5", "wheel-8").contains(name));
    PlanFigures best = Fixtures.optimized(Fixtures.plant(name));
    assertThat(best.misses()).isEmpty();
    assertThat(best.costs().total())
        .isLessThan(1.002 * released)
        .isLessThan(
            1.01
                * Fixtures.reference("plants")
                    .at("/" + name + "/best/costPerWeek/total")
                    .asDouble());
  }

  @ParameterizedTest
  @CsvSource({"1,4", "2,4", "3,8"})
  void thePlanIsWithinHalfAPercentOfTheExactOptimum(int seed, int products) {
    Fixtures.skipIfSlow(seed == 2);
    Plant plant = Plants.typical(seed, products, 1, 0, 14.0);
    double exact = Fixtures.planner(plant).optimizeExactly().costs().total();
    assertThat(Fixtures.optimized(plant).costs().total()).isBetween(0.9999 * exact, 1.005 * exact);
  }

  @ParameterizedTest
  @CsvSource({"br17,39", "ftv33,1286"})
  void changeoverMatricesGetTheirShortestTour(String name, double optimum) throws IOException {
    Plant plant = Plants.travellingSalesman(Fixtures.sharedData("changeovers/" + name + ".atsp"));
    assertThat(
            100
                * Fixtures.optimized(plant).plan().visits(plant).stream()
                    .mapToDouble(Visit::changeoverHours)
                    .sum())
        .isCloseTo(optimum, within(1e-6));
  }

  @Test
  void theSameSeedGivesTheSamePlan() {
    Plant plant = Plants.typical(3, 5, 2, 1, 10.0);
    assertThat(Fixtures.optimized(plant).plan()).isEqualTo(Fixtures.optimized(plant).plan());
  }

  @Test
  void aLargePlantGetsOnePlanOnAnyNumberOfCores() {
    Plant plant = Plants.typical(4, 21, 1, 7, 10.0);
    IntFunction<Plan> onCores =
        cores -> {
          ForkJoinPool pool = new ForkJoinPool(cores);
          try {
            return pool.submit(
                    () -> Fixtures.planner(plant).optimize(Optional.empty(), SearchBudget.LIGHT))
                .join()
                .plan();
          } finally {
            pool.shutdown();
          }
        };

    assertThat(onCores.apply(5)).isEqualTo(onCores.apply(1));
  }

  @Test
  void everyLimitIsKept() throws IOException {
    Workbooks book =
        Workbooks.xlsx()
            .sheet(
                "Settings",
                "Setting|Value",
                "Planning step (h)|0.5",
                "Cycle step (days)|2",
                "Stop per cycle (h)|3",
                "Max total stock|6200",
                "Max overtime per week (h)|0.1")
            .sheet(
                "Products",
                Workbooks.PRODUCTS_HEADER
                    + "|Max stock|Max overtime per run (h)|Min run (h)|Lateness cost",
                "A|10|200|100|150|1.5|400|0|0.95|0.05||4||200",
                "B|4|300|150|120|1|400|5|0.9|0.01|1500|4||200",
                "C|0.5|100|0|100|1|50|20|0.9||||9")
            .sheet("Changeovers", "|A|B|C", "A||x|", "B|||", "C|||")
            .sheet(
                "Regular customers",
                "Customer|Product|Orders per week|Order size|Fixed slot|May change|Max days between"
                    + " deliveries",
                "K|A|1|300|yes|no|12");
    PlanFigures best = Fixtures.optimized(read(book).plant());
    List<Run> runs = best.plan().runs();
    assertThat(best.misses()).isEmpty();
    assertThat(best.cycleDays()).isIn(2.0, 4.0, 6.0, 8.0, 10.0, 12.0);
    assertThat(best.totalBaseStock()).isLessThanOrEqualTo(6_200);
    assertThat(best.overtimeHoursPerWeek()).isLessThanOrEqualTo(0.1);
    assertThat(best.plan().rules().get(0).fixedSlots()).containsExactly(0);
    assertThat(best.plan().rules().get(1).baseStock()).isLessThanOrEqualTo(1_500);
    assertThat(runs)
        .allMatch(run -> run.hours() % 0.5 == 0)
        .contains(new Run(Run.STOP, 3))
        .anyMatch(run -> run.product() == 2 && run.hours() >= 10);
    assertThat(IntStream.range(0, runs.size()))
        .noneMatch(
            run ->
                runs.get(run).product() == 0 && runs.get((run + 1) % runs.size()).product() == 1);
  }

  @Test
  void aStopPartsAForbiddenPairOnlyIfTheWorkbookGivesItsHours() throws IOException {
    Workbooks book = Workbooks.small().sheet("Changeovers", "|A|B", "A||x", "B||");
    PlanFigures without = Fixtures.optimized(read(book).plant());
    assertThat(without.plan().runs()).extracting(Run::product).containsExactly(0, 1);
    assertThat(without.misses())
        .singleElement()
        .asString()
        .contains("B follows A", "Stop per cycle (h)");

    PlanFigures with =
        Fixtures.optimized(
            read(book.sheet("Settings", "Setting|Value", "Stop per cycle (h)|2")).plant());
    assertThat(with.misses()).isEmpty();
    assertThat(with.plan().runs()).extracting(Run::product).containsExactly(0, Run.STOP, 1);
  }

  @Test
  void withNoCostsTheShortestLeadTimeWins() {
    Plant plant =
        new Plant(
            Plants.settings(8, null, null),
            List.of(
                Plants.product("A", Demand.of(10, 100, 50), 100, 1, 30),
                Plants.product("B", Demand.of(10, 100, 50), 100, 1, 30)),
            Map.of());
    double shortest =
        IntStream.rangeClosed(1, 8)
            .mapToDouble(
                days ->
                    Fixtures.planner(plant)
                        .evaluate(
                            new Plan(
                                List.of(new Run(0, 4 * days), new Run(1, 4 * days)),
                                Collections.nCopies(2, Rule.plain(Set.of()))))
                        .meanLeadTimeDays())
            .min()
            .orElseThrow();
    assertThat(Fixtures.optimized(plant).meanLeadTimeDays())
        .isCloseTo(shortest, withinPercentage(0.1));
  }

  @Test
  void aLostPromiseDoesNotStarveItsProduct() throws IOException {
    PlanFigures best =
        Fixtures.optimized(
            read(Workbooks.xlsx()
                    .sheet(
                        "Products",
                        Workbooks.PRODUCTS_HEADER,
                        "A|10|200|100|150|1.5|150|0|0.95",
                        "B|4|300|150|120|1|100|1|0.99"))
                .plant());
    assertThat(best.products()).allMatch(each -> each.performance().keepsUp());
    assertThat(best.misses())
        .anyMatch(
            miss ->
                miss.contains("A reaches 0% on time, not 95%: a promise of 0 days needs stock"));
  }

  @Test
  void aSearchThatIsStoppedAtOnceStillGivesAPlanNoWorseThanTheCurrentOne() {
    Plant plant = Fixtures.plant("levers-6");
    PlanFigures good = Fixtures.optimized(plant);
    Planner stopped = new Planner(plant, Method.GT, RunContext.quiet(1, () -> true));
    assertThat(stopped.optimize(Optional.empty()).plan().runs()).hasSize(6);
    assertThat(stopped.optimize(Optional.of(good)).costs().total())
        .isLessThanOrEqualTo(good.costs().total());
  }

  @Test
  void moreLeversNeverCostMoreAndTheTextbookPlanIsTheReferences() {
    Fixtures.skipIfSlow(true);
    Planner planner = Fixtures.planner(Fixtures.plant("levers-6"));
    Optional<PlanFigures> textbook = PolicyComparison.textbook(planner);
    List<Study.Alternative> policies =
        new ArrayList<>(PolicyComparison.of(planner, planner.optimize(Optional.empty()), textbook));
    policies.add(new Study.Alternative("Textbook plan", textbook.orElseThrow()));
    assertThat(policies)
        .extracting(each -> each.figures().feasible())
        .containsExactly(false, true, false, true, true, true);
    assertThat(
            Stream.of(4, 3, 1, 5)
                .map(index -> policies.get(index).figures().costs().total())
                .toList())
        .isSorted();
    assertThat(policies.get(5).figures().plan().cycleHours())
        .isEqualTo(Fixtures.reference("plants").at("/levers-6/textbook/cycleHours").asDouble());
  }

  @Test
  void theRetailersTargetsHoldInTheModelAndInTheReplay() {
    Fixtures.skipIfSlow(true);
    PlanFigures best =
        Fixtures.optimized(
            ScenarioFile.read(
                    Fixtures.scenario("retail"),
                    OrderOptions.of(Fixtures.sharedData("orders/online_retail_top12.csv")))
                .plant());
    assertThat(best.products())
        .hasSize(12)
        .allMatch(each -> each.performance().onTime() >= 0.95 && each.replay().onTime() >= 0.95);
    assertThat(best.warnings()).anyMatch(warning -> warning.contains("seasonal"));
  }

  private ScenarioFile read(Workbooks book) throws IOException {
    return ScenarioFile.read(book.save(folder.resolve("plant.xlsx")), OrderOptions.NONE);
  }
}
