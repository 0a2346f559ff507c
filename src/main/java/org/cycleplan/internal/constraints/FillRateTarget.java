package org.cycleplan.internal.constraints;

import org.cycleplan.internal.figures.ProductOutcome;
import org.cycleplan.internal.figures.Rates;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.plant.columns.Column;

/**
 * Enough of a product's units are there when they are due, in the model and on its recorded orders.
 */
final class FillRateTarget implements Constraint {
  @Override
  public String name() {
    return Column.FILL_RATE_TARGET.header;
  }

  @Override
  public Tier tier() {
    return Tier.PROMISE;
  }

  @Override
  public void checkProduct(Plant plant, ProductOutcome product, Breaches breaches) {
    double target = product.product().promise().fillRateTarget();
    if (target > 0) {
      MissedRate.of(product, Rates::fillRate, target)
          .ifPresent(
              missed ->
                  breaches.add(
                      missed.ordersPerWeek() * OnTimeTarget.weightOfWaits(plant, product),
                      () ->
                          product.performance().keepsUp()
                              ? product.name()
                                  + " has "
                                  + missed.sentence("of its units there when due")
                                  + OnTimeTarget.reason(plant, product)
                                  + "."
                              : ""));
    }
  }
}
