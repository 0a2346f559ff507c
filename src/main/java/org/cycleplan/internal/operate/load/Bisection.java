package org.cycleplan.internal.operate.load;

import java.util.function.DoublePredicate;

/** Narrows down where a condition starts to hold. */
record Bisection(double fails, double holds) {
  /** Halves the range so many times. The condition is not tried at its ends. */
  Bisection narrowed(int times, DoublePredicate condition) {
    double middle = (fails + holds) / 2;
    return times == 0
        ? this
        : (condition.test(middle) ? new Bisection(fails, middle) : new Bisection(middle, holds))
            .narrowed(times - 1, condition);
  }
}
