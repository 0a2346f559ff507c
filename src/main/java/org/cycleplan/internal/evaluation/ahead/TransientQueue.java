package org.cycleplan.internal.evaluation.ahead;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cycleplan.internal.evaluation.lattice.Tail;
import org.cycleplan.internal.probability.Pmf;
import org.cycleplan.internal.queueing.cycle.Overtime;
import org.cycleplan.internal.queueing.cycle.WaitingOrder;
import org.cycleplan.internal.text.Wording;

/**
 * One product's periodic queue, followed from a known stock and not in the long run. Orders are
 * looked at in the middle of short stretches of time. All amounts are hours of work.
 */
public final class TransientQueue {
  /** The stretches get no more work or demand than this share of a cycle's SD, within bounds. */
  private static final double STRETCH_IN_SDS = 0.5;

  private static final int LEAST_STRETCHES_PER_CYCLE = 12;
  private static final int LEAST_RUN_STRETCHES_PER_CYCLE = 32;
  private static final int MOST_STRETCHES = 32;
  private static final int STRIDES_TO_TRIGGER = 10;

  private final OrderFlow flow;
  private final Supply supply;
  private final double promiseHours;
  private final double trigger;

  public TransientQueue(OrderFlow flow, Supply supply, double promiseHours, double trigger) {
    this.flow = flow;
    this.supply = supply;
    this.promiseHours = promiseHours;
    this.trigger = trigger;
  }

  /** The orders that arrive between two hours, given the net stock at an earlier one. */
  public Course follow(
      double baseStock, double startHour, double netStock, double fromHour, double toHour) {
    List<Supply.Turn> turns = supply.upTo(toHour + promiseHours);
    Shortfall shortfall = new Shortfall(flow, (baseStock - netStock) / flow.slotHours);
    Course course = new Course(flow, supply, promiseHours);
    double[] kinks =
        DoubleStream.concat(
                DoubleStream.of(startHour, fromHour, toHour),
                turns.stream()
                    .flatMapToDouble(
                        turn ->
                            DoubleStream.of(
                                turn.from(),
                                turn.to(),
                                turn.from() - promiseHours,
                                turn.to() - promiseHours)))
            .map(Wording::tidy)
            .filter(hour -> hour >= Wording.tidy(startHour) && hour <= Wording.tidy(toHour))
            .sorted()
            .distinct()
            .toArray();
    for (int kink = 1; kink < kinks.length; kink++) {
      double from = kinks[kink - 1];
      double to = kinks[kink];
      int running = turnAt(turns, (from + to) / 2);
      boolean watched = (from + to) / 2 > fromHour;
      int stretches =
          stretches(
              from, to, running >= 0, watched, turnAt(turns, (from + to) / 2 + promiseHours) >= 0);
      double hour = from;
      for (int stretch = 0; stretch <= stretches; stretch++) {
        double width = (to - from) / Math.max(1, stretches);
        double next = stretch == stretches ? to : from + (stretch + 0.5) * width;
        shortfall.order(flow.work(hour, next));
        if (running >= 0) {
          course.addMade(
              running, flow.slotHours * shortfall.serve((next - hour) / flow.slotHours), 0);
        }
        if (watched && stretch < stretches) {
          for (Shortfall.Part part : shortfall.parts()) {
            watch(course, turns, part, next, width, baseStock);
          }
        }
        hour = next;
      }
      for (int turn = 0; turn < turns.size(); turn++) {
        if (Wording.tidy(turns.get(turn).to()) == to) {
          shortfall.serve(0);
          course.addMade(turn, 0, flow.slotHours * shortfall.endRun(overtime(turns.get(turn))));
        }
      }
    }
    return course;
  }

  private int stretches(
      double from, double to, boolean running, boolean watched, boolean dueInRun) {
    if (!running && !watched) {
      return 0;
    }
    double cycle = supply.cycleHours();
    double sd = Math.max(2 * flow.slotHours, flow.sd(flow.work(from, from + cycle)));
    double change =
        running || dueInRun ? Math.max(to - from, flow.work(from, to)) : flow.work(from, to);
    double byTime =
        (to - from) / cycle * (running ? LEAST_RUN_STRETCHES_PER_CYCLE : LEAST_STRETCHES_PER_CYCLE);
    return (int)
        Math.ceil(Math.min(MOST_STRETCHES, Math.max(byTime, change / (STRETCH_IN_SDS * sd))));
  }

  private void watch(
      Course course,
      List<Supply.Turn> turns,
      Shortfall.Part part,
      double hour,
      double width,
      double baseStock) {
    Pmf backlog = part.chances().convolve(flow.ownWork);
    double origin = part.origin() + flow.ownOffset;
    Tail onArrival = new Tail(backlog, origin, flow.smooth, Double.POSITIVE_INFINITY);
    double due = hour + promiseHours;
    double regular = supply.workBy(due, 0) - supply.workBy(hour, 0);
    double withOvertime = supply.workBy(due, 1) - supply.workBy(hour, 1);
    // An order that waits has a shortfall above the base stock, and so above a lower trigger.
    boolean certain = trigger <= baseStock || withOvertime - regular < 1e-9;
    course.addOrders(
        new Course.Orders(
            hour,
            width,
            part,
            onArrival,
            certain ? onArrival : whenDue(turns, backlog, origin, hour),
            certain ? withOvertime : 0,
            certain));
  }

  /**
   * What is left of the backlog when an order is due, if overtime depends on the orders behind it.
   */
  private Tail whenDue(List<Supply.Turn> turns, Pmf backlog, double origin, double hour) {
    double stride = Math.max(1, trigger / flow.slotHours / STRIDES_TO_TRIGGER);
    Supply.Turn withOvertime =
        Collections.max(turns, Comparator.comparingDouble(Supply.Turn::overtimeHours));
    WaitingOrder order =
        new WaitingOrder(overtime(withOvertime), 0, stride, origin, OrderFlow.NEGLIGIBLE);
    order.add(backlog, Pmf.ZERO);
    double now = hour;
    for (Supply.Turn turn : turns) {
      if (turn.to() > hour && turn.to() <= hour + promiseHours && turn.overtimeHours() > 0) {
        order.serve(
            Pmf.ZERO, (supply.workBy(now, 0) - supply.workBy(turn.to(), 0)) / flow.slotHours);
        if (order.dependsOnArrivals()) {
          Pmf behind = flow.arrivals(flow.work(now, turn.to()));
          double[] strides =
              IntStream.rangeClosed(behind.min(), behind.max())
                  .mapToDouble(slots -> slots / stride)
                  .toArray();
          order.arrive(
              Pmf.rounded(strides, behind.shift(-behind.min()).toArray(behind.width())),
              flow.steady(flow.work(now, turn.to())));
        }
        order.workOvertime();
        now = turn.to();
      }
    }
    order.serve(
        Pmf.ZERO, (supply.workBy(now, 0) - supply.workBy(hour + promiseHours, 0)) / flow.slotHours);
    return new Tail(order.backlog(), order.origin(), flow.smooth, Double.POSITIVE_INFINITY);
  }

  private Overtime overtime(Supply.Turn turn) {
    return new Overtime(
        trigger / flow.slotHours, turn.overtimeHours() / flow.slotHours, flow.smooth);
  }

  private static int turnAt(List<Supply.Turn> turns, double hour) {
    for (int turn = 0; turn < turns.size(); turn++) {
      if (turns.get(turn).from() < hour && hour < turns.get(turn).to()) {
        return turn;
      }
    }
    return -1;
  }
}
