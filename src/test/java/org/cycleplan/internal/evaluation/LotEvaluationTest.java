package org.cycleplan.internal.evaluation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.cycleplan.internal.Fixtures;
import org.cycleplan.internal.Plants;
import org.cycleplan.internal.evaluation.lattice.Method;
import org.cycleplan.internal.figures.Performance;
import org.cycleplan.internal.figures.ProductFigures;
import org.cycleplan.internal.figures.Rates;
import org.cycleplan.internal.figures.Simulated;
import org.cycleplan.internal.plant.Plan;
import org.cycleplan.internal.plant.Product;
import org.cycleplan.internal.plant.Rule;
import org.cycleplan.internal.plant.Timetable;
import org.cycleplan.internal.simulation.Simulator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Random plants with batches, lots and shelf lives, computed and simulated. */
class LotEvaluationTest {
  /** The last seeds have no base stock, and a batch or a lot that is small beside an order. */
  @ParameterizedTest
  @ValueSource(ints = {1, 3, 5, 6, 7, 17, 25, 26})
  void randomPlantsWithLotsAgreeWithSimulation(int seed) {
    Fixtures.skipIfSlow(seed == 7 || seed == 17 || seed == 5);
    assertAgreesWithSimulation(Plants.wildWithLots(seed), index -> true);
  }

  /** Most of these products have no base stock, and live on what a batch or a lot leaves over. */
  @ParameterizedTest
  @CsvSource({
    "5004,0", "5006,3", "5015,2", "5071,0", "5076,2", "5078,3", "7003,0", "7011,4", "7017,4",
    "7044,0", "9018,2", "9032,3", "9045,0", "9074,1", "9096,2", "15029,2", "13080,1", "17044,2",
    "17100,2", "11006,1", "11039,1", "13046,2", "17075,1", "19039,0", "17098,1", "15036,4",
    "23072,3", "23096,0", "25098,1", "27036,3", "27063,1"
  })
  void whatALotLeavesOverAgreesWithSimulation(int seed, int product) {
    Fixtures.skipIfSlow(!Set.of(5004, 9018, 17100, 13046, 19039, 17098).contains(seed));
    assertAgreesWithSimulation(Plants.wildWithLots(seed), index -> index == product);
  }

  /**
   * Orders of 7 hours meet runs of 5 and an hour of overtime, so a run often ends with just nothing
   * owed. The value is from a simulation of 200 million orders, and within 0.00005.
   */
  @Test
  void aRunThatJustClearsWholeOrdersLeavesNoLotOver() {
    assertThat(computed(Plants.wildWithLots(21070), 0).meanStock())
        .isCloseTo(0.0003, within(0.0001));
  }

  /**
   * What is ordered in the last three hours of this run is too late for a batch. The value is from
   * a simulation of 40 million orders, and within 0.003.
   */
  @Test
  void theLastBatchStartsAWholeBatchBeforeTheEndOfTheRun() {
    assertThat(computed(Plants.wildWithLots(95011), 0).tardinessDays())
        .isCloseTo(0.7656, within(0.006));
  }

  /**
   * Scraps come mostly from long backlogs. The value is from a long simulation, and within 0.0012.
   */
  @Test
  void aScrapThatALongBacklogLeavesCounts() {
    assertThat(computed(Plants.wildWithLots(98276), 3).meanStock()).isCloseTo(0.06, within(0.003));
  }

  /** Whole units are owed, so a lot of 1 is never too much. */
  @Test
  void aLotOfOneLeavesNothingOfExactSizesOver() {
    assertAgreesWithSimulation(Plants.wildWithLots(42277), index -> index == 0);
  }

  /** Each order turns what is left of a batch by the same step, so the iteration gives up. */
  @ParameterizedTest
  @CsvSource({"52201,1", "52240,2"})
  void eliminationAgreesWithSimulation(int seed, int product) {
    assertAgreesWithSimulation(Plants.wildWithLots(seed), index -> index == product);
  }

