package org.cycleplan.internal.probability;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.Scale;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DistributionsTest {
  @Property(seed = "1", tries = 400)
  void theFitReturnsItsTwoMoments(
      @ForAll @DoubleRange(min = 0.01, max = 3_000) double mean,
      @ForAll @DoubleRange(min = -4, max = 1.3) @Scale(3) double logExtra) {
    assertFits(
        mean,
        TwoMomentFit.leastVariance(mean) + Math.pow(10, logExtra) * mean * Math.sqrt(1 + mean));
  }

  /** Bernoulli, constant, Poisson, either side of Poisson, geometric, and the least variance. */
  @ParameterizedTest
  @CsvSource({
    "0.3,0.21",
    "7,0",
    "4,4",
    "4,4.0000001",
    "4,3.9999999",
    "4,20",
    "2.5,0.25",
    "2.5,0.2500001",
    "2000,2000"
  })
  void theFitHoldsAtTheEdgesOfItsCases(double mean, double variance) {
    assertFits(mean, variance);
  }

  @Test
  void aLongPowerByFftIsBinomial() {
    Pmf power = Pmf.of(0, 0.5, 0.5).power(60_000);
    for (int successes : new int[] {29_500, 30_000, 30_321}) {
      assertThat(power.get(successes))
          .isCloseTo(new BinomialDistribution(60_000, 0.5).probability(successes), within(1e-13));
    }
  }

  @Test
  void ordersOfSizeThreeAddUpToThreeTimesAPoissonCount() {
    Pmf total = new CompoundPoisson(Pmf.point(3)).total(900, 1e-14);
    assertThat(total.get(3 * 880))
        .isCloseTo(new PoissonDistribution(900).probability(880), within(1e-12));
    assertThat(total.get(3 * 880 + 1)).isZero();
  }

  @Test
  void aFewWideOrdersAddUpAsTheirCountsDo() {
    Pmf total =
        new CompoundPoisson(Pmf.point(300).add(Pmf.point(500), 1).normalise()).total(0.4, 1e-12);
    PoissonDistribution each = new PoissonDistribution(0.2);
    assertThat(total.get(1100)).isCloseTo(each.probability(2) * each.probability(1), within(1e-11));
    assertThat(total.get(1500))
        .isCloseTo(
            each.probability(0) * (each.probability(5) + each.probability(3)), within(1e-11));
  }

  @Test
  void manyVeryWideOrdersAddUpAsTheirCountsDo() {
    Pmf sizes = Pmf.point(3_000).add(Pmf.point(5_001), 1).normalise();
    Pmf total = new CompoundPoisson(sizes).total(6, 1e-12);
    PoissonDistribution each = new PoissonDistribution(3);
    assertThat(total.get(4 * 3_000 + 2 * 5_001))
        .isCloseTo(each.probability(4) * each.probability(2), within(1e-11));
    assertThat(total.get(22_000)).isCloseTo(0, within(1e-15));
  }

  @Test
  void aTailThatRepeatsABlockIsGeometric() {
    TailedPmf geometric = new TailedPmf(new double[] {0.1, 0.09, 0.081}, 2, 0.81);
    assertThat(geometric.mean()).isCloseTo(9, within(1e-10));
    assertThat(geometric.variance()).isCloseTo(90, within(1e-9));
    assertThat(geometric.meanAbove(20)).isCloseTo(10 * Math.pow(0.9, 21), within(1e-10));
    assertThat(geometric.quantile(0.99)).isEqualTo(43);
  }

  private static void assertFits(double mean, double variance) {
    Pmf pmf = TwoMomentFit.of(mean, variance).pmf();
    assertThat(pmf.mean()).isCloseTo(mean, within(1e-7 * (1 + mean)));
    assertThat(pmf.variance()).isCloseTo(variance, within(1e-6 * (1 + variance)));
  }
}
