package org.cycleplan.internal.queueing.periodic;

import org.cycleplan.internal.probability.Pmf;

/** How one slot changes what is known of the queue, which is of type {@code S}. */
interface SlotRules<S> {
  /** Sees the queue at the start of a slot, given that the on-period has or has not begun. */
  interface Visitor<S> {
    void visit(int slot, S queue, double chance, boolean on);
  }

  S offSlot(S queue, Arrivals arrivals);

  S onSlot(S queue, Arrivals arrivals);

  /** The second with the given chance, and otherwise the first. */
  S blend(S first, S second, double chance);

  S overtime(S queue);

  /** The distribution of the queue; any mass that is missing lies far out. */
  Pmf distribution(S queue);

  /** The queue plus an order's work, as far as it is needed. */
  Pmf backlog(S queue, Pmf upToOwn);

  /** The queue at the end of the subcycle, before overtime, from its state at {@code firstSlot}. */
  default S walk(Subcycle subcycle, int firstSlot, S start, Visitor<S> visitor) {
    S off = start;
    S on = start;
    double begun = 0;
    for (int slot = firstSlot; slot < subcycle.length(); slot++) {
      int left = subcycle.length() - slot;
      double beginsNow = subcycle.on().get(left);
      if (beginsNow > 0) {
        on = begun == 0 ? off : blend(on, off, beginsNow / (begun + beginsNow));
        begun += beginsNow;
      }
      Arrivals arrivals = subcycle.slots().get(slot);
      if (begun > 0) {
        visitor.visit(slot, on, begun, true);
        on = onSlot(on, arrivals);
      }
      if (left > subcycle.on().min()) {
        visitor.visit(slot, off, 1 - begun, false);
        off = offSlot(off, arrivals);
      }
    }
    return subcycle.on().min() > 0 ? on : blend(off, on, begun);
  }
}