  /** The changeover of this busy product varies by four batches. */
  @Test
  void aVaryingChangeoverLeavesRoomForTheRightNumberOfBatches() {
    Plants.Planned planned = Plants.wildWithLots(19040);
    Timetable timetable = planned.plan().timetables(planned.plant()).get(1);
    Rule rule = planned.plan().rules().get(1);

    double computed = computed(planned, 1).overtime().hours();
    double simulated =
        new Simulator(1, 2_000_000, () -> false)
            .simulate(planned.plant(), 1, timetable, rule)
            .figures()
            .performance()
            .overtime()
            .hours();

    assertThat(computed).isCloseTo(simulated, within(0.015 * simulated));
  }

  /**
   * A base stock far below a slot, with erratic sizes; one of just an order, in batches that do not
   * divide it; and orders of a run or two that just make their promise or not.
   */
  @ParameterizedTest
  @CsvSource({
    "23027,2", "23087,4", "23090,2", "52205,1", "53305,4", "55451,3", "59089,2", "58742,3",
    "65201,2"
  })
  void figuresThatTurnWithinASlotAgreeWithSimulation(int seed, int product) {
    assertAgreesWithSimulation(Plants.wildWithLots(seed), index -> index == product);
  }

  /**
   * One cycle in 200 brings an order of eight runs, and no size lies between it and the usual ones.
   */
  @Test
  void aRareLargeOrderCounts() {
    assertAgreesWithSimulation(Plants.wildWithLots(31070), index -> index == 1);
  }

  /** An order of these products is several runs of work. */
  @ParameterizedTest
  @CsvSource({"15080,1", "15088,2", "17050,2"})
  void lotsFarBelowAnOrderAgreeWithSimulation(int seed, int product) {
    Fixtures.skipIfSlow(seed != 15080);
    assertAgreesWithSimulation(Plants.wildWithLots(seed), index -> index == product);
  }

  /**
   * A changeover and fixed-slot work vary together, the changeover by many batches, or only its
   * shortest leave a scrap for the lot.
   */
  @ParameterizedTest
  @CsvSource({"40141,3", "31098,2", "51109,2", "54187,1", "58477,0"})
  void theWholeRangeOfADelayCounts(int seed, int product) {
    assertAgreesWithSimulation(Plants.wildWithLots(seed), index -> index == product);
  }

  /** One lot, or two, is a single unit short of whole orders, and so sets off another. */
  @ParameterizedTest
  @CsvSource({"54202,2", "54445,3"})
  void aLotJustShortOfWholeOrdersAgreesWithSimulation(int seed, int product) {
    assertAgreesWithSimulation(Plants.wildWithLots(seed), index -> index == product);
  }

  /**
   * Orders of a few recorded sizes take many runs, of which the last may make a lot for a scrap.
   */
  @ParameterizedTest
  @CsvSource({
    "55344,1", "53182,2", "58135,2", "54279,1", "58465,0", "41577,0", "59045,1", "57380,0"
  })
  void whatRareExactOrdersLeaveOfALotAgreesWithSimulation(int seed, int product) {
    Fixtures.skipIfSlow(seed != 53182 && seed != 54279);
    assertAgreesWithSimulation(Plants.wildWithLots(seed), index -> index == product);
  }

  /**
   * What a batch leaves over decides whether there is a scrap; eight orders are just thirteen
   * cycles; and the largest order is 2,000 lots.
   */
  @ParameterizedTest
  @CsvSource({"91392,1", "90566,3", "82179,3"})
  void scrapsAreFollowedInBatchesAndFarBelowAnOrder(int seed, int product) {
    Fixtures.skipIfSlow(seed != 90566);
    assertAgreesWithSimulation(Plants.wildWithLots(seed), index -> index == product);
  }

