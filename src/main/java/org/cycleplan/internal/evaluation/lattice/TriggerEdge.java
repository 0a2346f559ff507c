package org.cycleplan.internal.evaluation.lattice;

import java.util.List;
import java.util.Optional;
import org.cycleplan.internal.plant.Lots;
import org.cycleplan.internal.probability.Pmf;
import org.cycleplan.internal.queueing.cycle.Overtime;

/**
 * What whole runs leave of an order or two of an exact size may just reach the overtime trigger, or
 * just fail to. Rounding must not change that, so the trigger is moved past the rounded amounts.
 */
public final class TriggerEdge {
  /** Beside an order of so many slots, moving the trigger by a few hardly shows. */
  private static final int MANY_SLOTS = 16;

  private static final int FEW_ORDERS = 2;

  /** The rounding of more runs is spread too widely to move past. */
  private static final int FEW_RUNS = 6;

  private static final double UNFELT = 0.02;
  private static final double SAME_SLOTS = 1e-6;

  private final Overtime overtime;
  private final double slotHours;
  private final List<Window> windows;
  private final Lots lots;

  private TriggerEdge(Overtime overtime, double slotHours, List<Window> windows, Lots lots) {
    this.overtime = overtime;
    this.slotHours = slotHours;
    this.windows = windows;
    this.lots = lots;
  }

  /** The overtime is in slots, and the lots are in hours. */
  public static Overtime onItsSide(
      Overtime overtime, OrderWork work, Lattice lattice, List<Window> windows, Lots lots) {
    double order = work.commonest / lattice.slotHours;
    if (overtime.amount() == 0
        || overtime.threshold() == 0
        || !work.mostlyExact
        || order < MANY_SLOTS
        // The rest of a batch would put the same order on either side.
        || lots.roundedUp(work.commonest) > work.commonest + SAME_SLOTS * lattice.slotHours
        || windows.stream().anyMatch(window -> window.starts.length > 1)) {
      return overtime;
    }
    TriggerEdge edge = new TriggerEdge(overtime, lattice.slotHours, windows, lots);
    for (int orders = 1; orders <= FEW_ORDERS; orders++) {
      for (int first = 0; first < windows.size(); first++) {
        Optional<Overtime> moved = edge.movedFor(Pmf.rounded(order).power(orders), first);
        if (moved.isPresent()) {
          return moved.get();
        }
      }
    }
    return overtime;
  }

  /** Empty if the rounding, which keeps the mean, changes no call-out from this run on. */
  private Optional<Overtime> movedFor(Pmf ordered, int firstRun) {
    Pmf left = ordered;
    for (int run = firstRun; run < firstRun + FEW_RUNS; run++) {
      double made = lots.roundedDown(windows.get(run % windows.size()).onHours());
      left = left.convolve(Pmf.rounded(-made / slotHours));
      if (left.mean() < SAME_SLOTS) {
        break;
      }
      boolean calls = left.mean() > overtime.threshold() - SAME_SLOTS;
      if (Math.abs(overtime.triggered(left, 0).mass() - (calls ? 1 : 0)) > UNFELT) {
        Pmf likely = left.trim(UNFELT);
        double threshold = calls ? likely.min() - 0.5 : likely.max() + 0.5;
        return Optional.of(
            new Overtime(Math.max(0, threshold), overtime.amount(), overtime.smooth()));
      }
      left = calls ? left.convolve(Pmf.rounded(-overtime.amount())) : left;
    }
    return Optional.empty();
  }
}
