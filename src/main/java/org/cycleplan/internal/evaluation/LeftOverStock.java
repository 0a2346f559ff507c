package org.cycleplan.internal.evaluation;

import java.util.function.BiFunction;
import org.cycleplan.internal.evaluation.lattice.Lattice;
import org.cycleplan.internal.evaluation.lattice.ProductQueue;
import org.cycleplan.internal.plant.Product;
import org.cycleplan.internal.queueing.ModelException;
import org.cycleplan.internal.queueing.NotConvergedException;
import org.jspecify.annotations.Nullable;

/**
 * A mean stock that is far below a lot comes from the few runs that find very little to make. The
 * usual grid is too coarse for those, so it is refined until the stock settles.
 */
final class LeftOverStock {
  private static final double SMALL_SHARE_OF_A_LOT = 1 / 8.0;
  private static final double SETTLED = 0.01;
  private static final int MOST_TIMES_FINER = 16;

  /** A second or two. */
  private static final double MOST_EFFORT = 1.2e10;

  private LeftOverStock() {}

  /**
   * In units, like the base stock.
   *
   * @param solver with this slot, and so many times as many stretches of time
   */
  static double of(
      Product product,
      double baseStock,
      QueueOptions usual,
      BiFunction<Lattice.Slot, Integer, StockOptions> solver) {
    double stock = usual.meanStock(baseStock);
    double lot = product.lots().least();
    // Exact sizes leave no part of a lot of 1 over.
    boolean exact = !usual.queue.lattice.smooth && lot <= 1;
    if (exact || usual.onHand.hasSmallLot || stock >= SMALL_SHARE_OF_A_LOT * lot) {
      return stock;
    }
    ProductQueue last = usual.queue;
    for (int times = 2; times <= MOST_TIMES_FINER; times *= 2) {
      Lattice.Slot slot = finer(usual.queue, times);
      double effort = 2 * last.effort() * Math.pow(last.lattice.slotHours / slot.hours(), 2);
      if (effort > MOST_EFFORT || !(attempt(solver, slot, times) instanceof QueueOptions closer)) {
        break;
      }
      double before = stock;
      stock = closer.meanStock(baseStock);
      last = closer.queue;
      if (Math.abs(stock - before) <= SETTLED * stock) {
        break;
      }
    }
    return stock;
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
