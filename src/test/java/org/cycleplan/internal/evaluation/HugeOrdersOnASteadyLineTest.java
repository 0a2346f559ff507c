package org.cycleplan.internal.evaluation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.cycleplan.internal.evaluation.LoneProduct.STOP_HOURS;
import static org.cycleplan.internal.evaluation.LoneProduct.computed;
import static org.cycleplan.internal.evaluation.LoneProduct.oneRun;
import static org.cycleplan.internal.evaluation.LoneProduct.product;

import java.util.List;
import java.util.Set;
import org.cycleplan.internal.Fixtures;
import org.cycleplan.internal.Plants;
import org.cycleplan.internal.evaluation.lattice.Method;
import org.cycleplan.internal.figures.Performance;
import org.cycleplan.internal.figures.Rates;
import org.cycleplan.internal.plant.Demand;
import org.cycleplan.internal.plant.Lots;
import org.cycleplan.internal.plant.Plan;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.plant.Product;
import org.cycleplan.internal.plant.Rule;
import org.cycleplan.internal.plant.Run;
import org.cycleplan.internal.plant.Timetable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Orders of so many cycles' work wait as they would on a line that works all the time. */
class HugeOrdersOnASteadyLineTest {
  /** Nearly all orders are delivered just then, so that all could be followed as one. */
  @Test
  void aPromiseAtTheEndOfTheUsualWaitsIsKeptAsOnASteadyLine() {
    Product product = Plants.product("A", Demand.of(0.01316841, 154_640, 0), 100, 1, 990);
    List<Run> runs =
        List.of(
            new Run(0, 59),
            new Run(Run.STOP, 6),
            new Run(0, 21),
            new Run(Run.STOP, 4),
            new Run(0, 7),
            new Run(Run.STOP, 2));

    Performance figures = computed(product, runs, new Rule(0, 773_200, 4, Set.of()));

    // From 40 million orders on a line that works 84 hours in 99, or 96 above the trigger.
    assertThat(figures.onTime()).isCloseTo(0.97255, within(0.0003));
  }

  /** The order all but matches what twenty cycles make, which leaves ripples a cycle long. */
  @Test
  void anExactOrderOverUnevenRunsIsKeptAsOnASteadyLine() {
    Product product =
        Plants.product(
                "A", Demand.of(0.9 / 22, 16_700, 0), 100, new Product.Changeover(1.7, 0, 0), 440)
            .with(draft -> draft.lots = new Lots(38, 38));
    List<Run> runs =
        List.of(new Run(0, 9), new Run(Run.STOP, 16), new Run(0, 3), new Run(Run.STOP, 16));

    Rates rates = computed(product, runs, new Rule(33_400, 0, 0, Set.of())).rates();

    // By Erlang's formula for M/D/1 at load 0.8989, an order waits for at most 5.005 others.
    assertThat(rates.onTime()).isCloseTo(0.6731, within(0.002));
  }

  /** Its orders are followed as one from the thirtieth cycle on. */
  @ParameterizedTest
  @MethodSource("wheelsOfOneSpeed")
  void theLongestWaitsAreAsOnASteadyLine(List<Run> runs) {
    Product product = product(Demand.of(0.8 / 38, 12_000, 0), 1, 1, new Lots(0, 50));

    Performance figures = computed(product, runs, Rule.plain(Set.of()));

    // M/D/1 with a service of 190 days at load 0.8: Pollaczek's mean, and Erlang's 95% quantile.
    assertThat(figures.meanLeadTimeDays()).isCloseTo(3 * 190, withinPercentage(1));
    assertThat(figures.leadTimeQuantilesDays().get(2)).isCloseTo(7.620 * 190, withinPercentage(1));
  }

  @ParameterizedTest
  @MethodSource("wheelsOfOneSpeed")
  void variedSizesWithNoLotWaitAsOnASteadyLine(List<Run> runs) {
    Product product = product(Demand.of(0.8 / 38, 12_000, 3_600), 1, 1, Lots.ANY);

    Performance figures = computed(product, runs, Rule.plain(Set.of()));

    // Pollaczek's mean for a service of 190 days with an SD of 30%, at load 0.8.
    assertThat(figures.meanLeadTimeDays()).isCloseTo(3.18 * 190, withinPercentage(1));
  }

  @ParameterizedTest
  @ValueSource(doubles = {50, 1_000})
  void aTriggerThatIsHardlyEverReachedLeavesTheWaitsOfASteadyLine(double orders) {
    Product product = product(Demand.of(0.9 / 38, 12_000, 3_600), 1, 1, Lots.ANY);

    Performance figures = computed(product, oneRun(4), new Rule(0, orders * 12_000, 1, Set.of()));

    // Pollaczek's mean for a service of 190 days with an SD of 30%, at load 0.9.
    assertThat(figures.meanLeadTimeDays()).isCloseTo(5.905 * 190, withinPercentage(1));
  }

