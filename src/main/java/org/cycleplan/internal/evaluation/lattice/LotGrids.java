package org.cycleplan.internal.evaluation.lattice;

/** Chooses the stretches of time in which a {@link LotQueue} is followed. */
final class LotGrids {
  /** Stretches of time per run: at least, and at most where demand hardly varies. */
  private static final int FINE_STRETCHES = 64;

  private static final int COARSE_STRETCHES = 16;
  private static final int MOST_TIMES_AS_MANY = 3;
  private static final int FEW_STARTS = 3;
  private static final int LEAST_STRETCHES_ON = 12;
  private static final int STRETCHES_OF_ALL_STARTS = 100;
  private static final int MOST_PARTS_OF_A_WAIT = 8;
  private static final int FEW_ORDERS = 3;
  private static final int MOST_ORDERS = 8;
  private static final int FEW_BATCHES = 8;
  private static final int MOST_STARTS = 10;
  private static final int STRETCHES_IF_FAR_BEHIND = 10;
  private static final int STARTS_IF_FAR_BEHIND = 2;
  private static final int FEW_LAGS = 5;
  private static final double LEAST_LAGGING = 1 / 32.0;

  /** Within this share of its own work, the moment of an order hardly changes what a run leaves. */
  private static final double SHARE_OF_AN_ORDER = 1 / 16.0;

  /** GT needs a map that is linear to the last digits. */
  private static final double NEGLIGIBLE_IN_SOLVING = 1e-14;

  private final ProductQueue queue;
  private final OrderWork work;
  private final boolean fine;
  private final int timesFiner;
  private final double stretchHours;
  private final double waitingHours;

  /** For a closer look, each stretch is at least so many times shorter than usual. */
  LotGrids(ProductQueue queue, int timesFiner) {
    this.queue = queue;
    this.timesFiner = timesFiner;
    work = queue.work;
    fine = queue.resolution == Resolution.FINE;
    double windowHours = queue.cycleHours / queue.windows.size();
    int least = fine ? FINE_STRETCHES : COARSE_STRETCHES;
    double bySpread =
        Math.min(
            MOST_TIMES_AS_MANY * least,
            2 * queue.resolution.cohortsPerSd * work.load() * windowHours / work.sd(windowHours));
    // Several starts do part of the averaging.
    boolean manyStarts = queue.windows.get(0).starts.length > FEW_STARTS;
    stretchHours = windowHours / Math.max(bySpread, manyStarts ? least / 2.0 : least);
    waitingHours = windowHours / Math.max(bySpread, least / 3.0);
  }

  /** For the shortfall at the ends of the runs. */
  LotLine.Grid forSolving() {
    return grid(stretchForEnds(), waitingHours, Double.POSITIVE_INFINITY, NEGLIGIBLE_IN_SOLVING);
  }

  /** The same, for a closer look. */
  LotLine.Grid forEnds() {
    return grid(
        closer(stretchForEnds()), waitingHours, Double.POSITIVE_INFINITY, NEGLIGIBLE_IN_SOLVING);
  }

  /**
   * Whether the usual stretches blur orders so rare that what they leave outlasts a cycle or two.
   */
  boolean leaveALastingBlur() {
    return work.ordersPerHour * queue.cycleHours < FEW_ORDERS
        && stretchForEnds() > Math.max(work.mean / 4, 2 * queue.lots.batch());
  }

  /**
   * Whether a stock of so many hours is as little as the stretches blur of a line that keeps up.
   */
  boolean blurs(double stockHours) {
    return stockHours > 0
        && stretchForOrders() > Math.max(work.mean / 2, 2 * queue.lots.batch())
        && stockHours + queue.lots.least() < FEW_LAGS * (lagHours() + queue.lots.batch());
  }

  /** For what orders with this promise find in between. */
  LotLine.Grid forOrders(double promiseHours) {
    return fine
        ? grid(
            closer(stretchForOrders()), firstWaitingHours(), promiseHours, queue.lattice.negligible)
        : grid(stretchHours, waitingHours, Double.POSITIVE_INFINITY, queue.lattice.negligible);
  }

