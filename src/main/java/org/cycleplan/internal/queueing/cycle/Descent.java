package org.cycleplan.internal.queueing.cycle;

import java.util.Optional;
import org.cycleplan.internal.probability.Pmf;

/**
 * Speeds up an iteration where an order is many cycles of work. A correction to a high state would
 * take as many rounds to come down as the order takes cycles; here it does so in one sweep.
 */
final class Descent {
  /** Below so many falls from the highest state to the lowest, plain rounds are as quick. */
  private static final int LEAST_FALLS = 12;

  /** Where a cycle can fall further, orders are many and small, and the queue diffuses. */
  private static final double MOST_FALL_IN_SDS = 4;

  private static final double RARE = 1e-4;

  /** The falls of one cycle, as changes below 0. */
  private final Pmf withOvertime;

  private final Pmf withoutOvertime;
  private final double overtimeFrom;

  /** The first state that a cycle cannot clear. */
  private final int busyFrom;

  private Descent(Cycle cycle, int atRest) {
    withOvertime = falls(cycle);
    overtimeFrom = cycle.threshold();
    withoutOvertime = overtimeFrom > 0 ? falls(cycle.withoutOvertime()) : withOvertime;
    busyFrom = atRest + Math.max(0, -Math.min(withOvertime.min(), withoutOvertime.min()));
  }

  /** For so many states, of which those up to the given one are at rest. */
  static Optional<Descent> ifItPays(Cycle cycle, int atRest, int states) {
    int fall = cycle.plausibleFall();
    return states > (long) LEAST_FALLS * fall && fall < MOST_FALL_IN_SDS * cycle.sd()
        ? Optional.of(new Descent(cycle, atRest))
        : Optional.empty();
  }

  private static Pmf falls(Cycle cycle) {
    return cycle.change().below(0).trim(RARE);
  }

  /** Adds to the image of a point all that their difference would bring down in later cycles. */
  void carryDown(double[] point, double[] image) {
    for (int state = image.length - 1; state >= busyFrom; state--) {
      Pmf falls = state >= overtimeFrom - withoutOvertime.min() ? withOvertime : withoutOvertime;
      double change = image[state] - point[state];
      falls.addTo(image, -state, change);
    }
  }
}
