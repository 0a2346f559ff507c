package org.cycleplan.internal.evaluation;

import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.cycleplan.internal.evaluation.lattice.ProductQueue;
import org.cycleplan.internal.figures.Performance;
import org.cycleplan.internal.figures.Rates;
import org.cycleplan.internal.plant.Product;

/**
 * A closer look at a product with batches or a lot, where its figures turn on amounts that the
 * usual grid is too coarse for. They are then taken from {@link FinerGrids}, or its stock from
 * {@link QueueOptions#withExactLeftOver}.
 */
final class Refinement {
  private static final double SMALL_SHARE_OF_A_LOT = 1 / 8.0;
  private static final int FEW_SLOTS = 2;
  private static final int MANY_SLOTS = 16;

  /**
   * Figures without quantiles.
   *
   * @param roughStock whether the stock had not settled on the finest grid that could be afforded
   */
  record Reported(Performance performance, boolean roughStock) {}

  private final double baseStock;
  private final QueueOptions usual;

  private Refinement(double baseStock, QueueOptions usual) {
    this.baseStock = baseStock;
    this.usual = usual;
  }

  /** The figures as they are reported. */
  static Reported of(
      Product product, double baseStock, StockOptions usual, FinerGrids.Solver solver) {
    Performance plain = usual.performance(baseStock);
    plain =
        plain.with(
            new Rates(plain.onTime(), usual.fillRate(baseStock), plain.rates().fresh()),
            plain.runs());
    if (!(usual instanceof QueueOptions coarse) || product.lots().isAny()) {
      return new Reported(plain, false);
    }
    Optional<Performance> exact = coarse.withExactLeftOver(plain, baseStock);
    if (exact.isPresent()) {
      return new Reported(exact.get(), false);
    }
    Refinement refinement = new Refinement(baseStock, coarse);
    if (!refinement.isNeeded(product, plain)) {
      return new Reported(plain, false);
    }
    FinerGrids grids = new FinerGrids(product, baseStock, coarse, solver);
    return new Reported(refinement.corrected(plain, grids), grids.hasRoughStock());
  }

  private boolean isNeeded(Product product, Performance plain) {
    ProductQueue queue = usual.queue;
    double lot = product.lots().least();
    // Exact sizes leave no part of a lot of 1 over.
    boolean livesOnLeftOvers =
        Math.min(baseStock, plain.meanStock()) < SMALL_SHARE_OF_A_LOT * lot
            && (queue.lattice.smooth || lot > 1);
    boolean fewSlotsOfStock =
        queue.lattice.smooth
            && baseStock > 0
            && baseStock < FEW_SLOTS * queue.lattice.slotHours * product.unitsPerHour();
    // What a batch far below a slot leaves over has a closed form.
    return (livesOnLeftOvers && !queue.lots.isAny())
        || fewSlotsOfStock
        || FinerGrids.isBlurred(product, baseStock, queue)
        || FinerGrids.isRounded(product.lotHours(), queue)
        || FinerGrids.scrapsCallForOvertime(usual)
        || justCoversExactOrders(product);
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

  /**
   * A slight correction is left out, so that a plan which the search found just good enough stays
   * so.
   */
  private Performance corrected(Performance plain, FinerGrids grids) {
    QueueOptions finest = grids.finest();
    QueueOptions followed = grids.finestToFollow();
    return new Performance(
        new Rates(
            rate(followed, options -> options.onTime(baseStock)),
            rate(followed, options -> options.fillRate(baseStock)),
            rate(finest, options -> options.fresh(baseStock))),
        unlessSlight(plain.meanLeadTimeDays(), followed.meanLeadTimeDays(baseStock)),
        plain.leadTimeQuantilesDays(),
        unlessSlight(plain.tardinessDays(), followed.tardinessDays(baseStock)),
        finest.meanStock(baseStock),
        isSlight(usual.overtime.hours(), finest.overtime.hours())
                && isSlight(usual.overtime.callOuts(), finest.overtime.callOuts())
            ? usual.overtime
            : finest.overtime,
        finest.runs);
  }

  private static double unlessSlight(double before, double after) {
    return isSlight(before, after) ? before : after;
  }

  private static boolean isSlight(double before, double after) {
    return Math.abs(after - before) <= FinerGrids.SETTLED_SHARE * before;
  }

  private double rate(QueueOptions finer, ToDoubleFunction<QueueOptions> rate) {
    double before = rate.applyAsDouble(usual);
    double after = rate.applyAsDouble(finer);
    return Math.abs(after - before) <= FinerGrids.SETTLED_RATE ? before : after;
  }
}
