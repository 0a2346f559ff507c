package org.cycleplan.internal.figures;

import org.cycleplan.internal.plant.Product;
import org.cycleplan.internal.plant.site.LinePart;
import org.cycleplan.internal.plant.site.LinePlan;

/** One line of a site under its plan. */
public record LineFigures(LinePart part, PlanFigures figures) {
  public String name() {
    return part.name();
  }

  /** Per week, with the extra costs of making its products there. */
  public double cost() {
    return figures.costs().total() + part.productionCost();
  }

  public LinePlan plan() {
    return new LinePlan(
        part,
        figures.plan(),
        figures.plant().products().stream().map(Product::unitsPerWeek).toList());
  }
}
