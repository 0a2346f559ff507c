package org.cycleplan.internal.constraints;

import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.cycleplan.internal.text.Wording;

/** Hears what a constraint finds. A sentence is built only if somebody will read it. */
public interface Breaches {
  /** Amounts closer than this are equal. */
  double ROUNDING = 1e-6;

  /** A breach by an excess above 0. The sentence is empty if another constraint tells the cause. */
  void add(double excess, Supplier<String> sentence);

  /** Something to know that is no breach. */
  default void note(Supplier<String> sentence) {}

  /** A breach if the value is above the limit. The subject gets the value as text. */
  default void addIfAbove(double value, double limit, UnaryOperator<String> subject) {
    if (value > limit + ROUNDING) {
      add(
          value - limit,
          () ->
              subject.apply(Wording.number(value))
                  + "; the limit is "
                  + Wording.number(limit)
                  + ".");
    }
  }
}
