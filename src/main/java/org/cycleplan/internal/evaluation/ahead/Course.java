package org.cycleplan.internal.evaluation.ahead;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.cycleplan.internal.evaluation.lattice.Tail;
import org.cycleplan.internal.figures.Performance;
import org.cycleplan.internal.probability.Pmf;

/**
 * What a {@link TransientQueue} went through, in hours of work. Its figures are exact at the base
 * stock that was followed. At another, they take today's stock to differ by as much.
 */
public final class Course {
  /**
   * The orders of one stretch of time.
   *
   * @param whenDue their backlog in slots, of which {@code workByDue} hours are still to be taken
   *     off
   * @param aheadWhenDue the same without their own work
   * @param overtimeIsCertain for an order that waits, or else none can come before it is due
   */
  record Orders(
      Onlooker.Moment moment,
      Shortfall.Part shortfall,
      Tail onArrival,
      Tail whenDue,
      Supplier<Tail> aheadWhenDue,
      double workByDue,
      boolean overtimeIsCertain) {}

  /** Lateness is followed for so many cycles past the promise. */
  private static final int LATE_CYCLES = 3;

  private final OrderFlow flow;
  private final Supply supply;
  private final double promiseHours;

  private final List<Orders> stretches = new ArrayList<>();
  private final IdentityHashMap<Orders, Tail> aheadWhenDue = new IdentityHashMap<>();
  private final Performance.RunUse[] uses;

  Course(OrderFlow flow, Supply supply, double promiseHours) {
    this.flow = flow;
    this.supply = supply;
    this.promiseHours = promiseHours;

    uses = new Performance.RunUse[supply.coming().size()];
    Arrays.fill(uses, new Performance.RunUse(0, 0, 0));
  }

  void addOrders(Orders orders) {
    stretches.add(orders);
  }

  void addUse(int stint, Performance.RunUse use) {
    if (stint < uses.length) {
      uses[stint] = uses[stint].plus(use, 1);
    }
  }

  /** What becomes of a run of the coming cycle. */
  public Performance.RunUse use(int stint) {
    return new Performance.RunUse(
        uses[stint].skipped(),
        Math.max(0, uses[stint].hours()),
        Math.max(0, uses[stint].overtimeHours()));
  }

  /** The share of the orders that is late; 0 if none are expected. */
  public double late(double baseStock) {
    return Math.min(
        1,
        overOrders(
            orders -> {
              double level = (baseStock + orders.workByDue) / flow.slotHours;
              // Where nothing is left for certain, even an order that rounds to no slot is late.
              boolean empty =
                  orders.overtimeIsCertain
                      && orders.shortfall.origin() + orders.shortfall.chances().min()
                          >= level - 1e-9;
              return empty ? orders.onArrival.mass() : orders.whenDue.chanceAbove(level);
            }));
  }

  /** The share of the units that is not there when its order is due. */
  public double unitsLate(double baseStock) {
    return Math.max(
        0,
        Math.min(
            1,
            overOrders(
                orders -> {
                  double level = (baseStock + orders.workByDue) / flow.slotHours;
                  Tail ahead = aheadWhenDue.computeIfAbsent(orders, key -> key.aheadWhenDue.get());
                  return (orders.whenDue.meanAbove(level) - ahead.meanAbove(level))
                      / flow.ownWork.mean();
                })));
  }

  /**
   * The share of the orders that get a unit which is older than this: stock leaves oldest first, so
   * there must have been more of it than is ordered in that time.
   */
  public double stale(double baseStock, double hours) {
    return overOrders(
        orders -> {
          double work = flow.work(orders.moment.hour(), orders.moment.hour() + hours);
          if (baseStock + flow.lots.least() < work - 8 * flow.sd(work)) {
            return 0;
          }
          Pmf since = flow.arrivals(work);
          Pmf shortfall = orders.shortfall.chances();
          double stock = baseStock / flow.slotHours - orders.shortfall.origin() - flow.steady(work);
          double stale = 0;
          double ordered = 0;
          int next = since.min();
          for (int slots = shortfall.max(); slots >= shortfall.min(); slots--) {
            while (next <= since.max() && next < stock - slots - 1e-6) {
              ordered += since.get(next++);
            }
            stale += shortfall.get(slots) * ordered;
          }
          return stale;
        });
  }

  /** The mean hours past the promise, if overtime is always called for an order that late. */
  public double tardiness(double baseStock) {
    List<Stint> stints =
        supply.upTo(supply.horizon() + promiseHours + LATE_CYCLES * supply.cycleHours());
    return overOrders(
        orders -> {
          double hour = orders.moment.hour() + promiseHours;
          double level =
              (baseStock + supply.workBy(hour, 1) - supply.workBy(orders.moment.hour(), 1))
                  / flow.slotHours;
          double waited = 0;
          for (Stint stint : stints) {
            if (stint.to() > hour) {
              double slots = (stint.hours() - stint.workBy(hour, 0)) / flow.slotHours;
              waited +=
                  Math.max(0, stint.from() - hour) * orders.onArrival.chanceAbove(level)
                      + flow.slotHours
                          * (orders.onArrival.meanAbove(level)
                              - orders.onArrival.meanAbove(level + slots));
              level += slots + stint.overtimeHours() / flow.slotHours;
              hour = stint.to();
            }
          }
          return waited;
        });
  }

  public double meanStock(double baseStock) {
    double sum = 0;
    double hours = 0;
    for (Orders orders : stretches) {
      double width = orders.moment.toHour() - orders.moment.fromHour();
      sum +=
          width
              * orders
                  .shortfall
                  .chances()
                  .meanBelow(baseStock / flow.slotHours - orders.shortfall.origin());
      hours += width * orders.shortfall.chances().mass();
    }
    return hours == 0 ? 0 : flow.slotHours * sum / hours;
  }

  private double overOrders(ToDoubleFunction<Orders> figure) {
    double sum = 0;
    double all = 0;
    for (Orders orders : stretches) {
      double work = flow.work(orders.moment.fromHour(), orders.moment.toHour());
      sum += work * figure.applyAsDouble(orders);
      all += work * orders.onArrival.mass();
    }
    return all == 0 ? 0 : sum / all;
  }
}
