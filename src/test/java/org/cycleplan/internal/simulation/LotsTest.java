package org.cycleplan.internal.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cycleplan.internal.Plants;
import org.cycleplan.internal.figures.Rates;
import org.cycleplan.internal.plant.Demand;
import org.cycleplan.internal.plant.Lots;
import org.cycleplan.internal.plant.OrderTrace;
import org.cycleplan.internal.plant.Plan;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.plant.Product;
import org.cycleplan.internal.plant.Rule;
import org.cycleplan.internal.plant.Run;
import org.cycleplan.internal.plant.StockState;
import org.cycleplan.internal.plant.Timetable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * One run of 4 hours at 10 an hour, at the end of a 10-hour cycle. The values are worked out by
 * hand.
 */
class LotsTest {
  private static final Product PLAIN = Plants.product("A", Demand.of(1, 10, 0), 10, 0, 0);

  @ParameterizedTest
  @CsvSource({
    // Two batches of 15 fit; the third does not.
    "15,0,100,0,-70",
    "15,0,1,0,14",
    "15,0,16,0,14",
    // Overtime of 2 hours holds one more batch.
    "15,0,100,2,-55",
    "0,25,10,0,15",
    "0,25,30,0,0",
    "15,20,1,0,29",
    // With no shortfall, the run is skipped.
    "0,25,0,2,0"
  })
  void aRunMakesWholeBatchesAndItsLot(
      double batch, double lot, double owed, double overtime, double netAfter) {
    RunningProduct line =
        run(PLAIN.with(draft -> draft.lots = new Lots(batch, lot)), owed, overtime);

    assertThat(line.state().net()).isCloseTo(netAfter, within(1e-6));
  }

  @Test
  void theLeastOrderCallsForALot() {
    Product product = PLAIN.with(draft -> draft.lots = new Lots(0, 25));
    Rule rule = new Rule(0, 0, 0, Set.of());
    RunningProduct line = new RunningProduct(plant(product), 0, StockState.of(0), 1);

    line.run(
        timetable(product, rule),
        rule,
        new OrderTrace(new double[] {1}, new double[] {1e-7}, new int[] {-1}, 10),
        0,
        10);

    assertThat(line.state().net()).isCloseTo(25, within(1e-6));
  }

  @Test
  void aSkippedRunCostsNoChangeover() {
    Product product =
        Plants.product("A", Demand.of(1, 10, 0), 10, 1, 0)
            .with(draft -> draft.lots = new Lots(0, 1));

    assertThat(run(product, 0, 0).track().costs().changeover()).isZero();
    assertThat(run(product, 5, 0).track().costs().changeover()).isCloseTo(30, within(1e-9));
  }

  /**
   * With one unit in stock and orders of one, a unit waits for an exponential time, less its
   * making.
   */
  @Test
  void aUnitIsFreshIfTheNextOrderComesWithinItsShelfLife() {
    Product product =
        Plants.product("A", Demand.of(2, 1, 0), 1e6, 0, 0)
            .with(draft -> draft.stocking = new Product.Stocking(1, Plants.NONE, 7));

    Rates rates = simulated(product, 1);

    assertThat(rates.fresh()).isCloseTo(1 - Math.exp(-2), within(0.003));
  }

  @Test
  void aStockOfHalfAnOrderFillsHalfTheUnitsAndNoOrder() {
    Rates rates = simulated(Plants.product("A", Demand.of(2, 10, 0), 1e6, 0, 0), 5);

    assertThat(rates.onTime()).isZero();
    assertThat(rates.fillRate()).isCloseTo(0.5, within(1e-4));
  }

  private static Rates simulated(Product product, double stock) {
    Plan plan = new Plan(List.of(new Run(0, 40)), List.of(new Rule(stock, 0, 0, Set.of())));
    return new Simulator(1, 2_000_000, () -> false)
        .simulate(plant(product), plan)
        .get(0)
        .figures()
        .performance()
        .rates();
  }

  private static RunningProduct run(Product product, double owed, double overtime) {
    Rule rule = new Rule(0, 0, overtime, Set.of());
    RunningProduct line =
        new RunningProduct(
            plant(product),
            0,
            new StockState(0, owed == 0 ? List.of() : List.of(new StockState.Owed(owed, 100))),
            1);
    line.run(
        timetable(product, rule),
        rule,
        new OrderTrace(new double[0], new double[0], new int[0], 10),
        0,
        10);
    return line;
  }

  private static Timetable timetable(Product product, Rule rule) {
    return new Plan(List.of(new Run(Run.STOP, 6), new Run(0, 4)), List.of(rule))
        .timetables(plant(product))
        .get(0);
  }

  private static Plant plant(Product product) {
    return new Plant(
        Plants.settings(8, null, null).with(draft -> draft.changeoverCostPerHour = 30),
        List.of(product),
        Map.of());
  }
}
