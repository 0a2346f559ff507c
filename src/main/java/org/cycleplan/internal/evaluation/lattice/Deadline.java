package org.cycleplan.internal.evaluation.lattice;

import java.util.List;
import org.cycleplan.internal.probability.Pmf;

/**
 * The one hour after their arrival at which orders will be asked about. A backlog that is sure to
 * be gone by then, or sure to outlast it, need not be followed.
 */
final class Deadline {
  /** A pool's clocks differ by up to a window, and an arrival has a width too. */
  static final int CYCLES_OF_DOUBT = 2;

  /** Infinite if any may be asked about. */
  final double hour;

  /** In slots: what the runs can work off by then at most. */
  final double reach;

  private final double cycleHours;

  /** By the number of cycles, the slots that their runs make at least. */
  private final double[] surelyMade;

  Deadline(ProductQueue.Solved solved, List<OnPeriodLeft> wholeOnPeriods, double hour) {
    this.hour = hour;
    cycleHours = solved.queue().cycleHours;
    reach = reach(solved, wholeOnPeriods, hour);
    // A later hour is answered from the last cycle that is followed.
    int sureCycles =
        (int) Math.min(hour / cycleHours, solved.horizon().cyclesFollowed() - 1) - CYCLES_OF_DOUBT;
    surelyMade = new double[Double.isFinite(hour) ? Math.max(0, sureCycles) + 1 : 1];
    Pmf change = Pmf.ZERO;
    double constant = 0;
    for (int count = 1; count < surelyMade.length; count++) {
      for (OnPeriodLeft on : wholeOnPeriods) {
        change = change.convolve(on.change()).trim(solved.queue().lattice.negligible);
        constant += on.constant();
      }
      surelyMade[count] = Math.max(0, -constant - change.max() - BusyCases.SPARE_SLOTS);
    }
  }

  static double reach(ProductQueue.Solved solved, List<OnPeriodLeft> wholeOnPeriods, double hour) {
    ProductQueue queue = solved.queue();
    // By the slots and not the hours: rounding lets a short run take off a whole one.
    double mostInCycle =
        wholeOnPeriods.stream()
            .mapToDouble(
                on -> Math.ceil(queue.overtime.amount()) - on.change().min() - on.constant())
            .sum();
    return Math.min(
        solved.horizon().reachSlots(),
        (hour / queue.cycleHours + 1 + CYCLES_OF_DOUBT) * Math.max(1, mostInCycle)
            + BusyCases.SPARE_SLOTS);
  }

  /** In slots, between the end of a run at this hour and the deadline. */
  double surelyMadeAfter(double elapsed) {
    return surelyMade[Math.max(0, surelyMade.length - 1 - (int) Math.ceil(elapsed / cycleHours))];
  }
}
