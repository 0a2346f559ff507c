package org.cycleplan.internal.operate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.LocalDate;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cycleplan.internal.Fixtures;
import org.cycleplan.internal.OddPlants;
import org.cycleplan.internal.PeakRun;
import org.cycleplan.internal.Plants;
import org.cycleplan.internal.SampledOrders;
import org.cycleplan.internal.SteadyRun;
import org.cycleplan.internal.figures.LoadedCycle;
import org.cycleplan.internal.figures.PlanFigures;
import org.cycleplan.internal.figures.RollingResult;
import org.cycleplan.internal.figures.Simulated;
import org.cycleplan.internal.figures.WorkOrder;
import org.cycleplan.internal.plant.Demand;
import org.cycleplan.internal.plant.Forecast;
import org.cycleplan.internal.plant.ForecastLine;
import org.cycleplan.internal.plant.Lots;
import org.cycleplan.internal.plant.Plan;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.plant.Product;
import org.cycleplan.internal.plant.Rule;
import org.cycleplan.internal.plant.Run;
import org.cycleplan.internal.plant.Today;
import org.cycleplan.internal.plant.Visit;
import org.cycleplan.internal.report.next.NextReport;
import org.cycleplan.internal.search.budget.RunContext;
import org.cycleplan.internal.search.budget.SearchBudget;
import org.cycleplan.internal.search.score.Policy;
import org.cycleplan.internal.simulation.Simulator;
import org.cycleplan.internal.study.RollingTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What a loaded cycle does with its hours, and what holds for every one. */
class NextCycleTest {
  private static final LocalDate MONDAY = LocalDate.of(2027, 1, 4);
  private static final int PLANTS = Integer.getInteger("loadedPlants", Fixtures.cases(4, 16));

  /** Three products with 8 h of work a week each, on a wheel of one week. */
  private static final Plant PLANT =
      new Plant(
          Plants.settings(8, null, null),
          Stream.of("A", "B", "C")
              .map(
                  name ->
                      Plants.product(name, Demand.of(8, 100, 30), 100, 1, 0)
                          .with(draft -> draft.stocking = new Product.Stocking(0.1, Plants.NONE)))
              .toList(),
          Map.of());

  private static final Plan PLAN =
      new Plan(
          List.of(new Run(0, 13), new Run(1, 14), new Run(2, 13)),
          Collections.nCopies(3, Rule.plain(Set.of()).withStock(1_000)));

  private static Plant withProductA(Consumer<Product.Draft> change) {
    return PLANT.withProducts(
        product -> product.name().equals("A") ? product.with(change) : product);
  }

