package org.cycleplan.internal.evaluation.lattice;

import java.util.Arrays;
import org.cycleplan.internal.probability.Pmf;

/**
 * The cases in which the rest of a run cannot clear the shortfall. They get all that it can make,
 * and need not be followed through its stretches. Their later orders are added in a few steps, for
 * all starts of the run together, which is close enough where an order is more than the run.
 */
final class BusyCases {
  /** Adds the orders between two hours. */
  interface Later {
    Cells after(Cells shortfall, double fromHour, double toHour);
  }

  private static final int STEPS = 4;

  /** Rounding can serve a slot or two more. */
  static final int SPARE_SLOTS = 3;

  private final double fromHour;
  private final double stepHours;
  private final Pmf[] byStep = new Pmf[STEPS + 1];

  BusyCases(double runStart, double runEnd) {
    fromHour = runStart;
    stepHours = (runEnd - runStart) / STEPS;
    Arrays.fill(byStep, Pmf.EMPTY);
  }

  /** Takes them from a shortfall that holds the orders up to this hour, and returns the rest. */
  Cells takeFrom(Cells shortfall, double hour, double slotsToCome) {
    int first = (int) Math.ceil(slotsToCome) + SPARE_SLOTS;
    Pmf left = shortfall.chances().from(first).convolve(Pmf.rounded(-slotsToCome));
    Pmf steps = Pmf.rounded(Math.max(0, Math.min(STEPS, (hour - fromHour) / stepHours)));
    for (int step = steps.min(); step <= steps.max(); step++) {
      byStep[step] = byStep[step].add(left, steps.get(step));
    }
    return shortfall.below(first);
  }

  /** At the end of the run. */
  Cells left(boolean smooth, Later later) {
    Cells left = new Cells(byStep[0], 0, 0, smooth);
    for (int step = 1; step <= STEPS; step++) {
      double hour = fromHour + step * stepHours;
      left = later.after(left, hour - stepHours, hour).with(byStep[step]);
    }
    return left;
  }
}
