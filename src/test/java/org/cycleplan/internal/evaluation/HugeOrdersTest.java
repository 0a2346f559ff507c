package org.cycleplan.internal.evaluation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.cycleplan.internal.evaluation.LoneProduct.computed;
import static org.cycleplan.internal.evaluation.LoneProduct.oneRun;
import static org.cycleplan.internal.evaluation.LoneProduct.product;

import java.util.List;
import java.util.Set;
import org.cycleplan.internal.Plants;
import org.cycleplan.internal.evaluation.lattice.Method;
import org.cycleplan.internal.evaluation.lattice.Resolution;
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
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Orders of up to forty cycles' work. Most values are from simulations of up to 100 million orders,
 * and within 0.001.
 */
class HugeOrdersTest {
  /** Followed alone up to the promise, its orders would fill the heap. */
  @Test
  void aPromiseOfEightyCyclesIsKeptAsSimulated() {
    Rule rule = new Rule(42_000, 12_000, 1, Set.of());

    Rates rates = computed(Demand.of(0.9 / 38, 12_000, 0), 1, 380, new Lots(0, 50), 4, rule);

    assertThat(rates.onTime()).isCloseTo(0.9807, within(0.002));
    assertThat(rates.fillRate()).isCloseTo(0.9864, within(0.002));
  }

  /** A thousand cohorts share two thousand legs. The simulation had two million orders. */
  @Test
  void erraticOrdersInLongBatchesWaitAsSimulated() {
    Product product =
        Plants.product(
                "A",
                Demand.of(0.01494956, 68_497, 136_994),
                100,
                new Product.Changeover(1.7, 0.51, 0),
                140)
            .with(draft -> draft.lots = new Lots(224, 224));
    List<Run> runs =
        List.of(
            new Run(0, 15),
            new Run(Run.STOP, 4),
            new Run(0, 15),
            new Run(Run.STOP, 2),
            new Run(0, 16),
            new Run(Run.STOP, 4));

    Performance figures = computed(product, runs, Rule.plain(Set.of()));

    assertThat(figures.onTime()).isCloseTo(0.5376, within(0.003));
    assertThat(figures.meanLeadTimeDays()).isCloseTo(324.6, withinPercentage(1));
  }

  /** Those that find the line free are followed alone, and the others as one. */
  @Test
  void exactOrdersInALongRunOfLongBatchesWaitAsSimulated() {
    Product product =
        Plants.product(
                "A", Demand.of(0.017627, 166_468, 0), 100, new Product.Changeover(1, 0.3, 0), 500)
            .with(draft -> draft.lots = new Lots(143, 143));
    List<Run> runs =
        List.of(new Run(0, 8), new Run(Run.STOP, 14), new Run(0, 77), new Run(Run.STOP, 1));

    Performance figures = computed(product, runs, new Rule(0, 499_404, 2, Set.of()));

    assertThat(figures.onTime()).isCloseTo(0.2751, within(0.002));
    assertThat(figures.rates().fillRate()).isCloseTo(0.3605, within(0.002));
    assertThat(figures.meanLeadTimeDays()).isCloseTo(1_108, withinPercentage(1));
  }

  /** An order is on time only if the next one comes early enough to set off overtime. */
  @ParameterizedTest
  @CsvSource({"0, 3, 150, 0.1811, 191.8", "0.5, 1, 165, 0.1187, 228.8"})
  void overtimeThatALaterOrderBringsCountsAsSimulated(
      double changeoverSd, double overtime, double leadDays, double onTime, double meanDays) {
    Product.Changeover changeover = new Product.Changeover(1, changeoverSd, 0);
    Product product = Plants.product("A", Demand.of(0.013, 12_000, 0), 100, changeover, leadDays);

    Performance figures = computed(product, oneRun(4), new Rule(0, 12_001, overtime, Set.of()));

    assertThat(figures.onTime()).isCloseTo(onTime, within(0.0006));
    assertThat(figures.meanLeadTimeDays()).isCloseTo(meanDays, withinPercentage(0.3));
  }

