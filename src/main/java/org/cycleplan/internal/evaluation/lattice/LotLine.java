package org.cycleplan.internal.evaluation.lattice;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.cycleplan.internal.figures.Performance;
import org.cycleplan.internal.plant.Lots;
import org.cycleplan.internal.probability.Pmf;
import org.cycleplan.internal.queueing.cycle.Overtime;
import org.jspecify.annotations.Nullable;

/**
 * Takes a shortfall through the runs of a product that is made in batches or lots.
 *
 * <p>Time is cut into short stretches. A long batch starts at the beginning of one, if there is a
 * shortfall in its middle, so that one which an order sets off is on average neither early nor
 * late. Short batches, and production without any, are served from the middle of one stretch to
 * that of the next.
 */
public final class LotLine {
  /** The orders between two hours. */
  public interface Orders {
    Inflow between(double fromHour, double toHour);
  }

  /** Is shown each stretch of time. The parts' masses add up to the chance of this case. */
  public interface Watcher {
    void see(double hour, double widthHours, List<Arrival.Part> parts, boolean skipped);
  }

  /**
   * What a run did.
   *
   * @param use with the chance that the random orders did not need it
   */
  public record Passed(Cells shortfall, Performance.RunUse use, double callOuts) {}

  /**
   * How finely the line is followed.
   *
   * @param waitingHours the stretch in which nothing is made
   * @param firstWaitingHours the same, just after a run
   * @param lagHours how long the work of a line that keeps up has waited, on average
   * @param laggingShare the share of the cases that this work is put into
   * @param traceShare of the orders that round to no slot, those that are below the lot
   * @param promiseHours infinite if the few orders that just miss it need no close look
   */
  public record Grid(
      double slotHours,
      double stretchHours,
      double waitingHours,
      double firstWaitingHours,
      double lagHours,
      double laggingShare,
      double traceShare,
      double promiseHours,
      double negligible) {}

  /** A batch that is under way, with the shortfall at a moment of the stretch in which it began. */
  private record Started(Cells shortfall, double startHour, double seenHour) {}

  private static final int LEAST_LATE_STRETCHES = 5;

  private final Orders orders;
  private final Lots lots;
  private final Grid grid;
  private final int batchSlots;
  private final @Nullable Watcher watcher;
  private final Map<Inflow, Inflow> started;
  private double effort;

  /** Null if all cases are followed through the run. */
  private @Nullable BusyCases busy;

  /** The cells from here on are dropped. */
  private final int ceiling;

  /** The lots are in hours, as {@link #resolved} gives them. */
  public LotLine(Orders orders, Lots lots, Grid grid, @Nullable Watcher watcher) {
    this(orders, lots, grid, watcher, Integer.MAX_VALUE, new IdentityHashMap<>());
  }

  private LotLine(
      Orders orders,
      Lots lots,
      Grid grid,
      @Nullable Watcher watcher,
      int ceiling,
      Map<Inflow, Inflow> started) {
    this.ceiling = ceiling;
    this.started = started;
    this.orders = orders;
    this.lots = lots;
    this.grid = grid;
    this.watcher = watcher;
    batchSlots = batchSlots(lots, grid.slotHours);
  }

  /** A slot divides a batch, or else batches are too small to show beside the orders. */
  public static Lots resolved(Lots lots, double slotHours) {
    return resolves(lots.batch(), slotHours) ? lots : new Lots(0, lots.firstLot());
  }

  /** 0 if batches do not show. */
  public static int batchSlots(Lots lots, double slotHours) {
    return (int) Math.round(resolved(lots, slotHours).batch() / slotHours);
  }

  static boolean resolves(double batch, double slotHours) {
    return batch > 0.999 * slotHours
        && Math.abs(Math.IEEEremainder(batch, slotHours)) < 1e-3 * slotHours;
  }

  /** Roughly the multiplications so far. */
  double effort() {
    return effort;
  }

