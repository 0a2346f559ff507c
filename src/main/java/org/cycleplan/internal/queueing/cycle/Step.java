package org.cycleplan.internal.queueing.cycle;

import java.util.List;
import org.cycleplan.internal.probability.Pmf;

/** One part of a cycle, as a map from the shortfall before it to the shortfall after it. */
public interface Step {
  /** So many independent changes with one distribution. */
  record Increment(Pmf change, int count) {}

  /** Linear in the shortfall's weights. */
  Pmf apply(Pmf shortfall);

  /** The same, but what it gives from the limit on may be wrong or missing. */
  default Pmf applyBelow(Pmf shortfall, int limit) {
    return apply(shortfall);
  }

  default Moments apply(Moments shortfall) {
    return Moments.of(apply(shortfall.fitted()));
  }

  /** How the step changes a shortfall that is too large to run out. */
  List<Increment> increments();

  /** The shortfall from which it works overtime; 0 if it has none. */
  default double overtimeFrom() {
    return 0;
  }

  default Step withoutOvertime() {
    return this;
  }
}
