package org.cycleplan.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import org.cycleplan.internal.Fixtures;
import org.cycleplan.internal.Workbooks;
import org.cycleplan.internal.io.orders.OrderOptions;
import org.cycleplan.internal.io.scenario.ScenarioFile;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.search.score.Policy;
import org.cycleplan.internal.simulation.Simulator;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** One comparison, on a plant whose flexible rules have closed forms. */
class CompareTest {
  /** Two like products: 10 orders a week of exactly 1 h, and a changeover of 1 h. */
  private static final String PRODUCT = "|10|100|0|100|1|100|3|0.95|0.1";

  @TempDir static Path folder;
  private static JsonNode result;
  private static JsonNode best;
  private static Plant plant;

  @BeforeAll
  static void compare() throws IOException {
    Path input =
        Workbooks.xlsx()
            .sheet("Products", Workbooks.PRODUCTS_HEADER, "A" + PRODUCT, "B" + PRODUCT)
            .sheet("Plan", "Product|Hours", "A|40", "B|40")
            .save(folder.resolve("in.xlsx"));
    result = CommandRun.of("compare", input, "--json").json();
    best = result.at("/policies/1");
    plant = ScenarioFile.read(input, OrderOptions.NONE).plant();
  }

  @Test
  void thePoliciesStandBesideTheCurrentAndTheTextbookPlan() {
    assertThat(result.get("policies").valueStream().map(each -> each.get("name").asText()))
        .containsExactly(
            Policy.TO_ORDER.title, Policy.STOCK.title, "Current plan", "Textbook plan");
    assertThat(result.at("/policies/0/products").findValuesAsText("baseStock")).containsOnly("0");
    assertThat(result.at("/policies/2/feasible").asBoolean()).isFalse();
    assertThat(best.get("feasible").asBoolean()).isTrue();
    assertThat(cost(best))
        .isLessThan(cost(result.at("/policies/0")))
        .isLessThanOrEqualTo(cost(result.at("/policies/3")));
  }

  @Test
  void theStressTableAgreesWithASimulationOfMoreOrders() {
    Plant busier = plant.withProducts(product -> product.withDemandTimes(1.2));
    double simulated =
        new Simulator(1, 2_000_000, () -> false)
            .simulate(busier, Fixtures.plan(plant, best))
            .get(0)
            .figures()
            .performance()
            .onTime();
    assertThat(result.at("/stress/0/onTimeByDemand/1.2").asDouble())
        .isCloseTo(simulated, within(0.005));
    assertThat(result.at("/stress/0/onTimeByDemand/0.9").asDouble())
        .isGreaterThan(best.at("/products/0/onTime").asDouble());
  }

  @Test
  void theCurvesPassThroughThePlanAndAreDearerAwayFromIt() {
    List<Double> byTarget =
        result
            .get("costByTarget")
            .valueStream()
            .map(point -> point.get("costPerWeek").asDouble())
            .toList();
    assertThat(byTarget).hasSize(5).isSorted().doesNotHaveDuplicates();
    assertThat(result.at("/costByTarget/2/onTimeTarget").asDouble()).isEqualTo(0.95);
    assertThat(byTarget.get(2)).isCloseTo(cost(best), withinPercentage(0.1));

    JsonNode cheapest =
        result
            .get("costByCycle")
            .valueStream()
            .min(Comparator.comparingDouble(point -> point.get("costPerWeek").asDouble()))
            .orElseThrow();
    assertThat(result.get("costByCycle").size()).isGreaterThanOrEqualTo(5);
    assertThat(8 * cheapest.get("cycleDays").asDouble())
        .isEqualTo(best.get("cycleHours").asDouble());
    assertThat(cheapest.get("costPerWeek").asDouble()).isCloseTo(cost(best), withinPercentage(0.1));
  }

  /**
   * In a symmetric polling system with constant times, the mean wait is (Nλb² + r(N ∓ ρ)) / 2(1 −
   * ρ) (Takagi 1986), and a tour takes Nr / (1 − ρ).
   */
  @ParameterizedTest
  @CsvSource({"1,-1", "2,1"})
  void exhaustiveAndGatedRulesHaveTheirClosedForms(int row, int sign) {
    JsonNode rule = result.get("flexibleRules").get(row);
    double load = 0.5;
    double waitHours = (2 * 0.25 + 2 + sign * load) / (2 * (1 - load));
    assertThat(rule.get("meanLeadTimeDays").asDouble())
        .isCloseTo((waitHours + 1) / 8, withinPercentage(0.5));
    assertThat(rule.get("changeoversPerWeek").asDouble()).isCloseTo(40 * (1 - load), within(1e-6));
    assertThat(rule.get("onTime").asDouble()).isBetween(0.99, 1.0);
  }

  private static double cost(JsonNode plan) {
    return plan.at("/costPerWeek/total").asDouble();
  }
}
