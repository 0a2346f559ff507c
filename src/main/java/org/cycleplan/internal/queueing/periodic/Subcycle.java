package org.cycleplan.internal.queueing.periodic;

import java.util.Collections;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.cycleplan.internal.probability.Pmf;

/**
 * An off-period and then an on-period of random length, with the arrivals of each slot.
 *
 * @param isHomogeneous whether all slots share one {@link Arrivals} object
 */
public record Subcycle(List<Arrivals> slots, Pmf on, boolean isHomogeneous) {
  public Subcycle(List<Arrivals> slots, Pmf on) {
    this(slots, on, Collections.frequency(slots, slots.get(0)) == slots.size());
  }

  public int length() {
    return slots.size();
  }

  /** Each kind of slot once. */
  Stream<Arrivals> kinds() {
    return isHomogeneous ? Stream.of(slots.get(0)) : slots.stream().distinct();
  }

  /** The sum of a figure of each slot. */
  double overSlots(ToDoubleFunction<Arrivals> figure) {
    return isHomogeneous()
        ? slots.size() * figure.applyAsDouble(slots.get(0))
        : slots.stream().mapToDouble(figure).sum();
  }

  /** The work that arrives in the first so many slots. */
  Pmf inflow(int count) {
    if (isHomogeneous()) {
      return slots.get(0).work().power(count);
    }
    Pmf inflow = Pmf.ZERO;
    for (Arrivals slot : slots.subList(0, count)) {
      inflow = inflow.convolve(slot.work()).trim(Pmf.ROUNDING);
    }
    return inflow.normalise();
  }
}
