package org.cycleplan.internal.evaluation;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import org.cycleplan.internal.evaluation.lattice.Lattice;
import org.cycleplan.internal.evaluation.lattice.ProductQueue;
import org.cycleplan.internal.figures.Performance;
import org.cycleplan.internal.figures.Rates;
import org.cycleplan.internal.plant.Lots;
import org.cycleplan.internal.plant.Product;
import org.cycleplan.internal.queueing.ModelException;
import org.cycleplan.internal.queueing.NotConvergedException;

/**
 * A closer look at a product that lives on what its lots leave over, calls overtime for any
 * shortfall, or just covers whole orders. Its figures turn on very small amounts. The usual grid is
 * too coarse for those, so it is refined until they settle.
 */
final class Refinement {
  private static final double SMALL_SHARE_OF_A_LOT = 1 / 8.0;
  private static final double SETTLED_SHARE = 0.008;
  private static final double SETTLED_RATE = 0.003;

  /** In a week. */
  private static final double RARE_CALL_OUTS = 0.01;

  private static final double NO_UNITS = 4e-5;
  private static final int FEW_SLOTS = 2;
  private static final int MANY_SLOTS = 16;
  private static final int MOST_TIMES_FOR_EXACT = 6;
  private static final int MOST_TIMES_FINER = 16;

  /** A second or two. */
  private static final double MOST_EFFORT = 9e9;

  /** Two grids can agree by chance, so a third is tried if it takes no more than this. */
  private static final double EFFORT_FOR_A_CHECK = 2e9;

  /** Orders of one size leave most of the multiplications out. */
  private static final double SPARSE_SHARE = 0.25;

  /** A stock that still moves by so much from one grid to the next, and by so many units. */
  private static final double ROUGH_SHARE = 0.04;

  private static final double ROUGH_UNITS = 0.05;

  /**
   * Figures without quantiles.
   *
   * @param roughStock whether the stock had not settled on the finest grid that could be afforded
   */
  record Reported(Performance performance, boolean roughStock) {}

  private final Lots lots;
  private final double baseStock;
  private final QueueOptions usual;

  private Refinement(Product product, double baseStock, QueueOptions usual) {
    lots = product.lotHours();
    this.baseStock = baseStock;
    this.usual = usual;
  }

  /**
   * The figures as they are reported.
   *
   * @param solver with this slot, and so many times as many stretches of time
   */
  static Reported of(
      Product product,
      double baseStock,
      StockOptions usual,
      BiFunction<Lattice.Slot, Integer, StockOptions> solver) {
    Performance plain = usual.performance(baseStock);
    plain =
        plain.with(
            new Rates(plain.onTime(), usual.fillRate(baseStock), plain.rates().fresh()),
            plain.runs());
    if (!(usual instanceof QueueOptions coarse) || product.lots().isAny()) {
      return new Reported(plain, false);
    }
    Refinement refinement = new Refinement(product, baseStock, coarse);
    if (!refinement.isNeeded(product, plain)) {
      return new Reported(plain, false);
    }
    List<QueueOptions> grids = refinement.grids(solver);
    return new Reported(refinement.corrected(plain, grids), refinement.isRough(grids));
  }

  private boolean isNeeded(Product product, Performance plain) {
    ProductQueue queue = usual.queue;
    double lot = product.lots().least();
    // Exact sizes leave no part of a lot of 1 over.
    boolean livesOnLeftOvers =
        Math.min(baseStock, plain.meanStock()) < SMALL_SHARE_OF_A_LOT * lot
            && (queue.lattice.smooth || lot > 1);
    boolean scrapsCallForOvertime =
        plain.overtime().callOuts() > RARE_CALL_OUTS
            && queue.overtime.threshold() * queue.lattice.slotHours
                < Math.max(queue.lots.batch(), queue.work.mean)
            && queue.work.mean
                < SMALL_SHARE_OF_A_LOT
                    * queue.work.load()
                    * queue.cycleHours
                    / queue.windows.size();
    boolean fewSlotsOfStock =
        queue.lattice.smooth
            && baseStock > 0
            && baseStock < FEW_SLOTS * queue.lattice.slotHours * product.unitsPerHour();
    // What a batch far below a slot leaves over has a closed form.
    return (livesOnLeftOvers && !queue.lots.isAny())
        || fewSlotsOfStock
        || isLotRounded()
        || scrapsCallForOvertime
        || justCoversExactOrders(product);
  }

  /** To whole slots, since a few lots all but match whole orders. */
  private boolean isLotRounded() {
    return lots.batch() == 0 && usual.queue.lots.firstLot() != lots.firstLot();
  }

  /** Within a batch, where the lattice rounds their size. */
  private boolean justCoversExactOrders(Product product) {
    ProductQueue queue = usual.queue;
    double stock = baseStock / product.unitsPerHour();
    return queue.lattice.smooth
        && queue.work.mostlyExact
        && queue.lots.batch() > 0
        && queue.work.commonest > MANY_SLOTS * queue.lattice.slotHours
        && Math.abs(Math.IEEEremainder(stock, queue.work.commonest)) < queue.lattice.slotHours;
  }

