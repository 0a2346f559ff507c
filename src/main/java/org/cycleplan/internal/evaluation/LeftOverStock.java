package org.cycleplan.internal.evaluation;

import java.util.function.BiFunction;
import org.cycleplan.internal.evaluation.lattice.Lattice;
import org.cycleplan.internal.evaluation.lattice.ProductQueue;
import org.cycleplan.internal.plant.Product;
import org.cycleplan.internal.queueing.ModelException;
import org.cycleplan.internal.queueing.NotConvergedException;
import org.jspecify.annotations.Nullable;

/**
 * The stock of a product that lives on what its lots leave over, and how fresh it is. That turns on
 * the few runs that find very little to make, or on where a few recorded sizes fall in a lot. The
 * usual grid is too coarse for those, so it is refined until the figures settle.
 *
 * @param mean in units
 */
record LeftOverStock(double mean, double fresh) {
  private static final double SMALL_SHARE_OF_A_LOT = 1 / 8.0;
  private static final double SETTLED_MEAN = 0.01;
  private static final double SETTLED_FRESH = 0.004;
  private static final int MOST_TIMES_FINER = 16;

  /** A second or two. */
  private static final double MOST_EFFORT = 1.2e10;

  /** Two grids can agree by chance, so a third is tried if it takes no more than this. */
  private static final double EFFORT_FOR_A_CHECK = 4e9;

  /** A solver takes a slot, and so many times as many stretches of time. */
  static LeftOverStock of(
      Product product,
      double baseStock,
      StockOptions usual,
      BiFunction<Lattice.Slot, Integer, StockOptions> solver) {
    LeftOverStock first = of(usual, baseStock);
    if (!(usual instanceof QueueOptions coarse)
        || !first.needsACloserLook(product, baseStock, coarse)) {
      return first;
    }
    LeftOverStock best = first;
    ProductQueue last = coarse.queue;
    int agreed = 0;
    for (int times = 2; times <= MOST_TIMES_FINER && agreed < 2; times *= 2) {
      Lattice.Slot slot = finer(coarse.queue, times);
      double effort = 2 * last.effort() * Math.pow(last.lattice.slotHours / slot.hours(), 2);
      // A batch shows its leftovers only once a stretch is as short as itself.
      int timesFiner = coarse.queue.lots.batch() > 0 ? 2 * times : times;
      if (effort > (agreed == 0 ? MOST_EFFORT : EFFORT_FOR_A_CHECK)
          || !(attempt(solver, slot, timesFiner) instanceof QueueOptions closer)) {
        break;
      }
      LeftOverStock before = best;
      best = of(closer, baseStock);
      last = closer.queue;
      boolean showsLot = slot.hours() <= product.lotHours().least();
      agreed = showsLot && best.agreesWith(before) ? agreed + 1 : 0;
    }
    // A plan that the search found just fresh enough stays so.
    return Math.abs(best.fresh - first.fresh) <= SETTLED_FRESH
        ? new LeftOverStock(best.mean, first.fresh)
        : best;
  }

  private static LeftOverStock of(StockOptions options, double baseStock) {
    return new LeftOverStock(options.meanStock(baseStock), options.fresh(baseStock));
  }

  private boolean needsACloserLook(Product product, double baseStock, QueueOptions usual) {
    ProductQueue queue = usual.queue;
    double lot = product.lots().least();
    // Exact sizes leave no part of a lot of 1 over.
    if (usual.onHand.hasSmallLot || (!queue.lattice.smooth && lot <= 1)) {
      return false;
    }
    boolean fewRecordedOrders =
        queue.work.allExact
            && queue.work.grain < queue.work.commonest
            && queue.work.ordersPerHour * queue.cycleHours < queue.windows.size();
    return mean < SMALL_SHARE_OF_A_LOT * lot || (fewRecordedOrders && baseStock < lot);
  }

  private boolean agreesWith(LeftOverStock other) {
    return Math.abs(mean - other.mean) <= SETTLED_MEAN * mean
        && Math.abs(fresh - other.fresh) <= SETTLED_FRESH;
  }

  /** Null if it fails; the coarser figure then stands. */
  private static @Nullable StockOptions attempt(
      BiFunction<Lattice.Slot, Integer, StockOptions> solver, Lattice.Slot slot, int times) {
    try {
      return solver.apply(slot, times);
    } catch (ModelException | NotConvergedException tooFine) {
      return null;
    }
  }

  /** One that divides what the queue's slot divides, or else the lot. */
  private static Lattice.Slot finer(ProductQueue queue, int times) {
    Lattice lattice = queue.lattice;
    if (!lattice.smooth && queue.lots.batch() > 0) {
      // All amounts are whole slots already, and the states in between would never be left.
      return new Lattice.Slot(lattice.slotHours, lattice.slotsPerExactOrder);
    }
    if (!lattice.smooth || queue.lots.batch() > 0) {
      return new Lattice.Slot(
          lattice.slotHours / times, lattice.smooth ? 0 : lattice.slotsPerExactOrder * times);
    }
    double lot = queue.lots.least();
    return new Lattice.Slot(lot / times / Math.max(1, Math.rint(lot / lattice.slotHours)), 0);
  }
}
