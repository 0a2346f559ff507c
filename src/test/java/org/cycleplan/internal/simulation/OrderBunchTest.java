package org.cycleplan.internal.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Set;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.cycleplan.internal.Plants;
import org.cycleplan.internal.figures.Performance;
import org.cycleplan.internal.plant.Demand;
import org.cycleplan.internal.plant.GammaAmount;
import org.cycleplan.internal.plant.Lots;
import org.cycleplan.internal.plant.Plan;
import org.cycleplan.internal.plant.Product;
import org.cycleplan.internal.plant.Rule;
import org.cycleplan.internal.plant.Run;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Orders that are drawn several at a time are the same orders as those drawn singly. */
class OrderBunchTest {
  private static final int DRAWS = 50_000;

  @ParameterizedTest
  @CsvSource({"0,100,5.12", "0.15,100,5.12", "0.9,100,5.12", "0.15,9.2,4.5"})
  void aBunchSplitsIntoPoissonOrdersOfTheGivenSizes(double sd, double mostWork, double hours) {
    OrderBunch bunch = new OrderBunch(new Samplers(1, 0), 4, new GammaAmount(0.5, sd));
    SummaryStatistics counts = new SummaryStatistics();
    SummaryStatistics sizes = new SummaryStatistics();
    double longGaps = 0;
    for (int draw = 0; draw < DRAWS; draw++) {
      assertThat(bunch.draw(0, 5.12, mostWork)).isTrue();
      counts.addValue(bunch.orders);
      int leading = bunch.orders / 2;
      double[] gaps = bunch.gaps(bunch.until, bunch.orders, leading);
      longGaps += gaps[gaps.length - 1] > 0.25 ? 1 : 0;
      if (bunch.orders > 0) {
        sizes.addValue(bunch.sizes(bunch.work, bunch.orders, leading)[1]);
      }
    }

    assertThat(bunch.until).isEqualTo(hours);
    assertThat(counts.getMean()).isCloseTo(4 * hours, within(0.06));
    assertThat(counts.getVariance()).isCloseTo(4 * hours, within(0.4));
    assertThat(longGaps / DRAWS).isCloseTo(Math.exp(-1), within(0.01));
    assertThat(sizes.getMean()).isCloseTo(0.5, within(0.015));
    assertThat(sizes.getStandardDeviation()).isCloseTo(sd, within(0.04 * sd + 1e-9));
  }

  /** A shelf life needs every order's hour, so its orders are drawn singly. */
  @ParameterizedTest
  @CsvSource({"0,0,0,1000", "8,0,0,1000", "20,0,0,1200", "8,60,0,1000", "8,0,1500,1000"})
  void aLineDoesTheSameEitherWay(double sizeSd, double batch, double lot, double stock) {
    Product product =
        Plants.product("A", Demand.of(200, 10, sizeSd), 140, 1, 0)
            .with(draft -> draft.lots = new Lots(batch, lot));
    Performance bunched = simulated(product, stock);
    Performance single =
        simulated(
            product.with(draft -> draft.stocking = new Product.Stocking(1, Plants.NONE, 7)), stock);

    assertThat(single.onTime()).isBetween(0.5, 0.999);
    assertThat(bunched.onTime()).isCloseTo(single.onTime(), within(0.005));
    assertThat(bunched.meanStock())
        .isCloseTo(single.meanStock(), within(0.01 * single.meanStock()));
  }

  private static Performance simulated(Product product, double stock) {
    Plan plan =
        new Plan(
            List.of(new Run(Run.STOP, 20), new Run(0, 20)),
            List.of(new Rule(stock, 0, 0, Set.of())));
    return new Simulator(1, 2_000_000, () -> false)
        .simulate(Plants.withOnly(product), plan)
        .get(0)
        .figures()
        .performance();
  }
}
