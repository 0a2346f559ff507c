package org.cycleplan.internal.constraints;

import static org.cycleplan.internal.text.Wording.number;

import org.cycleplan.internal.plant.Run;
import org.cycleplan.internal.plant.Visit;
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
    double stopped =
        needed == 0
            ? 0
            : line.visits().stream()
                .filter(visit -> visit.product() == Run.STOP)
                .mapToDouble(Visit::hours)
                .sum();
    if (stopped < needed - Breaches.ROUNDING) {
      breaches.add(
          needed - stopped,
          () ->
              "The plan stops for "
                  + number(stopped)
                  + " h per cycle, not "
                  + number(needed)
                  + " h.");
    }
  }
}
