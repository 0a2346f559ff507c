package org.cycleplan.internal.demand;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cycleplan.internal.Plants;
import org.cycleplan.internal.SampledOrders;
import org.cycleplan.internal.plant.Demand;
import org.cycleplan.internal.plant.Forecast;
import org.cycleplan.internal.plant.OrderTrace;
import org.cycleplan.internal.plant.Outlook;
import org.cycleplan.internal.plant.Plan;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.plant.Product;
import org.cycleplan.internal.plant.Rule;
import org.cycleplan.internal.plant.Run;
import org.junit.jupiter.api.Test;

/**
 * Levels and spreads, on histories whose true ones are known. A product sells 2,000 units a week.
 */
class OutlooksTest {
  private static final Plant PLANT =
      new Plant(
          Plants.settings(8, null, null),
          Stream.of("A", "B", "C", "D")
              .map(name -> Plants.product(name, Demand.of(20, 100, 50), 400, 1, 0))
              .toList(),
          Map.of());
  private static final Plan PLAN =
      new Plan(
          IntStream.range(0, 4).mapToObj(product -> new Run(product, 10)).toList(),
          Collections.nCopies(4, Rule.plain(Set.of())));

  @Test
  void steadyPoissonOrdersKeepTheirLevelAndSpread() {
    assertThat(outlooks(SampledOrders.of(PLANT, 104, 1, week -> 1)))
        .allSatisfy(
            outlook -> {
              assertThat(perWeek(outlook)).isCloseTo(2_000, withinPercentage(8));
              assertThat(outlook.spread()).isBetween(0.8, 1.25);
            });
  }

  @Test
  void aLevelThatHasDoubledIsFollowedWithinWeeks() {
    assertThat(outlooks(SampledOrders.of(PLANT, 104, 1, week -> week < 96 ? 1 : 2)))
        .allSatisfy(outlook -> assertThat(perWeek(outlook)).isCloseTo(4_000, withinPercentage(20)));
  }

  @Test
  void aClosureOfTheWholeLineIsNoFallInDemand() {
    assertThat(outlooks(SampledOrders.of(PLANT, 104, 1, week -> week >= 100 && week < 103 ? 0 : 1)))
        .allSatisfy(outlook -> assertThat(perWeek(outlook)).isCloseTo(2_000, withinPercentage(10)));
  }

  @Test
  void aLaunchCountsFromItsFirstOrderAndAStoppedProductExpectsNone() {
    Plant steady = SampledOrders.of(PLANT, 104, 1, week -> 1);
    List<Outlook> outlooks =
        outlooks(
            new Plant(
                PLANT.settings(),
                List.of(
                    SampledOrders.of(PLANT, 104, 2, week -> week < 98 ? 0 : 1).product(0),
                    SampledOrders.of(PLANT, 104, 3, week -> week < 98 ? 1 : 0).product(1),
                    steady.product(2),
                    steady.product(3)),
                Map.of()));
    assertThat(outlooks)
        .extracting(Outlook::basis)
        .containsExactly(
            Outlook.Basis.LAUNCH,
            Outlook.Basis.STOPPED,
            Outlook.Basis.HISTORY,
            Outlook.Basis.HISTORY);
    assertThat(perWeek(outlooks.get(0))).isCloseTo(2_000, withinPercentage(25));
    assertThat(perWeek(outlooks.get(1))).isZero();
  }

  @Test
  void ordersThatComeInFoursAreFourTimesAsRough() {
    Plant bunched =
        SampledOrders.of(PLANT, 104, 1, week -> 0.25)
            .withProducts(
                product ->
                    withOrders(
                        product,
                        IntStream.range(0, 4 * product.history().size())
                            .mapToDouble(order -> product.history().hours()[order / 4])
                            .toArray(),
                        order -> product.history().units()[order / 4]));
    assertThat(outlooks(bunched))
        .allSatisfy(outlook -> assertThat(outlook.spread()).isBetween(3.0, 5.2));
  }

  @Test
  void dailyTotalsAreSmootherThanPoissonOrders() {
    // Uniform from 0 to 800: a variance of a quarter of the mean square.
    Random random = new Random(1);
    Plant daily =
        PLANT.withProducts(
            product ->
                withOrders(
                    product,
                    IntStream.range(0, 520).mapToDouble(day -> 8 * day + 4).toArray(),
                    order -> 800 * random.nextDouble()));
    assertThat(outlooks(daily))
        .allSatisfy(outlook -> assertThat(outlook.spread()).isBetween(0.18, 0.35));
  }

  @Test
  void aForecastHoldsOnlyForThePeriodsThatItCovers() {
    Outlook outlook =
        Outlooks.of(
                PLANT,
                PLAN,
                Collections.nCopies(4, new Forecast(List.of(new Forecast.Period(40, 120, 9_000)))))
            .get(0);
    assertThat(outlook.units().between(0, 160)).isCloseTo(2_000 + 9_000 + 2_000, within(1e-6));
  }

  @Test
  void aPeakThatWasForetoldLeavesPoissonOrdersTheirSpread() {
    DoubleUnaryOperator peak = week -> week >= 90 && week < 100 ? 2 : 1;
    Plant plant = SampledOrders.of(PLANT, 104, 1, peak);
    Forecast told = weekly(week -> 2_000 * peak.applyAsDouble(week));
    assertThat(outlooks(plant)).allSatisfy(each -> assertThat(each.spread()).isGreaterThan(1.5));
    assertThat(Outlooks.of(plant, PLAN, Collections.nCopies(4, told)))
        .allSatisfy(each -> assertThat(each.spread()).isBetween(0.8, 1.25));
  }

  @Test
  void aPastForecastThatWasWrongOrOverwrittenWithTheOrdersSaysNothingOfTheSpread() {
    Plant plant = SampledOrders.of(PLANT, 104, 1, week -> 1);
    List<Forecast> overwritten =
        plant.products().stream()
            .map(
                product ->
                    weekly(
                        week ->
                            Arrays.stream(
                                    product.history().between(40 * week, 40 * week + 40).units())
                                .sum()))
            .toList();
    for (List<Forecast> forecasts :
        List.of(overwritten, Collections.nCopies(4, weekly(week -> 4_000)))) {
      assertThat(Outlooks.of(plant, PLAN, forecasts))
          .allSatisfy(each -> assertThat(each.spread()).isBetween(0.8, 1.25));
    }
  }

  /** For the 104 weeks of the history. */
  private static Forecast weekly(IntToDoubleFunction units) {
    return new Forecast(
            IntStream.range(0, 104)
                .mapToObj(
                    week ->
                        new Forecast.Period(40 * week, 40 * week + 40, units.applyAsDouble(week)))
                .toList())
        .after(104 * 40);
  }

  private static Product withOrders(Product product, double[] hours, IntToDoubleFunction units) {
    OrderTrace trace =
        new OrderTrace(
            hours,
            IntStream.range(0, hours.length).mapToDouble(units).toArray(),
            IntStream.generate(() -> -1).limit(hours.length).toArray(),
            104 * 40);
    return product.withOrders(trace.demandOf(-1, PLANT.calendar()), List.of(), trace);
  }

  private static List<Outlook> outlooks(Plant plant) {
    return Outlooks.of(plant, PLAN, Collections.nCopies(plant.size(), Forecast.NONE));
  }

  private static double perWeek(Outlook outlook) {
    return outlook.units().between(0, 40);
  }
}
