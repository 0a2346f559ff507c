package org.cycleplan.internal.queueing.periodic;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cycleplan.internal.probability.Pmf;
import org.cycleplan.internal.probability.TailedPmf;
import org.cycleplan.internal.probability.TwoMomentFit;
import org.cycleplan.internal.queueing.ModelException;
import org.cycleplan.internal.queueing.cycle.Moments;
import org.cycleplan.internal.queueing.cycle.Overtime;
import org.cycleplan.internal.queueing.cycle.Stationary;

/**
 * Moment iteration knows work only in slots, so geometric phases are turned into slots and back.
 */
final class GeometricPhases {
  private GeometricPhases() {}

  static PeriodicResult solveByMoments(PeriodicModel model) {
    if (model.baseStock() > 0 || model.overtime().amount() > 0) {
      throw new ModelException(
          "method", "mi does not cover stock or overtime with geometric phases; use gt");
    }
    double again = model.continuation();
    double extra = again / (1 - again);
    Pmf phase = TwoMomentFit.of(extra, extra * (1 + extra)).pmf().shift(1);
    Map<Arrivals, Arrivals> converted = new HashMap<>();
    List<Subcycle> subcycles = new ArrayList<>();
    for (Subcycle subcycle : model.subcycles()) {
      subcycles.add(
          new Subcycle(
              subcycle.slots().stream()
                  .map(
                      slot ->
                          converted.computeIfAbsent(
                              slot, key -> key.withSize(inSlots(key.size(), phase))))
                  .toList(),
              subcycle.on()));
    }
    PeriodicResult result =
        PeriodicMethod.MI.solve(new PeriodicModel(subcycles, 0, 0, Overtime.NONE, false));
    TailedPmf slots = result.queue().shortfall();
    double mean = slots.mean() * (1 - again);
    double variance = slots.variance() * (1 - again) * (1 - again) - mean * again;
    Pmf phases = new Moments(mean, variance + mean * mean, slots.get(0)).fitted();
    return new PeriodicResult(
        new Stationary(TailedPmf.finite(phases), model.cycle().tailExponent(), Double.NaN),
        result.sojourn(),
        0,
        0);
  }

  private static Pmf inSlots(Pmf phases, Pmf phase) {
    Pmf slots = Pmf.EMPTY;
    for (int count = phases.max(); count >= 1; count--) {
      slots = slots.add(Pmf.ZERO, phases.get(count)).convolve(phase).trim(1e-19);
    }
    return slots.add(Pmf.ZERO, phases.get(0)).trim(Pmf.ROUNDING).normalise();
  }
}