  /** The solutions from the usual one to the finest. */
  private List<QueueOptions> grids(BiFunction<Lattice.Slot, Integer, StockOptions> solver) {
    List<QueueOptions> grids = new ArrayList<>(List.of(usual));
    QueueOptions best = usual;
    int agreed = 0;
    for (int times = 2; times <= MOST_TIMES_FINER && agreed < 2; times *= 2) {
      Lattice.Slot slot = finer(times);
      // A batch shows its leftovers only once a stretch is as short as itself.
      int timesFiner = usual.queue.lots.batch() > 0 ? 2 * times : times;
      double effort =
          best.queue.effort()
              * Math.max(2, squaredRatio(best, slot.hours()))
              * (best.queue.work.grain == best.queue.work.commonest && best.queue.work.allExact
                  ? SPARSE_SHARE
                  : 1);
      Optional<QueueOptions> closer =
          effort > (agreed == 0 ? MOST_EFFORT : EFFORT_FOR_A_CHECK)
              ? Optional.empty()
              : attempt(solver, slot, timesFiner);
      if (closer.isEmpty()) {
        break;
      }
      boolean showsLot = usual.onHand.hasSmallLot || slot.hours() <= lots.least();
      agreed = showsLot && agree(best, closer.get()) ? agreed + 1 : 0;
      best = closer.get();
      grids.add(best);
    }
    return grids;
  }

  private boolean isRough(List<QueueOptions> grids) {
    double stock = grids.get(grids.size() - 1).meanStock(baseStock);
    double doubt =
        grids.size() > 1
            ? Math.abs(stock - grids.get(grids.size() - 2).meanStock(baseStock))
            : baseStock == 0
                    && !usual.onHand.hasSmallLot
                    && FEW_SLOTS * usual.queue.lattice.slotHours > lots.least()
                ? stock
                : 0;
    return doubt > Math.max(ROUGH_UNITS, ROUGH_SHARE * stock);
  }

  private boolean agree(QueueOptions coarse, QueueOptions fine) {
    double stock = fine.meanStock(baseStock);
    return Math.abs(coarse.meanStock(baseStock) - stock)
            <= Math.max(NO_UNITS, SETTLED_SHARE * stock)
        && Math.abs(coarse.fresh(baseStock) - fine.fresh(baseStock)) <= SETTLED_RATE
        && Math.abs(coarse.overtime.callOuts() - fine.overtime.callOuts())
            <= Math.max(RARE_CALL_OUTS / 4, SETTLED_SHARE * fine.overtime.callOuts());
  }

  /**
   * A slight correction is left out, so that a plan which the search found just good enough stays
   * so.
   */
  private Performance corrected(Performance plain, List<QueueOptions> grids) {
    QueueOptions finest = grids.get(grids.size() - 1);
    // Following the orders takes far more than the solve does where they wait for many cycles.
    double following = usual.effort() - usual.queue.effort();
    QueueOptions followed =
        grids.stream()
            .filter(
                grid ->
                    following * squaredRatio(usual, grid.queue.lattice.slotHours)
                        <= EFFORT_FOR_A_CHECK)
            .reduce(usual, (coarser, finer) -> finer);
    return new Performance(
        new Rates(
            rate(followed, options -> options.onTime(baseStock)),
            rate(followed, options -> options.fillRate(baseStock)),
            rate(finest, options -> options.fresh(baseStock))),
        plain.meanLeadTimeDays(),
        plain.leadTimeQuantilesDays(),
        plain.tardinessDays(),
        finest.meanStock(baseStock),
        isSlight(usual.overtime.hours(), finest.overtime.hours())
                && isSlight(usual.overtime.callOuts(), finest.overtime.callOuts())
            ? usual.overtime
            : finest.overtime,
        finest.runs);
  }

  private static boolean isSlight(double before, double after) {
    return Math.abs(after - before) <= SETTLED_SHARE * before;
  }

  private double rate(QueueOptions finer, ToDoubleFunction<QueueOptions> rate) {
    double before = rate.applyAsDouble(usual);
    double after = rate.applyAsDouble(finer);
    return Math.abs(after - before) <= SETTLED_RATE ? before : after;
  }

  private static double squaredRatio(QueueOptions coarse, double slotHours) {
    return Math.pow(coarse.queue.lattice.slotHours / slotHours, 2);
  }

  /** Empty if it fails; the coarser figures then stand. */
  private static Optional<QueueOptions> attempt(
      BiFunction<Lattice.Slot, Integer, StockOptions> solver, Lattice.Slot slot, int timesFiner) {
    try {
      return solver.apply(slot, timesFiner) instanceof QueueOptions solved
          ? Optional.of(solved)
          : Optional.empty();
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
    if (isLotRounded() && withLot * MOST_TIMES_FINER >= lattice.slotHours) {
      double hours = withLot / Math.ceil(times * withLot / lattice.slotHours - 1e-7);
      return new Lattice.Slot(
          hours, (int) Math.round(lattice.slotsPerExactOrder * lattice.slotHours / hours));
    }
    // With batches and exact sizes all amounts are whole slots already, and the states in between
    // would never be left. A small lot is followed apart.
    if (lattice.smooth ? usual.onHand.hasSmallLot : queue.lots.batch() > 0) {
      return new Lattice.Slot(lattice.slotHours, lattice.smooth ? 0 : lattice.slotsPerExactOrder);
    }
    if (!lattice.smooth || queue.lots.batch() > 0 || queue.lots.isAny()) {
      return new Lattice.Slot(
          lattice.slotHours / times, lattice.smooth ? 0 : lattice.slotsPerExactOrder * times);
    }
    double lot = queue.lots.least();
    return new Lattice.Slot(lot / times / Math.max(1, Math.rint(lot / lattice.slotHours)), 0);
  }
}
