package org.cycleplan.internal.evaluation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Set;
import org.apache.commons.math3.distribution.GammaDistribution;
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
import org.cycleplan.internal.simulation.Simulator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Lines with one product, most of whose figures have a closed form. */
class OneProductTest {
  /** One run is never interrupted, so with exponential sizes the lead time is exponential too. */
  @ParameterizedTest
  @CsvSource({"10,8", "3000,400"})
  void aSingleProductIsAnOrdinaryQueue(double ordersPerWeek, double cycleHours) {
    double orderHours = 0.8 * 40 / ordersPerWeek;
    double meanDays = orderHours / 0.2 / 8;
    Plant plant =
        Plants.withOnly(
            Plants.product(
                "A", Demand.of(ordersPerWeek, 100, 100), 100 / orderHours, 2, 2 * meanDays));
    Performance result = computed(plant, neverStopping(cycleHours));
    assertThat(result.onTime()).isCloseTo(1 - Math.exp(-2), within(0.003));
    assertThat(result.meanLeadTimeDays()).isCloseTo(meanDays, withinPercentage(1));
    assertThat(result.tardinessDays()).isCloseTo(meanDays * Math.exp(-2), withinPercentage(2));
    assertThat(result.leadTime95Days()).isCloseTo(meanDays * Math.log(20), withinPercentage(2));
  }

  /** On a line that never stops, an order of twenty cycles waits as in an ordinary queue. */
  @Test
  void aWaitOfManyCyclesKeepsItsDistribution() {
    double meanDays = 160 / 0.5 / 8;
    Plant plant =
        Plants.withOnly(
            Plants.product("A", Demand.of(0.5 * 40 / 160, 16_000, 16_000), 100, 2, meanDays));
    Performance result = computed(plant, neverStopping(8));
    assertThat(result.onTime()).isCloseTo(1 - Math.exp(-1), within(0.003));
    assertThat(result.meanLeadTimeDays()).isCloseTo(meanDays, withinPercentage(1));
    assertThat(result.leadTime95Days()).isCloseTo(meanDays * Math.log(20), withinPercentage(2));
  }

  /** Such an order nearly always finds the line free, and takes its own twenty days. */
  @Test
  void aRareOrderOfManyCyclesIsFollowedToItsEnd() {
    Plant plant =
        Plants.withOnly(Plants.product("A", Demand.of(0.02 * 40 / 160, 16_000, 0), 100, 2, 25));
    Performance result = computed(plant, neverStopping(8));
    assertThat(result.meanLeadTimeDays())
        .isCloseTo(20 * (1 + 0.02 / 0.98 / 2), withinPercentage(1));
    assertThat(result.leadTime95Days()).isCloseTo(20, withinPercentage(1));
  }

  /** Orders of no length are on time from a day before the changeover ends until the run does. */
  @Test
  void aChangeoverThatEndsEarlyCountsForSmallOrders() {
    Product product =
        Plants.product("A", Demand.of(0.1, 1, 0.5), 1_000, new Product.Changeover(2, 2, 0), 1);
    Plant plant = Plants.withOnly(product);
    Plan plan = runAndStop(20, 30, 0);

    assertThat(computed(plant, plan).onTime()).isCloseTo((8 + 20 - 2) / 50.0, within(0.003));
  }

  /** A rare order is done within a cycle just if the changeover leaves room for it. */
  @ParameterizedTest
  @CsvSource({"635", "651", "662"})
  void anOrderOfAWholeRunIsOnTimeAsOftenAsTheChangeoverIsShortEnough(double size) {
    Plant plant = Plants.withOnly(behindAVaryingChangeover(Demand.of(0.001, size, 0)));
    GammaDistribution changeover = new GammaDistribution(100 / 9.0, 0.045);

    assertThat(computed(plant, runAndStop(7, 33, 0)).onTime())
        .isCloseTo(changeover.cumulativeProbability(7 - size / 100), within(0.01));
  }

  @ParameterizedTest
  @CsvSource({"641,1", "657,1", "652,200"})
  void anOrderOfAWholeRunWithALotAgreesWithSimulation(double size, double lot) {
    Plant plant =
        Plants.withOnly(
            behindAVaryingChangeover(Demand.of(0.08, size, 0))
                .with(draft -> draft.lots = new Lots(0, lot)));
    Plan plan = runAndStop(7, 33, 0);

    assertThat(computed(plant, plan).onTime())
        .isCloseTo(simulated(plant, plan).onTime(), within(0.01));
  }

