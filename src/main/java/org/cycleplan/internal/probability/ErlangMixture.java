package org.cycleplan.internal.probability;

import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.distribution.PascalDistribution;
import org.apache.commons.math3.special.Gamma;

/**
 * A positive variable with a given mean and squared coefficient of variation: Erlang(k − 1) or
 * Erlang(k) with one rate below 1, two exponentials with balanced means above 1, and a constant,
 * which has no branches, at 0.
 */
public record ErlangMixture(double mean, double scv, List<Branch> branches) {
  /** With this chance, the sum of so many exponential stages of this rate. */
  public record Branch(double chance, int stages, double rate) {}

  /** Below this, a million stages would be needed, and the variable counts as constant. */
  private static final double LEAST_SCV = 1e-6;

  public static ErlangMixture of(double mean, double scv) {
    if (!(mean >= 0 && scv >= 0)) {
      throw new IllegalArgumentException("no fit for mean " + mean + " and scv " + scv);
    }
    if (mean == 0 || scv < LEAST_SCV) {
      return new ErlangMixture(mean, 0, List.of());
    }
    if (scv > 1) {
      double p = (1 + Math.sqrt((scv - 1) / (scv + 1))) / 2;
      return new ErlangMixture(
          mean,
          scv,
          List.of(new Branch(p, 1, 2 * p / mean), new Branch(1 - p, 1, 2 * (1 - p) / mean)));
    }
    int k = (int) Math.ceil(1 / scv - 1e-9);
    double p = (k * scv - Math.sqrt(Math.max(0, k * (1 + scv) - scv * k * k))) / (1 + scv);
    if (p < 1e-9) {
      return new ErlangMixture(mean, scv, List.of(new Branch(1, k, k / mean)));
    }
    double rate = (k - p) / mean;
    return new ErlangMixture(
        mean, scv, List.of(new Branch(p, k - 1, rate), new Branch(1 - p, k, rate)));
  }

  public double variance() {
    return scv * mean * mean;
  }

  public double secondMoment() {
    return (1 + scv) * mean * mean;
  }

  /** E[exp(−sX)]. */
  public Complex transform(Complex s) {
    if (branches.isEmpty()) {
      return s.multiply(-mean).exp();
    }
    Complex sum = Complex.ZERO;
    for (Branch branch : branches) {
      Complex stage = s.add(branch.rate).reciprocal().multiply(branch.rate);
      sum = sum.add(power(stage, branch.stages).multiply(branch.chance));
    }
    return sum;
  }

  public double transform(double s) {
    return transform(new Complex(s)).getReal();
  }

  /** E[X exp(−sX)], which is minus the transform's derivative. */
  public double discountedMean(double s) {
    double sum = branches.isEmpty() ? mean * Math.exp(-s * mean) : 0;
    for (Branch branch : branches) {
      sum +=
          branch.chance
              * branch.stages
              / (branch.rate + s)
              * Math.pow(branch.rate / (branch.rate + s), branch.stages);
    }
    return sum;
  }

  /** The chance that a Poisson process of this rate has exactly so many events within X. */
  public double chanceOfEvents(int count, double rate) {
    if (branches.isEmpty()) {
      return mean == 0
          ? (count == 0 ? 1 : 0)
          : Math.exp(count * Math.log(rate * mean) - rate * mean - Gamma.logGamma(count + 1.0));
    }
    double sum = 0;
    for (Branch branch : branches) {
      sum +=
          branch.chance
              * new PascalDistribution(null, branch.stages, branch.rate / (branch.rate + rate))
                  .probability(count);
    }
    return sum;
  }

  private static Complex power(Complex base, int exponent) {
    if (exponent == 1) {
      return base;
    }
    Complex half = power(base.multiply(base), exponent / 2);
    return exponent % 2 == 0 ? half : half.multiply(base);
  }
}
