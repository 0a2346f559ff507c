package org.cycleplan.internal.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.stat.inference.ChiSquareTest;
import org.cycleplan.internal.plant.GammaAmount;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GammaDrawsTest {
  private static final int DRAWS = 2_000_000;

  /** Candidates are rejected mostly in the tails, so those have classes of their own. */
  private static final double[] SHARES = {
    0, 1e-4, 1e-3, 0.01, 0.03, 0.1, 0.3, 0.5, 0.7, 0.9, 0.97, 0.99, 0.999, 0.9999, 1
  };

  @ParameterizedTest
  @ValueSource(doubles = {1, 1.5, 4, 30, 2_000})
  void amountsFollowTheGammaDistribution(double shape) {
    GammaDistribution wanted = new GammaDistribution(null, shape, 3);
    double[] edges = Arrays.stream(SHARES).map(wanted::inverseCumulativeProbability).toArray();
    DoubleSupplier draws = new Samplers(1, 0).of(new GammaAmount(3 * shape, 3 * Math.sqrt(shape)));
    long[] counts = new long[SHARES.length - 1];
    for (int draw = 0; draw < DRAWS; draw++) {
      counts[-Arrays.binarySearch(edges, draws.getAsDouble()) - 2]++;
    }
    double[] expected =
        IntStream.range(0, counts.length)
            .mapToDouble(index -> DRAWS * (SHARES[index + 1] - SHARES[index]))
            .toArray();

    assertThat(draws).isInstanceOf(GammaDraws.class);
    assertThat(new ChiSquareTest().chiSquareTest(expected, counts)).isGreaterThan(0.001);
  }
}
