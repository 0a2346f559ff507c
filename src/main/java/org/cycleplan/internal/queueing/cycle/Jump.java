package org.cycleplan.internal.queueing.cycle;

import java.util.List;
import org.cycleplan.internal.probability.Pmf;

/** Adds an independent amount, which may be negative; the shortfall stops at zero. */
public record Jump(Pmf change) implements Step {
  @Override
  public Pmf apply(Pmf shortfall) {
    return applyBelow(shortfall, Integer.MAX_VALUE);
  }

  @Override
  public Pmf applyBelow(Pmf shortfall, int limit) {
    return shortfall.convolveFloored(change, limit);
  }

  @Override
  public Moments apply(Moments shortfall) {
    return shortfall.after(this::apply, Math.max(1, 1 - change.min()), change);
  }

  @Override
  public List<Increment> increments() {
    return List.of(new Increment(change, 1));
  }
}
