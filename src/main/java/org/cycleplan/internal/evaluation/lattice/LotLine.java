package org.cycleplan.internal.evaluation.lattice;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.cycleplan.internal.figures.Performance;
import org.cycleplan.internal.plant.Lots;
import org.cycleplan.internal.probability.Pmf;
import org.cycleplan.internal.queueing.cycle.Overtime;
import org.jspecify.annotations.Nullable;

/**
 * Takes a shortfall through the runs of a product that is made in batches or lots, in short
 * stretches of time.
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
  public record Passed(Cells shortfall, Performance.RunUse use, double callOuts) {
    /** With other cases of the same run. */
    Passed plus(Passed other) {
      return new Passed(
          shortfall.plus(other.shortfall, 1),
          new Performance.RunUse(
              use.skipped() + other.use.skipped(),
              use.hours() + other.use.hours(),
              use.overtimeHours() + other.use.overtimeHours()),
          callOuts + other.callOuts);
    }
  }

  /**
   * How finely the line is followed.
   *
   * @param waitingHours the stretch in which nothing is made
   * @param firstWaitingHours the same, just after a run
   * @param lagHours how long the work of a line that keeps up has waited, on average
   * @param laggingShare the share of the cases that this work is put into
   * @param traceShare of the orders that round to no slot, those that are below the lot
   * @param promiseHours infinite if the few orders that just miss it need no close look
   * @param idleApart whether orders that find the line idle are shown apart from the others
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
      boolean idleApart,
      double negligible) {}

  private static final int LEAST_LATE_STRETCHES = 5;

  private final Stretches line;
  private final Lots lots;
  private final Grid grid;

  /** The lots are in hours, as {@link #resolved} gives them. */
  public LotLine(Orders orders, Lots lots, Grid grid, @Nullable Watcher watcher) {
    this(new Stretches(orders, lots, grid, watcher), lots, grid);
  }

  private LotLine(Stretches line, Lots lots, Grid grid) {
    this.line = line;
    this.lots = lots;
    this.grid = grid;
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
    return line.effort;
  }

  /** From the start of a window, which lies at this hour, to the end of its run's overtime. */
  public Passed pass(Cells start, double hour, Window window, Overtime overtime) {
    double runStart = hour + window.runStart;
    double end = hour + window.hours;
    Cells due =
        wait(start, hour, runStart, OnPeriodLeft.of(window, 0, lots, grid.slotHours), false);
    Cells needed = lots.minLot() > 0 ? due.aboveZero() : due;
    Cells spared = lots.minLot() > 0 ? due.zeroOrLess() : due.none();
    Cells clearable = line.unlessBusy(needed);
    Cells made = due.none();
    for (int i = 0; i < window.starts.length; i++) {
      double from = hour + window.starts[i];
      Cells waiting = withStartSpread(clearable.times(window.chances[i]), window, i);
      watchWait(waiting, runStart, from, line.on(end - from, Double.NaN), false);
      Cells ready = line.afterUnlessBusy(waiting, runStart, from, lots.roundedDown(end - from));
      made =
          made.plus(
              lots.batch() >= grid.stretchHours / 2
                  ? new LongBatches(line, lots, grid).follow(ready, from, end)
                  : new SteadyWork(line, lots, grid).follow(ready, from, end),
              1);
    }
    made = line.withBusy(made);
    double ordered = needed.mass() * line.meanOrdered(runStart, end);
    return withOvertime(made, needed.mean() + ordered - made.mean(), overtime)
        .plus(
            new Passed(
                wait(spared, runStart, end, line.on(0, Double.NaN), true),
                new Performance.RunUse(spared.mass(), 0, 0),
                0));
  }

  /**
   * A later start leaves as much undone as more work would. Without this, a run could leave only a
   * few amounts of an order, which might all miss the range that a lot covers.
   */
  private Cells withStartSpread(Cells needed, Window window, int start) {
    Pmf spread = !line.isWatched() ? window.spread(start, lots, grid.slotHours) : Pmf.ZERO;
    if (spread.width() == 1) {
      return needed;
    }
    Pmf large = needed.chances().from((int) (lots.firstLot() / grid.slotHours) + 2 - spread.min());
    return needed.with(large.convolve(spread).add(large, -1));
  }

  /**
   * A pass of cases that keep the line busy for the whole run, which is right only below a limit.
   */
  Passed passBusy(Pmf cells, BusyCases.Run run, Overtime overtime, int limit, boolean smooth) {
    Pmf made =
        cells.convolveBelow(
            run.change(), (int) Math.min(Integer.MAX_VALUE, limit + overtime.amount() + 2));
    return withOvertime(
        new Cells(made, 0, 0, smooth), -cells.mass() * run.served().mean(), overtime);
  }

  /**
   * From the end of a run that was not skipped, and made so many slots, to the end of its overtime.
   */
  private Passed withOvertime(Cells made, double slotsMade, Overtime overtime) {
    Cells called = overtime.amount() > 0 ? made.atLeast(overtime.threshold()) : made.none();
    Cells worked = called.served(overtime.amount(), line.batchSlots);
    return new Passed(
        made.plus(called, -1).plus(worked, 1),
        new Performance.RunUse(
            0,
            grid.slotHours * Math.max(0, slotsMade),
            grid.slotHours * Math.max(0, called.mean() - worked.mean())),
        called.mass());
  }

  /**
   * A pass whose shortfall is right only in the cells below a limit, which takes less work.
   *
   * @param busy null unless an order can be more than the run
   */
  Passed passBelow(
      Cells start, Window window, Overtime overtime, int limit, BusyCases.@Nullable Run busy) {
    double runHours = window.hours - window.runStart;
    double capacity = runHours / grid.slotHours + overtime.amount();
    // Each rounding of an amount served can take off one more slot.
    double highest = limit + capacity + 2 * (runHours / grid.stretchHours + BusyCases.SPARE_SLOTS);
    Stretches below =
        new Stretches(
            line,
            (int) Math.min(Integer.MAX_VALUE, highest),
            busy == null ? null : new BusyCases(busy));
    Passed passed = new LotLine(below, lots, grid).pass(start, 0, window, overtime);
    line.effort += below.effort;
    return passed;
  }

  /** A time in which nothing is made. */
  private Cells wait(Cells start, double from, double to, OnPeriodLeft coming, boolean skipped) {
    watchWait(start, from, to, coming, skipped);
    return line.after(start, from, to);
  }

  private void watchWait(
      Cells start, double from, double to, OnPeriodLeft coming, boolean skipped) {
    if (line.isWatched()) {
      Cells seen = start;
      double hour = from;
      double begin = from;
      for (double width : waitingStretches(from, to)) {
        seen = line.after(seen, hour, begin + width / 2);
        hour = begin + width / 2;
        begin += width;
        line.show(hour, width, List.of(new Arrival.Part(seen, coming)), skipped);
      }
    }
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
}
