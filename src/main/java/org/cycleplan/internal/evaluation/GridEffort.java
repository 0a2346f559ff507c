package org.cycleplan.internal.evaluation;

import java.util.List;
import org.cycleplan.internal.evaluation.lattice.OrderWork;
import org.cycleplan.internal.plant.Lots;

/** Foresees the multiplications on one of the {@link FinerGrids}, from those on coarser ones. */
final class GridEffort {
  /** The usual grid is solved again and again to find its threshold. This is the last solve. */
  private static final double LAST_SOLVE = 0.7;

  private static final double LAST_SOLVE_IF_HUGE = 0.35;

  /** Orders of one size leave most of the multiplications out. */
  private static final double SPARSE_SHARE = 0.25;

  /** So do the many cases that huge orders keep busy. */
  private static final double BUSY_SHARE = 0.6;

  private GridEffort() {}

  /** Given the grids so far, from the usual one to the finest. */
  static double toSolve(List<QueueOptions> grids, Lots lots, double slotHours) {
    QueueOptions usual = grids.get(0);
    if (lots.isAny()) {
      return usual.effort() * Math.pow(usual.queue.lattice.slotHours / slotHours, 2);
    }
    QueueOptions finest = grids.get(grids.size() - 1);
    double ratio = finest.queue.lattice.slotHours / slotHours;
    boolean huge = usual.queue.hasHugeOrders();
    double effort =
        finest.queue.effort() * (grids.size() > 1 ? 1 : huge ? LAST_SOLVE_IF_HUGE : LAST_SOLVE);
    if (huge) {
      return effort * Math.max(2, BUSY_SHARE * ratio * ratio);
    }
    OrderWork work = usual.queue.work;
    double grew = grids.size() > 2 ? effort / grids.get(grids.size() - 2).queue.effort() : 0;
    return effort
        * Math.max(Math.max(2, grew), ratio * ratio)
        * (work.allExact && work.grain == work.commonest ? SPARSE_SHARE : 1);
  }

  /** To follow the orders to their delivery, which has been done on the usual grid. */
  static double toFollow(QueueOptions usual, QueueOptions finer) {
    double ratio = usual.queue.lattice.slotHours / finer.queue.lattice.slotHours;
    // Over their many runs, huge orders also feel that each run's room has more slots.
    return (usual.effort() - usual.queue.effort())
        * size(finer)
        / size(usual)
        * (usual.queue.hasHugeOrders() ? Math.sqrt(ratio) : 1);
  }

  private static double size(QueueOptions grid) {
    return grid.arrivalCount / grid.queue.lattice.slotHours;
  }
}
