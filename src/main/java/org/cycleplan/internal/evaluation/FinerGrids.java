package org.cycleplan.internal.evaluation;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.cycleplan.internal.evaluation.lattice.Lattice;
import org.cycleplan.internal.evaluation.lattice.LotQueue;
import org.cycleplan.internal.evaluation.lattice.ProductQueue;
import org.cycleplan.internal.plant.Lots;
import org.cycleplan.internal.plant.Product;
import org.cycleplan.internal.queueing.ModelException;
import org.cycleplan.internal.queueing.NotConvergedException;

/** One product, solved on ever finer grids until its figures settle or that takes too long. */
final class FinerGrids {
  /**
   * Solves with this slot, and so many times as many stretches of time; empty if it overloads. The
   * stock shows no shortfall of more than so many hours.
   */
  interface Solver {
    Optional<QueueOptions> solve(
        ProductQueue.Solved usual, Lattice.Slot slot, int timesFiner, double highestHours);
  }

  static final double SETTLED_SHARE = 0.008;
  static final double SETTLED_RATE = 0.003;

  /** In a week. */
  static final double RARE_CALL_OUTS = 0.01;

  private static final double NO_UNITS = 4e-5;
  private static final int MOST_TIMES_FOR_EXACT = 6;
  private static final int MOST_TIMES_FINER = 16;

  /** A second or two. */
  private static final double MOST_EFFORT = 9e9;

  /** For all grids of a product with huge orders together, which is to end within two seconds. */
  private static final double ALL_EFFORT_IF_HUGE = 10e9;

  /** Figures that are not known to be roughly right are worth more of the time. */
  private static final double ALL_EFFORT_IF_HUGE_AND_ROUGH = 14e9;

  /** Two grids can agree by chance, so a third is tried if it takes no more than this. */
  private static final double EFFORT_FOR_A_CHECK = 2e9;

  /** Unless they agree so many times more closely than they have to. */
  private static final int BEYOND_CHANCE = 8;

  /** Half as closely as they have to. */
  private static final double NEARLY = 0.5;

  private static final double EFFORT_TO_FOLLOW = 3e9;

  /**
   * Huge orders feel an error in the stock only if sizes are exact, and it is this share of one.
   */
  private static final double UNFELT_STOCK = 0.01;

  /** A stock that still moves by so much from one grid to the next, and by so many units. */
  private static final double ROUGH_SHARE = 0.04;

  private static final double ROUGH_UNITS = 0.05;
  private static final double ROUGH_RATE = 0.01;

  private final Lots lots;
  private final double baseStock;
  private final QueueOptions usual;
  private final Coarseness coarseness;

  /** What lots leave over is then not taken from the grids. */
  private final boolean hasExactLeftOver;

  private final boolean isForStockAlone;

  /** Huge orders take the shortfall far beyond what the stock can show. Else it is infinite. */
  private final double highestHours;

  /** From the usual one to the finest. */
  private final List<QueueOptions> grids = new ArrayList<>();

  FinerGrids(
      Product product,
      double baseStock,
      QueueOptions usual,
      Coarseness coarseness,
      boolean hasExactLeftOver,
      Solver solver) {
    this.hasExactLeftOver = hasExactLeftOver;
    this.coarseness = coarseness;
    lots = product.lotHours();
    this.baseStock = baseStock;
    this.usual = usual;
    boolean huge = usual.queue instanceof LotQueue && usual.queue.hasHugeOrders();
    isForStockAlone =
        huge
            && !coarseness.shows()
            && (usual.queue.work.grain == 0
                || usual.meanStock(baseStock)
                    < UNFELT_STOCK * usual.queue.work.mean * product.unitsPerHour());
    highestHours =
        huge ? baseStock / product.unitsPerHour() + lots.least() : Double.POSITIVE_INFINITY;
    grids.add(usual);
    refine(solver);
  }

  QueueOptions finest() {
    return grids.get(grids.size() - 1);
  }

  private QueueOptions lastButOne() {
    return grids.get(grids.size() - 2);
  }

  /** Following the orders takes far more than the solve does where they wait for many cycles. */
  QueueOptions finestToFollow() {
    return grids.stream().filter(this::canBeFollowed).reduce(usual, (coarser, finer) -> finer);
  }

  private boolean canBeFollowed(QueueOptions grid) {
    return !isForStockAlone && GridEffort.toFollow(usual, grid) <= EFFORT_TO_FOLLOW;
  }

  /** Whether the stock had not settled, or is only what a lot of under two slots leaves over. */
  boolean hasRoughStock() {
    if (hasExactLeftOver) {
      return false;
    }
    double stock = finest().meanStock(baseStock);
    if (grids.size() > 1) {
      return isRough(stock, stock - lastButOne().meanStock(baseStock));
    }
    return baseStock == 0
        && stock > ROUGH_UNITS
        && !usual.onHand.hasSmallLot
        && lots.least() < 2 * usual.queue.lattice.slotHours;
  }

  /** Given by how many units it moved in the last step that could be afforded. */
  static boolean isRough(double stock, double moved) {
    return Math.abs(moved) > Math.max(ROUGH_UNITS, ROUGH_SHARE * stock);
  }

