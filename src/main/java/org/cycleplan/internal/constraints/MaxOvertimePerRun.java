package org.cycleplan.internal.constraints;

import java.util.Optional;
import org.cycleplan.internal.figures.PlanFigures;
import org.cycleplan.internal.figures.ProductOutcome;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.plant.Product;
import org.cycleplan.internal.plant.columns.Column;

/** The overtime after a run is within the product's limit. */
final class MaxOvertimePerRun implements Constraint {
  @Override
  public String name() {
    return Column.MAX_OVERTIME_PER_RUN.header;
  }

  @Override
  public void checkProduct(Plant plant, ProductOutcome product, Breaches breaches) {
    breaches.addIfAbove(
        product.rule().overtimeHours(),
        product.product().overtime().maxHoursPerRun(),
        hours -> product.name() + " has " + hours + " h of overtime per run");
  }

  @Override
  public Optional<Easing> easing(PlanFigures figures) {
    double room = figures.plant().calendar().freeHoursPerDay();
    return Easing.ofProducts(
        figures,
        each ->
            each.rule().overtimeHours() > 0
                && each.rule().overtimeHours() < room
                && each.rule().overtimeHours() >= each.product().overtime().maxHoursPerRun(),
        "Doubling " + name(),
        product ->
            product.with(
                draft ->
                    draft.overtime =
                        new Product.OvertimeTerms(
                            2 * draft.overtime.maxHoursPerRun(),
                            draft.overtime.costPerHour(),
                            draft.overtime.callOutCost())));
  }
}
