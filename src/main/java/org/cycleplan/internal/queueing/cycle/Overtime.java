package org.cycleplan.internal.queueing.cycle;

import java.util.List;
import org.cycleplan.internal.probability.MutablePmf;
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

  /** That of so many runs at once. It is worked if it would be in the middle one. */
  Overtime times(double runs) {
    return new Overtime(threshold + (runs - 1) * amount / 2, runs * amount, smooth);
  }

  /** Lowers the triggered part, without stopping at zero. */
  void workOff(MutablePmf shortfall, double extra) {
    int first = firstTriggered(extra);
    double straddling = smooth ? shortfall.get(first) * shareOfFirst(extra) : 0;
    shortfall.add(Pmf.point(first), -straddling);
    shortfall.lowerFrom(smooth ? first + 1 : first, amount);
    shortfall.add(Pmf.rounded(-amount).shift(first), straddling);
    shortfall.trim(0);
  }

  private int firstTriggered(double extra) {
    return (int) (smooth ? Math.floor(level(extra) + 0.5) : Math.ceil(level(extra) - 1e-9));
  }

  /** A smooth value can straddle the threshold. */
  private double shareOfFirst(double extra) {
    return firstTriggered(extra) + 0.5 - level(extra);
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
    if (amount == 0) {
      return shortfall;
    }
    MutablePmf after = MutablePmf.of(shortfall);
    workOff(after, 0);
    return after.toPmf().floorAtZero();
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
