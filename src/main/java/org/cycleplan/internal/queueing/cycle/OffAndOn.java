package org.cycleplan.internal.queueing.cycle;

import java.util.List;
import org.cycleplan.internal.probability.Pmf;

/** Work arrives, and a short on-period follows. As one step, they take one long convolution. */
public final class OffAndOn implements Step {
  private final Pmf inflow;
  private final OnPeriod on;
  private final Pmf change;

  private OffAndOn(Pmf inflow, OnPeriod on) {
    this.inflow = inflow;
    this.on = on;
    change = inflow.convolve(on.table().drift(on.slots())).trim(Pmf.ROUNDING).normalise();
  }

  /** One step if the table holds the whole on-period, or else two. The inflow is not negative. */
  public static List<Step> of(Pmf inflow, OnPeriod on) {
    return on.slots() > 0 && on.slots() <= on.table().slots()
        ? List.of(new OffAndOn(inflow, on))
        : List.of(new Jump(inflow), on);
  }

  @Override
  public Pmf apply(Pmf shortfall) {
    return applyBelow(shortfall, Integer.MAX_VALUE);
  }

  @Override
  public Pmf applyBelow(Pmf shortfall, int limit) {
    return on.table()
        .reflect(
            shortfall.convolveBelow(inflow, on.slots()),
            shortfall.convolveBelow(change, limit),
            on.slots(),
            limit);
  }

  @Override
  public List<Increment> increments() {
    return List.of(new Increment(inflow, 1), on.increments().get(0));
  }
}
