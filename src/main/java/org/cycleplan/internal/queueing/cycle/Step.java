package org.cycleplan.internal.queueing.cycle;

import java.util.List;
import org.cycleplan.internal.probability.Pmf;

/** One part of a cycle, as a map from the shortfall before it to the shortfall after it. */
public interface Step {
  /** So many independent changes with one distribution. */
  record Increment(Pmf change, int count) {}

  /** Linear in the shortfall's weights. */
  Pmf apply(Pmf shortfall);

  Moments apply(Moments shortfall);

  /** How the step changes a shortfall that is too large to run out. */
  List<Increment> increments();
}
