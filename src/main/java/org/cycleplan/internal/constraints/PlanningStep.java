package org.cycleplan.internal.constraints;

import static org.cycleplan.internal.text.Wording.number;

import java.util.Optional;
import java.util.function.Supplier;
import org.cycleplan.internal.figures.PlanFigures;
import org.cycleplan.internal.plant.Visit;
import org.cycleplan.internal.plant.columns.Column;

/**
 * Every run is a multiple of the planning step. Where the workbook states none, a plan that is off
 * the usual one only gets a note.
 */
final class PlanningStep implements Constraint {
  /** A step below this share of the mean run hardly matters. */
  private static final double COARSE = 0.1;

  @Override
  public String name() {
    return Column.STEP.header;
  }

  @Override
  public void checkLine(LineOutcome line, Breaches breaches) {
    double step = line.settings().stepHours();
    for (Visit visit : line.visits()) {
      if (!line.settings().isOnStep(visit.hours())) {
        Supplier<String> sentence =
            () ->
                "A run of "
                    + line.plant().nameOf(visit.product())
                    + " has "
                    + number(visit.hours())
                    + " h, which is off the Planning step of "
                    + number(step)
                    + " h.";
        if (line.settings().statedStepHours() == null) {
          breaches.note(
              () ->
                  "The runs are not in whole hours, as optimize makes them unless a Planning step"
                      + " (h) is set.");
        } else {
          breaches.add(1, sentence);
        }
      }
    }
  }

  @Override
  public Optional<Easing> easing(PlanFigures figures) {
    double step = figures.plant().settings().stepHours();
    return Easing.ofSettings(
        step >= COARSE * figures.plan().cycleHours() / figures.plan().runs().size(),
        figures,
        "Halving " + name() + " to " + number(step / 2),
        draft -> draft.stepHours = step / 2);
  }
}
