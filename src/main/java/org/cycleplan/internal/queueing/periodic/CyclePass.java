package org.cycleplan.internal.queueing.periodic;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cycleplan.internal.probability.Pmf;
import org.cycleplan.internal.queueing.cycle.WaitingOrder;

/**
 * One walk through the cycle in equilibrium, which gathers every figure beyond the queue itself.
 */
final class CyclePass<S> {
  private final PeriodicModel model;
  private final SlotRules<S> rules;
  private final SojournTimes sojourns;
  private final double ordersPerCycle;
  private final Map<Arrivals, List<Arrivals.Place>> places = new HashMap<>();
  private double stockSum;
  private double overtime;

  CyclePass(PeriodicModel model, SlotRules<S> rules, S start, int horizon) {
    this.model = model;
    this.rules = rules;
    sojourns = new SojournTimes(model, horizon);
    ordersPerCycle = model.ordersPerCycle();
    S queue = start;
    for (int index = 0; index < model.subcycles().size(); index++) {
      int subcycle = index;
      queue =
          rules.walk(
              model.subcycles().get(index),
              0,
              queue,
              (slot, state, chance, on) -> visit(subcycle, slot, state, chance, on));
      if (model.overtime().amount() > 0) {
        overtime += model.overtime().meanWorked(rules.distribution(queue));
        queue = rules.overtime(queue);
      }
    }
  }

  /** The chances of the sojourn times up to the horizon. */
  double[] sojournChances() {
    return sojourns.chances();
  }

  double meanStock() {
    return stockSum / model.length();
  }

  double overtime() {
    return overtime;
  }

  private void visit(int subcycle, int slot, S queue, double chance, boolean on) {
    if (model.baseStock() > 0) {
      stockSum += chance * rules.distribution(queue).meanBelow(model.baseStock());
    }
    Arrivals arrivals = model.subcycles().get(subcycle).slots().get(slot);
    double share = chance * arrivals.meanCount() / ordersPerCycle;
    if (share <= 0) {
      return;
    }
    boolean passes = on && model.trafficLight();
    sojourns.addImmediate(passes ? share * rules.distribution(queue).get(0) : 0);
    WaitingOrder order = sojourns.isServiceFixed() ? null : sojourns.newOrder();
    for (Arrivals.Place place :
        places.computeIfAbsent(arrivals, key -> key.places(sojourns.behindMatters()))) {
      Pmf backlog =
          passes
              ? rules.distribution(queue).from(1).convolve(place.upToOwn())
              : rules.backlog(queue, place.upToOwn());
      sojourns.addImmediate(share * backlog.massBelow(model.baseStock() + 1));
      if (order == null) {
        sojourns.readOff(backlog, subcycle, slot, share);
      } else {
        order.add(backlog, place.behind());
      }
    }
    if (order != null) {
      sojourns.follow(order, subcycle, slot, on, share);
    }
  }
}
