package org.cycleplan.internal.queueing.cycle;

import java.util.function.UnaryOperator;
import org.cycleplan.internal.probability.Pmf;
import org.cycleplan.internal.probability.TwoMomentFit;

/** The three numbers by which moment iteration knows a shortfall: E[X], E[X²] and P(X = 0). */
public record Moments(double mean, double second, double empty) {
  public static final Moments ZERO = new Moments(0, 0, 1);

  private static final double NEVER = 1e-12;
  private static final int LONGEST_FIT = 5_000_000;

  public static Moments of(Pmf pmf) {
    return new Moments(pmf.mean(), pmf.secondMoment(), pmf.get(0));
  }

  public double variance() {
    return Math.max(0, second - mean * mean);
  }

  /** The sum of two independent non-negative variables. */
  public Moments plus(Moments other) {
    return new Moments(
        mean + other.mean, second + 2 * mean * other.mean + other.second, empty * other.empty);
  }

  /** The other variable with the given chance, and otherwise this one. */
  public Moments blend(Moments other, double chance) {
    return new Moments(
        mean + chance * (other.mean - mean),
        second + chance * (other.second - second),
        empty + chance * (other.empty - empty));
  }

  /** After max(0, X + B − 1) (van Eenige §5.4). */
  public Moments afterOnSlot(SlotArrivals arrivals) {
    Moments total = plus(arrivals.moments());
    double idle = total.empty;
    double one = 1 - empty < NEVER ? 0 : (1 - empty) * positivePart().chanceOfZero();
    return new Moments(
        total.mean - 1 + idle,
        total.second - 2 * total.mean + 1 - idle,
        idle + empty * arrivals.chanceOfOne() + arrivals.moments().empty * one);
  }

  /**
   * After a step that adds {@code change} to every shortfall from {@code limit} on, and leaves it
   * positive. Only the part below the limit is fitted.
   */
  Moments after(UnaryOperator<Pmf> step, int limit, Pmf change) {
    Pmf low = fittedBelow(limit);
    Moments before = of(low);
    Moments after = of(step.apply(low));
    Moments added = of(change);
    double highMass = 1 - low.mass();
    double highMean = mean - before.mean;
    return new Moments(
        after.mean + highMean + highMass * added.mean,
        after.second + second - before.second + 2 * highMean * added.mean + highMass * added.second,
        after.empty);
  }

  /** A distribution with these three numbers. */
  public Pmf fitted() {
    return fittedBelow(LONGEST_FIT);
  }

  /** Its part below a limit. */
  public Pmf fittedBelow(int limit) {
    return 1 - empty < NEVER
        ? Pmf.ZERO
        : Pmf.of(0, empty).add(positivePart().below(limit - 1, 1e-14).shift(1), 1 - empty);
  }

  /** The fit of (X | X &gt; 0) − 1. */
  private TwoMomentFit positivePart() {
    double positiveMean = mean / (1 - empty);
    return TwoMomentFit.of(
        Math.max(0, positiveMean - 1), second / (1 - empty) - positiveMean * positiveMean);
  }
}
