package org.cycleplan.internal.evaluation.lattice;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.special.Gamma;
import org.cycleplan.internal.plant.GammaAmount;
import org.cycleplan.internal.probability.Pmf;

/** The distribution functions of an {@link GammaAmount}, and its rounding to a lattice. */
public final class GammaFunctions {
  private GammaFunctions() {}

  public static double cdf(GammaAmount amount, double x) {
    if (amount.isConstant() || x <= 0) {
      return x >= amount.mean() * (1 - 1e-9) ? 1 : 0;
    }
    return Gamma.regularizedGammaP(amount.shape(), x / amount.scale());
  }

  public static double quantile(GammaAmount amount, double share) {
    return amount.isConstant()
        ? amount.mean()
        : new GammaDistribution(null, amount.shape(), amount.scale())
            .inverseCumulativeProbability(share);
  }

  /** The mean within each of so many equally likely slices, the lowest first. */
  public static double[] sliceMeans(GammaAmount amount, int slices) {
    double[] above =
        IntStream.rangeClosed(0, slices)
            .mapToDouble(
                slice -> {
                  double share = (double) slice / slices;
                  double edge = slice == 0 || slice == slices ? 0 : quantile(amount, share);
                  return slice == slices ? 0 : excess(amount, edge) + edge * (1 - share);
                })
            .toArray();
    return IntStream.range(0, slices)
        .mapToDouble(slice -> Math.max(0, slices * (above[slice] - above[slice + 1])))
        .toArray();
  }

  /** E[max(0, X − x)]. */
  public static double excess(GammaAmount amount, double x) {
    if (amount.isConstant() || x <= 0) {
      return Math.max(0, amount.mean() - x);
    }
    double scaled = x / amount.scale();
    return Math.max(
        0,
        amount.mean() * Gamma.regularizedGammaQ(amount.shape() + 1, scaled)
            - x * Gamma.regularizedGammaQ(amount.shape(), scaled));
  }

  /** A value that is exceeded with a chance below 1e-8 or so. */
  public static double upper(GammaAmount amount) {
    return amount.isConstant()
        ? amount.mean()
        : amount.mean() + 6 * amount.sd() + 13 * amount.scale();
  }

  public static double lower(GammaAmount amount) {
    return amount.isConstant() ? amount.mean() : Math.max(0, amount.mean() - 6 * amount.sd());
  }

  /** Rounds to multiples of a step so that the mean is kept: second differences of the excess. */
  static Pmf rounded(DoubleUnaryOperator excess, double lower, double upper, double step) {
    int first = (int) Math.floor(lower / step);
    double[] chances = new double[(int) Math.ceil(upper / step) - first + 1];
    double before = excess.applyAsDouble((first - 1) * step);
    double here = excess.applyAsDouble(first * step);
    for (int i = 0; i < chances.length; i++) {
      double after = excess.applyAsDouble((first + i + 1) * step);
      double chance = (before - 2 * here + after) / step;
      chances[i] = chance > 1e-11 ? chance : 0;
      before = here;
      here = after;
    }
    return Pmf.of(first, chances).trim(0).normalise();
  }
}
