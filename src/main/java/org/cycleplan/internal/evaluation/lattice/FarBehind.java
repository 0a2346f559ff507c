package org.cycleplan.internal.evaluation.lattice;

/**
 * A line that is two huge orders behind works all through its runs, so the very moment of an
 * arrival says little. Those cases are watched in long stretches, and the short ones are left with
 * few cells.
 */
final class FarBehind {
  private static final int ORDERS = 2;

  /** With fewer, a second look at each window does not pay. */
  private static final int MANY_CELLS = 3_000;

  private FarBehind() {}

  static int firstCell(ProductQueue queue) {
    return (int) (ORDERS * queue.work.mean / queue.lattice.slotHours);
  }

  static boolean isApart(ProductQueue queue, Cells shortfall) {
    return queue.resolution == Resolution.FINE
        && queue.hasHugeOrders()
        && shortfall.chances().max() >= Math.max(MANY_CELLS, 2 * firstCell(queue));
  }

  /** By then, the run may have made part of an order. */
  static boolean isFoundBy(Arrival arrival, ProductQueue queue) {
    return arrival.parts().stream()
        .allMatch(
            part ->
                part.found() instanceof Cells cells
                    && cells.zero() == 0
                    && cells.chances().min() > firstCell(queue) / ORDERS);
  }
}
