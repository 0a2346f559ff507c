package org.cycleplan.internal.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Optional;
import org.cycleplan.internal.Fixtures;
import org.cycleplan.internal.OddPlants;
import org.cycleplan.internal.figures.PlanFigures;
import org.cycleplan.internal.io.orders.OrderOptions;
import org.cycleplan.internal.io.scenario.ScenarioFile;
import org.cycleplan.internal.plant.Run;
import org.cycleplan.internal.plant.Visit;
import org.cycleplan.internal.study.LimitCosts;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Odd but ordinary plants. The expected costs are those of plans made by hand or by enumeration.
 */
class AdviceTest {
  @Test
  void aWashHoldsAcrossAStop() {
    PlanFigures best = Fixtures.optimized(read("nuts-stop").plant());
    // 8 h after peanuts and two changeovers of 1 h, of which the stop takes over 1 h.
    assertThat(best.plan().visits(best.plant()).stream().mapToDouble(Visit::changeoverHours).sum())
        .isEqualTo(9);
    assertThat(best.costs().total()).isCloseTo(573, withinPercentage(0.5));
  }

  @Test
  void forbiddenPairsAreNamedAndNoStopIsInvented() {
    PlanFigures best = Fixtures.optimized(read("nuts-forbidden").plant());
    assertThat(best.plan().runs()).extracting(Run::product).doesNotContain(Run.STOP);
    assertThat(best.misses())
        .singleElement()
        .asString()
        .contains("Plain follows Peanut", "Cocoa after Peanut", "Stop per cycle (h)");
  }

  @Test
  void aWheelThatIsTooShortLeavesOffTheSlowestMovers() {
    PlanFigures best = Fixtures.optimized(read("bottling-1-week").plant());
    ScenarioFile byHand = read("bottling-1-week-by-hand");
    assertThat(best.meanOnTime()).isGreaterThan(0.96);
    assertThat(best.products().stream().filter(each -> !each.meetsTarget()))
        .hasSizeLessThanOrEqualTo(byHand.plant().size() - byHand.plan().orElseThrow().runs().size())
        .allMatch(each -> each.isLeftOff() && each.product().ordersPerWeek() < 0.1);
    assertThat(best.misses()).anyMatch(miss -> miss.contains("35 runs need 88.5 of 80 hours"));
  }

  @Test
  void anOverloadedLineGetsAPlanThatAPlantWouldRun() {
    PlanFigures best = Fixtures.optimized(read("overload").plant());
    assertThat(best.cycleDays()).isLessThanOrEqualTo(60);
    assertThat(best.products())
        .allMatch(each -> each.rule().baseStock() <= 13 * each.product().unitsPerWeek());
    assertThat(best.plan().visits(best.plant()))
        .allMatch(visit -> visit.hours() > visit.changeoverHours());
    assertThat(String.join(" ", best.misses()))
        .contains("44 h of work, 40 h of line", "To mend it, work about");
  }

  @Test
  void aPlantWithoutCostsIsToldWhyItHasNoStock() {
    assertThat(Fixtures.optimized(read("no-costs").plant()).misses())
        .hasSize(4)
        .allMatch(miss -> miss.contains("Stock needs a Holding cost or a Max stock"));
  }

  @ParameterizedTest
  @CsvSource({"limits,1261", "two,608.5", "nan-yes,Infinity", "dairy-overtime,4183.5"})
  void aFeasiblePlanIsFoundAtTheKnownCost(String name, double cost) {
    Fixtures.skipIfSlow(!name.equals("nan-yes"));
    PlanFigures best = Fixtures.optimized(OddPlants.reversed(read(name).plant()));
    assertThat(best.misses()).isEmpty();
    assertThat(best.costs().total()).isLessThanOrEqualTo(cost);
    assertThat(best.plan().rules())
        .allMatch(rule -> rule.overtimeHours() <= 24 - best.plant().calendar().hoursPerDay());
  }

  @ParameterizedTest
  @CsvSource({
    "gap2,683,Lifting Max days between deliveries for A,221",
    "bottling-runs-1,5321,Raising Max runs to 4,4874"
  })
  void aLimitThatCostsMoneyIsNamedWithItsSaving(
      String name, double cost, String change, double easedCost) {
    Fixtures.skipIfSlow(name.startsWith("bottling"));
    Planner planner = Fixtures.planner(read(name).plant());
    LimitCosts limits = LimitCosts.of(planner, planner.optimize(Optional.empty()));
    assertThat(limits.best().costs().total()).isCloseTo(cost, withinPercentage(0.2));
    assertThat(limits.eased().orElseThrow())
        .allMatch(each -> each.figures().costs().total() <= 0.99 * cost)
        .filteredOn(each -> each.change().equals(change))
        .singleElement()
        .satisfies(
            each ->
                assertThat(each.figures().costs().total())
                    .isCloseTo(easedCost, withinPercentage(0.2)));
  }

  private static ScenarioFile read(String name) {
    return ScenarioFile.read(Fixtures.advice(name + ".xlsx"), OrderOptions.NONE);
  }
}