  /** From the start of a window, which lies at this hour, to the end of its run's overtime. */
  public Passed pass(Cells start, double hour, Window window, Overtime overtime) {
    double runStart = hour + window.runStart;
    double end = hour + window.hours;
    Cells due =
        wait(start, hour, runStart, OnPeriodLeft.of(window, 0, lots, grid.slotHours), false);
    Cells needed = lots.minLot() > 0 ? due.aboveZero() : due;
    Cells spared = lots.minLot() > 0 ? due.zeroOrLess() : due.none();
    Cells made = due.none();
    for (int i = 0; i < window.starts.length; i++) {
      double from = hour + window.starts[i];
      Cells ready =
          wait(
              unlessBusy(
                  withStartSpread(needed.times(window.chances[i]), window, i),
                  runStart,
                  lots.roundedDown(end - from)),
              runStart,
              from,
              on(end - from, Double.NaN),
              false);
      made =
          made.plus(
              lots.batch() >= grid.stretchHours / 2
                  ? inLongBatches(ready, from, end)
                  : steadily(ready, from, end),
              1);
    }
    made = busy == null ? made : made.plus(busy.left(made.smooth(), this::after), 1);
    Cells called = called(made, overtime);
    Cells worked = called.served(overtime.amount(), batchSlots);
    double ordered = needed.mass() * orders.between(runStart, end).change().mean();
    return new Passed(
        made.plus(called, -1)
            .plus(worked, 1)
            .plus(wait(spared, runStart, end, on(0, Double.NaN), true), 1),
        new Performance.RunUse(
            spared.mass(),
            grid.slotHours * Math.max(0, needed.mean() + ordered - made.mean()),
            grid.slotHours * Math.max(0, called.mean() - worked.mean())),
        called.mass());
  }

  /**
   * A later start leaves as much undone as more work would. Without this, a run could leave only a
   * few amounts of an order, which might all miss the range that a lot covers.
   */
  private Cells withStartSpread(Cells needed, Window window, int start) {
    Pmf spread = watcher == null ? window.spread(start, lots, grid.slotHours) : Pmf.ZERO;
    if (spread.width() == 1) {
      return needed;
    }
    Pmf large = needed.chances().from((int) (lots.firstLot() / grid.slotHours) + 2 - spread.min());
    return needed.with(large.convolve(spread).add(large, -1));
  }

  /** From the end of a run that was not skipped to the end of its overtime. */
  Cells withOvertime(Cells made, Overtime overtime) {
    Cells called = called(made, overtime);
    return made.plus(called, -1).plus(called.served(overtime.amount(), batchSlots), 1);
  }

  private static Cells called(Cells made, Overtime overtime) {
    return overtime.amount() > 0 ? made.atLeast(overtime.threshold()) : made.none();
  }

  /**
   * The shortfall after a pass, right only in the cells below a limit, which takes less work.
   *
   * @param hugeOrders whether an order can be more than the run
   */
  Cells passBelow(Cells start, Window window, Overtime overtime, int limit, boolean hugeOrders) {
    double capacity = (window.hours - window.runStart) / grid.slotHours + overtime.amount();
    // Each rounding of an amount served can take off one more slot.
    double highest = limit + capacity + 2 * window.hours / grid.stretchHours;
    LotLine below =
        new LotLine(orders, lots, grid, null, (int) Math.min(Integer.MAX_VALUE, highest), started);
    below.busy = hugeOrders ? new BusyCases(window.runStart, window.hours) : null;
    Cells shortfall = below.pass(start, 0, window, overtime).shortfall;
    effort += below.effort;
    return shortfall;
  }

  /** A time in which nothing is made. */
  private Cells wait(Cells start, double from, double to, OnPeriodLeft coming, boolean skipped) {
    if (watcher != null) {
      Cells seen = start;
      double hour = from;
      double begin = from;
      for (double width : waitingStretches(from, to)) {
        seen = after(seen, hour, begin + width / 2);
        hour = begin + width / 2;
        begin += width;
        show(hour, width, List.of(new Arrival.Part(seen, coming)), skipped);
      }
    }
    return after(start, from, to);
  }

