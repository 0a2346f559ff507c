package org.cycleplan.internal.constraints;

import static org.cycleplan.internal.text.Wording.count;

import java.util.Optional;
import org.cycleplan.internal.figures.PlanFigures;
import org.cycleplan.internal.plant.Settings;
import org.cycleplan.internal.plant.columns.Column;

/**
 * The cycle is a multiple of the cycle step. Where the workbook states none, a plan that is off the
 * usual one only gets a note.
 */
final class CycleStep implements Constraint {
  /** A step below this share of the cycle hardly matters. */
  private static final double COARSE = 0.1;

  @Override
  public String name() {
    return Column.CYCLE_STEP.header;
  }

  @Override
  public void checkLine(LineOutcome line, Breaches breaches) {
    Settings settings = line.settings();
    if (settings.isOnCycleStep(line.plan().turnHours())) {
      return;
    }
    if (settings.statedCycleStepDays() == null) {
      breaches.note(
          () ->
              "The cycle is not in whole days, as optimize makes it unless a Cycle step (days) is"
                  + " set.");
    } else {
      breaches.add(
          1,
          () ->
              "The "
                  + line.turnWord()
                  + " of "
                  + count(line.turnDays(), "day")
                  + " is off the Cycle step of "
                  + count(settings.cycleStepDays(), "day")
                  + ".");
    }
  }

  @Override
  public Optional<Easing> easing(PlanFigures figures) {
    Settings settings = figures.plant().settings();
    double step = settings.cycleStepDays();
    return Easing.ofSettings(
        step > 1 && step >= COARSE * figures.turnDays(),
        figures,
        "Lowering " + name() + " to 1",
        draft -> draft.cycleStepDays = 1.0);
  }
}