  static IntStream seeds() {
    return IntStream.rangeClosed(1, PLANTS);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void onOddPlantsRunsKeepTheirOrderAndEveryLimit(int seed) {
    Plant plant = seed % 4 == 0 ? OddPlants.withRules(seed) : OddPlants.of(seed);
    PlanFigures planned =
        Fixtures.planner(plant)
            .best(Policy.ALL, SearchBudget.LIGHT.withLocalSearchTimes(0, 0), Optional.empty());
    Random random = new Random(seed);
    List<Today.OpenOrder> open =
        Stream.generate(
                () ->
                    new Today.OpenOrder(
                        random.nextInt(plant.size()),
                        1 + random.nextInt(500),
                        MONDAY.plusDays(random.nextInt(30) - 3),
                        "",
                        ""))
            .limit(random.nextInt(6))
            .toList();
    WorkOrder order =
        load(
            plant,
            planned.plan(),
            planned.plan().rules().stream()
                .map(rule -> Math.rint(3 * random.nextDouble() * rule.baseStock()))
                .toList(),
            open);

    double hour = 0;
    for (Visit run : order.cycle().runs()) {
      assertThat(run.start()).isCloseTo(hour, within(1e-6));
      hour = run.end();
      if (run.product() != Run.STOP) {
        assertThat(order.quantity(run))
            .isBetween(
                0.0,
                1
                    + plant.product(run.product()).unitsPerHour()
                        * (run.hours() + order.cycle().rules().get(run.product()).overtimeHours()));
      }
    }
    assertThat(hour).isCloseTo(planned.plan().cycleHours(), within(1e-6));
    List<Integer> sequence = planned.plan().runs().stream().map(Run::product).toList();
    Iterator<Integer> ahead = sequence.iterator();
    order.cycle().runs().stream()
        .map(Visit::product)
        .filter(sequence::contains)
        .forEach(
            product ->
                assertThat(Stream.generate(ahead::next).filter(product::equals).findFirst())
                    .isPresent());
    assertThat(order.brokenLimits()).matches(broken -> broken.isEmpty() || !planned.withinLimits());
    assertThat(new NextReport("", order, List.of()).summary())
        .noneMatch(sentence -> sentence.contains("NaN") || sentence.contains("no limit"));
  }

  @Test
  void hoursGoToTheProductThatIsShortAndSaveItsOrder() {
    // 1,700 units take 17 h, which the plan's 13 h after the changeover cannot hold.
    WorkOrder order =
        load(
            PLANT,
            PLAN,
            List.of(900.0, 0.0, 1_200.0),
            List.of(new Today.OpenOrder(1, 1_700, MONDAY.plusDays(4), "", "")));
    assertThat(order.cycle().timetable(1).visits().get(0).hours()).isGreaterThanOrEqualTo(18);
    assertThat(order.orders().get(0).isLate()).isFalse();
  }

  @Test
  void aRunThatIsNotNeededIsLeftOutUnlessThatBringsAForbiddenPair() {
    List<Double> stock = List.of(300.0, 9_000.0, 900.0);
    assertThat(load(PLANT, PLAN, stock, List.of()).cycle().runs())
        .extracting(Visit::product)
        .containsExactly(0, 2);
    WorkOrder kept =
        load(
            new Plant(
                PLANT.settings(), PLANT.products(), Map.of(new Plant.Pair(0, 2), Plants.NONE)),
            PLAN,
            stock,
            List.of());
    assertThat(kept.cycle().runs()).extracting(Visit::product).containsExactly(0, 1, 2);
    assertThat(kept.quantity(kept.cycle().runs().get(1))).isZero();
  }

  @Test
  void theOnlyRunStillGetsItsChangeover() {
    assertThat(load(PLANT, PLAN, List.of(9_000.0, 9_000.0, 0.0), List.of()).cycle().runs())
        .containsExactly(new Visit(2, 0, 40, 1));
  }

  @Test
  void aProductThatThePlanLacksGetsARun() {
    Plan withoutC = new Plan(List.of(new Run(0, 20), new Run(1, 20)), PLAN.rules());
    WorkOrder order = load(PLANT, withoutC, List.of(300.0, 700.0, 0.0), List.of());
    assertThat(order.cycle().runs()).extracting(Visit::product).containsExactly(0, 1, 2);
    assertThat(new NextReport("", order, List.of()).summary())
        .anyMatch(sentence -> sentence.contains("new design: it has no run for C"));
  }

  @Test
  void aHugeOrderThatIsDueMonthsAheadDoesNotPushOutThisCyclesOrders() {
    LocalDate due = MONDAY.plusWeeks(20);
    WorkOrder order =
        load(
            PLANT,
            PLAN,
            List.of(600.0, 900.0, 1_200.0),
            List.of(new Today.OpenOrder(0, 8_000, due, "", "")));
    assertThat(order.products().get(0).onTime()).isGreaterThan(0.94);
    assertThat(order.orders().get(0).leftForLater()).isTrue();
    assertThat(order.orders().get(0).ready().orElseThrow()).isBetween(MONDAY.plusWeeks(6), due);
  }

  @Test
  void overtimeThatIsNotCalledStandsInForNoHoursOfTheRun() {
    Plant onCall = withProductA(draft -> draft.overtime = new Product.OvertimeTerms(6, 50, 0));
    Rule plain = PLAN.rules().get(0);
    Plan rarely = PLAN.withRules(List.of(plain.withOvertime(50_000, 6), plain, plain));
    List<Double> stocks = List.of(100.0, 100.0, 100.0);

    assertThat(load(onCall, rarely, stocks, List.of()).cycle().runs().get(0).hours())
        .isEqualTo(load(PLANT, PLAN, stocks, List.of()).cycle().runs().get(0).hours());
  }

  @Test
  void overtimeIsPutOnCallWhereItSavesAnOrder() {
    Plant onCall =
        PLANT.withProducts(
            product -> product.with(draft -> draft.overtime = new Product.OvertimeTerms(6, 50, 0)));
    // The week has 39 h after the changeover, so only overtime makes 40 h of work by Friday.
    WorkOrder order =
        load(
            onCall,
            PLAN,
            List.of(0.0, 9_000.0, 9_000.0),
            List.of(new Today.OpenOrder(0, 4_000, MONDAY.plusDays(4), "", "")));
    assertThat(order.cycle().rules().get(0).overtimeHours()).isEqualTo(6);
    assertThat(order.orders().get(0).ready()).contains(MONDAY.plusDays(4));
  }

  @Test
  void onSteadyDemandItMeetsTheTargetsForLessThanTheWheelLeftAlone() {
    Fixtures.skipIfSlow(true);
    Plant plant = Fixtures.plant("constant-4");
    SteadyRun run = SteadyRun.of(plant, Fixtures.optimized(plant).plan(), 600, 1);
    assertThat(run.costRatio()).isLessThan(1);
    for (int index = 0; index < plant.size(); index++) {
      // A point is about twice the error of so many cycles.
      assertThat(run.loaded().get(index).onTime())
          .isGreaterThan(plant.product(index).promise().onTimeTarget() - 0.01)
          .isCloseTo(run.foretold().get(index), within(0.02));
    }
  }

  @Test
  void aPeakThatOnlyTheForecastKnowsIsMetFromStockMadeAhead() {
    double peak = 1.15 / PLANT.load();
    DoubleUnaryOperator factor = week -> week >= 20 && week < 30 ? peak : 1;
    Plant plant = SampledOrders.of(PLANT, 70, 1, week -> factor.applyAsDouble(week - 30));
    Forecast forecast =
        new Forecast(
            IntStream.range(0, 40)
                .mapToObj(
                    week ->
                        new Forecast.Period(
                            40 * week, 40 * (week + 1), 800 * factor.applyAsDouble(week)))
                .toList());
    RollingResult test =
        new RollingTest(plant, PLAN, 30 * 40, 70 * 40)
            .run(Collections.nCopies(3, forecast), RunContext.quiet(1))
            .orElseThrow();
    assertThat(test.loaded().onTimeAfter(19, 29)).isGreaterThan(0.9);
    assertThat(test.leftAlone().onTimeAfter(19, 29)).isLessThan(0.6);
  }

  @Test
  void stockThatStandsInForARunLeftOutIsNotAlsoCountedAsMadeAhead() {
    List<ForecastLine> peak =
        IntStream.range(0, 3)
            .mapToObj(
                product ->
                    new ForecastLine(product, MONDAY.plusWeeks(2), MONDAY.plusWeeks(7), 7_300))
            .toList();
    LoadedCycle cycle =
        new NextCycle(
                PLANT,
                PLAN,
                Collections.nCopies(3, 800.0),
                peak,
                new Today(MONDAY, List.of(1_000.0, 6_000.0, 1_000.0), List.of(), MONDAY))
            .workOrder()
            .cycle();
    assertThat(cycle.runs()).extracting(Visit::product).containsExactly(0, 2);
    // B's next run is between one and two weeks off, and it sells 800 a week until then.
    assertThat(cycle.stockAhead().get(1)).isBetween(6_000.0 - 2 * 800, 6_000.0 - 800);
  }

  /** One erratic product has most of this line, and a long promise. */
  @Test
  void aPeakCostsLessThanAWheelDesignedForItInHindsight() {
    Fixtures.skipIfSlow(true);
    PeakRun run = PeakRun.years(5, 1).get(0);
    assertThat(run.onTimeInPeak()).isGreaterThanOrEqualTo(0.9);
    assertThat(run.costRatio()).isLessThan(1);
  }

  /** Its last run needs an early start and few hours, and its first has most of the orders. */
  @Test
  void aBusyLineLosesNoHoursBeforeAPeakAndSharesWhatItLacks() {
    Fixtures.skipIfSlow(true);
    assertThat(PeakRun.years(210, 3).get(2).onTimeInPeak()).isGreaterThanOrEqualTo(0.9);
  }

  @Test
  void aRunKeepsRoomForItsLotHoweverShortAnotherProductIs() {
    Plant plant = withProductA(draft -> draft.lots = new Lots(0, 1_100));
    WorkOrder order =
        load(
            plant,
            PLAN,
            List.of(0.0, 0.0, 900.0),
            List.of(new Today.OpenOrder(1, 2_500, MONDAY.plusDays(4), "", "")));
    assertThat(order.cycle().runs().get(0).hours()).isGreaterThanOrEqualTo(12);
    assertThat(order.quantity(order.cycle().runs().get(0))).isGreaterThanOrEqualTo(1_100);
  }

  @Test
  void anOrderIsReadyWhenItsBatchEnds() {
    // Its 100 units take an hour, but the batch takes 10 after the changeover: into Tuesday.
    Plant plant =
        PLANT.withProducts(product -> product.with(draft -> draft.lots = new Lots(1_000, 0)));
    assertThat(
            load(
                    plant,
                    PLAN,
                    List.of(0.0, 900.0, 900.0),
                    List.of(new Today.OpenOrder(0, 100, MONDAY.plusDays(4), "", "")))
                .orders()
                .get(0)
                .ready())
        .contains(MONDAY.plusDays(1));
  }

  @Test
  void loadedCyclesKeepFillRatesAndShelfLivesInSimulation() {
    Plant plant =
        PLANT.withProducts(
            product ->
                product.with(
                    draft -> {
                      draft.lots = new Lots(200, 0);
                      draft.promise = new Product.Promise(0, 0, 0, 0.98);
                      draft.stocking =
                          new Product.Stocking(
                              0.1, Plants.NONE, product.name().equals("A") ? 14 : Plants.NONE);
                    }));
    WorkOrder order = load(plant, PLAN, List.of(600.0, 900.0, 1_200.0), List.of());
    List<Simulated> steady =
        new Simulator(1, 300_000, () -> false)
            .simulate(plant, PLAN.withRules(order.cycle().rules()));
    assertThat(steady.get(0).figures().performance().rates().fresh()).isBetween(0.975, 0.999);
    assertThat(order.products().get(2).fillRate()).isGreaterThan(0.95);
    assertThat(order.cycle().rules().get(0).baseStock())
        .isLessThan(order.cycle().rules().get(1).baseStock());
  }

  @Test
  void turnsKeepTheirEnds() {
    Plant plant = PLANT.withProducts(product -> product.with(draft -> draft.maxTurnsApart = 2));
    Plan turns =
        new Plan(
            List.of(new Run(0, 16), new Run(1, 24), new Run(0, 16), new Run(2, 24)),
            PLAN.rules(),
            2);
    WorkOrder order =
        load(
            plant,
            turns,
            List.of(9_000.0, 0.0, 900.0),
            List.of(new Today.OpenOrder(1, 4_500, MONDAY.plusDays(8), "", "")));
    assertThat(order.cycle().runs()).extracting(Visit::start).contains(40.0);
    assertThat(order.brokenLimits()).isEmpty();
  }

  private static WorkOrder load(
      Plant plant, Plan plan, List<Double> onHand, List<Today.OpenOrder> open) {
    return new NextCycle(
            plant,
            plan,
            plant.products().stream().map(Product::unitsPerWeek).toList(),
            List.of(),
            new Today(MONDAY, onHand, open, MONDAY))
        .workOrder();
  }
}
