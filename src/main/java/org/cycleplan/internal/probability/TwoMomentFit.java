package org.cycleplan.internal.probability;

import org.apache.commons.math3.util.FastMath;

/**
 * A distribution on 0, 1, 2, … with a given mean and variance (van Eenige 1996, §5.5). With a =
 * (variance − mean) / mean², it mixes two binomials (a &lt; 0), two negative binomials (0 &lt; a
 * &lt; 1) or two geometrics (a ≥ 1), and it is Poisson for a = 0.
 */
public final class TwoMomentFit {
  private static final double POISSON_BAND = 1e-9;

  private final Term first;
  private final Term second;
  private final double mean;

  /** A weighted law with P(n + 1) = P(n) (base + slope × n) / (n + 1), or a constant. */
  private record Term(double weight, double logZero, double base, double slope, int constant) {
    static Term constant(double weight, int value) {
      return new Term(weight, value == 0 ? 0 : Double.NEGATIVE_INFINITY, 0, 0, value);
    }

    static Term binomial(double weight, double trials, double chance) {
      double odds = chance / (1 - chance);
      return chance > 1 - 1e-12
          ? constant(weight, (int) trials)
          : new Term(weight, trials * FastMath.log1p(-chance), trials * odds, -odds, -1);
    }

    static Term negativeBinomial(double weight, double order, double ratio) {
      return new Term(weight, order * FastMath.log1p(-ratio), order * ratio, ratio, -1);
    }

    /** Adds the chances to the array, and returns how far they reach. */
    int addTo(double[] chances, double negligible) {
      if (constant >= 0) {
        if (constant < chances.length) {
          chances[constant] += weight;
        }
        return constant + 1;
      }
      // Far below a large mean the chances underflow, so that stretch is crossed in logarithms.
      int n = 0;
      double log = logZero;
      for (; log < -600 && n < chances.length; n++) {
        log += Math.log((base + slope * n) / (n + 1));
      }
      double chance = weight * Math.exp(log);
      for (; n < chances.length; n++) {
        chances[n] += chance;
        double ratio = (base + slope * n) / (n + 1);
        chance *= ratio;
        if (chance <= negligible * (1 - ratio)) {
          return n + 1;
        }
      }
      return n;
    }
  }

  private TwoMomentFit(double mean, Term first, Term second) {
    this.mean = mean;
    this.first = first;
    this.second = second;
  }

  /** The least variance that an integer variable with this mean can have. */
  public static double leastVariance(double mean) {
    double fraction = mean - Math.floor(mean);
    return fraction * (1 - fraction);
  }

  /** A variance below the least possible one is raised to it. */
  public static TwoMomentFit of(double mean, double variance) {
    if (!(mean >= 0 && Double.isFinite(mean) && Double.isFinite(variance))) {
      throw new IllegalArgumentException("no fit for mean " + mean + " and variance " + variance);
    }
    if (mean < 1e-12 || variance <= leastVariance(mean) + 1e-12 * mean) {
      int below = (int) mean;
      return new TwoMomentFit(
          mean, Term.constant(1 + below - mean, below), Term.constant(mean - below, below + 1));
    }
    double a = (variance - mean) / (mean * mean);
    if (Math.abs(a) < POISSON_BAND) {
      return new TwoMomentFit(mean, new Term(1, -mean, mean, 0, -1), Term.constant(0, 0));
    }
    if (a < 0) {
      double k = Math.max(1, Math.floor(-1 / a));
      // The thesis's weight with its root rationalised, which stays finite at a = −1.
      double excess = Math.max(0, -a * (1 + k) - 1);
      double q = Math.min(1, (1 + k) * Math.sqrt(excess) / (Math.sqrt(excess) + Math.sqrt(k)));
      double p = mean / (k + 1 - q);
      return new TwoMomentFit(mean, Term.binomial(q, k, p), Term.binomial(1 - q, k + 1, p));
    }
    if (a < 1) {
      double k = Math.floor(1 / a);
      double q =
          Math.max(0, ((1 + k) * a - Math.sqrt(Math.max(0, (1 + k) * (1 - a * k)))) / (1 + a));
      double p = mean / (k + 1 - q + mean);
      return new TwoMomentFit(
          mean, Term.negativeBinomial(q, k, p), Term.negativeBinomial(1 - q, k + 1, p));
    }
    double large = 1 + a + Math.sqrt(a * a - 1);
    double small = large / (large - 1);
    return new TwoMomentFit(
        mean,
        Term.negativeBinomial(1 / large, 1, mean * large / (2 + mean * large)),
        Term.negativeBinomial(1 / small, 1, mean * small / (2 + mean * small)));
  }

  public double chanceOfZero() {
    return first.weight * Math.exp(first.logZero) + second.weight * Math.exp(second.logZero);
  }

  /** The chances of the values below {@code limit}, without a {@code negligible} tail. */
  public Pmf below(int limit, double negligible) {
    double[] chances = new double[Math.max(0, Math.min(limit, reach(negligible)))];
    int used = Math.max(first.addTo(chances, negligible), second.addTo(chances, negligible));
    return Pmf.of(0, chances).below(used);
  }

  /** A value beyond which at most {@code negligible} mass lies. */
  public int reach(double negligible) {
    double ratio = Math.max(0, Math.max(first.slope, second.slope));
    double depth = -Math.log(negligible) + 5;
    return (int)
        Math.min(
            1e9, mean + 2 + (depth + Math.sqrt(2 * depth * mean * (1 - ratio)) * 2) / (1 - ratio));
  }

  public Pmf pmf() {
    return below(Integer.MAX_VALUE, Pmf.ROUNDING).trim(Pmf.ROUNDING).normalise();
  }
}
