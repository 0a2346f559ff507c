package org.cycleplan.internal.constraints;

import static org.cycleplan.internal.text.Wording.number;

import java.util.Optional;
import org.cycleplan.internal.figures.PlanFigures;
import org.cycleplan.internal.figures.ProductOutcome;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.plant.Visit;
import org.cycleplan.internal.plant.columns.Column;

/** A run holds its changeover and the product's minimum. */
final class MinRun implements Constraint {
  /** A minimum can shape the cycle without being reached. */
  private static final double NEAR = 1.5;

  @Override
  public String name() {
    return Column.MIN_RUN.header;
  }

  @Override
  public void checkProduct(Plant plant, ProductOutcome product, Breaches breaches) {
    double least = product.product().minRunHours();
    for (Visit visit : product.timetable().visits()) {
      double hours = visit.hours() - visit.changeoverHours();
      if (hours < least - Breaches.ROUNDING) {
        breaches.add(
            least - hours,
            () ->
                hours < 0
                    ? "A run of "
                        + product.name()
                        + " has "
                        + number(visit.hours())
                        + " h, and its changeover alone takes "
                        + number(visit.changeoverHours())
                        + " h."
                    : "A run of "
                        + product.name()
                        + " has "
                        + number(hours)
                        + " h after its changeover; the minimum is "
                        + number(least)
                        + " h.");
      }
    }
  }

  @Override
  public Optional<Easing> easing(PlanFigures figures) {
    double step = figures.plant().settings().stepHours();
    return Easing.ofProducts(
        figures,
        each ->
            each.product().minRunHours() > 0
                && each.timetable().visits().stream()
                    .anyMatch(
                        visit ->
                            visit.hours() - visit.changeoverHours() - step
                                < NEAR * each.product().minRunHours()),
        "Lifting " + name(),
        product -> product.with(draft -> draft.minRunHours = 0));
  }
}