  /** Only overtime keeps up with them. The values are from 150 million orders on a steady line. */
  @Test
  void ordersThatRestAtAHighTriggerWaitAsOnASteadyLine() {
    Product product = product(Demand.of(1.1 / 38, 12_000, 0), 1, 1_000, Lots.ANY);

    Performance figures = computed(product, oneRun(4), new Rule(42_000, 96_000, 1, Set.of()));

    assertThat(figures.onTime()).isCloseTo(0.7691, within(0.002));
    assertThat(figures.meanLeadTimeDays()).isCloseTo(716.0, withinPercentage(0.3));
    assertThat(figures.leadTimeQuantilesDays().get(2)).isCloseTo(1_535, withinPercentage(0.5));
  }

  /** One in eight waits for over 2,000 cycles. From 300 million orders on a steady line. */
  @Test
  void theLongestWaitsBelowAHighTriggerAreAsOnASteadyLine() {
    Product product = product(Demand.of(0.9 / 38, 12_000, 24_000), 1, 2_000, Lots.ANY);

    Performance figures = computed(product, oneRun(4), new Rule(0, 1_200_000, 1, Set.of()));

    assertThat(figures.meanLeadTimeDays()).isCloseTo(4_164, withinPercentage(1));
    assertThat(figures.leadTimeQuantilesDays().get(2)).isCloseTo(12_968, withinPercentage(1));
  }

  /** In slots that divide the batch, its states would fill the heap. */
  @Test
  void smallBatchesBelowATriggerOfAHundredOrdersWaitAsOnASteadyLine() {
    Demand demand = Demand.of(0.041715526, 17_093, 0);
    Product product =
        Plants.product("A", demand, 100, new Product.Changeover(0.5, 0.5, 0), 230)
            .with(draft -> draft.lots = new Lots(41, 0));
    List<Run> runs = List.of(new Run(0, 9), new Run(Run.STOP, 37));

    Performance figures = computed(product, runs, new Rule(59_825.5, 1_709_300, 2, Set.of()));

    assertThat(figures.onTime()).isCloseTo(0.0968, within(0.003));
    assertThat(figures.meanLeadTimeDays()).isCloseTo(3_996, withinPercentage(2));
  }

  /** An order would wait for 200,000 cycles. */
  @Test
  void aTriggerOfThousandsOfOrdersIsRefusedButForTheStressTable() {
    Product product = product(Demand.of(1.1 / 38, 12_000, 0), 1, 1_000, new Lots(30, 30));
    Rule rule = new Rule(0, 6e7, 1, Set.of());
    Plant plant = Plants.withOnly(product);
    Timetable timetable = new Plan(oneRun(4), List.of(rule)).timetables(plant).get(0);

    assertThatThrownBy(() -> computed(product, oneRun(4), rule))
        .hasMessageContaining("its trigger is far too high");
    assertThat(Fixtures.evaluator(plant, Method.GT).onTime(product, timetable, rule)).isZero();
  }

  /** The line is nearly always at its trigger, and Little's law gives the wait. */
  @Test
  void ordersThatRestAtATriggerOfHundredsWaitForThatManyToCome() {
    Product product = product(Demand.of(1.2 / 38, 12_000, 0), 1, 1, new Lots(30, 30));

    Performance figures = computed(product, oneRun(4), new Rule(0, 400 * 12_000, 2, Set.of()));

    assertThat(figures.meanLeadTimeDays()).isCloseTo(400 * 190 / 1.2, withinPercentage(1));
  }

  @Test
  void aHighTriggerForLessThanABatchLeavesTheWaitsOfASteadyLine() {
    Product product =
        Plants.product("A", Demand.of(0.9 / 38, 12_000, 0), 100, 1, 1)
            .with(draft -> draft.lots = new Lots(150, 0));

    Performance figures = computed(product, oneRun(4), new Rule(0, 12e6, 1, Set.of()));

    // Pollaczek's mean for a service of 190 days at load 0.9.
    assertThat(figures.meanLeadTimeDays()).isCloseTo(5.5 * 190, withinPercentage(1));
  }

  /** Their waits are far from geometric up to the second order. */
  @ParameterizedTest
  @ValueSource(doubles = {0, 50})
  void rareExactOrdersKeepAPromiseOfNearlyTwoAsOnASteadyLine(double lot) {
    Product product = product(Demand.of(0.4 / 38, 12_000, 0), 1, 1.85 * 190, new Lots(0, lot));

    Performance figures = computed(product, oneRun(4), Rule.plain(Set.of()));

    // Erlang's formula for M/D/1 at load 0.4.
    assertThat(figures.onTime()).isCloseTo(0.6 * Math.exp(0.4 * 0.85), within(0.003));
  }

  static List<List<Run>> wheelsOfOneSpeed() {
    return List.of(
        oneRun(4),
        List.of(
            new Run(0, 5),
            new Run(Run.STOP, STOP_HOURS - 20),
            new Run(0, 3),
            new Run(Run.STOP, STOP_HOURS + 20)));
  }
}
