package org.cycleplan.internal.simulation;

import java.util.List;
import java.util.function.DoubleSupplier;
import org.cycleplan.internal.plant.Demand;
import org.cycleplan.internal.plant.GammaAmount;
import org.cycleplan.internal.plant.Product;
import org.jspecify.annotations.Nullable;

/** A line with a Poisson stream of orders. */
final class RandomOrders {
  private static final int MOST_WAITING = 4_000_000;

  /** From one run to the next. */
  private static final int MANY_ORDERS = 8;

  final OrderBook book;
  final ProductProcess line;
  final double perHour;
  private final double meanGap;
  private final Samplers samplers;
  private final DoubleSupplier orderHours;
  private final double cycleHours;
  private final @Nullable OrderBunch bunch;
  private final boolean bunchesPay;

  RandomOrders(ProductTrial trial, Samplers samplers) {
    this.samplers = samplers;
    Product product = trial.product();
    book = new OrderBook(trial.promiseHours());
    line = trial.line(0, samplers, book);
    perHour =
        product.randomOrdersPerWeek(trial.rule().fixedSlots())
            / trial.plant().calendar().hoursPerWeek();
    meanGap = 1 / perHour;
    List<Demand> streams = product.randomDemand(trial.rule().fixedSlots());
    orderHours = perHour == 0 ? () -> 0 : samplers.orderHours(streams, product.unitsPerHour());
    cycleHours = trial.timetable().cycleHours();
    bunch =
        streams.size() == 1
                && streams.get(0).recordedSizes().isEmpty()
                && !product.stocking().perishes()
            ? new OrderBunch(
                samplers,
                perHour,
                new GammaAmount(
                    streams.get(0).size() / product.unitsPerHour(),
                    streams.get(0).sizeSd() / product.unitsPerHour()))
            : null;
    bunchesPay =
        bunch != null && perHour * cycleHours > MANY_ORDERS * trial.timetable().visits().size();
  }

  /** Whether so many orders wait that the line cannot be keeping up. */
  boolean pileUp() {
    return book.waiting() >= MOST_WAITING;
  }

  Totals run(long cycles) {
    Totals before = Totals.of(0, line, book);
    long cyclesPerStretch = (long) Math.max(1, 1e6 / cycleHours);
    for (long left = cycles; left > 0 && !pileUp(); left -= cyclesPerStretch) {
      double end = Math.min(left, cyclesPerStretch) * cycleHours;
      for (double hour = 0; hour < end; ) {
        hour = next(hour, end);
      }
      line.advanceTo(end);
      line.rewind(end);
      book.rewind(end);
    }
    return Totals.of(cycles * cycleHours, line, book).plus(before, -1);
  }

  /** Takes one order or a bunch, and returns the hour up to which all have come. */
  private double next(double now, double end) {
    if (bunch != null && line.netStock() < 0) {
      return whileOutOfStock(now, end);
    }
    double steadyUntil = line.steadyUntil();
    if (bunch == null || !bunch.draw(now, steadyUntil < end ? steadyUntil : end, line.netStock())) {
      return takeOne(now + samplers.exponential() * meanGap, end);
    }
    takeAll(bunch, now, bunch.until, bunch.orders, bunch.work);
    return bunch.until;
  }

  /** Such orders only join the queue, so the line's clock can wait for the last of them. */
  private double whileOutOfStock(double now, double end) {
    double hour = now + samplers.exponential() * meanGap;
    while (hour < end && line.owesUntil(hour)) {
      book.place(hour, line.order(orderHours.getAsDouble()));
      hour += samplers.exponential() * meanGap;
    }
    return takeOne(hour, end);
  }

  /** One that comes after the run is left to the next bunch: the wait for it has no memory. */
  private double takeOne(double hour, double end) {
    double runEnd = line.runEnd();
    if (bunchesPay && hour > runEnd && runEnd < end) {
      line.advanceTo(runEnd);
      return runEnd;
    }
    return take(hour, orderHours.getAsDouble(), end);
  }

  /** So many orders at random moments from now until an hour, with so much work in all. */
  private void takeAll(OrderBunch drawn, double now, double until, int orders, double work) {
    if (work < line.netStock()) {
      line.fillFromStock(until, work);
      book.deliverAtOnce(orders);
    } else {
      takeLastOneByOne(drawn, now, until, orders, work);
    }
  }

  /** The leading orders, which the stock probably covers, stay together. */
  private void takeLastOneByOne(
      OrderBunch drawn, double now, double until, int orders, double work) {
    int leading = Math.max(0, (int) (orders * line.netStock() / work) - 1);
    double[] gaps = drawn.gaps(until - now, orders, leading);
    double[] sizes = drawn.sizes(work, orders, leading);
    takeAll(drawn, now, now + gaps[0], leading, sizes[0]);
    double hour = now;
    for (int order = 1; order < sizes.length; order++) {
      hour = take(hour + gaps[order - 1], sizes[order], Double.POSITIVE_INFINITY);
    }
    line.advanceTo(until);
  }

  private double take(double hour, double work, double end) {
    if (hour < end) {
      line.advanceTo(hour);
      book.place(hour, line.order(work));
    }
    return hour;
  }
}
