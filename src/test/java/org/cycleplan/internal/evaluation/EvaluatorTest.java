package org.cycleplan.internal.evaluation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.cycleplan.internal.Fixtures;
import org.cycleplan.internal.Plants;
import org.cycleplan.internal.evaluation.lattice.Method;
import org.cycleplan.internal.evaluation.lattice.Resolution;
import org.cycleplan.internal.figures.Performance;
import org.cycleplan.internal.figures.PlanFigures;
import org.cycleplan.internal.figures.ProductFigures;
import org.cycleplan.internal.figures.Rates;
import org.cycleplan.internal.figures.Simulated;
import org.cycleplan.internal.io.orders.OrderOptions;
import org.cycleplan.internal.io.scenario.ScenarioFile;
import org.cycleplan.internal.plant.Plan;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.plant.Rule;
import org.cycleplan.internal.simulation.Simulator;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EvaluatorTest {
  @TestFactory
  Stream<DynamicTest> referencePlansAreComputedAndSimulatedToTheirTolerances() {
    return Fixtures.reference("plants")
        .propertyStream()
        .flatMap(
            scenario ->
                scenario
                    .getValue()
                    .propertyStream()
                    .map(
                        entry ->
                            dynamicTest(
                                scenario.getKey() + " " + entry.getKey(),
                                () -> {
                                  Plant plant = Fixtures.plant(scenario.getKey());
                                  Plan plan = Fixtures.plan(plant, entry.getValue());
                                  assertMatches(
                                      evaluate(plant, plan, Method.GT).products(),
                                      entry.getValue());
                                  if (entry.getKey().equals("best")
                                      && entry.getValue().get("runs").size() == plant.size()) {
                                    Fixtures.skipIfSlow(
                                        !Set.of("levers-6", "constant-4")
                                            .contains(scenario.getKey()));
                                    assertMatches(
                                        new Simulator(1, 60_000_000, () -> false)
                                            .simulate(plant, plan).stream()
                                                .map(Simulated::figures)
                                                .toList(),
                                        entry.getValue());
                                  }
                                })));
  }

  /**
   * The last seeds have nearly constant sizes, rare exact sizes, erratic ones, erratic changeovers,
   * or loads so high that the tail must be continued.
   */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 82, 228, 239, 259, 270, 394, 450})
  void randomPlantsAgreeWithSimulation(int seed) {
    Fixtures.skipIfSlow(seed != 3 && seed != 228 && seed != 270);
    Plants.Planned planned = Plants.wild(seed);
    List<ProductFigures> computed = evaluate(planned.plant(), planned.plan(), Method.GT).products();
    List<Simulated> simulated =
        new Simulator(1, 40_000_000, () -> false).simulate(planned.plant(), planned.plan());
    for (int index = 0; index < computed.size(); index++) {
      Simulated estimate = simulated.get(index);
      assertThat(computed.get(index).performance().onTime())
          .isCloseTo(
              estimate.figures().performance().onTime(),
              within(0.01 + estimate.halfWidths().onTime()));
      assertThat(computed.get(index).costs().total())
          .isCloseTo(
              estimate.figures().costs().total(),
              within(
                  0.03 * estimate.figures().costs().total() + estimate.halfWidths().costPerWeek()));
    }
  }

  @Test
  void lotsAreComputedAndSimulatedAsTheReferenceHasThem() {
    ScenarioFile file = ScenarioFile.read(Fixtures.scenario("lots-6"), OrderOptions.NONE);
    JsonNode reference = Fixtures.reference("lots").get("lots-6");

    for (List<ProductFigures> products :
        List.of(
            evaluate(file.plant(), file.plan().orElseThrow(), Method.GT).products(),
            new Simulator(1, 4_000_000, () -> false)
                .simulate(file.plant(), file.plan().orElseThrow()).stream()
                    .map(Simulated::figures)
                    .toList())) {
      assertMatches(products, reference);
      for (int index : List.of(2, 3)) {
        JsonNode wanted = reference.get("products").get(index);
        Rates got = products.get(index).performance().rates();
        assertThat(got.fillRate()).isCloseTo(wanted.get("fillRate").asDouble(), within(0.01));
        assertThat(got.fresh()).isCloseTo(wanted.get("fresh").asDouble(), within(0.015));
      }
    }
  }

  @Property(seed = "4", tries = 25)
  void moreStockNeverLowersTheOnTimeRate(@ForAll long seed) {
    Plants.Planned planned = Plants.wild(seed);
    Rule rule = planned.plan().rules().get(0);
    StockOptions options =
        new ProductModel(planned.plant().product(0), planned.plant().calendar())
            .solve(
                planned.plan().timetables(planned.plant()).get(0),
                rule,
                Plants.NONE,
                Resolution.FINE,
                Method.GT);
    for (double share = 0.001; share < 1; share *= 1.5) {
      assertThat(options.onTime(1.5 * share * options.ampleStock()))
          .isGreaterThanOrEqualTo(options.onTime(share * options.ampleStock()) - 1e-6);
    }
  }

  @Test
  void momentIterationIsWithinTwoPointsOfTheReference() {
    Plant plant = Fixtures.plant("levers-6");
    JsonNode reference = Fixtures.reference("plants").get("levers-6").get("best");
    List<ProductFigures> products =
        evaluate(plant, Fixtures.plan(plant, reference), Method.MI).products();
    for (int index = 0; index < plant.size(); index++) {
      assertThat(products.get(index).performance().onTime())
          .isCloseTo(reference.get("products").get(index).get("onTime").asDouble(), within(0.02));
    }
  }

  /** Each has an erratic product whose fitted second moment would grow without end. */
  @ParameterizedTest
  @ValueSource(ints = {23, 29, 39, 75, 76, 93})
  void momentIterationEndsOnErraticProducts(int seed) {
    Fixtures.skipIfSlow(seed != 75);
    Plants.Planned planned = Plants.wild(seed);
    assertThat(evaluate(planned.plant(), planned.plan(), Method.MI).products())
        .zipSatisfy(
            evaluate(planned.plant(), planned.plan(), Method.GT).products(),
            (rough, exact) ->
                assertThat(rough.performance().onTime())
                    .isCloseTo(exact.performance().onTime(), within(0.08)));
  }

  private static PlanFigures evaluate(Plant plant, Plan plan, Method method) {
    return Fixtures.evaluator(plant, method).evaluate(plan);
  }

  private static void assertMatches(List<ProductFigures> products, JsonNode reference) {
    for (int index = 0; index < products.size(); index++) {
      JsonNode wanted = reference.get("products").get(index);
      Performance got = products.get(index).performance();
      double leadDays = wanted.get("meanLeadTimeDays").asDouble();
      assertThat(got.onTime()).isCloseTo(wanted.get("onTime").asDouble(), within(0.01));
      assertThat(products.get(index).costs().total())
          .isCloseTo(wanted.get("costPerWeek").asDouble(), withinPercentage(3));
      assertThat(got.meanStock())
          .isCloseTo(wanted.get("meanStock").asDouble(), withinPercentage(3));
      assertThat(got.meanLeadTimeDays())
          .isCloseTo(leadDays, within(Math.max(0.05, 0.05 * leadDays)));
    }
  }
}
