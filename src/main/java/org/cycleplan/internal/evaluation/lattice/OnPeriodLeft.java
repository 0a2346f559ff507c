package org.cycleplan.internal.evaluation.lattice;

import java.util.Arrays;
import org.cycleplan.internal.probability.Pmf;

/**
 * The on-period that a waiting order still has before a run ends.
 *
 * @param hours its possible lengths; it always lasts to the end of the run
 * @param change the slots that it takes off a backlog, with {@code constant}
 */
record OnPeriodLeft(double[] hours, double[] chances, Pmf change, double constant) {
  static OnPeriodLeft of(double[] hours, double[] chances, double slotHours) {
    double[] changes = new double[hours.length];
    double shortest = hours[hours.length - 1];
    Arrays.setAll(changes, i -> (shortest - hours[i]) / slotHours);
    return new OnPeriodLeft(hours, chances, Pmf.rounded(changes, chances), -shortest / slotHours);
  }

  /** Given that the on-period starts at none of the window's first so many moments. */
  static OnPeriodLeft of(Window window, int passed, double slotHours) {
    double[] hours = new double[window.starts.length - passed];
    Arrays.setAll(hours, i -> window.hours - window.starts[passed + i]);
    double[] chances = Pmf.of(-passed, window.chances).from(0).normalise().toArray(hours.length);
    return of(hours, chances, slotHours);
  }
}
