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
    int first = firstTriggered(extra);
    return smooth
        ? shortfall
            .from(first + 1)
            .add(Pmf.point(first), shortfall.get(first) * shareOfFirst(extra))
        : shortfall.from(first);
  }

  /** Lowers the triggered part, without stopping at zero. */
  Pmf workOff(Pmf shortfall, double extra) {
    int first = firstTriggered(extra);
    double triggered = shortfall.get(first) * shareOfFirst(extra);
    Pmf rest = shortfall.from(first + 1);
    if (triggered == 0 && rest.isEmpty()) {
      return shortfall.trim(0);
    }
    Pmf fall = Pmf.rounded(-amount);
    int lowest = Math.min(shortfall.min(), Math.max(first, shortfall.min()) + fall.min());
    double[] after = new double[Math.max(first, shortfall.max() + fall.max()) - lowest + 1];
    shortfall.below(first + 1).addTo(after, lowest, 1);
    if (triggered != 0) {
      after[first - lowest] -= triggered;
      fall.addTo(after, lowest - first, triggered);
    }
    for (int change = fall.min(); change <= fall.max(); change++) {
      rest.addTo(after, lowest - change, fall.get(change));
    }
    return Pmf.of(lowest, after).trim(0);
  }

  private int firstTriggered(double extra) {
    return (int) (smooth ? Math.floor(level(extra) + 0.5) : Math.ceil(level(extra) - 1e-9));
  }

  /** A smooth value can straddle the threshold. */
  private double shareOfFirst(double extra) {
    return smooth ? firstTriggered(extra) + 0.5 - level(extra) : 1;
  }

  /** The threshold that the values themselves must reach, within what an int holds. */
  private double level(double extra) {
    return Math.min(1e9, threshold - extra);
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
