package org.cycleplan.internal.constraints;

import java.util.List;
import org.cycleplan.internal.plant.Settings;
import org.cycleplan.internal.plant.Visit;
import org.cycleplan.internal.plant.columns.Column;
import org.cycleplan.internal.text.Wording;

/** Full stops follow each other closely enough. Like the stop itself, it is never eased. */
final class StopGap implements Constraint {
  @Override
  public String name() {
    return Column.STOP_EVERY.header;
  }

  @Override
  public void checkLine(LineOutcome line, Breaches breaches) {
    Settings settings = line.settings();
    if (Double.isInfinite(settings.longestStopGapHours())) {
      return;
    }
    List<Visit> visits = line.visits();
    double[] gaps = settings.stopGaps(visits);
    double cycleHours = visits.get(visits.size() - 1).end();
    double hoursPerDay = line.plant().calendar().hoursPerDay();
    if (gaps.length == 0) {
      breaches.add(
          cycleHours / hoursPerDay,
          () ->
              "The line must stop for "
                  + Wording.number(settings.stopHours())
                  + " h at least every "
                  + Wording.count(settings.stopEveryDays(), "day")
                  + ", and never does.");
    }
    for (double gap : gaps) {
      breaches.addIfAbove(
          gap / hoursPerDay,
          settings.stopEveryDays(),
          days -> "Two stops start " + days + " days apart");
    }
  }
}
