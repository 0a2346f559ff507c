package org.cycleplan.internal.queueing.cycle;

import java.util.Optional;
import java.util.function.UnaryOperator;
import org.cycleplan.internal.queueing.FixedPoint;
import org.cycleplan.internal.queueing.NotConvergedException;

/** The moment-iteration method (van Eenige §5.4): the fixed point of a cycle in three numbers. */
public final class MomentIteration {
  private static final double TOLERANCE = 1e-7;

  private MomentIteration() {}

  /** The moments at the start of a stable cycle. */
  public static Moments solve(Cycle cycle) {
    Moments start = cycle.apply(heavyTrafficGuess(cycle));
    double scale = Math.max(1, start.mean());
    // In heavy traffic a cycle hardly moves the moments, so a small step is not yet convergence.
    double tolerance =
        Math.max(1e-13, TOLERANCE * Math.min(1, Math.pow(cycle.drift() / cycle.sd(), 2)));
    UnaryOperator<double[]> map = point -> encode(cycle.apply(decode(point, scale)), scale);
    return new FixedPoint(tolerance, 3, 100)
        .solve(map, encode(start, scale))
        .or(() -> iterate(map, encode(start, scale), tolerance))
        .map(point -> decode(point, scale))
        .orElseThrow(
            () -> new NotConvergedException("moment iteration did not converge; use method gt"));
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