  /** The quantile lies just past the thirtieth cycle, where the pools are joined. */
  @Test
  void ordersThatFoundTheLineFreeTakeNoBacklogFromTheOthers() {
    Demand demand =
        Demand.recorded(
                new double[] {2_843, 5_687, 9_478, 12_321, 28_434},
                new double[] {6, 7, 11, 6, 3},
                1)
            .withRate(0.05244215);
    List<Run> runs = List.of(new Run(0, 11), new Run(Run.STOP, 22));

    Performance figures =
        computed(Plants.product("A", demand, 100, 0.5, 42), runs, new Rule(0, 9_478, 1, Set.of()));

    assertThat(figures.leadTimeQuantilesDays().get(2)).isCloseTo(128.0, withinPercentage(0.5));
  }

  /** Only the finest grid shows that 7,001 units miss what twenty runs make. */
  @Test
  void recordedSizesThatJustMissThePromiseAreLateAsSimulated() {
    Demand demand =
        Demand.recorded(
                new double[] {2_100, 4_201, 7_001, 9_101, 21_003}, new double[] {9, 15, 9, 1, 6}, 1)
            .withRate(0.0036748);
    List<Run> runs = List.of(new Run(0, 4), new Run(Run.STOP, 233));

    Performance figures =
        computed(Plants.product("A", demand, 100, 0.5, 593), runs, Rule.plain(Set.of()));

    assertThat(figures.onTime()).isCloseTo(0.4158, within(0.003));
  }

  /** An order is two cycles of work only because changeovers take half of the mean run. */
  @Test
  void ordersThatAreHugeBesideErraticRunsWaitAsSimulated() {
    Demand demand = Demand.of(0.2, 260, 130);
    Product product = Plants.product("A", demand, 100, new Product.Changeover(1.7, 1.7, 0), 40);
    List<Run> runs = List.of(new Run(0, 3), new Run(Run.STOP, 77));

    Performance figures = computed(product, runs, new Rule(0, 744, 1, Set.of()));

    assertThat(figures.onTime()).isCloseTo(0.7126, within(0.002));
    assertThat(figures.meanLeadTimeDays()).isCloseTo(30.63, withinPercentage(1));
  }

  @Test
  void theFillRateCountsTheLongestBacklogsToo() {
    Demand demand = Demand.of(0.6 / 43, 28_800, 2_880);

    Rates rates = computed(demand, 1.7, 108, new Lots(60, 0), 9, Rule.plain(Set.of()));

    assertThat(rates.fillRate()).isCloseTo(0.2185, within(0.002));
  }

  /** Orders that found the line idle are followed as one with the others, before they are due. */
  @Test
  void theFillRateHoldsWhereAllOrdersAreFollowedAsOne() {
    Product product =
        Plants.product(
                "A",
                Demand.of(0.9 / 14, 20_400, 2_040),
                100,
                new Product.Changeover(0.5, 0, 0),
                140)
            .with(draft -> draft.lots = new Lots(51, 0));
    List<Run> runs = List.of(new Run(0, 6), new Run(Run.STOP, 8));

    Rates rates = computed(product, runs, new Rule(20_400, 0, 0, Set.of())).rates();

    assertThat(rates.onTime()).isCloseTo(0.3811, within(0.002));
    assertThat(rates.fillRate()).isCloseTo(0.4399, within(0.002));
  }

