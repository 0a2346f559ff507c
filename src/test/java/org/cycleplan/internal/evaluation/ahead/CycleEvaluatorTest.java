package org.cycleplan.internal.evaluation.ahead;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.cycleplan.internal.Fixtures;
import org.cycleplan.internal.Plants;
import org.cycleplan.internal.demand.Outlooks;
import org.cycleplan.internal.figures.CycleProspect;
import org.cycleplan.internal.figures.ExpectedRun;
import org.cycleplan.internal.figures.LoadedCycle;
import org.cycleplan.internal.figures.Track;
import org.cycleplan.internal.operate.load.CycleLoader;
import org.cycleplan.internal.plant.Demand;
import org.cycleplan.internal.plant.DemandPath;
import org.cycleplan.internal.plant.Forecast;
import org.cycleplan.internal.plant.Lots;
import org.cycleplan.internal.plant.Outlook;
import org.cycleplan.internal.plant.Plan;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.plant.Product;
import org.cycleplan.internal.plant.Rule;
import org.cycleplan.internal.plant.Run;
import org.cycleplan.internal.plant.Situation;
import org.cycleplan.internal.plant.StockState;
import org.cycleplan.internal.probability.Pmf;
import org.cycleplan.internal.simulation.RunningProduct;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The computed figures of a loaded cycle, against the simulator started from the same stock and
 * orders.
 */
class CycleEvaluatorTest {
  private static final int PLANTS = Integer.getInteger("loadedPlants", Fixtures.cases(1, 12));

