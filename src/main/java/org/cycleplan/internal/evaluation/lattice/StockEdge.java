package org.cycleplan.internal.evaluation.lattice;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.cycleplan.internal.plant.Lots;
import org.cycleplan.internal.probability.Pmf;

/**
 * The chance that a base stock covers an order at once, less what the lattice makes of it. Rounded
 * sizes blur it in two places: erratic ones crowd just above 0, and an exact one turns it within a
 * slot.
 */
public final class StockEdge {
  /** Beyond so many slots, even erratic sizes are spread evenly over one. */
  private static final int CROWDED_SLOTS = 2;

  /** More orders than this are hardly ever all of one size, unless the lattice is exact too. */
  private static final int FEW_ORDERS = 12;

  private static final double UNFELT = 1e-9;

  private final double stock;

  /** For an order that finds no shortfall. */
  private final double ofFullStock;

  /** The same for an order that finds what a lot below a slot has left over. */
  private final double ofLeftOver;

  /** The same for an exact size that only the rest of a batch below a slot covers. */
  private final double ofBatchRest;

  private final double exactSize;
  private final double exactShare;
  private final boolean hasBatches;

  /** The stock is in slots. */
  public StockEdge(ProductQueue queue, double stock) {
    this.stock = stock;
    OrderWork work = queue.work;
    double slot = queue.lattice.slotHours;
    boolean blurred = queue.lattice.smooth && queue.resolution == Resolution.FINE;
    ofFullStock =
        queue.resolution == Resolution.FINE
                && (stock < CROWDED_SLOTS || work.grain > 0 || work.hasAlikeSizes())
            ? coveredByFull(queue, stock) - coveredOnLattice(queue, stock)
            : 0;
    double lot = queue.lots.least();
    ofLeftOver =
        blurred && stock < CROWDED_SLOTS && lot > 0 && lot < slot
            ? work.chanceBelowUniform(stock * slot, lot)
                - between(stock, slots -> work.chanceBelowUniform(slots * slot, slot))
            : 0;
    ofBatchRest =
        queue.lattice.smooth ? 0 : ofBatchRest(work, stock * slot, queue.lattice.hiddenBatch);
    exactSize = work.commonest / slot;
    exactShare = blurred ? work.commonestShare : 0;
    hasBatches = queue.lots.batch() > 0;
  }

  /** A full stock comes with the rest of a batch that is below a slot. */
  private static double coveredByFull(ProductQueue queue, double stock) {
    Lattice lattice = queue.lattice;
    return lattice.smooth && lattice.hiddenBatch > 0
        ? queue.work.chanceBelowUniform(stock * lattice.slotHours, lattice.hiddenBatch)
        : queue.work.cdf(stock * lattice.slotHours);
  }

  private static double coveredOnLattice(ProductQueue queue, double stock) {
    Lattice lattice = queue.lattice;
    return lattice.smooth
        ? between(
            stock,
            slots ->
                slots == 0 ? coveredByFull(queue, 0) : queue.work.cdf(slots * lattice.slotHours))
        : lattice.ordersUpTo(stock);
  }

  /** That rest is equally often any multiple of what divides both the batch and the sizes. */
  private static double ofBatchRest(OrderWork work, double stockHours, double batch) {
    if (batch == 0 || !work.allExact) {
      return 0;
    }
    double usable = new Lots(work.grainWith(batch), 0).roundedDown(stockHours);
    return Math.max(0, work.chanceBelowUniform(usable, batch) - work.cdf(stockHours));
  }

  /**
   * The slots that an order lacks where it finds the full stock, less what the lattice makes of it.
   */
  public static double lackedOfFullStock(ProductQueue queue, double stock) {
    double slot = queue.lattice.slotHours;
    return queue.resolution == Resolution.FINE
        ? queue.work.excess(stock * slot) / slot - queue.lattice.orderAbove(stock)
        : 0;
  }

  public boolean shows() {
    return ofBatchRest != 0
        || Math.abs(ofFullStock) > UNFELT
        || ofLeftOver != 0
        || (hasBatches && exactShare > 0);
  }

  /** For an order that finds this shortfall. */
  public double covered(Arrival.Found found) {
    return found.zero() * (ofFullStock + ofBatchRest)
        + (found instanceof Cells cells
            ? cells.chances().get(0) * ofLeftOver + coveredOfExactSize(cells.chances(), 0)
            : 0);
  }

  /**
   * Only for orders of the commonest size, with so many slots to spare, given the shortfall's
   * {@link Cells}.
   */
  public double coveredOfExactSize(Pmf cells, double spare) {
    if (exactShare == 0 || !hasBatches) {
      return 0;
    }
    DoubleUnaryOperator covered =
        size -> between(stock - size, cell -> cells.massBelow((int) cell + 1));
    return exactShare * (covered.applyAsDouble(exactSize + spare) - between(exactSize, covered));
  }

  /**
   * The same for the chance that a full stock is used up by so many orders on average, where whole
   * orders of the commonest size would just do that.
   */
  public double usedUpByExactOrders(double orders) {
    int count = exactShare == 0 ? 0 : (int) Math.min(1e9, Math.rint(stock / exactSize));
    if (count < 1 || count > FEW_ORDERS) {
      return 0;
    }
    Pmf cells = Pmf.rounded(exactSize).power(count).convolve(Pmf.rounded(0.5));
    double leftOnLattice = between(stock, slots -> cells.massBelow((int) slots + 1));
    return Math.exp(-orders)
        * Math.pow(orders * exactShare, count)
        / CombinatoricsUtils.factorialDouble(count)
        * (leftOnLattice - (count * exactSize < stock - 1e-6 ? 1 : 0));
  }

  /** On the line through a figure's values at the whole numbers on either side. */
  private static double between(double slots, DoubleUnaryOperator figure) {
    double whole = Math.floor(slots);
    double below = figure.applyAsDouble(whole);
    return below + (slots - whole) * (figure.applyAsDouble(whole + 1) - below);
  }
}
