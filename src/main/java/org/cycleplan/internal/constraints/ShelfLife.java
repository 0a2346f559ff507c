package org.cycleplan.internal.constraints;

import org.cycleplan.internal.figures.ProductOutcome;
import org.cycleplan.internal.figures.Rates;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.plant.Product;
import org.cycleplan.internal.plant.columns.Column;
import org.cycleplan.internal.text.Wording;

/** Hardly an order gets a unit that has waited longer than its shelf life. It is never eased. */
final class ShelfLife implements Constraint {
  /** Goods that are too old are worse than late ones, so stock never passes what stays fresh. */
  private static final double TIMES_AS_BAD = 5;

  @Override
  public String name() {
    return Column.SHELF_LIFE.header;
  }

  @Override
  public Tier tier() {
    return Tier.PROMISE;
  }

  @Override
  public void checkProduct(Plant plant, ProductOutcome product, Breaches breaches) {
    Product.Stocking stocking = product.product().stocking();
    if (stocking.perishes()) {
      MissedRate.of(product, Rates::fresh, Product.FRESH_TARGET)
          .ifPresent(
              missed ->
                  breaches.add(
                      TIMES_AS_BAD * missed.ordersPerWeek(),
                      () ->
                          product.name()
                              + " is within its shelf life of "
                              + Wording.count(stocking.shelfLifeDays(), "day")
                              + " for "
                              + missed.sentence("of orders")
                              + "."));
    }
  }
}
