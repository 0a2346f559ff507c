package org.cycleplan.internal.constraints;

import java.util.Optional;
import org.cycleplan.internal.figures.PlanFigures;
import org.cycleplan.internal.plant.columns.Column;

/** The base stocks together are within the line's limit. */
final class MaxTotalStock implements Constraint {
  /** A limit can shape the cycle without being reached. */
  private static final double NEAR = 0.5;

  @Override
  public String name() {
    return Column.MAX_TOTAL_STOCK.header;
  }

  @Override
  public void checkLine(LineOutcome line, Breaches breaches) {
    breaches.addIfAbove(
        line.sum(product -> product.rule().baseStock()),
        line.settings().maxTotalStock(),
        units -> "The base stocks add up to " + units);
  }

  @Override
  public Optional<Easing> easing(PlanFigures figures) {
    return Easing.ofSettings(
        figures.totalBaseStock() >= NEAR * figures.plant().settings().maxTotalStock(),
        figures,
        "Lifting " + name(),
        draft -> draft.maxTotalStock = Double.POSITIVE_INFINITY);
  }
}
