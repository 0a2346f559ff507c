package org.cycleplan.internal.queueing.cycle;

import java.util.Optional;
import java.util.function.UnaryOperator;
import org.cycleplan.internal.queueing.FixedPoint;
import org.cycleplan.internal.queueing.NotConvergedException;

/** The moment-iteration method (van Eenige §5.4): the fixed point of a cycle in three numbers. */
public final class MomentIteration {
  private static final double TOLERANCE = 1e-7;

  /** A second moment of so many times its bound has only slowed down, not settled. */
  private static final double RUNAWAY = 4;

  private MomentIteration() {}

  /** The moments at the start of a stable cycle. */
  public static Moments solve(Cycle cycle) {
    Moments start = cycle.apply(heavyTrafficGuess(cycle));
    double scale = Math.max(1, start.mean());
    // In heavy traffic a cycle hardly moves the moments, so a small step is not yet convergence.
    double tolerance =
        Math.max(1e-13, TOLERANCE * Math.min(1, Math.pow(cycle.drift() / cycle.sd(), 2)));
    double reach = 2 / cycle.tailExponent() + cycle.threshold();
    UnaryOperator<double[]> free = point -> encode(cycle.apply(decode(point, scale)), scale);
    UnaryOperator<double[]> held =
        point -> encode(heldTo(reach, cycle.apply(heldTo(reach, decode(point, scale)))), scale);
    FixedPoint accelerated = new FixedPoint(tolerance, 3, 100);
    return accelerated
        .solve(free, encode(start, scale))
        .map(point -> decode(point, scale))
        .filter(found -> found.second() <= RUNAWAY * mostSecond(reach, found))
        .or(() -> accelerated.solve(held, encode(start, scale)).map(point -> decode(point, scale)))
        .or(
            () ->
                start.mean() > cycle.sd()
                    ? BalancedMoments.near(start, cycle)
                        .or(() -> BalancedMoments.withTrueTail(start, cycle, reach))
                    : Optional.empty())
        .or(() -> iterate(held, encode(start, scale), tolerance).map(point -> decode(point, scale)))
        .map(
            found ->
                Math.abs(found.second() / mostSecond(reach, found) - 1) < 1e-4
                    ? BalancedMoments.withTrueTail(found, cycle, reach).orElse(found)
                    : found)
        .orElseThrow(
            () -> new NotConvergedException("moment iteration did not converge; use method gt"));
  }

  /**
   * The fit of an erratic queue puts half of the mean into a rare, long branch, however large the
   * second moment is. The queue then stops feeling that moment, which can grow for ever. The true
   * tail falls at a known rate, and so bounds it.
   */
  private static Moments heldTo(double reach, Moments moments) {
    return new Moments(
        moments.mean(), Math.min(moments.second(), mostSecond(reach, moments)), moments.empty());
  }

  private static double mostSecond(double reach, Moments moments) {
    return moments.mean() * (reach + 1 + moments.mean() / Math.max(1e-12, 1 - moments.empty()));
  }

  /** The fit has kinks, at which acceleration can stall; plain iteration is slow but gets past. */
  private static Optional<double[]> iterate(
      UnaryOperator<double[]> map, double[] start, double tolerance) {
    double[] point = start;
    for (int round = 0; round < 40; round++) {
      for (int cycle = 0; cycle < 100; cycle++) {
        point = map.apply(point);
      }
      Optional<double[]> result =
          new FixedPoint(tolerance * (1 << (round / 4)), 3, 20).solve(map, point);
      if (result.isPresent()) {
        return result;
      }
    }
    return Optional.empty();
  }

  private static Moments heavyTrafficGuess(Cycle cycle) {
    double mean = Math.max(0, cycle.sd() * (cycle.sd() / (-2 * cycle.drift()) - 0.5));
    return mean < 1
        ? Moments.ZERO
        : new Moments(mean, 2.5 * mean * mean, Math.min(0.2, cycle.sd() / (3 * mean)));
  }

  /** Scaled so that the three numbers weigh alike. */
  private static double[] encode(Moments moments, double scale) {
    return new double[] {
      moments.mean() / scale, Math.sqrt(Math.max(0, moments.second())) / scale, moments.empty()
    };
  }

  /** Acceleration may overshoot into numbers that no distribution has. */
  private static Moments decode(double[] point, double scale) {
    double mean = Math.max(0, Math.min(100, point[0]) * scale);
    double root = Math.max(mean, Math.min(100, point[1]) * scale);
    return new Moments(mean, root * root, Math.max(0, Math.min(1, point[2])));
  }
}
