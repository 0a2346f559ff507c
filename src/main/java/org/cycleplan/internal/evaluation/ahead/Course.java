package org.cycleplan.internal.evaluation.ahead;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.cycleplan.internal.evaluation.lattice.Tail;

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
   * @param overtimeIsCertain for an order that waits, or else none can come before it is due
   */
  record Orders(
      double hour,
      double widthHours,
      Shortfall.Part shortfall,
      Tail onArrival,
      Tail whenDue,
      double workByDue,
      boolean overtimeIsCertain) {}

  /** Lateness is followed for so many cycles past the promise. */
  private static final int LATE_CYCLES = 3;

  private final OrderFlow flow;
  private final Supply supply;
  private final double promiseHours;

  private final List<Orders> stretches = new ArrayList<>();
  private final double[] made;
  private final double[] overtime;

  Course(OrderFlow flow, Supply supply, double promiseHours) {
    this.flow = flow;
    this.supply = supply;
    this.promiseHours = promiseHours;

    made = new double[supply.coming().size()];
    overtime = new double[made.length];
  }

  void addOrders(Orders orders) {
    stretches.add(orders);
  }

  void addMade(int turn, double inRun, double inOvertime) {
    if (turn < made.length) {
      made[turn] += inRun + inOvertime;
      overtime[turn] += inOvertime;
    }
  }

  /** The mean work done in a run of the coming cycle, with its overtime. */
  public double made(int turn) {
    return Math.max(0, made[turn]);
  }

  public double overtime(int turn) {
    return Math.max(0, overtime[turn]);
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

  /** The mean hours past the promise, if overtime is always called for an order that late. */
  public double tardiness(double baseStock) {
    List<Supply.Turn> turns =
        supply.upTo(supply.horizon() + promiseHours + LATE_CYCLES * supply.cycleHours());
    return overOrders(
        orders -> {
          double hour = orders.hour + promiseHours;
          double level =
              (baseStock + supply.workBy(hour, 1) - supply.workBy(orders.hour, 1)) / flow.slotHours;
          double waited = 0;
          for (Supply.Turn turn : turns) {
            if (turn.to() > hour) {
              double slots = (turn.to() - Math.max(hour, turn.from())) / flow.slotHours;
              waited +=
                  Math.max(0, turn.from() - hour) * orders.onArrival.chanceAbove(level)
                      + flow.slotHours
                          * (orders.onArrival.meanAbove(level)
                              - orders.onArrival.meanAbove(level + slots));
              level += slots + turn.overtimeHours() / flow.slotHours;
              hour = turn.to();
            }
          }
          return waited;
        });
  }

  public double meanStock(double baseStock) {
    double sum = 0;
    double hours = 0;
    for (Orders orders : stretches) {
      sum +=
          orders.widthHours
              * orders
                  .shortfall
                  .chances()
                  .meanBelow(baseStock / flow.slotHours - orders.shortfall.origin());
      hours += orders.widthHours * orders.shortfall.chances().mass();
    }
    return hours == 0 ? 0 : flow.slotHours * sum / hours;
  }

  private double overOrders(ToDoubleFunction<Orders> figure) {
    double sum = 0;
    double all = 0;
    for (Orders orders : stretches) {
      double work =
          flow.work(orders.hour - orders.widthHours / 2, orders.hour + orders.widthHours / 2);
      sum += work * figure.applyAsDouble(orders);
      all += work * orders.onArrival.mass();
    }
    return all == 0 ? 0 : sum / all;
  }
}
