package org.cycleplan.internal.evaluation;

import org.cycleplan.internal.evaluation.lattice.Lattice;
import org.cycleplan.internal.evaluation.lattice.LotQueue;
import org.cycleplan.internal.evaluation.lattice.ProductQueue;
import org.cycleplan.internal.plant.Product;

/** The signs that a product's figures turn on amounts which its usual grid cannot show. */
final class Coarseness {
  private static final double FEW_BARELY_LATE = 0.006;

  /** In one run. */
  private static final int MANY_ORDERS = 8;

  /** A base stock of fewer slots is blurred by them, and one of twice as many shows. */
  private static final int FEW_SLOTS = 2;

  private static final int MANY_SLOTS = 16;

  /** A base stock that is seldom there counts as no more than so many times its mean. */
  private static final int SELDOM_FULL = 4;

  /** The stock is so small that the usual stretches of time are too long for it. */
  final boolean isBlurred;

  final boolean isOnAnEdge;

  /** In hours: the longest slot that shows the most that can be in stock. */
  final double slotForStock;

  private final ProductQueue queue;
  private final QueueOptions usual;
  private final double stockHours;

  Coarseness(Product product, double baseStock, QueueOptions usual) {
    this.usual = usual;
    queue = usual.queue;
    stockHours = baseStock / product.unitsPerHour();
    isBlurred =
        queue instanceof LotQueue lots
            && lots.blurs(
                Math.min(baseStock, SELDOM_FULL * usual.meanStock(baseStock))
                    / product.unitsPerHour());
    isOnAnEdge = isOnAnEdge(baseStock, usual);
    slotForStock =
        isFewSlots()
            ? (stockHours + product.lotHours().least()) / FEW_SLOTS / 2
            : Double.POSITIVE_INFINITY;
  }

  /** Orders of an exact size just keep their promise, or just miss it. */
  static boolean isOnAnEdge(double baseStock, QueueOptions grid) {
    return grid.barelyLate(baseStock) > FEW_BARELY_LATE;
  }

  boolean shows() {
    return Double.isFinite(slotForStock)
        || isBlurred
        || isOnAnEdge
        || (queue instanceof LotQueue lots && lots.hasRoundedLot())
        || scrapsCallForOvertime()
        || justCoversExactOrders();
  }

  /**
   * The base stock is a slot or two, and some orders are not whole slots; or a lot below a slot
   * seems to cover many tiny orders.
   */
  private boolean isFewSlots() {
    Lattice lattice = queue.lattice;
    return stockHours / lattice.slotHours < FEW_SLOTS
        && (stockHours > 0
            ? lattice.smooth || !queue.work.allExact
            : lattice.smooth
                && usual.onHand.hasSmallLot
                && Math.abs(usual.coveredUnseen(0)) > FinerGrids.SETTLED_SHARE);
  }

  /** Its orders are small, and a shortfall of one or two calls overtime. */
  private boolean scrapsCallForOvertime() {
    double slot = queue.lattice.slotHours;
    return queue instanceof LotQueue
        && usual.overtime.callOuts() > FinerGrids.RARE_CALL_OUTS
        && queue.overtime.threshold() * slot
            < queue.lots.batch() + 2 * Math.max(slot, queue.work.mean)
        && MANY_ORDERS * queue.work.mean
            < queue.work.load() * queue.cycleHours / queue.windows.size();
  }

  /** Within a batch, where the lattice rounds their size. */
  private boolean justCoversExactOrders() {
    return queue.lattice.smooth
        && queue.work.mostlyExact
        && queue.lots.batch() > 0
        && queue.work.commonest > MANY_SLOTS * queue.lattice.slotHours
        && stockHours > queue.work.commonest / 2
        && Math.abs(Math.IEEEremainder(stockHours, queue.work.commonest)) < queue.lattice.slotHours;
  }
}