  /** Some of the orders have an exact size, which the base stock may just cover. */
  @ParameterizedTest
  @CsvSource({"40317,0", "40389,1", "40366,1", "33002,1", "53010,3"})
  void mixedSizesAgreeWithSimulation(int seed, int product) {
    Fixtures.skipIfSlow(seed == 40366);
    assertAgreesWithSimulation(Plants.wildWithLots(seed), index -> index == product);
  }

  /**
   * Rare orders that rounding could turn into tiny ones, a few recorded sizes, and tiny batches.
   */
  @ParameterizedTest
  @CsvSource({"40058,2", "40397,1", "40409,0", "41184,1", "41379,0", "50013,2", "97181,3"})
  void aStockOfLeftOversIsLookedAtClosely(int seed, int product) {
    Fixtures.skipIfSlow(seed == 40397);
    assertAgreesWithSimulation(Plants.wildWithLots(seed), index -> index == product);
  }

  /** An order is several cycles of work, or so erratic that a batch's rest often covers it. */
  @ParameterizedTest
  @CsvSource({"58948,1", "59029,0"})
  void aLotOfManyTinyBatchesLeavesOverWhatAnyLotDoes(int seed, int product) {
    Fixtures.skipIfSlow(seed == 59029);
    assertAgreesWithSimulation(Plants.wildWithLots(seed), index -> index == product);
  }

  /** Only the last stock is large enough for the orders to feel. */
  @ParameterizedTest
  @CsvSource({"310521,0", "58023,2", "309443,2"})
  void aStockBesideHugeOrdersIsLookedAtClosely(int seed, int product) {
    assertAgreesWithSimulation(Plants.wildWithLots(seed), index -> index == product);
  }

  /** Whether an order gets overtime turns on how many small ones come after it. */
  @Test
  void theWorkBehindAnOrderKeepsItsVariance() {
    assertAgreesWithSimulation(Plants.wildWithLots(81060), index -> index == 0);
  }

  /** Nearly all of the cost is for the days by which orders are late. */
  @Test
  void latenessIsTakenFromTheCloserLook() {
    Fixtures.skipIfSlow(true);
    assertAgreesWithSimulation(Plants.wildWithLots(59060), index -> index == 2);
  }

  /** The stock is an order or a few, and there are several orders in a usual stretch of time. */
  @ParameterizedTest
  @CsvSource({"57056,1", "57159,0", "57324,0", "98479,0"})
  void aStockOfFewOrdersIsFollowedInShortStretches(int seed, int product) {
    Fixtures.skipIfSlow(seed != 57056 && seed != 98479);
    assertAgreesWithSimulation(Plants.wildWithLots(seed), index -> index == product);
  }

  /** Small orders, and overtime for any shortfall at all, or for that of just one order. */
  @ParameterizedTest
  @CsvSource({"41501,1", "57431,2"})
  void overtimeForScrapsIsCalledAsOftenAsSimulated(int seed, int product) {
    assertAgreesWithSimulation(Plants.wildWithLots(seed), index -> index == product);
  }

  /** The first two have no lot, and the others a lot of 1. */
  @ParameterizedTest
  @CsvSource({"96274,1,6", "96219,0,27", "96296,4,10", "96080,1,6"})
  void aBaseStockBelowTwoSlotsIsLookedAtClosely(int seed, int product, double baseStock) {
    assertAgreesWithSimulation(fromStock(seed, baseStock), index -> index == product);
  }

  /** The value is from a long simulation. The usual slots give a median of 21.8 days. */
  @Test
  void quantilesAreTakenFromTheCloserLook() {
    assertThat(computed(fromStock(96296, 10), 4).leadTimeQuantilesDays().get(0))
        .isCloseTo(16.14, within(0.3));
  }

  /**
   * Many of these erratic orders lie between the lot of 1 and a slot. The value is from a long
   * simulation, and within 0.02.
   */
  @Test
  void aLotBelowASlotCoversOnlyTheOrdersBelowIt() {
    assertThat(computed(Plants.wildWithLots(97053), 2).meanLeadTimeDays())
        .isCloseTo(8.93, within(0.09));
  }

