package org.cycleplan.internal.queueing.cycle;

import java.util.List;
import org.cycleplan.internal.probability.Pmf;

/**
 * A shortfall of at least the threshold loses up to so many units, in no time (van Eenige §6.3).
 *
 * @param smooth whether each integer stands for the unit interval around it, not for itself
 */
public record Overtime(double threshold, double amount, boolean smooth) implements Step {
  public static final Overtime NONE = new Overtime(0, 0, false);

  /**
   * The part of the shortfall that calls for overtime, when each value is higher by {@code extra}.
   */
  public Pmf triggered(Pmf shortfall, double extra) {
    double level = Math.min(1e9, threshold - extra);
    if (!smooth) {
      return shortfall.from((int) Math.ceil(level - 1e-9));
    }
    int straddling = (int) Math.floor(level + 0.5);
    return shortfall
        .from(straddling + 1)
        .add(Pmf.point(straddling), shortfall.get(straddling) * (straddling + 0.5 - level));
  }

  /** Lowers the triggered part, without stopping at zero. */
  Pmf workOff(Pmf shortfall, double extra) {
    Pmf triggered = triggered(shortfall, extra);
    if (triggered.isEmpty()) {
      return shortfall.trim(0);
    }
    Pmf lowered = triggered.convolve(Pmf.rounded(-amount));
    int first = Math.min(shortfall.min(), lowered.min());
    double[] after = new double[Math.max(triggered.min(), lowered.max()) - first + 1];
    shortfall.below(triggered.min() + 1).addTo(after, first, 1);
    after[triggered.min() - first] -= triggered.get(triggered.min());
    lowered.addTo(after, first, 1);
    return Pmf.of(first, after).trim(0);
  }

  /** From this shortfall on, all of the overtime is worked and some shortfall remains. */
  public int irregularBelow() {
    return (int) Math.min(1e9, Math.max(threshold, amount) + 3);
  }

  /** The mean amount worked. Mass that is missing from the shortfall counts as very large. */
  public double meanWorked(Pmf shortfall) {
    Pmf triggered = triggered(shortfall, 0);
    return Math.max(
        0, amount * (1 - shortfall.mass() + triggered.mass()) - triggered.meanBelow(amount));
  }

  @Override
  public Pmf apply(Pmf shortfall) {
    return amount == 0 ? shortfall : workOff(shortfall, 0).floorAtZero();
  }

  @Override
  public Moments apply(Moments shortfall) {
    return amount == 0
        ? shortfall
        : shortfall.after(this::apply, irregularBelow(), Pmf.rounded(-amount));
  }

  @Override
  public List<Increment> increments() {
    return List.of(new Increment(Pmf.rounded(-amount), 1));
  }

  @Override
  public double overtimeFrom() {
    return amount > 0 ? threshold : 0;
  }

  @Override
  public Step withoutOvertime() {
    return NONE;
  }
}
