package org.cycleplan.internal.evaluation.lattice;

import java.util.Optional;
import java.util.concurrent.ForkJoinTask;
import java.util.stream.IntStream;
import org.cycleplan.internal.probability.Pmf;

/**
 * What a lot leaves over where orders are rare and of a few exact sizes. Several runs work such an
 * order off, and whether the last one makes a lot for a scrap can turn on a single unit, which
 * their rounding would blur. So it is taken from the {@link ExactShortfall}, and the solved queue
 * only tells how often the shortfall is low.
 */
public final class ExactLeftOver implements LeftOver {
  /** With more, the line may stand idle twice in a run. */
  private static final double MOST_ORDERS_IN_A_RUN = 0.25;

  private static final double MOST_ORDERS_IN_A_WINDOW = 1.5;
  private static final int MOST_SIZES = 12;
  private static final int FEWEST_SWEEPS = 8;
  private static final int MOST_SWEEPS = 256;
  private static final double SETTLED = 0.005;

  /** Beyond the noise of a few sweeps: the cases that leave a scrap are still being reached. */
  private static final double STILL_MOVING = 0.04;

  /** A stock that the first sweeps find so small is not worth costly further ones. */
  private static final double UNFELT_SHARE_OF_AN_ORDER = 1e-8;

  /** A tenth of a second or two. */
  private static final double MOST_EFFORT = 2.5e7;

  private final LotQueue queue;
  private final double lot;
  private final double ordersPerHour;

  /** The sweeps go on beside the caller's work, until a figure is asked for. */
  private final ForkJoinTask<Outcome> outcome;

  /** What the solved queue leaves free of a cycle's runs, by which the sums are scaled. */
  private final double roomPerCycle;

  private ExactLeftOver(LotQueue queue, ProductQueue.Solved solved) {
    this.queue = queue;
    lot = queue.given.firstLot();
    ordersPerHour = queue.work.ordersPerHour;
    roomPerCycle =
        IntStream.range(0, queue.windows.size())
            .mapToDouble(index -> meanRoom(queue.windows.get(index), solved.lotStarts().get(index)))
            .sum();
    outcome =
        ForkJoinTask.adapt(
                () -> settled(new ExactShortfall(queue, solved.horizon().tailExponent())))
            .fork();
  }

  /** Empty unless it suits the product. */
  public static Optional<ExactLeftOver> of(ProductQueue.Solved solved) {
    return solved.queue() instanceof LotQueue queue && suits(queue)
        ? Optional.of(new ExactLeftOver(queue, solved))
        : Optional.empty();
  }

  /** Whether the orders suit it, beside a lot and an on-period that ends a window. */
  public static boolean suits(OrderWork work, double lot, double onHours, double windowHours) {
    return work.allExact
        && work.kinds() <= MOST_SIZES
        && work.cdf(lot) == 0
        && onHours >= lot * (1 - 1e-9)
        && work.ordersPerHour * onHours <= MOST_ORDERS_IN_A_RUN
        && work.ordersPerHour * windowHours <= MOST_ORDERS_IN_A_WINDOW;
  }

  private static boolean suits(LotQueue queue) {
    return queue.lots.batch() == 0
        && ExactShortfall.canShowLot(queue)
        && queue.windows.stream()
            .allMatch(
                window ->
                    window.starts.length == 1
                        && suits(
                            queue.work, queue.given.firstLot(), window.onHours(), window.hours));
  }

  @Override
  public double meanHours() {
    return outcome.join().sums.stock();
  }

  @Override
  public double stale(double shelfLifeHours) {
    Sums sums = outcome.join().sums;
    return sums.mean(sums.hoursWithStock) * Math.exp(-ordersPerHour * shelfLifeHours);
  }

  /** By how much the mean still moved when the sweeps had to end; 0 if it had settled. */
  public double unsettledHours() {
    return outcome.join().unsettledHours;
  }

  /** From ever more sweeps, each time without the earlier ones. */
  private Outcome settled(ExactShortfall shortfall) {
    double before = Double.NaN;
    int sweeps = FEWEST_SWEEPS;
    while (true) {
      Sums early = swept(shortfall, sweeps / 2);
      Sums late = swept(shortfall, sweeps / 2);
      Sums both = early.plus(late);
      double stock = both.stock();
      if (Math.abs(stock - before) < SETTLED * stock) {
        return new Outcome(both, 0);
      }
      boolean isFelt = stock > UNFELT_SHARE_OF_AN_ORDER * queue.work.mean;
      boolean isCostly = shortfall.effort > MOST_EFFORT;
      if (sweeps == MOST_SWEEPS || (isCostly && (!Double.isNaN(before) || !isFelt))) {
        double moved = Math.abs(late.stock() - early.stock());
        return new Outcome(moved > STILL_MOVING * late.stock() ? late : both, moved);
      }
      before = stock;
      // A product with huge orders is to end within two seconds.
      sweeps *= isCostly && queue.hasHugeOrders() ? 1 : 2;
    }
  }

  private Sums swept(ExactShortfall shortfall, int sweeps) {
    Sums seen = new Sums();
    for (int sweep = 0; sweep < sweeps; sweep++) {
      shortfall.sweep(seen);
    }
    return seen;
  }

  /** The hours of the run that a shortfall leaves free. Unlike a lot, they do not jump with it. */
  private double meanRoom(Window window, Cells start) {
    Pmf shortfall = start.rounded();
    double slot = queue.lattice.slotHours;
    return slot * (shortfall.meanBelow(window.onHours() / slot) - shortfall.meanBelow(0));
  }

  private record Outcome(Sums sums, double unsettledHours) {}

  private final class Sums implements ExactShortfall.Watcher {
    double room;
    double hoursWithStock;
    double stockTimesHours;

    Sums plus(Sums other) {
      Sums both = new Sums();
      both.room = room + other.room;
      both.hoursWithStock = hoursWithStock + other.hoursWithStock;
      both.stockTimesHours = stockTimesHours + other.stockTimesHours;
      return both;
    }

    double stock() {
      return mean(stockTimesHours);
    }

    /** Over time. */
    double mean(double sum) {
      return room > 0 ? sum * roomPerCycle / room / queue.cycleHours : 0;
    }

    @Override
    public void atStart(Window window, double shortfall, double chance) {
      room += chance * Math.max(0, window.onHours() - Math.max(0, shortfall));
    }

    /** The stock rises once the shortfall is made, and the next order takes it all. */
    @Override
    public void whenDue(Window window, double shortfall, double chance) {
      if (shortfall <= ExactShortfall.SAME_HOURS || shortfall >= lot - ExactShortfall.SAME_HOURS) {
        return;
      }
      double delay = window.starts[0] - window.runStart;
      double begins = chance * Math.exp(-ordersPerHour * (delay + shortfall));
      hoursWithStock += begins / ordersPerHour;
      stockTimesHours +=
          begins * -Math.expm1(-ordersPerHour * (lot - shortfall)) / ordersPerHour / ordersPerHour;
    }
  }
}
