package org.cycleplan.internal.constraints;

import static org.cycleplan.internal.text.Wording.percent;
import static org.cycleplan.internal.text.Wording.percentBelow;

import org.cycleplan.internal.figures.ProductOutcome;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.plant.columns.Column;

/** Fixed-slot work fits its run as often as the on-time target asks. */
final class FixedSlotFit implements Constraint {
  @Override
  public String name() {
    return Column.FIXED_SLOT.header;
  }

  @Override
  public void checkProduct(Plant plant, ProductOutcome product, Breaches breaches) {
    double fit = product.performance().overtime().slotFit();
    double target = product.product().promise().mainTarget();
    if (!product.reaches(fit, target)) {
      breaches.add(
          target - fit,
          () ->
              "The fixed-slot work of "
                  + product.name()
                  + " fits its run "
                  + percentBelow(fit)
                  + " of the time, not "
                  + percent(target)
                  + ".");
    }
  }
}
