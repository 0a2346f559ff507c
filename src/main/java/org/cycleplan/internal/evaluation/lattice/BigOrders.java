package org.cycleplan.internal.evaluation.lattice;

import java.util.HashMap;
import java.util.Map;
import org.cycleplan.internal.probability.CompoundPoisson;
import org.cycleplan.internal.probability.Pmf;

/** A product's orders from some size on. They come independently of the smaller ones. */
final class BigOrders {
  /** The slots of one. */
  final Pmf size;

  private final Lattice lattice;
  private final double perHour;
  private final double meanSize;
  private final double smallPerHour;
  private final CompoundPoisson small;

  /** Of all orders. */
  private final double slotsPerHour;

  private final Map<Long, Inflow> inflows = new HashMap<>();

  BigOrders(Lattice lattice, int leastSlots) {
    this.lattice = lattice;
    Pmf jumps = lattice.jumps;
    size = jumps.from(leastSlots).trim(0).normalise();
    meanSize = size.mean();
    perHour = lattice.jumpsPerHour * jumps.from(leastSlots).mass();
    smallPerHour = lattice.jumpsPerHour * jumps.massBelow(leastSlots);
    small =
        new CompoundPoisson(
            smallPerHour > 0 ? jumps.below(leastSlots).trim(0).normalise() : Pmf.ZERO);
    slotsPerHour = lattice.jumpsPerHour * jumps.mean() + lattice.steady(1);
  }

  /** What is ordered in so many hours if no big order comes. Its mass is the chance of that. */
  Inflow without(double hours) {
    return inflows.computeIfAbsent(
        Inflow.key(hours),
        key ->
            lattice.inflow(
                hours,
                part ->
                    small
                        .total(smallPerHour * part, lattice.negligible)
                        .scale(Math.exp(-perHour * part))));
  }

  /**
   * If one does come in a short time, the others then bring as much on average as all orders do in
   * so many of its hours.
   */
  double hoursOfOthers(double hours) {
    Pmf without = without(hours).change();
    double others = (slotsPerHour * hours - without.mean()) / (1 - without.mass()) - meanSize;
    return Math.max(0, Math.min(hours, others / slotsPerHour));
  }
}
