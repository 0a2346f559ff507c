package org.cycleplan.internal.queueing.cycle;

import org.cycleplan.internal.probability.Pmf;

/** What moment iteration needs to know of the work that arrives in one slot. */
public record SlotArrivals(Moments moments, double chanceOfOne) {
  public static SlotArrivals of(Pmf work) {
    return new SlotArrivals(Moments.of(work), work.get(1));
  }
}
