package org.cycleplan.internal.evaluation.lattice;

import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleFunction;

/** Keeps what was found for a length of time, also for those that differ only by rounding. */
final class ByHours<T> {
  private final DoubleFunction<T> find;
  private final Map<Long, T> found = new HashMap<>();

  ByHours(DoubleFunction<T> find) {
    this.find = find;
  }

  T get(double hours) {
    return found.computeIfAbsent(Math.round(1e7 * hours), key -> find.apply(hours));
  }
}
