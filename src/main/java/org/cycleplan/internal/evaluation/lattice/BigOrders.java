package org.cycleplan.internal.evaluation.lattice;

import org.cycleplan.internal.probability.CompoundPoisson;
import org.cycleplan.internal.probability.Pmf;

/** A product's orders from some size on. They come independently of the smaller ones. */
final class BigOrders {
  /**
   * A short time.
   *
   * @param without what is ordered if no big order comes. Its mass is the chance of that
   * @param chance that one does
   * @param hoursOfOthers the others then bring as much on average as all orders do in so many hours
   */
  record Stretch(Inflow without, double chance, double hoursOfOthers) {}

  /** The slots of one. */
  final Pmf size;

  private final Lattice lattice;
  private final double perHour;
  private final double meanSize;
  private final double smallPerHour;
  private final CompoundPoisson small;

  /** Of all orders. */
  private final double slotsPerHour;

  private final ByHours<Stretch> stretches = new ByHours<>(this::stretch);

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

  Stretch within(double hours) {
    return stretches.get(hours);
  }

  private Stretch stretch(double hours) {
    Inflow without =
        lattice.inflow(
            hours,
            part ->
                small
                    .total(smallPerHour * part, lattice.negligible)
                    .scale(Math.exp(-perHour * part)));
    double chance = 1 - without.change().mass();
    double others = (slotsPerHour * hours - without.change().mean()) / chance - meanSize;
    return new Stretch(without, chance, Math.max(0, Math.min(hours, others / slotsPerHour)));
  }
}