  /**
   * The first orders of a wait are the late ones, and a small stock is gone with them, so they are
   * looked at closely.
   */
  private List<Double> waitingStretches(double from, double to) {
    List<Double> widths = new ArrayList<>();
    double hours = to - from;
    double late = hours + lots.batch() - grid.promiseHours;
    if (late > 1e-6 && late < Math.min(hours, LEAST_LATE_STRETCHES * grid.waitingHours)) {
      widths.addAll(Collections.nCopies(LEAST_LATE_STRETCHES, late / LEAST_LATE_STRETCHES));
      hours -= late;
    }
    int rest = (int) Math.ceil(hours / grid.waitingHours - 1e-7);
    if (rest > 0) {
      widths.addAll(Collections.nCopies(rest, hours / rest));
    }
    List<Double> graded = new ArrayList<>();
    double passed = 0;
    for (double width : widths) {
      int parts = (int) Math.ceil(width / Math.max(grid.firstWaitingHours, passed / 3) - 1e-7);
      graded.addAll(Collections.nCopies(parts, width / parts));
      passed += width;
    }
    return graded;
  }

  private Cells inLongBatches(Cells start, double from, double to) {
    double batch = lots.batch();
    int perBatch = (int) Math.ceil(batch / grid.stretchHours - 1e-7);
    double width = batch / perBatch;
    Deque<Started> underWay = new ArrayDeque<>();
    Cells free = start;
    double seen = from;
    for (int stretch = 0; stretch * width <= to - from + 1e-7 * batch; stretch++) {
      double begin = Math.min(to, from + stretch * width);
      double end = Math.min(to, begin + width);
      double middle = (begin + end) / 2;
      boolean fits = lots.roundedDown(to - begin) > 0;
      // The last batch is started by whatever is ordered up to the last moment at which it fits.
      double lastCall =
          fits && lots.roundedDown(to - begin - width) <= 0 ? Math.max(begin, to - batch) : middle;
      double decided = Math.min(middle, lastCall);
      free = after(free, seen, decided);
      seen = decided;
      if (underWay.size() == perBatch) {
        Started done = underWay.remove();
        free = free.plus(after(done.shortfall, done.seenHour, seen).less(batchSlots), 1);
      }
      Cells starting = free.none();
      if (fits) {
        boolean inLot = stretch * width < lots.firstLot() - width / 2;
        starting = inLot ? free : free.aboveZero();
        free = inLot ? free.none() : free.zeroOrLess();
      }
      underWay.add(
          new Started(unlessBusy(starting, seen, lots.roundedDown(to - begin)), begin, seen));
      if (watcher != null && end - begin > 1e-6 * batch) {
        List<Arrival.Part> parts =
            new ArrayList<>(
                List.of(
                    new Arrival.Part(after(free, seen, middle), whenFree(to - begin, to - end))));
        for (Started each : underWay) {
          parts.add(
              new Arrival.Part(
                  after(each.shortfall, each.seenHour, middle),
                  on(to - each.startHour, Double.NaN)));
        }
        show(middle, end - begin, parts, false);
      }
      if (lastCall > seen) {
        free = after(free, seen, lastCall);
        underWay.add(
            new Started(
                after(underWay.removeLast().shortfall, seen, lastCall).plus(free.aboveZero(), 1),
                begin,
                lastCall));
        free = free.zeroOrLess();
        seen = lastCall;
      }
    }
    return after(free, seen, to);
  }

  /**
   * An order that finds the line free starts a batch, and within one stretch the batches that still
   * fit can become one fewer.
   */
  private OnPeriodLeft whenFree(double most, double least) {
    double fitting = lots.roundedDown(most);
    double share = fitting <= least ? 1 : Math.max(0, (most - fitting) / (most - least));
    return OnPeriodLeft.of(
        new double[] {most, least}, new double[] {share, 1 - share}, lots, 0, grid.slotHours);
  }

