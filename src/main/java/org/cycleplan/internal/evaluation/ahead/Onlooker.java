package org.cycleplan.internal.evaluation.ahead;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.cycleplan.internal.evaluation.lattice.Tail;
import org.cycleplan.internal.probability.Pmf;
import org.cycleplan.internal.queueing.cycle.Overtime;
import org.cycleplan.internal.queueing.cycle.WaitingOrder;

/** Works out what becomes of the orders that find a shortfall, and adds it to a course. */
final class Onlooker {
  private static final int STRIDES_TO_TRIGGER = 10;

  /** The work that can be done for a waiting order by an hour, with so much of the overtime. */
  interface WorkAhead {
    double by(double hour, double overtimeShare);
  }

  /** The orders that come at one moment, which stands for a stretch of time. */
  record Moment(double hour, double fromHour, double toHour) {}

  private final OrderFlow flow;
  private final Course course;
  private final List<Stint> stints;
  private final double promiseHours;
  private final double trigger;
  private final double baseStock;

  Onlooker(
      OrderFlow flow,
      Course course,
      List<Stint> stints,
      double promiseHours,
      double trigger,
      double baseStock) {
    this.flow = flow;
    this.course = course;
    this.stints = stints;
    this.promiseHours = promiseHours;
    this.trigger = trigger;
    this.baseStock = baseStock;
  }

  void see(Moment moment, Shortfall.Part part, WorkAhead ahead) {
    Pmf backlog = part.chances().convolve(flow.ownWork);
    double origin = part.origin() + flow.ownOffset;
    Tail onArrival = tail(backlog, origin);
    double withOvertime = ahead.by(moment.hour + promiseHours, 1);
    // An order that waits has a shortfall above the base stock, and so above a lower trigger.
    boolean certain =
        trigger <= baseStock || withOvertime - ahead.by(moment.hour + promiseHours, 0) < 1e-9;
    course.addOrders(
        new Course.Orders(
            moment,
            part,
            onArrival,
            certain ? onArrival : whenDue(moment.hour, backlog, Pmf.ZERO, origin, ahead),
            () ->
                certain
                    ? tail(part.chances(), origin)
                    : whenDue(moment.hour, part.chances(), flow.ownWork, origin, ahead),
            certain ? withOvertime : 0,
            certain));
  }

  Overtime overtime(Stint stint) {
    return new Overtime(
        trigger / flow.slotHours, stint.overtimeHours() / flow.slotHours, flow.smooth);
  }

  /** What is left of a backlog when an order is due, if overtime depends on the work behind it. */
  private Tail whenDue(double hour, Pmf backlog, Pmf behind, double origin, WorkAhead ahead) {
    double stride = Math.max(1, trigger / flow.slotHours / STRIDES_TO_TRIGGER);
    WaitingOrder order =
        new WaitingOrder(
            overtime(Collections.max(stints, Comparator.comparingDouble(Stint::overtimeHours))),
            0,
            stride,
            origin,
            OrderFlow.NEGLIGIBLE);
    order.add(backlog, behind.dividedBy(stride));
    double now = hour;
    double done = 0;
    for (Stint stint : stints) {
      if (stint.to() > hour
          && stint.to() <= hour + promiseHours
          && ahead.by(stint.to(), 1) > ahead.by(stint.to(), 0)) {
        order.serve(Pmf.ZERO, (done - ahead.by(stint.to(), 0)) / flow.slotHours);
        if (order.dependsOnArrivals()) {
          double work = flow.work(now, stint.to());
          order.arrive(flow.arrivals(work).dividedBy(stride), flow.steady(work));
        }
        order.workOvertime();
        now = stint.to();
        done = ahead.by(now, 0);
      }
    }
    order.serve(Pmf.ZERO, (done - ahead.by(hour + promiseHours, 0)) / flow.slotHours);
    return tail(order.backlog(), order.origin());
  }

  private Tail tail(Pmf chances, double origin) {
    return new Tail(chances, origin, flow.smooth, Double.POSITIVE_INFINITY);
  }
}
