package org.cycleplan.internal.queueing.periodic;

import java.util.List;
import org.cycleplan.internal.probability.Pmf;

/** An off-period and then an on-period of random length, with the arrivals of each slot. */
public record Subcycle(List<Arrivals> slots, Pmf on) {
  public int length() {
    return slots.size();
  }

  /** Whether all slots share one {@link Arrivals} object. */
  boolean isHomogeneous() {
    return slots.stream().allMatch(slots.get(0)::equals);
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