  private Cells steadily(Cells start, double from, double to) {
    // An odd number of batches puts a stretch's middle half-way through one.
    double unit = batchSlots > 0 ? lots.batch() : grid.slotHours;
    double width =
        batchSlots > 0
            ? unit * (2 * Math.floor(grid.stretchHours / unit / 2) + 1)
            : 2 * unit * Math.max(1, Math.floor(grid.stretchHours / unit / 2));
    int stretches = (int) Math.ceil((to - from) / width - 1e-7);
    Cells shortfall = start;
    double hour = from;
    double seen = from;
    for (int stretch = 0; stretch <= stretches; stretch++) {
      double begin = Math.min(to, from + stretch * width);
      double end = Math.min(to, begin + width);
      double next = (begin + end) / 2;
      shortfall =
          unlessBusy(shortfall, seen, lots.roundedDown(to - from) - lots.roundedDown(hour - from));
      double lag = Math.min(grid.lagHours + lots.batch(), (next - hour) / 2);
      if (watcher == null && stretch < stretches) {
        shortfall = served(whileRunning(shortfall, seen, next - lag), hour - from, next - from);
        seen = next - lag;
      } else {
        // All of the waiting work is in the cases that lag, so that the line is free as often as it
        // should be.
        double lagging = lag <= 0 ? 1 : Math.max(grid.laggingShare, lag / (next - hour));
        double moment = next - lag / lagging;
        Cells behind =
            after(
                served(whileRunning(shortfall, seen, moment), hour - from, next - from),
                moment,
                next);
        shortfall =
            lagging == 1
                ? behind
                : behind
                    .times(lagging)
                    .plus(
                        served(whileRunning(shortfall, seen, next), hour - from, next - from),
                        1 - lagging);
        seen = next;
      }
      hour = next;
      if (watcher != null && stretch < stretches) {
        double headStart = next - from - lots.roundedDown(next - from);
        show(
            next,
            end - begin,
            List.of(new Arrival.Part(shortfall, on(to - next + headStart, headStart))),
            false);
      }
    }
    return shortfall;
  }

  /** All that the line can make between two hours of its on-period is served at once. */
  private Cells served(Cells shortfall, double fromHour, double toHour) {
    double before = lots.roundedDown(fromHour);
    double upTo = lots.roundedDown(toHour);
    double all = (upTo - before) / grid.slotHours;
    double forced = Math.max(0, Math.min(upTo, lots.firstLot()) - before) / grid.slotHours;
    double whole = Math.floor(forced + 1e-7);
    double part = forced - whole;
    if (shortfall.smooth() || part < 1e-7 || batchSlots > 0 || whole + 1 > all + 1e-7) {
      return shortfall.less(forced).served(all - forced, batchSlots);
    }
    // The lot and the rest are rounded together, so that exact sizes stay exact.
    return shortfall
        .less(whole)
        .served(all - whole, 0)
        .times(1 - part)
        .plus(shortfall.less(whole + 1).served(Math.max(0, all - whole - 1), 0), part);
  }

  private Cells unlessBusy(Cells shortfall, double seenHour, double hoursToCome) {
    return busy == null
        ? shortfall
        : busy.takeFrom(shortfall, seenHour, hoursToCome / grid.slotHours);
  }

  private OnPeriodLeft on(double hours, double headStart) {
    return OnPeriodLeft.of(hours, lots, headStart, grid.slotHours);
  }

  /**
   * Without this spread, what is left of an order at the end of the run could take only a few
   * values.
   */
  private Cells whileRunning(Cells shortfall, double from, double to) {
    int half = (int) ((to - from) / grid.slotHours / 2 + 1e-7);
    return batchSlots > 0 || half < 1
        ? after(shortfall, from, to)
        : after(
            shortfall,
            started.computeIfAbsent(
                orders.between(from, to), inflow -> inflow.startedWithin(half)));
  }

  private Cells after(Cells shortfall, double from, double to) {
    return to - from < 1e-9 || shortfall.isEmpty()
        ? shortfall
        : after(shortfall, orders.between(from, to));
  }

  private Cells after(Cells shortfall, Inflow inflow) {
    effort += (shortfall.chances().width() + 30.0) * (Math.min(300, inflow.change().width()) + 20);
    return shortfall.after(inflow, grid.traceShare, ceiling, grid.negligible);
  }

  private void show(double hour, double width, List<Arrival.Part> parts, boolean skipped) {
    List<Arrival.Part> notable =
        parts.stream().filter(part -> part.found().mass() > grid.negligible).toList();
    if (watcher != null && !notable.isEmpty()) {
      watcher.see(hour, width, notable, skipped);
    }
  }
}
