package org.cycleplan.internal.queueing.periodic;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.cycleplan.internal.probability.Pmf;
import org.cycleplan.internal.queueing.cycle.Cycle;
import org.cycleplan.internal.queueing.cycle.IdleTable;
import org.cycleplan.internal.queueing.cycle.OffAndOn;
import org.cycleplan.internal.queueing.cycle.OnPeriod;
import org.cycleplan.internal.queueing.cycle.Overtime;
import org.cycleplan.internal.queueing.cycle.Step;

/**
 * A queue with periodic service.
 *
 * @param continuation the chance that a phase needs another slot
 * @param trafficLight whether orders that meet an empty queue in an on-period pass at once
 */
public record PeriodicModel(
    List<Subcycle> subcycles,
    double continuation,
    int baseStock,
    Overtime overtime,
    boolean trafficLight) {
  /** One subcycle with a fixed on-period, the same arrivals in each slot, and nothing else. */
  public static PeriodicModel plain(int length, int on, Arrivals arrivals) {
    return new PeriodicModel(
        List.of(new Subcycle(Collections.nCopies(length, arrivals), Pmf.point(on))),
        0,
        0,
        Overtime.NONE,
        false);
  }

  /** The model that the random orders see when regular work starts the first on-period (§7.4). */
  public PeriodicModel afterRegularWork(Pmf regular) {
    List<Subcycle> shortened = new ArrayList<>(subcycles);
    Subcycle first = subcycles.get(0);
    shortened.set(
        0,
        new Subcycle(first.slots(), first.on().convolve(regular.negate()).floorAtZero().trim(0)));
    return new PeriodicModel(shortened, continuation, baseStock, overtime, trafficLight);
  }

  /** The mean regular work that does not fit the first on-period. */
  public double overflowOf(Pmf regular) {
    return subcycles.get(0).on().convolve(regular.negate()).meanBelow(0);
  }

  public int length() {
    return subcycles.stream().mapToInt(Subcycle::length).sum();
  }

  public double ordersPerCycle() {
    return overSlots(Arrivals::meanCount);
  }

  /** Arriving work over capacity, overtime included. */
  public double load() {
    return meanWork() / meanCapacity();
  }

  boolean hasOthers() {
    return subcycles.stream().flatMap(Subcycle::kinds).anyMatch(Arrivals::hasOthers);
  }

  double meanWork() {
    return overSlots(slot -> slot.summary().moments().mean());
  }

  /** The sum of a figure of each slot. */
  double overSlots(ToDoubleFunction<Arrivals> figure) {
    return subcycles.stream().mapToDouble(subcycle -> subcycle.overSlots(figure)).sum();
  }

  double meanCapacity() {
    return subcycles.stream()
        .mapToDouble(subcycle -> subcycle.on().mean() * (1 - continuation) + overtime.amount())
        .sum();
  }

  int largestCapacity() {
    return subcycles.stream()
        .mapToInt(subcycle -> subcycle.on().max() + (int) overtime.amount())
        .sum();
  }

  /** The change in a long queue over the given on-slots: minus the phases that they complete. */
  Pmf service(Pmf onSlots) {
    if (continuation == 0) {
      return onSlots.negate();
    }
    Pmf slot = Pmf.of(-1, 1 - continuation, continuation);
    Pmf served = slot.power(onSlots.min());
    Pmf mixture = Pmf.EMPTY;
    for (int count = onSlots.min(); count <= onSlots.max(); count++) {
      mixture = mixture.add(served, onSlots.get(count));
      served = served.convolve(slot);
    }
    return mixture;
  }

  Cycle cycle() {
    List<Step> steps = new ArrayList<>();
    for (Subcycle subcycle : subcycles) {
      int longest = subcycle.on().max();
      if (continuation == 0 && !trafficLight && subcycle.isHomogeneous()) {
        // Starting d slots late leaves the same queue at the end as d more phases of work would.
        Pmf lateStart = subcycle.on().negate().shift(longest);
        steps.addAll(
            OffAndOn.of(
                subcycle.inflow(subcycle.length() - longest).convolve(lateStart),
                new OnPeriod(
                    new IdleTable(subcycle.slots().get(0).work(), longest, Pmf.ROUNDING),
                    longest)));
      } else {
        steps.add(new SlotBySlot(this, subcycle));
      }
      steps.add(overtime);
    }
    return new Cycle(steps);
  }
}
