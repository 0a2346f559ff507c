package org.cycleplan.internal.constraints;

import static org.cycleplan.internal.text.Wording.number;

import org.cycleplan.internal.plant.Plan;
import org.cycleplan.internal.plant.Run;
import org.cycleplan.internal.plant.columns.Column;

/**
 * The line stops for the hours that each cycle needs. It is never eased, since it is work to be
 * done.
 */
final class StopPerCycle implements Constraint {
  @Override
  public String name() {
    return Column.STOP.header;
  }

  @Override
  public void checkLine(LineOutcome line, Breaches breaches) {
    double needed = line.settings().stopHours();
    if (needed == 0) {
      return;
    }
    Plan plan = line.plan();
    for (double stopped : plan.hoursByTurn(run -> run.product() == Run.STOP)) {
      if (stopped < needed - Breaches.ROUNDING) {
        breaches.add(
            needed - stopped,
            () ->
                "The plan stops for "
                    + number(stopped)
                    + (plan.turns() > 1 ? " h in a turn" : " h per cycle")
                    + ", not "
                    + number(needed)
                    + " h.");
      }
    }
  }
}
