package org.cycleplan.internal.evaluation;

import java.util.List;
import org.cycleplan.internal.evaluation.lattice.Arrival;
import org.cycleplan.internal.evaluation.lattice.Cells;
import org.cycleplan.internal.evaluation.lattice.Inflow;
import org.cycleplan.internal.evaluation.lattice.Lattice;
import org.cycleplan.internal.evaluation.lattice.LotQueue;
import org.cycleplan.internal.evaluation.lattice.ProductQueue;
import org.cycleplan.internal.evaluation.lattice.Tail;
import org.cycleplan.internal.plant.Product;
import org.cycleplan.internal.probability.Pmf;
import org.jspecify.annotations.Nullable;

/**
 * How much is in stock and how old it is, from the shortfall at a random moment. Amounts are slots.
 */
final class StockOnHand {
  private final ProductQueue queue;
  private final ProductQueue.Horizon horizon;
  private final Lattice lattice;
  private final double shelfLifeHours;
  private final Pmf shortfall;
  private final double zero;

  /** The shortfall where it is not exactly 0, and no more rounded than it has to be. */
  private final Pmf spread;

  /** Where batches are too small for the lattice: the chance that the last one left some over. */
  private final double leftOverChance;

  /** What the lattice misses of the mean stock, where a batch or a lot is below a slot. */
  private final double unresolved;

  private @Nullable Tail tail;

  StockOnHand(
      Product product, ProductQueue.Solved solved, List<Arrival> arrivals, double shelfLifeHours) {
    queue = solved.queue();
    horizon = solved.horizon();
    lattice = queue.lattice;
    this.shelfLifeHours = shelfLifeHours;
    Pmf average = Pmf.EMPTY;
    Pmf cells = Pmf.EMPTY;
    double atZero = 0;
    for (Arrival arrival : arrivals) {
      for (Arrival.Part part : arrival.parts()) {
        average = average.add(part.found().rounded(), arrival.share());
        atZero += arrival.share() * part.found().zero();
        cells =
            part.found() instanceof Cells own ? cells.add(own.chances(), arrival.share()) : cells;
      }
    }
    shortfall = average.normalise();
    zero = atZero;
    spread =
        queue instanceof LotQueue
            ? cells
            : shortfall.add(Pmf.ZERO, -Math.min(zero, shortfall.get(0)));
    double batch = queue.lots.batch() > 0 ? 0 : product.lotHours().batch();
    leftOverChance =
        batch == 0 ? 0 : queue.work.allExact ? 1 - queue.work.grainWith(batch) / batch : 1;
    double shallower = lattice.smooth ? Math.max(0, 1 - queue.lots.least() / lattice.slotHours) : 0;
    unresolved = (zero * leftOverChance * batch / lattice.slotHours - cells.get(0) * shallower) / 2;
  }

  /** At a base stock of which so much lies above the irregular backlogs, in whole blocks. */
  double mean(double baseStock, double geometric) {
    double stock = baseStock - geometric;
    if (geometric == 0) {
      return Math.max(0, listedMean(stock) + unresolved);
    }
    int block = lattice.slotsPerExactOrder;
    double lostInLastBlock = Math.max(0, block - listedMean(stock) + listedMean(stock - block));
    double ratio = Math.exp(-horizon.tailExponent() * block);
    return listedMean(stock)
        + unresolved
        + geometric
        - lostInLastBlock * ratio * (1 - Math.pow(ratio, geometric / block)) / (1 - ratio);
  }

  private double listedMean(double stock) {
    int cell = (int) Math.min(1e9, stock);
    // The lattice is exact at whole slots; between them, the true stock curves with the density.
    double density =
        cell == 0
            ? Math.min(shortfall.get(0), shortfall.get(1))
            : (shortfall.get(cell) + shortfall.get(cell + 1)) / 2;
    double sag = lattice.smooth ? density * (stock - cell) * (cell + 1 - stock) / 2 : 0;
    return Math.max(0, shortfall.meanBelow(stock) - sag);
  }

  /**
   * Stock leaves oldest first. So an order gets a unit that is too old just if the stock of a shelf
   * life ago was more than has been ordered since.
   */
  double fresh(double baseStock) {
    double most = baseStock + queue.lots.least() / lattice.slotHours;
    if (Double.isInfinite(shelfLifeHours)
        || most + leftOverChance == 0
        || most * lattice.slotHours
            < queue.work.load() * shelfLifeHours
                - 8 * queue.work.sd(shelfLifeHours)
                - lattice.slotHours) {
      return 1;
    }
    Inflow since = lattice.demand(shelfLifeHours);
    double fresh =
        since.none() * (atLeast(baseStock) - (baseStock == 0 ? zero * leftOverChance : 0));
    for (int cell = since.fromZero().min(); cell <= since.fromZero().max(); cell++) {
      fresh += since.fromZero().get(cell) * atLeast(baseStock - cell + (lattice.smooth ? 0.5 : 0));
    }
    return Math.max(0, Math.min(1, fresh));
  }

  private double atLeast(double slots) {
    boolean hasLots = queue instanceof LotQueue;
    if (slots < 1e-6 && !hasLots) {
      return 1;
    }
    if (tail == null) {
      tail =
          new Tail(
              spread,
              hasLots && lattice.smooth ? -0.5 : 0,
              lattice.smooth,
              Double.POSITIVE_INFINITY);
    }
    int block = lattice.slotsPerExactOrder;
    double geometric = block * Math.ceil(Math.max(0, slots - horizon.irregularSlots()) / block);
    return (slots < 1e-6 ? zero : 0)
        + tail.chanceAbove(slots - geometric - 1e-6)
            * (geometric == 0 ? 1 : Math.exp(-horizon.tailExponent() * geometric));
  }
}
