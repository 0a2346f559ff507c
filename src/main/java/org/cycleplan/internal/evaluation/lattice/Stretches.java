package org.cycleplan.internal.evaluation.lattice;

import java.util.IdentityHashMap;
import java.util.List;
import org.cycleplan.internal.plant.Lots;
import org.cycleplan.internal.probability.Pmf;
import org.jspecify.annotations.Nullable;

/** What every stretch of a {@link LotLine} does: it adds its orders, and is shown to a watcher. */
final class Stretches {
  /** For each cell that orders reach from the few cases which are not busy. */
  private static final double FAR_EFFORT = 80;

  final int batchSlots;

  /** Roughly the multiplications so far. */
  double effort;

  private final LotLine.Orders orders;
  private final Lots lots;
  private final LotLine.Grid grid;
  private final LotLine.@Nullable Watcher watcher;
  private final IdentityHashMap<Inflow, Inflow> started;

  /** Null if all cases are followed through the run. */
  private final @Nullable BusyCases busy;

  /** The cells from here on are dropped, or for a watcher gathered just below. */
  private final int ceiling;

  Stretches(
      LotLine.Orders orders, Lots lots, LotLine.Grid grid, LotLine.@Nullable Watcher watcher) {
    this.orders = orders;
    this.lots = lots;
    this.grid = grid;
    this.watcher = watcher;
    batchSlots = LotLine.batchSlots(lots, grid.slotHours());
    started = new IdentityHashMap<>();
    busy = null;
    ceiling = Integer.MAX_VALUE;
  }

  /** For one pass, which is right only below a ceiling. */
  Stretches(Stretches whole, int ceiling, @Nullable BusyCases busy) {
    orders = whole.orders;
    lots = whole.lots;
    grid = whole.grid;
    watcher = whole.watcher;
    batchSlots = whole.batchSlots;
    started = whole.started;
    this.busy = busy;
    this.ceiling = ceiling;
  }

  boolean isWatched() {
    return watcher != null;
  }

  double meanOrdered(double from, double to) {
    return orders.between(from, to).change().mean();
  }

  /** At the end of a run, with the cases that {@link #unlessBusy} has set aside. */
  Cells withBusy(Cells made) {
    return busy == null ? made : made.plus(busy.left(made.smooth(), ceiling, this::after), 1);
  }

  /** When the run is due. */
  Cells unlessBusy(Cells shortfall) {
    return busy == null ? shortfall : busy.takeWhenDue(shortfall);
  }

  Cells unlessBusy(Cells shortfall, double seenHour, double hoursToCome) {
    return busy == null
        ? shortfall
        : busy.takeFrom(shortfall, seenHour, hoursToCome / grid.slotHours());
  }

  OnPeriodLeft on(double hours, double headStart) {
    return OnPeriodLeft.of(hours, lots, headStart, grid.slotHours());
  }

  /** Without the cases that are busy for the hours of the run that are still to come. */
  Cells afterUnlessBusy(Cells shortfall, double from, double to, double hoursToCome) {
    return afterUnlessBusy(shortfall, from, to, hoursToCome, 0);
  }

  /**
   * The same on a line that starts on an order at once. Without this spread, what is left of one at
   * the end of the run could take only a few values.
   */
  Cells whileRunning(Cells shortfall, double from, double to, double hoursToCome) {
    int half = batchSlots > 0 ? 0 : (int) ((to - from) / grid.slotHours() / 2 + 1e-7);
    return afterUnlessBusy(shortfall, from, to, hoursToCome, half);
  }

  private Cells afterUnlessBusy(
      Cells shortfall, double from, double to, double hoursToCome, int spread) {
    Cells rest = unlessBusy(shortfall, from, hoursToCome);
    if (to - from < 1e-9 || rest.isEmpty()) {
      return rest;
    }
    Inflow inflow =
        busy == null
            ? orders.between(from, to)
            : busy.takeBigOrders(
                rest.beforeOrder(spread), from, to, hoursToCome / grid.slotHours());
    return after(
        rest,
        spread < 1 ? inflow : started.computeIfAbsent(inflow, key -> key.startedWithin(spread)));
  }

  Cells after(Cells shortfall, double from, double to) {
    return to - from < 1e-9 || shortfall.isEmpty()
        ? shortfall
        : after(shortfall, orders.between(from, to));
  }

  private Cells after(Cells shortfall, Inflow inflow) {
    effort += (shortfall.chances().width() + 30.0) * (Math.min(300, inflow.change().width()) + 20);
    effort += busy == null ? 0 : FAR_EFFORT * Math.min(ceiling, inflow.change().width());
    Cells below = shortfall.after(inflow, grid.traceShare(), ceiling, grid.negligible());
    boolean isCut = Math.max(0, shortfall.chances().max()) + inflow.change().max() + 1 >= ceiling;
    return watcher != null && isCut
        ? below.with(
            Pmf.of(
                ceiling - 1, Math.max(0, shortfall.mass() * inflow.change().mass() - below.mass())))
        : below;
  }

  void show(double hour, double width, List<Arrival.Part> parts, boolean skipped) {
    List<Arrival.Part> notable =
        parts.stream().filter(part -> part.found().mass() > grid.negligible()).toList();
    if (watcher != null && !notable.isEmpty()) {
      watcher.see(hour, width, notable, skipped);
    }
  }
}