  /** The last two have rare orders, whose few units decide on a batch and on overtime. */
  static IntStream seeds() {
    return IntStream.concat(IntStream.rangeClosed(1, PLANTS), IntStream.of(8, 11)).distinct();
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void onTimeRatesAndQuantitiesAreTheSimulators(int seed) {

    agreeWithTheSimulator(Plants.wild(seed), seed);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void soAreThoseOfBatchesAndLots(int seed) {
    agreeWithTheSimulator(Plants.wildWithLots(seed), seed);
  }

  private static void agreeWithTheSimulator(Plants.Planned wild, int seed) {
    Plant plant = wild.plant();
    Random random = new Random(seed);
    List<StockState> stocks =
        wild.plan().rules().stream()
            .map(
                rule ->
                    new StockState(
                        Math.rint(1.5 * random.nextDouble() * rule.baseStock()),
                        List.of(
                            new StockState.Owed(
                                Math.rint(0.5 * random.nextDouble() * rule.baseStock()), 8))))
            .toList();
    LoadedCycle cycle =
        CycleLoader.load(
            new Situation(
                plant,
                wild.plan(),
                Outlooks.of(plant, wild.plan(), Collections.nCopies(plant.size(), Forecast.NONE)),
                stocks),
            Double.POSITIVE_INFINITY);
    List<CycleProspect> prospects = CycleEvaluator.of(cycle);
    for (int index = 0; index < plant.size(); index++) {
      Simulation simulated = simulate(cycle, index);
      assertThat(prospects.get(index).onTime())
          .as(plant.nameOf(index))
          .isCloseTo(simulated.onTime, within(0.02));
      assertThat(prospects.get(index).fillRate())
          .as(plant.nameOf(index))
          .isCloseTo(simulated.fillRate, within(0.025));
      double demand = cycle.situation().unitsBetween(index, 0, wild.plan().cycleHours());
      double made = prospects.get(index).runs().stream().mapToDouble(ExpectedRun::units).sum();
      assertThat(stocks.get(index).net() + made - demand)
          .as(plant.nameOf(index))
          .isCloseTo(
              simulated.netStock, within(0.04 * (demand + plant.product(index).lots().least())));
    }
  }

  /** With hardly any new orders, the batches are the shortfall over the batch size, rounded up. */
  @ParameterizedTest
  @CsvSource({"398,400", "400,400", "402,480"})
  void aKnownShortfallTakesItsOwnNumberOfBatches(double shortfall, double made) {
    Product product =
        Plants.product("A", Demand.of(0.001, 685, 480), 100, 0, 0)
            .with(draft -> draft.lots = new Lots(80, 0));
    Plant plant = Plants.withOnly(product);
    Plan plan = new Plan(List.of(new Run(0, 8)), List.of(Rule.plain(Set.of()).withStock(1_000)));
    LoadedCycle cycle = asPlanned(plant, plan, 1_000 - shortfall);
    assertThat(CycleEvaluator.of(cycle).get(0).runs().get(0).units()).isCloseTo(made, within(1.0));
  }

  @Test
  void withNoRunItIsThePoissonChanceThatTheStockLasts() {
    // Of N orders of one unit, min(N, 3) find stock, and N is Poisson with a mean of 4.
    Plant plant =
        new Plant(
            Plants.settings(8, null, null),
            List.of(Plants.product("A", Demand.of(4, 1, 0), 1, 0, 0)),
            Map.of());
    Plan plan = new Plan(List.of(new Run(Run.STOP, 40)), List.of(Rule.plain(Set.of())));
    LoadedCycle idle = asPlanned(plant, plan, 3);
    assertThat(CycleEvaluator.of(idle).get(0).onTime())
        .isCloseTo((3 - Math.exp(-4) * (3 + 2 * 4 + 8)) / 4, within(0.002));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.25, 1, 4})
  void demandGetsTheSpreadThatItsOutlookAsksFor(double spread) {
    OrderFlow flow =
        new OrderFlow(
            new Outlook(
                List.of(Demand.of(1, 100, 50)),
                new DemandPath(new TreeMap<>(Map.of(0.0, 50.0))),
                spread,
                Outlook.Basis.TYPED),
            Plants.product("A", Demand.of(1, 100, 50), 100, 0, 0),
            40,
            20);
    Pmf arrivals = flow.arrivals(20);
    assertThat(flow.slotHours * (arrivals.mean() + flow.steady(20)))
        .isCloseTo(20, withinPercentage(0.1));
    assertThat(flow.slotHours * flow.slotHours * arrivals.variance())
        .isCloseTo(spread * 20 * 1.25, withinPercentage(1));
  }

  /** The net stock is the mean at the end of the cycle. */
  private record Simulation(double onTime, double fillRate, double netStock) {}

  /** A cycle of one product, with the plan's own runs and rule. */
  private static LoadedCycle asPlanned(Plant plant, Plan plan, double stock) {
    Situation situation =
        new Situation(
            plant,
            plan,
            Outlooks.of(plant, plan, List.of(Forecast.NONE)),
            List.of(StockState.of(stock)));
    return new LoadedCycle(
        situation,
        plan.visits(plant),
        plan.rules(),
        plan.visits(plant),
        List.of(0.0),
        Double.POSITIVE_INFINITY);
  }

  private static Simulation simulate(LoadedCycle cycle, int index) {
    Plant plant = cycle.situation().plant();
    double hours = cycle.situation().comingHours();
    double orders = plant.product(index).ordersPerWeek() * hours / plant.calendar().hoursPerWeek();
    double promise = plant.product(index).promise().leadTimeDays() * plant.calendar().hoursPerDay();
    Track all = Track.NONE;
    int trials = (int) Math.max(3_000, 20_000 / orders);
    double net = 0;
    double ordered = 0;
    double late = 0;
    for (int trial = 0; trial < trials; trial++) {
      RunningProduct line =
          new RunningProduct(plant, index, cycle.situation().stocks().get(index), trial);
      line.run(cycle.timetable(index), cycle.rules().get(index), 1);
      net += line.state().net() / trials;
      line.countNoLaterOrders();
      for (double later = 0; later <= promise; later += hours) {
        line.run(cycle.followingTimetable(index), cycle.rules().get(index), 1);
      }
      all = all.plus(line.track());
      ordered += line.unitsOrdered();
      late += line.unitsLate();
    }
    return new Simulation(all.onTime(), ordered == 0 ? 1 : 1 - late / ordered, net);
  }
}
