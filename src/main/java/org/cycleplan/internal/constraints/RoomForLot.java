package org.cycleplan.internal.constraints;

import static org.cycleplan.internal.text.Wording.number;

import java.util.Optional;
import org.cycleplan.internal.figures.PlanFigures;
import org.cycleplan.internal.figures.ProductOutcome;
import org.cycleplan.internal.plant.Lots;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.plant.Visit;
import org.cycleplan.internal.plant.columns.Column;

/** Every run has room for a batch, and for the product's least lot. */
final class RoomForLot implements Constraint {
  @Override
  public String name() {
    return "Room for a lot";
  }

  @Override
  public void checkProduct(Plant plant, ProductOutcome product, Breaches breaches) {
    Lots lots = product.product().lots();
    if (lots.isAny()) {
      return;
    }
    double needed = product.product().lotHours().least();
    for (Visit visit : product.timetable().visits()) {
      double hours = Math.max(0, visit.hours() - visit.changeoverHours());
      if (hours < needed - Breaches.ROUNDING) {
        breaches.add(
            needed - hours,
            () ->
                "A run of "
                    + product.name()
                    + " has "
                    + number(hours)
                    + " h after its changeover, and a "
                    + lots.word()
                    + " of "
                    + number(lots.least())
                    + " takes "
                    + number(needed)
                    + " h.");
      }
    }
  }

  /**
   * A batch is the size of a vessel, but a lot is a choice. It is kept at 1, so that runs are still
   * skipped.
   */
  @Override
  public Optional<Easing> easing(PlanFigures figures) {
    return Easing.ofProducts(
        figures,
        each ->
            each.runs() > 0
                && each.product().lots().minLot() > Math.max(1, each.product().lots().batch()),
        "Lowering " + Column.MIN_LOT.header + " to 1",
        product -> product.with(draft -> draft.lots = new Lots(draft.lots.batch(), 1)));
  }
}