  /**
   * The stock and two hours of overtime lack a few units of a rare order. So it is done by the end
   * of the next run just if the changeover leaves time for those.
   */
  @ParameterizedTest
  @CsvSource({"201,0,0", "202,0,0", "201,0,1", "244,42,0", "351,150,0"})
  void overtimeAfterALostRunDoesNotFinishAnOrderThatItJustMisses(
      double size, double baseStock, double lot) {
    Plant plant = Plants.withOnly(oftenLosingItsRun(size, lot));
    double lacking = (size - baseStock) / 100 - 2;

    assertThat(computed(plant, withOvertime(runAndStop(3, 397, baseStock), 2)).onTime())
        .isCloseTo(1 - Math.exp(-(3 - lacking) / 1.7), within(0.01));
  }

  /** Overtime after a lost run leaves just one unit, which is the whole lot. */
  @Test
  void aWholeUnitThatOvertimeLeavesIsNoScrap() {
    Plant plant = Plants.withOnly(oftenLosingItsRun(101, 1).withDemandTimes(500));
    Plan plan = withOvertime(runAndStop(3, 37, 0), 1);

    assertThat(computed(plant, plan).meanStock())
        .isCloseTo(simulated(plant, plan).meanStock(), within(0.0005));
  }

  /** An order is many runs of work, so no slot shows a batch. */
  @ParameterizedTest
  @CsvSource({"0.04,12037,4,12,13,51,15,66", "0.012,6982,3,18,4,63,4,63"})
  void aLotOfAFewBatchesLeavesOverWhatItDoesBesideHugeOrders(
      double orders,
      double size,
      double batch,
      double lot,
      double firstRun,
      double untilSecond,
      double secondRun,
      double untilFirst) {
    Plant plant = Plants.withOnly(inLots(Demand.of(orders, size, 0), new Lots(batch, lot)));
    Plan plan =
        new Plan(
            List.of(
                new Run(0, firstRun),
                new Run(Run.STOP, untilSecond - firstRun),
                new Run(0, secondRun),
                new Run(Run.STOP, untilFirst - secondRun)),
            List.of(Rule.plain(Set.of())));

    assertThat(computed(plant, plan).meanStock())
        .isCloseTo(simulated(plant, plan).meanStock(), withinPercentage(4));
  }

  /** Orders and runs are even numbers of batches, so a lot of two is never left over. */
  @Test
  void millionsOfSmallBatchesAddUpExactlyInASimulation() {
    Plant plant = Plants.withOnly(inLots(Demand.of(0.038, 26_754, 0), new Lots(7, 14)));

    assertThat(simulated(plant, runAndStop(11, 27, 0)).meanStock()).isZero();
  }

  /** The stock is just one order, and the changeover takes the whole run one time in four. */
  @Test
  void anOrderThatTheStockCoversWaitsForNoRun() {
    Product product =
        Plants.product("A", Demand.of(0.01, 100, 0), 100, new Product.Changeover(1.5, 1.5, 0), 5);

    assertThat(computed(Plants.withOnly(product), runAndStop(2, 38, 100)).onTime())
        .isCloseTo(1, within(0.02));
  }

  /** Orders are so rare that they find the whole stock, and those which it covers are on time. */
  @ParameterizedTest
  @CsvSource({"596,0.4", "774,0.4", "775,0.6", "1186,0.6", "1187,0.8"})
  void aStockCoversARecordedSizeToTheUnit(double baseStock, double covered) {
    Demand demand = Demand.recorded(new double[] {596, 596, 775, 1_187, 7_153}, 5_000);
    Plant plant = Plants.withOnly(Plants.product("A", demand, 100, 1, 0));

    assertThat(computed(plant, runAndStop(21, 59, baseStock)).onTime())
        .isCloseTo(covered, within(0.005));
  }

  /** The stock covers one order, and is whole again only after a second run. */
  @Test
  void aRunThatJustMissesAnOrderDoesNotFinishIt() {
    Plant plant = Plants.withOnly(Plants.product("A", Demand.of(0.05, 1_004, 0), 100, 0, 0));
    Plan plan = runAndStop(10, 70, 1_004);
    Performance simulated = simulated(plant, plan);

    assertThat(computed(plant, plan).onTime()).isCloseTo(simulated.onTime(), within(0.01));
  }

