package org.cycleplan.internal.queueing.cycle;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.exception.NoBracketingException;
import org.apache.commons.math3.exception.TooManyEvaluationsException;
import org.cycleplan.internal.queueing.FixedPoint;

/**
 * Finds the fixed point of moment iteration by bracketing. In heavy traffic it lies at the kink
 * between two kinds of fit, where iterating stalls. For each mean, the spread is found that keeps
 * the mean; then the mean that keeps the second moment too.
 */
final class BalancedMoments {
  private static final int MOST_STEPS = 200;

  /**
   * The mean is looked for within this factor of the guess, and the squared coefficient of
   * variation within it of 1.
   */
  private static final double RANGE = 4;

  private final Cycle cycle;
  private double empty;

  private BalancedMoments(Cycle cycle, double empty) {
    this.cycle = cycle;
    this.empty = empty;
  }

  /** Empty if there is none near the guess. */
  static Optional<Moments> near(Moments guess, Cycle cycle) {
    BalancedMoments search = new BalancedMoments(cycle, guess.empty());
    OptionalDouble mean =
        root(
            each -> search.riseOfSecond(search.keepingMean(each)),
            guess.mean() / RANGE,
            guess.mean() * RANGE);
    return mean.stream()
        .mapToObj(search::keepingMean)
        .filter(found -> Math.abs(cycle.apply(found).mean() - found.mean()) < -1e-3 * cycle.drift())
        .findFirst();
  }

  /**
   * For a queue whose fit cannot keep both moments: the mean that keeps the second, when that is
   * the mean times the reach, as in a geometric tail. The second moment's balance depends least on
   * the fit.
   */
  static Optional<Moments> withTrueTail(Moments guess, Cycle cycle, double reach) {
    BalancedMoments search = new BalancedMoments(cycle, guess.empty());
    DoubleFunction<Moments> at =
        mean -> search.settled(mean, Math.max(1 / RANGE, reach / mean - 1));
    return root(
            mean -> search.riseOfSecond(at.apply(mean)), guess.mean() / RANGE, guess.mean() * RANGE)
        .stream()
        .mapToObj(at)
        .findFirst();
  }

  private double riseOfSecond(Moments moments) {
    return cycle.apply(moments).second() - moments.second();
  }

  /** Where no spread does, the one that comes closest. */
  private Moments keepingMean(double mean) {
    UnivariateFunction rise = scv -> cycle.apply(settled(mean, scv)).mean() - mean;
    return settled(
        mean,
        root(rise, 1 / RANGE, RANGE).orElseGet(() -> rise.value(RANGE) < 0 ? RANGE : 1 / RANGE));
  }

  /** With the chance of an empty queue that a cycle keeps. */
  private Moments settled(double mean, double scv) {
    DoubleFunction<Moments> with =
        chance -> new Moments(mean, (1 + scv) * mean * mean, Math.max(0, Math.min(0.99, chance)));
    empty =
        new FixedPoint(1e-14, 1, 50)
            .solve(
                point -> new double[] {cycle.apply(with.apply(point[0])).empty()},
                new double[] {empty})
            .map(point -> point[0])
            .orElse(empty);
    return with.apply(empty);
  }

  private static OptionalDouble root(UnivariateFunction function, double low, double high) {
    try {
      return OptionalDouble.of(
          new BrentSolver(1e-11, 1e-11, 0).solve(MOST_STEPS, function, low, high));
    } catch (NoBracketingException | TooManyEvaluationsException none) {
      return OptionalDouble.empty();
    }
  }
}