  private void refine(Solver solver) {
    int agreed = 0;
    for (int times = 2; times <= MOST_TIMES_FINER && agreed < 2; times *= 2) {
      QueueOptions best = finest();
      Lattice.Slot slot = finer(times);
      Optional<QueueOptions> closer =
          GridEffort.toSolve(grids, lots, slot.hours())
                  > Math.min(
                      effortLeft(),
                      agreed > 0 || isNearlySettled() ? EFFORT_FOR_A_CHECK : MOST_EFFORT)
              ? Optional.empty()
              : attempt(solver, slot, times);
      if (closer.isEmpty()) {
        break;
      }
      boolean showsLot = lots.isAny() || usual.onHand.hasSmallLot || slot.hours() <= lots.least();
      agreed =
          !showsLot
                  || slot.hours() > coarseness.slotForStock
                  || !agree(best, closer.get(), 1)
                  || (coarseness.isOnAnEdge
                      && canBeFollowed(closer.get())
                      && Coarseness.isOnAnEdge(baseStock, closer.get()))
              ? 0
              : agree(best, closer.get(), BEYOND_CHANCE) ? 2 : agreed + 1;
      grids.add(closer.get());
    }
    // Shorter stretches alone mostly need no new solve.
    if (grids.size() == 1 && coarseness.isBlurred && usual.queue.effort() < MOST_EFFORT) {
      attempt(solver, usual.queue.lattice.slot, 2).ifPresent(grids::add);
    }
  }

  /** Of what all grids get together, which is bounded only for huge orders. */
  private double effortLeft() {
    if (Double.isInfinite(highestHours) || grids.size() == 1) {
      return Double.POSITIVE_INFINITY;
    }
    boolean rough =
        hasRoughStock()
            || Math.abs(finest().fresh(baseStock) - lastButOne().fresh(baseStock)) > ROUGH_RATE;
    return (rough ? ALL_EFFORT_IF_HUGE_AND_ROUGH : ALL_EFFORT_IF_HUGE)
        - grids.stream().mapToDouble(QueueOptions::effort).sum();
  }

  /** With no exact sizes, each grid halves the error of the stock. */
  private boolean isNearlySettled() {
    return isForStockAlone
        && usual.queue.work.grain == 0
        && grids.size() > 1
        && agree(lastButOne(), finest(), NEARLY);
  }

  private boolean agree(QueueOptions coarse, QueueOptions fine, double strictness) {
    double stock = fine.meanStock(baseStock);
    return Math.abs(coarse.meanStock(baseStock) - stock)
            <= Math.max(NO_UNITS, SETTLED_SHARE * stock) / strictness
        && Math.abs(coarse.fresh(baseStock) - fine.fresh(baseStock)) <= SETTLED_RATE / strictness
        && Math.abs(coarse.overtime.callOuts() - fine.overtime.callOuts())
            <= Math.max(RARE_CALL_OUTS / 4, SETTLED_SHARE * fine.overtime.callOuts()) / strictness;
  }

  /** Empty if it fails; the coarser figures then stand. */
  private Optional<QueueOptions> attempt(Solver solver, Lattice.Slot slot, int timesFiner) {
    try {
      return solver.solve(usual.solved, slot, timesFiner, highestHours);
    } catch (ModelException | NotConvergedException tooFine) {
      return Optional.empty();
    }
  }

  /** One that divides what the usual slot divides, or else the lot. */
  private Lattice.Slot finer(int times) {
    ProductQueue queue = usual.queue;
    Lattice lattice = queue.lattice;
    if (lattice.smooth && queue.work.allExact && queue.lots.batch() > 0) {
      double grain = queue.work.grainWith(queue.lots.batch());
      if (grain * MOST_TIMES_FOR_EXACT >= lattice.slotHours) {
        return new Lattice.Slot(grain, (int) Math.round(queue.work.grain / grain));
      }
    }
    double withLot = queue.work.grainWith(lots.firstLot());
    if (queue instanceof LotQueue own
        && own.hasRoundedLot()
        && withLot * MOST_TIMES_FINER >= lattice.slotHours) {
      double hours = withLot / Math.ceil(times * withLot / lattice.slotHours - 1e-7);
      return new Lattice.Slot(
          hours, (int) Math.round(lattice.slotsPerExactOrder * lattice.slotHours / hours));
    }
    // With batches and exact sizes all amounts are whole slots already, and the states in between
    // would never be left. A small lot is followed apart.
    if (lattice.smooth
        ? usual.onHand.hasSmallLot
            && lattice.slotHours <= coarseness.slotForStock
            && !coarseness.isOnAnEdge
        : queue.lots.batch() > 0) {
      return lattice.slot;
    }
    if (!lattice.smooth
        || queue.lots.batch() > 0
        || queue.lots.isAny()
        || usual.onHand.hasSmallLot) {
      return new Lattice.Slot(lattice.slotHours / times, lattice.slot.perOrder() * times);
    }
    double lot = queue.lots.least();
    return new Lattice.Slot(lot / times / Math.max(1, Math.rint(lot / lattice.slotHours)), 0);
  }
}
