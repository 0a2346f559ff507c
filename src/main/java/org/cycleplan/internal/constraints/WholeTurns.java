package org.cycleplan.internal.constraints;

import java.util.List;
import org.cycleplan.internal.plant.Plan;
import org.cycleplan.internal.text.Wording;

/** No run crosses the end of a turn. */
final class WholeTurns implements Constraint {
  @Override
  public String name() {
    return "Whole turns";
  }

  @Override
  public void checkLine(LineOutcome line, Breaches breaches) {
    Plan plan = line.plan();
    for (int run : plan.turns() == 1 ? List.<Integer>of() : plan.runsAcrossTurns()) {
      breaches.add(
          1,
          () ->
              "A run of "
                  + line.plant().nameOf(plan.runs().get(run).product())
                  + " crosses the end of turn "
                  + (plan.turnsOfRuns()[run] + 1)
                  + ". The runs of each turn must add up to "
                  + Wording.number(plan.turnHours())
                  + " h.");
    }
  }
}
