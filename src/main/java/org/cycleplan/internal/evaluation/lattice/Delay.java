package org.cycleplan.internal.evaluation.lattice;

import java.util.Arrays;
import org.cycleplan.internal.plant.GammaAmount;
import org.cycleplan.internal.probability.Pmf;
import org.jspecify.annotations.Nullable;

/** The random part of the hours by which a changeover and fixed-slot work put off production. */
final class Delay {
  private static final int STEPS_PER_SD = 24;
  private static final int PARTS = 16;

  /** A gamma amount with the same mean and SD. */
  private final GammaAmount fitted;

  private final double step;

  /**
   * The sum of two random parts, in steps. The fit has its tail wrong, and a batch can hang on
   * that.
   */
  private final @Nullable Tail sum;

  Delay(GammaAmount changeover, GammaAmount fixedWork, Resolution resolution) {
    GammaAmount first = changeover.isConstant() ? new GammaAmount(0, 0) : changeover;
    GammaAmount second = fixedWork.isConstant() ? new GammaAmount(0, 0) : fixedWork;
    fitted = new GammaAmount(first.mean() + second.mean(), Math.hypot(first.sd(), second.sd()));
    step = fitted.sd() / STEPS_PER_SD;
    sum =
        first.isConstant() || second.isConstant() || resolution != Resolution.FINE
            ? null
            : new Tail(inSteps(first).convolve(inSteps(second)), 0, true, Double.POSITIVE_INFINITY);
  }

  double mean() {
    return fitted.mean();
  }

  double sd() {
    return fitted.sd();
  }

  double lower() {
    return GammaFunctions.lower(fitted);
  }

  double upper() {
    return GammaFunctions.upper(fitted);
  }

  double cdf(double hours) {
    return sum == null || hours <= 0
        ? GammaFunctions.cdf(fitted, hours)
        : 1 - sum.chanceAbove(hours / step);
  }

  /** The chances of equal parts of a range, given that it lies in that range. */
  Pmf shape(double from, double to) {
    double[] chances = new double[PARTS];
    double width = (to - from) / PARTS;
    Arrays.setAll(
        chances,
        part -> Math.max(Pmf.ROUNDING, cdf(from + (part + 1) * width) - cdf(from + part * width)));
    return Pmf.of(0, chances).normalise();
  }

  /** The mean by which it exceeds so many hours. */
  double excess(double hours) {
    return sum == null || hours <= 0
        ? GammaFunctions.excess(fitted, hours)
        : step * sum.meanAbove(hours / step);
  }

  private Pmf inSteps(GammaAmount part) {
    return GammaFunctions.rounded(
        hours -> GammaFunctions.excess(part, hours),
        GammaFunctions.lower(part),
        GammaFunctions.upper(part),
        step);
  }
}
