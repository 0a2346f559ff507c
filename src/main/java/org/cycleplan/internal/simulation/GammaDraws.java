package org.cycleplan.internal.simulation;

import java.util.function.DoubleSupplier;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.cycleplan.internal.plant.GammaAmount;

/**
 * Gamma amounts with a shape of at least 1, by the method of Marsaglia and Tsang (2000). Commons
 * RNG draws a uniform number for each candidate, and takes two logarithms for one in twelve. Here
 * the candidates' small risks of rejection use up one exponential number, which is exact because
 * what is left of it has no memory.
 */
final class GammaDraws implements DoubleSupplier {
  private final ZigguratSampler.NormalizedGaussian normal;
  private final ZigguratSampler.Exponential exponential;
  private final double shapeLessThird;
  private final double spread;
  private final double typical;
  private double riskLeft;

  GammaDraws(
      GammaAmount amount,
      ZigguratSampler.NormalizedGaussian normal,
      ZigguratSampler.Exponential exponential) {
    this.normal = normal;
    this.exponential = exponential;
    shapeLessThird = amount.shape() - 1 / 3.0;
    spread = 1 / Math.sqrt(9 * shapeLessThird);
    typical = shapeLessThird * amount.scale();
    riskLeft = exponential.sample();
  }

  @Override
  public double getAsDouble() {
    while (true) {
      double y = spread * normal.sample();
      if (isAccepted(y)) {
        return typical * (1 + y) * (1 + y) * (1 + y);
      }
    }
  }

  private boolean isAccepted(double y) {
    double square = y * y;
    // From -0.5 up, this is more than the series of the logarithm below leaves.
    double mostRisk = 1.5 * shapeLessThird * square * square;
    if (y > -0.5 && mostRisk < riskLeft) {
      riskLeft -= mostRisk;
      return true;
    }
    double risk = 3 * shapeLessThird * (y - square / 2 + square * y / 3 - Math.log1p(y));
    boolean accepted = y > -1 && risk < riskLeft;
    riskLeft = exponential.sample();
    return accepted;
  }
}
