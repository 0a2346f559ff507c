package org.cycleplan.internal.evaluation.lattice;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.cycleplan.internal.probability.Pmf;

/** Finds what the orders of a {@link LotQueue} meet, by watching a line pass each window. */
final class LotArrivals {
  /** With so many in a shortfall, it pays to give each window a core of its own. */
  private static final int MANY_CELLS = 5_000;

  private record Seen(List<Arrival> arrivals, double effort) {
    /** Of all orders. */
    double share() {
      return arrivals.stream().mapToDouble(Arrival::share).sum();
    }

    Seen and(Seen other) {
      return new Seen(
          Stream.concat(arrivals.stream(), other.arrivals.stream()).toList(),
          effort + other.effort);
    }
  }

  private final LotQueue queue;
  private final LotGrids grids;
  private final double promiseHours;
  private final int limit;
  private final List<Seen> byWindow;

  /** Given the shortfall at the start of each window. It is right only up to so many hours. */
  LotArrivals(
      LotQueue queue,
      LotGrids grids,
      List<Cells> starts,
      double promiseHours,
      double highestHours) {
    this.queue = queue;
    this.grids = grids;
    this.promiseHours = promiseHours;
    limit = (int) (highestHours / queue.lattice.slotHours + BusyCases.SPARE_SLOTS);
    boolean usesAllCores =
        queue.resolution == Resolution.FINE
            && starts.size() > 1
            && Math.min(limit, starts.get(0).chances().width()) > MANY_CELLS;
    // Threads that shared their inflows would round each other's hours, in no fixed order.
    byWindow =
        StreamSupport.intStream(IntStream.range(0, starts.size()).spliterator(), usesAllCores)
            .mapToObj(
                window ->
                    watch(
                        window,
                        starts.get(window),
                        usesAllCores ? new ByHours<>(queue.lattice::inflow) : queue.inflows))
            .toList();
  }

  List<Arrival> all() {
    List<Arrival> all = new ArrayList<>();
    byWindow.forEach(seen -> all.addAll(seen.arrivals));
    return all;
  }

  /** Roughly the multiplications that it took. */
  double effort() {
    return byWindow.stream().mapToDouble(Seen::effort).sum();
  }

  private Seen watch(int index, Cells start, ByHours<Inflow> inflows) {
    if (!FarBehind.isApart(queue, start)) {
      return watchClosely(index, start, inflows::get);
    }
    int far = FarBehind.firstCell(queue);
    Cells near = start.below(far);
    if (queue.work.mostlyExact) {
      return watchClosely(index, near, inflows::get)
          .and(watchFarBehind(index, start.from(far), inflows));
    }
    // An order that puts the line far behind is taken to have come before the window, for the
    // share of its arrivals that find one. Else the tail of the sizes would widen every case.
    BigOrders big = new BigOrders(queue.lattice, far);
    Seen withoutBig = watchClosely(index, near, hours -> big.within(hours).without());
    double missed =
        near.mass() - withoutBig.share() * queue.cycleHours / queue.windows.get(index).hours;
    Pmf withBig =
        missed > 0 ? near.beforeOrder(0).convolve(big.size).scale(missed / near.mass()) : Pmf.EMPTY;
    return withoutBig.and(watchFarBehind(index, start.from(far).with(withBig), inflows));
  }

  private Seen watchClosely(int index, Cells start, DoubleFunction<Inflow> inflows) {
    Window window = queue.windows.get(index);
    return watch(index, start, inflows, grids.forOrders(window), grids.forOrders(promiseHours));
  }

  private Seen watchFarBehind(int index, Cells start, ByHours<Inflow> inflows) {
    Window window = queue.windows.get(index);
    return watch(
        index, start, inflows::get, grids.startsIfFarBehind(window), grids.ifFarBehind(window));
  }

  private Seen watch(
      int index, Cells start, DoubleFunction<Inflow> inflows, Window watched, LotLine.Grid grid) {
    Window window = queue.windows.get(index);
    OnPeriodLeft whole = queue.wholeOnPeriod(window);
    List<Arrival> arrivals = new ArrayList<>();
    LotLine line =
        new LotLine(
            (from, to) -> inflows.apply(to - from),
            queue.lots,
            grid,
            (hour, width, parts, skipped) -> {
              boolean isDue = hour > window.runStart;
              List<Arrival.Part> cases =
                  isDue
                      ? parts
                      : parts.stream()
                          .map(part -> new Arrival.Part(part.found(), whole, part.idle()))
                          .toList();
              arrivals.add(
                  Arrival.ofCases(index, hour, width, width / queue.cycleHours, cases, !skipped));
            });
    line.passBelow(start, watched, queue.overtime, limit, null);
    return new Seen(arrivals, line.effort());
  }
}
