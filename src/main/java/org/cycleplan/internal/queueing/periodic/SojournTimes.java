package org.cycleplan.internal.queueing.periodic;

import java.util.HashMap;
import java.util.Map;
import org.cycleplan.internal.probability.Pmf;
import org.cycleplan.internal.queueing.ModelException;
import org.cycleplan.internal.queueing.cycle.WaitingOrder;

/**
 * Collects the sojourn-time distribution up to a horizon (van Eenige §4.4), by following the orders
 * of each slot from one subcycle to the next.
 */
final class SojournTimes {
  private static final double NEGLIGIBLE = 1e-15;

  /** Array operations; about twenty seconds' worth. */
  private static final double MOST_WORK = 4e10;

  private final PeriodicModel model;
  private final double[] chances;
  private final Pmf[] fullService;
  private final int uncertainRange;
  private final Map<Integer, Pmf[]> inflowToEnd = new HashMap<>();
  private final int cycleSlots;
  private final boolean isServiceFixed;
  private double work;
  private int slotsSeen;

  SojournTimes(PeriodicModel model, int horizon) {
    this.model = model;
    cycleSlots = model.length();
    chances = new double[horizon + 1];
    fullService =
        model.subcycles().stream()
            .map(subcycle -> model.service(subcycle.on()))
            .toArray(Pmf[]::new);
    isServiceFixed =
        model.overtime().amount() == 0
            && model.continuation() == 0
            && model.subcycles().stream().allMatch(subcycle -> subcycle.on().width() == 1);
    uncertainRange =
        model.overtime().amount() == 0
            ? 0
            : (int) Math.max(0, model.overtime().threshold() - model.baseStock());
  }

  double[] chances() {
    return chances;
  }

  boolean behindMatters() {
    return uncertainRange > 0;
  }

  void addImmediate(double chance) {
    chances[0] += chance;
  }

  /** Whether every subcycle serves a known number of phases. */
  boolean isServiceFixed() {
    return isServiceFixed;
  }

  /** As {@link #follow}, with fixed service: each backlog then has one sojourn time. */
  void readOff(Pmf backlog, int firstSubcycle, int slot, double share) {
    int index = firstSubcycle;
    int elapsed = -slot;
    for (int served = model.baseStock(); elapsed < chances.length && served < backlog.max(); ) {
      Subcycle subcycle = model.subcycles().get(index);
      int on = Math.min(subcycle.on().max(), elapsed + subcycle.length());
      elapsed += subcycle.length();
      backlog.from(served + 1).below(served + on + 1).addTo(chances, served + on - elapsed, share);
      served += on;
      index = (index + 1) % fullService.length;
    }
  }

  /** Follows orders of the given slot, with the given share of all orders, to their delivery. */
  void follow(WaitingOrder order, int firstSubcycle, int slot, boolean on, double share) {
    int index = firstSubcycle;
    int slots = model.subcycles().get(index).length() - slot;
    Pmf onSlots =
        on ? Pmf.point(slots) : model.subcycles().get(index).on().below(slots).normalise();
    Pmf service = model.service(onSlots);
    int firstLater = slot + 1;
    Pmf backlog = order.backlog().shift((int) order.origin());
    for (int elapsed = 0; elapsed < chances.length && !backlog.isEmpty(); ) {
      work += (double) backlog.width() * order.parts() * (service.width() + order.parts());
      elapsed += slots;
      Pmf finishing = finishingSlot(backlog.shift(-model.baseStock()), onSlots.max());
      for (int length = onSlots.min(); length <= onSlots.max(); length++) {
        if (onSlots.get(length) > 0) {
          finishing.below(length + 1).addTo(chances, length - elapsed, share * onSlots.get(length));
        }
      }
      order.serve(service, 0);
      if (model.overtime().amount() > 0) {
        if (order.dependsOnArrivals()) {
          order.arrive(inflowToEnd.computeIfAbsent(index, this::inflowsToEnd)[firstLater], 0);
        }
        double waiting = order.backlog().mass();
        order.workOvertime();
        if (elapsed < chances.length) {
          chances[elapsed] += share * (waiting - order.backlog().mass());
        }
      }
      backlog = order.backlog().shift((int) order.origin());
      index = (index + 1) % fullService.length;
      slots = model.subcycles().get(index).length();
      onSlots = model.subcycles().get(index).on();
      service = fullService[index];
      firstLater = 0;
    }
    if (++slotsSeen >= 3 && work / slotsSeen * cycleSlots > MOST_WORK) {
      throw new ModelException(
          "subcycles", "too large: the sojourn times would take minutes; use fewer, longer slots");
    }
  }

  WaitingOrder newOrder() {
    return new WaitingOrder(model.overtime(), model.baseStock(), 1, 0, NEGLIGIBLE);
  }

  /** The on-slot, counted from 1, in which so many phases are completed. */
  private Pmf finishingSlot(Pmf phases, int longest) {
    double again = model.continuation();
    if (again == 0) {
      return phases.below(longest + 1);
    }
    double[] left = phases.toArray(longest + 2);
    double[] finishing = new double[longest];
    for (int slot = 0; slot < longest; slot++) {
      finishing[slot] = (1 - again) * left[1];
      for (int count = 1; count <= longest - slot; count++) {
        left[count] = again * left[count] + (1 - again) * left[count + 1];
      }
    }
    work += 0.5 * longest * longest;
    return Pmf.of(1, finishing);
  }

  /** For each slot, the work that arrives from it to the subcycle's end, as far as it matters. */
  private Pmf[] inflowsToEnd(int index) {
    Subcycle subcycle = model.subcycles().get(index);
    Pmf[] inflows = new Pmf[subcycle.length() + 1];
    inflows[subcycle.length()] = Pmf.ZERO;
    for (int slot = subcycle.length() - 1; slot >= 0; slot--) {
      inflows[slot] =
          inflows[slot + 1]
              .convolve(subcycle.slots().get(slot).work())
              .below(uncertainRange)
              .trim(Pmf.ROUNDING);
    }
    return inflows;
  }
}
