package org.cycleplan.internal.queueing.cycle;

import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import org.cycleplan.internal.probability.Pmf;
import org.jspecify.annotations.Nullable;

/**
 * Speeds up an iteration where an order is many cycles of work. A correction to a high state would
 * take as many rounds to come down as the line stays busy for cycles; here it does so in one.
 */
final class Descent {
  /** Below so many falls from the highest state to the lowest, plain rounds are as quick. */
  private static final int LEAST_FALLS = 4;

  /** Where a cycle can fall further, orders are many and small, and the queue diffuses. */
  private static final double MOST_FALL_IN_SDS = 4;

  /** In orders, of which the large ones count for more. */
  private static final double HIGH_TRIGGER = 4;

  private static final double RARE = 1e-4;
  private static final double RARE_CHANGE = 1e-7;

  private final Ladder aboveTrigger;

  /** Null if the trigger is low. Then only the falls below it are followed. */
  private final @Nullable Ladder belowTrigger;

  /** Whether the queue drifts up to the trigger. The ladder below it is then upside down. */
  private final boolean rises;

  /** Of one cycle, as changes below 0. */
  private final Pmf fallsBelowTrigger;

  /** The first state that a cycle cannot clear. */
  private final int busyFrom;

  /** The first such state that is sure of overtime, if there is any. */
  private final int alikeFrom;

  /** The states up to the given one are at rest. */
  Descent(Cycle cycle, int atRest) {
    Pmf change = cycle.change().trim(RARE_CHANGE);
    Pmf falls = change.below(0).trim(RARE);
    Cycle plain = cycle.threshold() > 0 ? cycle.withoutOvertime() : cycle;
    Pmf plainChange = cycle.threshold() > 0 ? plain.change() : change;
    fallsBelowTrigger = plainChange.below(0).trim(RARE);
    busyFrom = atRest + Math.max(0, -Math.min(falls.min(), fallsBelowTrigger.min()));
    alikeFrom = (int) Math.max(busyFrom, Math.ceil(cycle.threshold()) - fallsBelowTrigger.min());
    aboveTrigger = new Ladder(change);
    rises = plain.drift() > 0;
    double order = plain.sd() * plain.sd() / -fallsBelowTrigger.mean();
    Pmf usual = plainChange.trim(RARE_CHANGE);
    belowTrigger =
        cycle.threshold() > HIGH_TRIGGER * order
            ? new Ladder(rises ? usual.negate() : usual)
            : null;
  }

  static boolean pays(Cycle cycle, int states) {
    int fall = cycle.plausibleFall();
    return states > (long) LEAST_FALLS * fall && fall < MOST_FALL_IN_SDS * cycle.sd();
  }

  /**
   * Turns a point of so many states and its image into that image, with all that their difference
   * would bring about in later cycles.
   */
  BinaryOperator<double[]> carrier(int states) {
    int first = Math.min(states, alikeFrom);
    UnaryOperator<Pmf> visits = aboveTrigger.visitsBetween(first, states);
    UnaryOperator<Pmf> lower = visitsBelow(first);
    return (point, image) -> {
      Pmf upper = visits.apply(Pmf.of(0, image).add(Pmf.of(0, point), -1));
      double[] carried = lower.apply(upper.below(first)).toArray(states);
      upper.from(first).addTo(carried, 0, 1);
      Pmf.of(0, point).addTo(carried, 0, 1);
      return carried;
    };
  }

  private UnaryOperator<Pmf> visitsBelow(int end) {
    if (belowTrigger == null || end <= busyFrom) {
      return starts -> fallen(starts, end);
    }
    if (!rises) {
      return belowTrigger.visitsBetween(busyFrom, end);
    }
    UnaryOperator<Pmf> upsideDown = belowTrigger.visitsBetween(1 - end, 1 - busyFrom);
    return starts ->
        upsideDown.apply(starts.from(busyFrom).negate()).negate().add(starts.below(busyFrom), 1);
  }

  private Pmf fallen(Pmf starts, int end) {
    double[] visits = starts.toArray(end);
    for (int state = end - 1; state >= busyFrom; state--) {
      fallsBelowTrigger.addTo(visits, -state, visits[state]);
    }
    return Pmf.of(0, visits);
  }
}
