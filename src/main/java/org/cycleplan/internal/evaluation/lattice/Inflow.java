package org.cycleplan.internal.evaluation.lattice;

import java.util.Arrays;
import java.util.function.DoubleFunction;
import org.cycleplan.internal.probability.Pmf;

/**
 * What is ordered in a stretch of time, in slots.
 *
 * @param fromZero the {@link Cells} that a shortfall of exactly 0 reaches, if an order comes
 * @param none the chance that none does
 */
public record Inflow(Pmf change, Pmf fromZero, double none) {
  private static final int ROUNDS = 8;

  /**
   * From jumps and a steady amount. Rounding that amount adds variance, so some jumps give way to
   * it.
   *
   * @param jumps their total, if only such a share of them comes
   */
  public static Inflow of(
      DoubleFunction<Pmf> jumps,
      double jumpMean,
      double jumpVariance,
      double steady,
      double orders,
      boolean smooth) {
    double dropped = 0;
    for (int round = 0; round < ROUNDS && jumpVariance > 0; round++) {
      double fraction = (steady + dropped * jumpMean) % 1;
      dropped = Math.min(1, fraction * (1 - fraction) / jumpVariance);
    }
    Pmf change = jumps.apply(1 - dropped).convolve(Pmf.rounded(steady + dropped * jumpMean));
    // The steady amount is no order, and must not set off a lot.
    double none = Math.min(Math.exp(-orders), change.massBelow(2));
    Pmf larger = change.from(1).add(Pmf.point(1), Math.min(0, change.get(0) - none));
    return new Inflow(
        change,
        (smooth ? larger.convolve(Pmf.rounded(0.5)) : larger)
            .add(Pmf.point(1), Math.max(0, change.get(0) - none)),
        none);
  }

  /**
   * For an idle line, which starts on an order at once: sooner or later by up to so many slots than
   * in the middle of the stretch.
   */
  Inflow startedWithin(int slots) {
    return new Inflow(
        change,
        fromZero.below(slots + 1).add(fromZero.from(slots + 1).convolve(evenly(slots)), 1),
        none);
  }

  /** From so many slots less to so many more. */
  static Pmf evenly(int slots) {
    double[] evenly = new double[2 * slots + 1];
    Arrays.fill(evenly, 1);
    evenly[0] = 0.5;
    evenly[2 * slots] = 0.5;
    return Pmf.of(-slots, evenly).normalise();
  }
}
