package org.cycleplan.internal.evaluation.lattice;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cycleplan.internal.probability.Pmf;
import org.cycleplan.internal.queueing.cycle.WaitingOrder;

/** Follows arriving orders through the later runs until they are delivered. */
public final class CohortTracker {

  private final ProductQueue queue;
  private final Lattice lattice;
  private final double floor;
  private final double ceiling;
  private final double reach;
  private final double cycleRatio;
  private final int mostLegs;
  private final int stride;
  private final List<OnPeriodLeft> wholeOnPeriods;
  private final Map<Integer, Pmf> wholeInflows = new HashMap<>();
  public double effort;

  /** The cohorts will be right for base stocks from the floor to the ceiling, in slots. */
  public CohortTracker(ProductQueue.Solved solved, double floor, double ceiling) {
    queue = solved.queue();
    lattice = queue.lattice;
    this.floor = floor;
    cycleRatio = solved.horizon().cycleRatio();
    mostLegs = solved.horizon().cyclesFollowed() * queue.windows.size() + 1;
    this.ceiling = ceiling;
    reach = Math.max(ceiling, queue.overtime.threshold()) + solved.horizon().reachSlots();
    double sd = queue.work.sd(queue.cycleHours / queue.windows.size()) / lattice.slotHours;
    double wanted =
        Math.max(
            sd * (queue.resolution == Resolution.FINE ? 0.15 : 0.4),
            Math.min(queue.overtime.threshold() - floor, 20 * sd)
                / (queue.resolution == Resolution.FINE ? 24 : 6));
    // Strides of whole orders keep exact sizes exact.
    int order = lattice.slotsPerExactOrder;
    stride = order * (int) Math.max(1, Math.min(wanted, Math.max(1, 0.8 * sd)) / order);
    wholeOnPeriods =
        queue.windows.stream()
            .map(window -> OnPeriodLeft.of(window, 0, queue.lots, lattice.slotHours))
            .toList();
  }

  /** Follows the orders, given each part's backlog. */
  public Cohort follow(Arrival arrival, List<Pmf> backlogs) {
    return follow(
        arrival, backlogs, Pmf.ZERO, (int) Math.min(1e9, reach), Double.POSITIVE_INFINITY);
  }

  /**
   * Follows the orders for so many hours with every backlog listed, so that the work which they
   * lack by then can be asked for.
   */
  public Cohort followAll(Arrival arrival, List<Pmf> backlogs, double hours) {
    return follow(arrival, backlogs, Pmf.ZERO, Integer.MAX_VALUE, hours);
  }

  /** Likewise the work ahead of them, behind which they wait themselves. */
  public Cohort followAhead(Arrival arrival, double hours) {
    return follow(
        arrival,
        arrival.parts().stream().map(part -> part.found().ahead(lattice)).toList(),
        lattice.order(stride),
        Integer.MAX_VALUE,
        hours);
  }

  private Cohort follow(
      Arrival arrival, List<Pmf> backlogs, Pmf stridesBehind, int limit, double lastHour) {
    int index = arrival.window();
    double hours = queue.windows.get(index).hours - arrival.hour();
    double origin = arrival.parts().get(0).found().origin() + lattice.backlogOrigin();
    double constant = arrival.parts().get(0).on().constant();
    List<Cohort.Leg> legs = new ArrayList<>();
    double farOut = 0;
    Pmf served = Pmf.EMPTY;
    for (int part = 0; part < backlogs.size(); part++) {
      OnPeriodLeft on = arrival.parts().get(part).on();
      Pmf backlog = backlogs.get(part).below(limit);
      farOut += backlogs.get(part).mass() - backlog.mass();
      legs.add(leg(0, hours, on, backlog, origin, 1));
      // The parts' on-periods differ by whole batches, and so by whole slots.
      served =
          served.add(
              backlog.convolve(on.change()).shift((int) Math.round(on.constant() - constant)), 1);
    }
    WaitingOrder order =
        new WaitingOrder(queue.overtime, floor, stride, origin + constant, lattice.negligible);
    order.add(served, stridesBehind);
    double elapsed = 0;
    for (int later = 1; ; later++) {
      if (order.dependsOnArrivals()) {
        order.arrive(
            later == 1 ? lattice.arrivals(hours, stride) : wholeInflow(index),
            lattice.steady(hours));
      }
      if (queue.overtime.amount() > 0 && (later > 1 || arrival.hasOvertime())) {
        order.workOvertime();
      }
      elapsed += hours;
      index = (index + 1) % queue.windows.size();
      hours = queue.windows.get(index).hours;
      OnPeriodLeft on = wholeOnPeriods.get(index);
      Cohort.Leg leg =
          leg(elapsed, elapsed + hours, on, order.backlog(), order.origin(), order.parts());
      legs.add(leg);
      boolean delivered = leg.backlog().mass() + farOut < 10 * lattice.negligible;
      if (delivered || later + 1 >= mostLegs || elapsed > lastHour + arrival.widthHours()) {
        return new Cohort(arrival, legs, queue, delivered ? 0 : cycleRatio, farOut);
      }
      order.serve(on.change(), on.constant());
    }
  }

  private Cohort.Leg leg(
      double fromHour, double toHour, OnPeriodLeft on, Pmf backlog, double origin, int parts) {
    effort += (backlog.width() + 30.0) * parts * (10 + on.change().width() + parts);
    return new Cohort.Leg(
        fromHour,
        toHour,
        on,
        new Tail(backlog, origin, lattice.smooth, ceiling + on.hours()[0] / lattice.slotHours));
  }

  private Pmf wholeInflow(int index) {
    return wholeInflows.computeIfAbsent(
        index, key -> lattice.arrivals(queue.windows.get(key).hours, stride));
  }
}
