package org.cycleplan.internal.queueing.cycle;

import java.util.function.UnaryOperator;
import org.cycleplan.internal.probability.Pmf;

/**
 * A random walk that drifts down, split into its steps to a new low and its steps to a new high
 * (the Wiener-Hopf factors). They give the visits of a walk that ends below some level.
 */
final class Ladder {
  /** The factors need only be roughly right, since an iteration does the rest. */
  private static final int ROUNDS = 4;

  private static final double RARE = 1e-4;

  private final Pmf down;
  private final Pmf up;

  Ladder(Pmf change) {
    Pmf falls = change.below(0);
    Pmf guess = falls.normalise();
    for (int round = 0; round < ROUNDS; round++) {
      guess = falls.convolveBelow(visits(up(change, guess), -falls.min()), 0).normalise();
    }
    down = guess;
    up = up(change, down);
  }

  /**
   * For walks that end below the first state, and are of interest only below the end: how often
   * those from some starts visit each state, or else end there.
   */
  UnaryOperator<Pmf> visitsBetween(int first, int end) {
    Pmf lows = lows(down, end - first);
    Pmf fromALowToTheNext = visits(up, end - first);
    return starts -> {
      Pmf atLows = starts.from(first).convolve(lows).from(first);
      return starts
          .below(first)
          .add(atLows.convolveBelow(down, first), 1)
          .add(atLows.convolveBelow(fromALowToTheNext, end), 1);
    };
  }

  /** With hardly any drift, rough factors could make visits grow without bound. */
  private static Pmf up(Pmf change, Pmf down) {
    Pmf up = change.convolve(lows(down, change.max() + 1)).from(0);
    return up.mass() > 1 ? up.normalise() : up;
  }

  /** How often each level is a low, from a start at 0. */
  private static Pmf lows(Pmf down, int depth) {
    return visits(down.negate(), depth).negate();
  }

  /** Of a walk from 0 whose steps are not negative: 1 + x + x² + … is (1 + x)(1 + x²)(1 + x⁴)… */
  private static Pmf visits(Pmf step, int limit) {
    Pmf visits = Pmf.ZERO;
    for (Pmf steps = step.below(limit);
        steps.mass() > RARE;
        steps = steps.convolveBelow(steps, limit)) {
      visits = visits.add(visits.convolveBelow(steps, limit), 1);
    }
    return visits;
  }
}
