package org.cycleplan.internal.evaluation;

import java.util.Optional;
import org.cycleplan.internal.evaluation.lattice.ExactLeftOver;
import org.cycleplan.internal.evaluation.lattice.ProductQueue;
import org.cycleplan.internal.figures.Performance;
import org.cycleplan.internal.figures.Rates;
import org.cycleplan.internal.plant.Product;

/**
 * A closer look at a product whose figures turn on amounts that the usual grid is too coarse for.
 * They are then taken from {@link FinerGrids}, or from an {@link ExactLeftOver}.
 */
final class Refinement {
  private static final double SMALL_SHARE_OF_A_LOT = 1 / 8.0;

  /** Where the usual grid misses less of the stock than this, its rates are right. */
  private static final double UNFELT_SHARE_OF_AN_ORDER = FinerGrids.SETTLED_RATE;

  /**
   * Figures without quantiles.
   *
   * @param forQuantiles the solution that the mean lead time is from
   * @param roughStock whether the stock had not settled with the effort that could be afforded
   */
  record Reported(Performance performance, StockOptions forQuantiles, boolean roughStock) {}

  private final Product product;
  private final double baseStock;
  private final QueueOptions usual;
  private final Optional<ExactLeftOver> exact;

  private Refinement(Product product, double baseStock, QueueOptions usual) {
    this.product = product;
    this.baseStock = baseStock;
    this.usual = usual;
    exact = usual.exactLeftOver(baseStock);
  }

  /** The figures as they are reported. */
  static Reported of(
      Product product, double baseStock, StockOptions usual, FinerGrids.Solver solver) {
    return usual instanceof QueueOptions coarse
        ? new Refinement(product, baseStock, coarse).closer(solver)
        : new Reported(withFillRate(usual, baseStock), usual, false);
  }

  private static Performance withFillRate(StockOptions options, double baseStock) {
    Performance figures = options.performance(baseStock);
    return figures.with(
        new Rates(figures.onTime(), options.fillRate(baseStock), figures.rates().fresh()),
        figures.runs());
  }

  private Reported closer(FinerGrids.Solver solver) {
    Performance plain = withFillRate(usual, baseStock);
    Coarseness coarseness = new Coarseness(product, baseStock, usual);
    if (!coarseness.shows() && (!livesOnLeftOvers(plain) || ratesHold(plain))) {
      Performance known = withExactLeftOver(usual, plain);
      return new Reported(known, usual, hasRoughLeftOver(known));
    }
    FinerGrids grids =
        new FinerGrids(product, baseStock, usual, coarseness, exact.isPresent(), solver);
    Performance finer = corrected(plain, grids);
    Performance known = withExactLeftOver(grids.finest(), finer);
    return new Reported(
        known,
        isSlight(plain.meanLeadTimeDays(), finer.meanLeadTimeDays())
            ? usual
            : grids.finestToFollow(),
        grids.hasRoughStock() || hasRoughLeftOver(known));
  }

  private Performance withExactLeftOver(QueueOptions grid, Performance figures) {
    return exact.map(left -> grid.withLeftOver(figures, baseStock, left)).orElse(figures);
  }

  private boolean ratesHold(Performance plain) {
    double order = usual.queue.work.mean * product.unitsPerHour();
    return exact.isPresent()
        && Math.abs(withExactLeftOver(usual, plain).meanStock() - plain.meanStock())
            < UNFELT_SHARE_OF_AN_ORDER * order;
  }

  private boolean hasRoughLeftOver(Performance known) {
    return exact.isPresent()
        && FinerGrids.isRough(
            known.meanStock(), exact.get().unsettledHours() * product.unitsPerHour());
  }

  private boolean livesOnLeftOvers(Performance plain) {
    double lot = product.lots().least();
    // Exact sizes leave no part of a lot of 1 over, and what a batch far below a slot leaves has a
    // closed form.
    return Math.min(baseStock, plain.meanStock()) < SMALL_SHARE_OF_A_LOT * lot
        && (usual.queue.lattice.smooth || lot > 1)
        && !usual.queue.lots.isAny()
        && !leavesEvenRests();
  }

  /** Many runs work an order off in whole batches, so any rest of one is as likely as another. */
  private boolean leavesEvenRests() {
    ProductQueue queue = usual.queue;
    return queue.hasHugeOrders() && queue.lattice.smooth && queue.lots.batch() > 0;
  }

  /**
   * A slight correction is left out, so that a plan which the search found just good enough stays
   * so.
   */
  private Performance corrected(Performance plain, FinerGrids grids) {
    QueueOptions finest = grids.finest();
    QueueOptions toFollow = grids.finestToFollow();
    Performance followed = toFollow == usual ? plain : withFillRate(toFollow, baseStock);
    Rates rates = plain.rates();
    return new Performance(
        new Rates(
            rate(rates.onTime(), followed.onTime()),
            rate(rates.fillRate(), followed.rates().fillRate()),
            rate(rates.fresh(), finest.fresh(baseStock))),
        unlessSlight(plain.meanLeadTimeDays(), followed.meanLeadTimeDays()),
        plain.leadTimeQuantilesDays(),
        unlessSlight(plain.tardinessDays(), followed.tardinessDays()),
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

  private static double rate(double before, double after) {
    return Math.abs(after - before) <= FinerGrids.SETTLED_RATE ? before : after;
  }
}
