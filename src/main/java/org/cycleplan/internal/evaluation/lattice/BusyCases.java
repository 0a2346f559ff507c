package org.cycleplan.internal.evaluation.lattice;

import java.util.stream.Stream;
import org.cycleplan.internal.probability.MutablePmf;
import org.cycleplan.internal.probability.Pmf;

/**
 * The cases in which the rest of a run cannot clear the shortfall. They get all that it can make,
 * and need not be followed through its stretches. A big order, and all later ones, are added to
 * them in a few steps, for all starts of the run together. That is close enough where an order is
 * more than the run.
 */
final class BusyCases {
  /** Adds the orders between two hours. */
  interface Later {
    Cells after(Cells shortfall, double fromHour, double toHour);
  }

  /**
   * What the passes of a run share.
   *
   * @param firstCell the first shortfall that keeps the line busy, whenever it starts
   * @param served what the run takes off such a shortfall, as a change
   * @param change what the window's orders and the run together do to it
   * @param big those that bring any shortfall that high
   */
  record Run(
      Window window, int firstCell, Pmf served, Pmf change, BigOrders big, double ordersPerHour) {}

  /** Rounding can serve a slot or two more. */
  static final int SPARE_SLOTS = 3;

  private static final int MOST_STEPS = 4;

  /** So many orders in a step add no variance that shows. */
  private static final double ORDERS_IN_A_STEP = 0.05;

  private final Run run;
  private final int steps;
  private final double stepHours;

  /** What the run leaves of them, by the step up to which they hold the orders. */
  private final MutablePmf[] byStep;

  /** The same for those that also get a big order. */
  private final MutablePmf[] beforeBigOrder;

  BusyCases(Run run) {
    this.run = run;
    double runHours = run.window.hours - run.window.runStart;
    steps = (int) Math.min(MOST_STEPS, 1 + run.ordersPerHour * runHours / ORDERS_IN_A_STEP);
    stepHours = runHours / steps;
    byStep = sums(steps + 1);
    beforeBigOrder = sums(steps + 1);
  }

  private static MutablePmf[] sums(int count) {
    return Stream.generate(MutablePmf::new).limit(count).toArray(MutablePmf[]::new);
  }

  /** Takes them from the shortfall when the run is due, and returns the rest. */
  Cells takeWhenDue(Cells shortfall) {
    byStep[0].add(shortfall.chances().from(run.firstCell).convolve(run.served), 1);
    return shortfall.below(run.firstCell);
  }

  /** The same for a shortfall that holds the orders up to this hour. */
  Cells takeFrom(Cells shortfall, double hour, double slotsToCome) {
    int first = (int) Math.ceil(slotsToCome) + SPARE_SLOTS;
    add(byStep, shortfall.chances().from(first), hour, slotsToCome);
    return shortfall.below(first);
  }

  /** Takes the cells that get a big order between two hours, and returns what the others get. */
  Inflow takeBigOrders(Pmf cells, double from, double to, double slotsToCome) {
    BigOrders.Stretch big = run.big.within(to - from);
    if (big.chance() > 0) {
      add(beforeBigOrder, cells.scale(big.chance()), to - big.hoursOfOthers(), slotsToCome);
    }
    return big.without();
  }

  private void add(MutablePmf[] sums, Pmf cells, double hour, double slotsToCome) {
    Pmf left = cells.convolve(Pmf.rounded(-slotsToCome));
    Pmf shares =
        Pmf.rounded(Math.max(0, Math.min(steps, (hour - run.window.runStart) / stepHours)));
    for (int step = shares.min(); step <= shares.max(); step++) {
      sums[step].add(left, shares.get(step));
    }
  }

  /** At the end of the run, below a ceiling. */
  Cells left(boolean smooth, int ceiling, Later later) {
    Cells left = new Cells(at(0, ceiling), 0, 0, smooth);
    for (int step = 1; step <= steps; step++) {
      double hour = run.window.runStart + step * stepHours;
      left = later.after(left, hour - stepHours, hour).with(at(step, ceiling));
    }
    return left;
  }

  private Pmf at(int step, int ceiling) {
    return byStep[step]
        .add(beforeBigOrder[step].toPmf().convolveBelow(run.big.size, ceiling), 1)
        .toPmf();
  }
}