  /**
   * Erratic sizes share the slots of a customer's exact one. The value is from a long simulation,
   * and within 0.001.
   */
  @Test
  void anOrderOfNoSlotLacksNone() {
    assertThat(computed(Plants.wildWithLots(97146), 2).rates().fillRate())
        .isCloseTo(0.2926, within(0.003));
  }

  /**
   * An order takes 63 hours of a 77-hour run, so it is on time only if it comes early in it. The
   * value is from a long simulation, and within 0.0005.
   */
  @Test
  void aLaterOrderGetsLessOfAnIdleRun() {
    assertThat(computed(Plants.wildWithLots(97205), 1).onTime()).isCloseTo(0.0409, within(0.002));
  }

  /**
   * At a load of 93%, orders of 23 batches less 3 units leave ripples far into the tail. The value
   * is from a long simulation, and within 0.0013.
   */
  @Test
  void theTailGoesOnFromTheLevelOfItsRipples() {
    assertThat(computed(Plants.wildWithLots(95400), 1).onTime()).isCloseTo(0.7005, within(0.003));
  }

  /**
   * Erratic sizes beside a lot of two to six batches, with no base stock. The values are from long
   * simulations, and within 0.5%.
   */
  @ParameterizedTest
  @CsvSource({"100002, 1, 10.69, 0.6388", "211331, 0, 10.66, 0.9292", "278543, 2, 13.92, 0.2664"})
  void aLotAddsToWhatTheLastBatchHasLeft(int seed, int product, double stock, double fresh) {
    Performance computed = computed(Plants.wildWithLots(seed), product);

    assertThat(computed.meanStock()).isCloseTo(stock, within(0.03 * stock));
    assertThat(computed.rates().fresh()).isCloseTo(fresh, within(0.01));
  }

  /**
   * The stock is a third of a slot, beside erratic sizes. The value is from a long simulation, and
   * within 0.001.
   */
  @Test
  void theRestOfABatchCoversTinyOrdersOnlyOnce() {
    Fixtures.skipIfSlow(true);
    assertThat(computed(Plants.wildWithLots(3176517), 1).onTime()).isCloseTo(0.2688, within(0.005));
  }

  /**
   * A run leaves 954 units of an order, and the trigger is 954. The value is from a simulation, and
   * within 2%.
   */
  @Test
  void anOrderThatJustReachesTheTriggerCallsForOvertime() {
    assertThat(computed(Plants.wildWithLots(100078), 1).overtime().callOuts())
        .isCloseTo(0.016, within(0.0006));
  }

  /**
   * Seven runs of 300 leave 9 units of an order for an eighth. The value is from a simulation, and
   * within 0.0005.
   */
  @Test
  void theLastFewUnitsOfAnOrderTakeARunOfTheirOwn() {
    assertThat(computed(Plants.wildWithLots(200179), 0).runs().get(0).skipped())
        .isCloseTo(0.9359, within(0.001));
  }

  /**
   * Recorded sizes, a changeover that varies, and a lot of nine batches. The value is from a long
   * simulation, and within 1%.
   */
  @Test
  void aLotOfAFewBatchesLeavesTheRightPartOfExactSizes() {
    Fixtures.skipIfSlow(true);
    assertThat(computed(Plants.wildWithLots(103267), 1).meanStock())
        .isCloseTo(6.6, within(0.04 * 6.6));
  }

  /** A cycle changes the shortfall by multiples of 805 slots, and a run has 430. */
  @Test
  void theTailsBlockSuitsTheSpanOfACycle() {
    assertAgreesWithSimulation(Plants.wildWithLots(52038), index -> index == 3);
  }

  /** Within the promise, runs and overtime make 14 units less than a customer's 4,498. */
  @Test
  void anExactOrderThatJustMissesItsPromiseIsLookedAtClosely() {
    assertAgreesWithSimulation(Plants.wildWithLots(99185), index -> index == 1);
  }

