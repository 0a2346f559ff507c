package org.cycleplan.internal.constraints;

import java.util.Optional;
import org.cycleplan.internal.figures.PlanFigures;
import org.cycleplan.internal.plant.Plan;
import org.cycleplan.internal.plant.Product;
import org.cycleplan.internal.plant.columns.Column;

/** A product skips no more turns of the wheel than it may. */
final class MaxTurnsApart implements Constraint {
  @Override
  public String name() {
    return Column.MAX_TURNS_APART.header;
  }

  @Override
  public void checkLine(LineOutcome line, Breaches breaches) {
    if (line.plan().turns() == 1) {
      return;
    }
    int[][] runs = line.plan().runsByTurn();
    for (int index = 0; index < runs.length; index++) {
      Product product = line.plant().product(index);
      breaches.addIfAbove(
          Plan.mostTurnsApart(runs[index]),
          product.maxTurnsApart(),
          turns -> "The runs of " + product.name() + " are up to " + turns + " turns apart");
    }
  }

  /**
   * Only where the planner allows turns at all: they are another way to run the line, not a limit.
   */
  @Override
  public Optional<Easing> easing(PlanFigures figures) {
    int[][] runs = figures.plan().runsByTurn();
    return Easing.ofProducts(
        figures,
        each ->
            each.product().maxTurnsApart() > 1
                && Plan.mostTurnsApart(runs[figures.products().indexOf(each)])
                    >= each.product().maxTurnsApart(),
        "Doubling " + name(),
        product -> product.with(draft -> draft.maxTurnsApart *= 2));
  }
}
