package org.cycleplan.internal.constraints;

import java.util.Optional;
import org.cycleplan.internal.figures.PlanFigures;
import org.cycleplan.internal.plant.Settings;
import org.cycleplan.internal.plant.columns.Column;

/** The cycle is no longer than the settings allow. */
final class LongestCycle implements Constraint {
  /** Lengths come in steps, so the limit can bind from some way off. */
  private static final double NEAR = 0.8;

  @Override
  public String name() {
    return Column.LONGEST_CYCLE.header;
  }

  @Override
  public void checkLine(LineOutcome line, Breaches breaches) {
    Double most = line.settings().longestCycleDays();
    if (most != null) {
      breaches.addIfAbove(
          line.turnDays(), most, days -> "The " + line.turnWord() + " takes " + days + " days");
    }
  }

  @Override
  public Optional<Easing> easing(PlanFigures figures) {
    Settings settings = figures.plant().settings();
    Double most = settings.longestCycleDays();
    return Easing.ofSettings(
        most != null && figures.turnDays() + settings.cycleStepDays() > NEAR * most,
        figures,
        "Lifting " + name(),
        draft -> draft.longestCycleDays = null);
  }
}