  /**
   * The stock is all but always whole. So an order gets a fresh unit just if a week's orders before
   * it have taken that much.
   */
  @ParameterizedTest
  @CsvSource({"92", "96", "100", "104"})
  void aStockOfAboutOneOrderIsFreshIfThatWasOrderedSince(double baseStock) {
    Product product =
        Plants.product("A", Demand.of(1, 100, 20), 1e5, 0, 1)
            .with(draft -> draft.stocking = new Product.Stocking(0, Plants.NONE, 7));
    Plan plan = runAndStop(8, 0.001, baseStock);
    double oneIsTooFew = new GammaDistribution(25, 4).cumulativeProbability(baseStock);

    assertThat(computed(Plants.withOnly(product), plan).rates().fresh())
        .isCloseTo(1 - Math.exp(-1) * (1 + oneIsTooFew), within(0.005));
  }

  /** With no stock and no lead time, only an order of nothing could be on time. */
  @Test
  void theTiniestErraticOrdersAreSimulatedAsOrders() {
    Plant plant = Plants.withOnly(Plants.product("A", Demand.of(5, 20, 50), 100, 0, 0));
    Plan plan = runAndStop(4, 36, 0);

    assertThat(simulated(plant, plan).onTime()).isCloseTo(0, within(0.01));
  }

  /** A run is then millions of orders long, and the wait is just that for the next run. */
  @Test
  void ordersThatTakeNoTimeWaitOnlyForTheRun() {
    Plant plant = Plants.withOnly(Plants.product("A", Demand.of(5, 10, 5), 1e7, 0, 1));
    Plan plan = runAndStop(8, 32, 0);
    Performance result = computed(plant, plan);
    assertThat(result.onTime()).isCloseTo(16 / 40.0, within(0.001));
    assertThat(result.meanLeadTimeDays()).isCloseTo(0.8 * 2, withinPercentage(0.5));
  }

  /** The line keeps up for a third of the cycle, and an order then finds about all of the stock. */
  @ParameterizedTest
  @CsvSource({"16,0.8,14", "8,16,3", "4,0,6"})
  void aStockOfAboutOneOrderServesAsSimulated(double size, double sizeSd, double baseStock) {
    Plant plant = Plants.withOnly(Plants.product("A", Demand.of(100, size, sizeSd), 2_000, 0, 0));
    Plan plan = runAndStop(40, 80, baseStock);
    Rates simulated = simulated(plant, plan).rates();

    Rates computed = computed(plant, plan).rates();

    assertThat(computed.onTime()).isCloseTo(simulated.onTime(), within(0.005));
    assertThat(computed.fillRate()).isCloseTo(simulated.fillRate(), within(0.005));
  }

  private static Product behindAVaryingChangeover(Demand demand) {
    return Plants.product("A", demand, 100, new Product.Changeover(0.5, 0.15, 0), 5);
  }

  private static Product inLots(Demand demand, Lots lots) {
    return Plants.product("A", demand, 100, new Product.Changeover(0.5, 0, 0), 9)
        .with(draft -> draft.lots = lots);
  }

  private static Product oftenLosingItsRun(double size, double lot) {
    return Plants.product(
            "A", Demand.of(0.0005, size, 0), 100, new Product.Changeover(1.7, 1.7, 0), 50)
        .with(draft -> draft.lots = new Lots(0, lot));
  }

  private static Plan withOvertime(Plan plan, double hours) {
    return new Plan(plan.runs(), List.of(plan.rules().get(0).withOvertime(0, hours)));
  }

  private static Plan neverStopping(double cycleHours) {
    return new Plan(List.of(new Run(0, cycleHours)), List.of(Rule.plain(Set.of())));
  }

  private static Plan runAndStop(double runHours, double stopHours, double baseStock) {
    return new Plan(
        List.of(new Run(0, runHours), new Run(Run.STOP, stopHours)),
        List.of(Rule.plain(Set.of()).withStock(baseStock)));
  }

  private static Performance computed(Plant plant, Plan plan) {
    return Fixtures.evaluator(plant, Method.GT).evaluate(plan).products().get(0).performance();
  }

  private static Performance simulated(Plant plant, Plan plan) {
    return new Simulator(1, 200_000, () -> false)
        .simulate(plant, plan)
        .get(0)
        .figures()
        .performance();
  }
}
