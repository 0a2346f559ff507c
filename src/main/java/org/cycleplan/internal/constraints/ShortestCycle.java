package org.cycleplan.internal.constraints;

import static org.cycleplan.internal.text.Wording.number;

import java.util.Optional;
import org.cycleplan.internal.figures.PlanFigures;
import org.cycleplan.internal.plant.columns.Column;

/** The cycle is no shorter than the settings allow. */
final class ShortestCycle implements Constraint {
  /** Lengths come in steps, so the limit can bind from some way off. */
  private static final double NEAR = 1.5;

  @Override
  public String name() {
    return Column.SHORTEST_CYCLE.header;
  }

  @Override
  public void checkLine(LineOutcome line, Breaches breaches) {
    Double least = line.settings().shortestCycleDays();
    if (least != null && line.turnDays() < least - Breaches.ROUNDING) {
      breaches.add(
          least - line.turnDays(),
          () ->
              "The "
                  + line.turnWord()
                  + " of "
                  + number(line.turnDays())
                  + " days is below the shortest, "
                  + number(least)
                  + " days.");
    }
  }

  @Override
  public Optional<Easing> easing(PlanFigures figures) {
    Double least = figures.plant().settings().shortestCycleDays();
    return Easing.ofSettings(
        least != null && figures.turnDays() <= NEAR * least,
        figures,
        "Lifting " + name(),
        draft -> draft.shortestCycleDays = null);
  }
}