  /**
   * A lot leaves some over once in 700,000 cycles, which `simulate` may never see. The value is
   * from a separate simulation of two billion cycles, and within 4%.
   */
  @Test
  void aStockThatIsAlmostNeverThereIsRight() {
    assertThat(computed(Plants.wildWithLots(99065), 0).meanStock())
        .isCloseTo(0.0014, within(0.08 * 0.0014));
  }

  /** Two grids give 4.4 and 5.9 units, beside orders of 19,000. A simulation gives 7.2. */
  @Test
  void aStockThatDoesNotSettleIsCalledRough() {
    Plants.Planned planned = Plants.wildWithLots(311374);

    assertThat(evaluator(planned).evaluate(planned.plan()).warnings())
        .filteredOn(warning -> warning.contains("rough"))
        .singleElement()
        .asString()
        .startsWith("The stock of P2 ");
  }

  /**
   * Five sizes reach a scrap only after many orders, so the first sweeps find too few. The value is
   * from a simulation of 22 million orders, and within 0.012.
   */
  @Test
  void aLeftOverThatStillGrowsIsFromItsLastSweepsAndIsCalledRough() {
    Plants.Planned planned = Plants.wildWithLots(300302);

    ProductFigures figures = evaluator(planned).evaluate(planned.plan()).products().get(0);

    assertThat(figures.performance().meanStock()).isCloseTo(2.418, within(0.04 * 2.418));
    assertThat(figures.roughStock()).isTrue();
  }

  /** Every order is due at once, and every product has this base stock. */
  private static Plants.Planned fromStock(int seed, double baseStock) {
    Plants.Planned planned = Plants.wildWithLots(seed);
    Product.Promise atOnce = new Product.Promise(0, 0.95, 20, 0.98);
    return new Plants.Planned(
        planned.plant().withProducts(product -> product.with(draft -> draft.promise = atOnce)),
        new Plan(
            planned.plan().runs(),
            planned.plan().rules().stream().map(rule -> rule.withStock(baseStock)).toList()));
  }

  private static void assertAgreesWithSimulation(Plants.Planned planned, IntPredicate products) {
    Evaluator evaluator = evaluator(planned);
    List<Timetable> timetables = planned.plan().timetables(planned.plant());

    for (int index : IntStream.range(0, timetables.size()).filter(products).toArray()) {
      Rule rule = planned.plan().rules().get(index);
      ProductFigures computed =
          evaluator.evaluate(planned.plant().product(index), timetables.get(index), rule);
      Simulated simulated =
          new Simulator(1, 2_000_000, () -> false)
              .simulate(planned.plant(), index, timetables.get(index), rule);
      Performance got = computed.performance();
      ProductFigures wanted = simulated.figures();
      Rates rates = wanted.performance().rates();
      Simulated.HalfWidths error = simulated.halfWidths();
      assertThat(got.onTime()).isCloseTo(rates.onTime(), within(0.01 + error.onTime()));
      assertThat(got.rates().fillRate())
          .isCloseTo(rates.fillRate(), within(0.01 + error.fillRate()));
      assertThat(got.rates().fresh()).isCloseTo(rates.fresh(), within(0.015 + error.fresh()));
      assertThat(got.meanStock())
          .isCloseTo(
              wanted.performance().meanStock(),
              within(0.04 * wanted.performance().meanStock() + error.meanStock() + 1e-6));
      assertThat(computed.costs().total())
          .isCloseTo(
              wanted.costs().total(), within(0.03 * wanted.costs().total() + error.costPerWeek()));
    }
  }

  private static Performance computed(Plants.Planned planned, int product) {
    Plan plan = planned.plan();
    return evaluator(planned)
        .evaluate(
            planned.plant().product(product),
            plan.timetables(planned.plant()).get(product),
            plan.rules().get(product))
        .performance();
  }

  private static Evaluator evaluator(Plants.Planned planned) {
    return Fixtures.evaluator(planned.plant(), Method.GT);
  }
}
