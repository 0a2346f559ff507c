package org.cycleplan.internal.evaluation.lattice;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.cycleplan.internal.probability.Pmf;
import org.cycleplan.internal.queueing.cycle.Overtime;
import org.cycleplan.internal.queueing.cycle.WaitingOrder;

/** What the {@link Trail}s of all arrivals share. Stocks and backlogs are in slots. */
final class Course {
  /** What the cohorts will be asked. */
  enum Question {
    ANY,
    ON_TIME,
    /** What the work ahead of the orders lacks at the promise. */
    LACK_AHEAD
  }

  /** A chance of overtime after a run, below which a stride may be more than an order. */
  private static final double RARE_OVERTIME = 0.02;

  /** Below the trigger. More would change a quantile by a few percent at most. */
  private static final int MOST_STRIDES = 100;

  /** In an order. With fewer, the rounding would show in the longest waits. */
  private static final int LEAST_GRAINS = 24;

  final ProductQueue queue;
  final double lowest;
  final double ceiling;
  final double cycleRatio;
  final int mostLegs;
  final List<OnPeriodLeft> wholeOnPeriods;
  final Deadline deadline;
  final Leaps leaps;

  /** Backlogs from here on are only summed. */
  final int limit;

  /** Smooth also where a run's delay has spread a backlog of exact sizes. */
  final Overtime overtime;

  private final Lattice lattice;
  private final Question question;
  private final double floor;
  private final double toTrigger;
  private final int stride;
  private final Map<Double, Pmf> wholeInflows = new ConcurrentHashMap<>();

  /** The stocks are those of a {@link CohortTracker}. */
  Course(
      ProductQueue.Solved solved,
      double floor,
      double lowest,
      double ceiling,
      double promiseHours,
      Question question) {
    queue = solved.queue();
    lattice = queue.lattice;
    this.question = question;
    this.floor = floor;
    toTrigger = queue.overtime.threshold() - floor;
    this.lowest = lowest;
    this.ceiling = ceiling + CohortTracker.SLOTS_BEYOND;
    cycleRatio = solved.horizon().cycleRatio();
    mostLegs = solved.horizon().cyclesFollowed() * queue.windows.size() + 1;
    double overtimeChance = Math.max(0, solved.callOutsPerCycle() / queue.windows.size());
    // Strides of whole orders keep exact sizes exact.
    int order = lattice.slotsPerExactOrder;
    stride = order * (int) Math.max(1, longestStride(overtimeChance) / order);
    wholeOnPeriods = queue.wholeOnPeriods();
    overtime =
        new Overtime(
            queue.overtime.threshold(),
            queue.overtime.amount(),
            lattice.smooth || (queue.turnsOnDelays() && queue.lots.batch() == 0));
    deadline =
        new Deadline(
            solved,
            wholeOnPeriods,
            question == Question.ANY ? Double.POSITIVE_INFINITY : promiseHours);
    LeapChoice choice = new LeapChoice(queue, wholeOnPeriods, stride, toTrigger, promiseHours);
    leaps = new Leaps(queue, wholeOnPeriods, choice, mostLegs);
    // A late backlog's mean is right only if its overtime is not in doubt.
    double highest =
        question == Question.ON_TIME ? this.ceiling : Math.max(ceiling, overtime.threshold());
    limit = (int) Math.min(1e9, highest + deadline.reach);
  }

  /** The slots in which the work behind an order may be counted. */
  private double longestStride(double overtimeChance) {
    boolean fine = queue.resolution == Resolution.FINE;
    double sd = queue.work.sd(queue.cycleHours / queue.windows.size()) / lattice.slotHours;
    double wanted =
        Math.max(sd * (fine ? 0.15 : 0.4), Math.min(toTrigger, 20 * sd) / (fine ? 24 : 6));
    double ifHuge = queue.hasHugeOrders() ? strideIfHuge(overtimeChance) : 0;
    return Math.max(ifHuge, Math.min(wanted, Math.max(1, 0.8 * sd)));
  }

  /**
   * Most windows bring no huge order, and so nothing to round. Below a high trigger, the rounding
   * of many orders evens out, and it shows less the rarer overtime is.
   */
  private double strideIfHuge(double overtimeChance) {
    double order = queue.work.mean / lattice.slotHours;
    // Beside erratic sizes, the same rounding adds less to the variance.
    double withSpread = Math.sqrt(queue.work.secondMoment) / lattice.slotHours;
    double unseen = withSpread * Math.sqrt(Math.max(1, RARE_OVERTIME / overtimeChance));
    double wanted = Math.max(Math.min(order / 4, toTrigger / 12), Math.min(unseen, toTrigger / 20));
    return Math.max(wanted, toTrigger / MOST_STRIDES);
  }

  /**
   * Of a {@link GrainedOrder} in some run. The on-time rate must not depend on how far orders are
   * followed, so they stay in slots until their promise has passed.
   */
  double largestGrain(int run) {
    boolean fits = queue.hasHugeOrders() && queue.resolution == Resolution.FINE;
    return fits && (question == Question.LACK_AHEAD || leaps.choice.isPastPromise(run))
        ? queue.work.mean / lattice.slotHours / LEAST_GRAINS
        : 1;
  }

  double cycleSdHours() {
    return lattice.slotHours * Math.sqrt(OnPeriodLeft.variance(wholeOnPeriods));
  }

  GrainedOrder emptyOrder(double origin) {
    return new GrainedOrder(
        new WaitingOrder(
            overtime,
            question == Question.ON_TIME ? lowest : floor,
            stride,
            origin,
            lattice.negligible));
  }

  /** From an arrival to the end of its run. The order itself waits behind the work ahead of it. */
  Pmf firstInflow(double hours) {
    return inflow(hours, question == Question.LACK_AHEAD ? lattice.order() : Pmf.ZERO);
  }

  Pmf wholeInflow(double hours) {
    return wholeInflows.computeIfAbsent(hours, key -> inflow(key, Pmf.ZERO));
  }

  /** In strides, and no more of them than it takes to make overtime certain. */
  private Pmf inflow(double hours, Pmf further) {
    return lattice.arrivals(hours, further, stride, (int) Math.min(1e9, toTrigger / stride + 2));
  }
}