  /**
   * The erratic orders get a slot of several runs' work, which one run may take off by rounding.
   */
  @ParameterizedTest
  @CsvSource({
    "12000, 0, 380, 42000, 1",
    "12000, 0, 285, 0, 0",
    "12000, 12000, 380, 0, 0",
    "12000, 6000, 200, 5000, 1"
  })
  void theStressTableFollowsOrdersOnlyToThePromiseAndLosesNothing(
      double size, double sd, double leadDays, double stock, double overtime) {
    Product product = product(Demand.of(0.7 / 38, size, sd), 1, leadDays, new Lots(0, 50));
    Rule rule = new Rule(stock, overtime * size, overtime, Set.of());
    Plant plant = Plants.withOnly(product);
    Plan plan = new Plan(oneRun(4), List.of(rule));
    Timetable timetable = plan.timetables(plant).get(0);
    ProductModel model = new ProductModel(product, plant.calendar());
    StockOptions options = model.solve(timetable, rule, Resolution.FINE, Method.GT);

    assertThat(model.onTime(timetable, rule, Method.GT))
        .isCloseTo(options.onTime(stock), within(1e-5))
        .isBetween(0.01, 0.9999);
  }

  /** Else the search could settle on a stock that the report then finds just too low. */
  @ParameterizedTest
  @CsvSource({"5000.5, 1", "42000, 1", "30000, 0"})
  void aStockHasTheSameFiguresAloneAsAmongOthers(double stock, double overtime) {
    Product product = product(Demand.of(0.7 / 38, 12_000, 3_000), 1, 100, new Lots(0, 50));
    Rule rule = new Rule(stock, overtime * 12_000, overtime, Set.of());
    Plant plant = Plants.withOnly(product);
    Timetable timetable = new Plan(oneRun(4), List.of(rule)).timetables(plant).get(0);
    ProductModel model = new ProductModel(product, plant.calendar());

    StockOptions alone = model.solve(timetable, rule, Resolution.FINE, Method.GT);
    StockOptions among = model.solve(timetable, rule, stock, Resolution.FINE, Method.GT);

    assertThat(alone.onTime(stock)).isCloseTo(among.onTime(stock), within(1e-10));
    assertThat(alone.fillRate(stock)).isCloseTo(among.fillRate(stock), within(1e-10));
    assertThat(alone.tardinessDays(stock)).isCloseTo(among.tardinessDays(stock), within(1e-8));
  }

  /** With no limit on the stock, nothing is gathered. */
  @ParameterizedTest
  @CsvSource({"0, 0, 0", "0, 50, 1", "60, 120, 0"})
  void gatheringTheFarthestBacklogsChangesNoFigure(double batch, double lot, double overtime) {
    double stock = 1_000;
    Product product = product(Demand.of(0.85 / 4, 1_200, 1_800), 1, 100, new Lots(batch, lot));
    Rule rule = new Rule(stock, overtime * 2_000, overtime, Set.of());
    Plant plant = Plants.withOnly(product);
    Timetable timetable = new Plan(oneRun(4), List.of(rule)).timetables(plant).get(0);
    ProductModel model = new ProductModel(product, plant.calendar());

    StockOptions gathered = model.solve(timetable, rule, Resolution.FINE, Method.GT);
    StockOptions whole =
        model.solve(timetable, rule, Double.POSITIVE_INFINITY, Resolution.FINE, Method.GT);

    assertThat(gathered.onTime(stock)).isCloseTo(whole.onTime(stock), within(1e-5));
    assertThat(gathered.fillRate(stock)).isCloseTo(whole.fillRate(stock), within(1e-5));
    assertThat(gathered.meanStock(stock)).isCloseTo(whole.meanStock(stock), withinPercentage(0.01));
    assertThat(gathered.tardinessDays(stock))
        .isCloseTo(whole.tardinessDays(stock), withinPercentage(0.01));
    assertThat(gathered.effort()).isLessThan(whole.effort());
  }

  @Test
  void sizesThatHardlyVaryKeepACloseFittingPromiseAsSimulated() {
    Demand demand = Demand.of(0.05305072, 21_064, 421.28);
    Product product = Plants.product("A", demand, 100, new Product.Changeover(1, 0.3, 0), 39);
    List<Run> runs = List.of(new Run(0, 45), new Run(Run.STOP, 18));

    Performance figures = computed(product, runs, new Rule(0, 21_114, 2, Set.of()));

    assertThat(figures.onTime()).isCloseTo(0.5943, within(0.002));
  }
}
