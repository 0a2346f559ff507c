package org.cycleplan.internal.evaluation.lattice;

import java.util.List;
import org.cycleplan.internal.plant.Lots;

/**
 * An on-period with short batches, or none. It serves from the middle of one stretch to that of the
 * next.
 */
record SteadyWork(Stretches line, Lots lots, LotLine.Grid grid) {
  Cells follow(Cells start, double ready, double to) {
    // What a run leaves depends only on how many batches fit before its end, so they end with it.
    double from = endsWithBatch() ? to - lots.roundedDown(to - ready) : ready;
    // An odd number of batches puts a stretch's middle half-way through one.
    double unit = line.batchSlots > 0 ? lots.batch() : grid.slotHours();
    double width =
        line.batchSlots > 0
            ? unit * (2 * Math.floor(grid.stretchHours() / unit / 2) + 1)
            : 2 * unit * Math.max(1, Math.floor(grid.stretchHours() / unit / 2));
    int stretches = (int) Math.ceil((to - from) / width - 1e-7);
    Cells shortfall = start;
    double hour = from;
    double seen = ready;
    for (int stretch = 0; stretch <= stretches; stretch++) {
      double begin = Math.min(to, from + stretch * width);
      double end = Math.min(to, begin + width);
      double next = middle(begin, end, start.smooth());
      double toCome = toCome(from, hour, to);
      double lag = Math.min(next - seen, lag(hour - from, next - from));
      if (!line.isWatched() && stretch < stretches) {
        shortfall =
            served(
                line.whileRunning(shortfall, seen, next - lag, toCome), hour - from, next - from);
        seen = next - lag;
      } else {
        // All of the waiting work is in the cases that lag, so that the line is free as often as it
        // should be.
        double lagging =
            lag <= 0 ? 1 : Math.min(1, Math.max(grid.laggingShare(), lag / (next - hour)));
        double moment = next - lag / lagging;
        Cells lags = line.whileRunning(shortfall.times(lagging), seen, moment, toCome);
        Cells behind =
            line.afterUnlessBusy(
                served(lags, hour - from, next - from), moment, next, toCome(from, next, to));
        shortfall =
            lagging == 1
                ? behind
                : behind.plus(
                    served(
                        line.whileRunning(shortfall.times(1 - lagging), seen, next, toCome),
                        hour - from,
                        next - from),
                    1);
        seen = next;
      }
      hour = next;
      if (line.isWatched() && stretch < stretches) {
        show(shortfall, next, end - begin, next - from, to);
      }
    }
    return shortfall;
  }

  /** What an on-period can still make after an hour within it. */
  private double toCome(double from, double hour, double to) {
    return lots.roundedDown(to - from) - lots.roundedDown(hour - from);
  }

  /** On a whole slot where that keeps exact sizes from being rounded twice in a last stretch. */
  private double middle(double begin, double end, boolean smooth) {
    double half = (end - begin) / 2;
    return begin
        + (smooth || line.batchSlots > 0 || line.isWatched()
            ? half
            : Math.rint(half / grid.slotHours()) * grid.slotHours());
  }

  private void show(Cells shortfall, double hour, double width, double hoursOn, double to) {
    double headStart = hoursOn - lots.roundedDown(hoursOn);
    OnPeriodLeft on = line.on(to - hour + headStart, headStart);
    boolean apart = grid.idleApart() && hoursOn >= lots.firstLot();
    if (apart) {
      line.show(hour, width, List.of(new Arrival.Part(shortfall.zeroOrLess(), on, true)), false);
    }
    line.show(
        hour,
        width,
        List.of(new Arrival.Part(apart ? shortfall.aboveZero() : shortfall, on)),
        false);
  }

  private boolean endsWithBatch() {
    return line.batchSlots > 0 && !line.isWatched();
  }

  /**
   * How long before the second of two hours of the on-period an order must come, to be served in
   * between. Even the last of the batches that end there has to start after it.
   */
  private double lag(double fromHour, double toHour) {
    double keepingUp = grid.lagHours() + lots.batch();
    if (!endsWithBatch()) {
      return Math.min(keepingUp, (toHour - fromHour) / 2);
    }
    double lastEnd = lots.roundedDown(toHour);
    double made = lastEnd - lots.roundedDown(fromHour);
    return toHour - lastEnd + Math.min(keepingUp, (made + lots.batch()) / 2);
  }

  /** All that the line can make between two hours of its on-period is served at once. */
  private Cells served(Cells shortfall, double fromHour, double toHour) {
    double before = lots.roundedDown(fromHour);
    double upTo = lots.roundedDown(toHour);
    double all = (upTo - before) / grid.slotHours();
    double forced = Math.max(0, Math.min(upTo, lots.firstLot()) - before) / grid.slotHours();
    double whole = Math.floor(forced + 1e-7);
    double part = forced - whole;
    if (shortfall.smooth() || part < 1e-7 || line.batchSlots > 0 || whole + 1 > all + 1e-7) {
      return shortfall.less(forced).served(all - forced, line.batchSlots);
    }
    // The lot and the rest are rounded together, so that exact sizes stay exact.
    return shortfall
        .less(whole)
        .served(all - whole, 0)
        .times(1 - part)
        .plus(shortfall.less(whole + 1).served(Math.max(0, all - whole - 1), 0), part);
  }
}
