package org.cycleplan.internal.evaluation.lattice;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cycleplan.internal.probability.Pmf;
import org.cycleplan.internal.queueing.cycle.WaitingOrder;

/** Follows arriving orders through the later runs until they are delivered. */
public final class CohortTracker {
  /** The shortfall that orders arriving in one window meet, with the share of orders that do. */
  public record Arrival(
      int window, ArrivalTimes.Moment moment, ShortfallPath.View view, double share, Pmf backlog) {}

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
    cycleRatio = solved.cycleRatio();
    mostLegs = solved.cyclesFollowed() * queue.windows.size() + 1;
    this.ceiling = ceiling;
    reach = Math.max(ceiling, queue.overtime.threshold()) + solved.reachSlots();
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
            .map(window -> OnPeriodLeft.of(window, 0, lattice.slotHours))
            .toList();
  }

  public Cohort follow(Arrival arrival) {
    int index = arrival.window;
    Window window = queue.windows.get(index);
    double hours = window.hours - arrival.moment.hour();
    ShortfallPath.View view = arrival.view;
    OnPeriodLeft on =
        view.on()
            ? OnPeriodLeft.of(new double[] {hours}, new double[] {1}, lattice.slotHours)
            : view.startsPassed() == 0
                ? wholeOnPeriods.get(index)
                : OnPeriodLeft.of(window, view.startsPassed(), lattice.slotHours);
    int limit = (int) Math.min(1e9, reach);
    WaitingOrder order =
        new WaitingOrder(
            queue.overtime,
            floor,
            stride,
            view.origin() + lattice.backlogOrigin(),
            lattice.negligible);
    order.add(arrival.backlog.below(limit), Pmf.ZERO);
    double farOut = arrival.backlog.from(limit).mass();
    List<Cohort.Leg> legs = new ArrayList<>();
    double elapsed = 0;
    while (true) {
      Pmf waiting = order.backlog();
      effort +=
          (waiting.width() + 30.0) * order.parts() * (10 + on.change().width() + order.parts());
      Tail backlog =
          new Tail(
              waiting, order.origin(), lattice.smooth, ceiling + on.hours()[0] / lattice.slotHours);
      legs.add(new Cohort.Leg(elapsed, elapsed + hours, on, backlog));
      boolean delivered = backlog.mass() + farOut < 10 * lattice.negligible;
      if (delivered || legs.size() == mostLegs) {
        return new Cohort(
            arrival.share,
            arrival.moment.widthHours(),
            legs,
            lattice.slotHours,
            queue.cycleHours,
            delivered ? 0 : cycleRatio,
            farOut);
      }
      order.serve(on.change(), on.constant());
      if (order.dependsOnArrivals()) {
        order.arrive(
            legs.size() == 1 ? lattice.arrivals(hours, stride) : wholeInflow(index),
            lattice.steady(hours));
      }
      if (queue.overtime.amount() > 0) {
        order.workOvertime();
      }
      elapsed += hours;
      index = (index + 1) % queue.windows.size();
      hours = queue.windows.get(index).hours;
      on = wholeOnPeriods.get(index);
    }
  }

  private Pmf wholeInflow(int index) {
    return wholeInflows.computeIfAbsent(
        index, key -> lattice.arrivals(queue.windows.get(key).hours, stride));
  }
}