  /** An order that takes several runs hardly feels just when the first one starts. */
  Window forOrders(Window window) {
    return queue.hasHugeOrders() ? withAtMost(MOST_STARTS, window) : window;
  }

  /** Its stretches span several batches, so that those are not followed singly. */
  LotLine.Grid ifFarBehind(Window window) {
    double hours = window.hours / STRETCHES_IF_FAR_BEHIND;
    return new LotLine.Grid(
        queue.lattice.slotHours,
        Math.max(hours, 3 * queue.lots.batch()),
        hours,
        hours,
        0,
        1,
        0,
        Double.POSITIVE_INFINITY,
        false,
        queue.lattice.negligible);
  }

  /** The mean of many starts would not have room for their mean number of batches. */
  Window startsIfFarBehind(Window window) {
    return withAtMost(queue.lots.batch() > 0 ? MOST_STARTS : STARTS_IF_FAR_BEHIND, window);
  }

  private Window withAtMost(int starts, Window window) {
    return window.starts.length > starts ? window.withFewerStarts(starts, queue.lots) : window;
  }

  private LotLine.Grid grid(
      double stretch, double firstWaiting, double promiseHours, double negligible) {
    return new LotLine.Grid(
        queue.lattice.slotHours,
        stretch,
        waitingHours,
        firstWaiting,
        lagHours(),
        fine ? laggingShare() : 1,
        fine ? traceShare() : 0,
        promiseHours,
        promiseHours > 0
            && Double.isFinite(promiseHours)
            && work.showsSingleOrders(queue.cycleHours / queue.windows.size()),
        negligible);
  }

  /**
   * What a line that keeps up is behind shows only once a stretch is shorter than an order. What a
   * batch leaves over is worst with a few batches in a stretch, so those are then followed singly.
   */
  private double closer(double stretch) {
    if (timesFiner == 1) {
      return stretch;
    }
    double batch = queue.lots.batch();
    double shown = Math.max(Math.max(work.mean, 2 * batch), stretch / MOST_ORDERS);
    double hours =
        batch > 0 && stretch < SHARE_OF_AN_ORDER * work.mean
            ? stretch
            : Math.min(stretch, shown) / timesFiner;
    return hours < FEW_BATCHES * batch ? Math.min(hours, 2 * batch) : hours;
  }

  private double stretchForEnds() {
    return Math.max(stretchHours, SHARE_OF_AN_ORDER * work.mean);
  }

  private double stretchForOrders() {
    double onHours = queue.longestOnHours();
    int starts =
        queue.windows.stream().mapToInt(window -> window.starts.length).max().orElseThrow();
    double usual = Math.min(stretchHours, onHours / LEAST_STRETCHES_ON);
    // Beside an order that is more than the run, many starts leave little to see in between.
    double shared = onHours / Math.max(FEW_STARTS, STRETCHES_OF_ALL_STARTS / starts);
    return work.mean > onHours / 2 && starts > LEAST_STRETCHES_ON
        ? shared
        : queue.hasHugeOrders() ? Math.max(usual, shared) : usual;
  }

  /** A part of the time that a small stock lasts. */
  private double firstWaitingHours() {
    double lasts = Math.max(work.mean, queue.lots.batch() / 2) / work.load();
    return Math.max(waitingHours / MOST_PARTS_OF_A_WAIT, lasts / 4);
  }

  private double traceShare() {
    double tiny = work.chanceBelowUniform(queue.lattice.slotHours);
    return queue.lots.minLot() > 0 && tiny > 0
        ? Math.min(1, work.cdf(queue.lots.firstLot()) / tiny)
        : 0;
  }

  private double lagHours() {
    return work.secondMoment / work.mean / 2 / Math.max(1e-3, 1 - work.load());
  }

  /** The one at which a line that keeps up is busy for just its load. */
  private double laggingShare() {
    double batch = queue.lots.batch();
    double starting =
        work.ordersPerHour
            * (lagHours() + batch)
            * (batch > 0 ? 1 - work.chanceBelowUniform(batch) : 1);
    double share = 1;
    while (share > LEAST_LAGGING && -share * Math.expm1(-starting / share) > work.load()) {
      share -= LEAST_LAGGING;
    }
    return share;
  }
}
