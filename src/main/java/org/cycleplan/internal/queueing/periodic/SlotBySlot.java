package org.cycleplan.internal.queueing.periodic;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.cycleplan.internal.probability.Pmf;
import org.cycleplan.internal.queueing.cycle.Moments;
import org.cycleplan.internal.queueing.cycle.Step;

/** A subcycle whose on-slots differ, or serve by a rule for which there is no table. */
final class SlotBySlot implements Step {
  private final PeriodicModel model;
  private final Subcycle subcycle;
  private final int offSlots;
  private final Pmf offInflow;

  SlotBySlot(PeriodicModel model, Subcycle subcycle) {
    this.model = model;
    this.subcycle = subcycle;
    offSlots = subcycle.length() - subcycle.on().max();
    offInflow = subcycle.inflow(offSlots);
  }

  @Override
  public Pmf apply(Pmf shortfall) {
    return new ExactSlots(model, Integer.MAX_VALUE)
        .walk(subcycle, offSlots, shortfall.convolve(offInflow), (slot, queue, chance, on) -> {});
  }

  @Override
  public Moments apply(Moments shortfall) {
    return new MomentSlots(model, Integer.MAX_VALUE)
        .walk(subcycle, 0, shortfall, (slot, queue, chance, on) -> {});
  }

  @Override
  public List<Increment> increments() {
    List<Increment> increments = new ArrayList<>();
    subcycle.slots().stream()
        .collect(
            Collectors.groupingBy(Function.identity(), LinkedHashMap::new, Collectors.counting()))
        .forEach(
            (arrivals, count) -> increments.add(new Increment(arrivals.work(), count.intValue())));
    increments.add(new Increment(model.service(subcycle.on()), 1));
    return increments;
  }
}
