package org.cycleplan.internal.constraints;

import java.util.Optional;
import org.cycleplan.internal.figures.PlanFigures;
import org.cycleplan.internal.plant.columns.Column;

/** The line's mean overtime is within its limit. */
final class MaxOvertimePerWeek implements Constraint {
  @Override
  public String name() {
    return Column.MAX_OVERTIME.header;
  }

  @Override
  public void checkLine(LineOutcome line, Breaches breaches) {
    double hours = line.sum(product -> product.performance().overtime().totalHours());
    double most = line.settings().maxOvertimeHoursPerWeek();
    if (hours - line.overtimeAllowance() > most) {
      breaches.addIfAbove(
          hours, most, text -> "The line works " + text + " h of overtime per week");
    }
  }

  @Override
  public Optional<Easing> easing(PlanFigures figures) {
    // Overtime comes in lumps, so a plan can be held back far below the limit.
    boolean mayBind =
        Double.isFinite(figures.plant().settings().maxOvertimeHoursPerWeek())
            && figures.plant().products().stream()
                .anyMatch(
                    product ->
                        product.overtime().maxHoursPerRun() > 0 || !product.customers().isEmpty());
    return Easing.ofSettings(
        mayBind,
        figures,
        "Lifting " + name(),
        draft -> draft.maxOvertimeHoursPerWeek = Double.POSITIVE_INFINITY);
  }
}
