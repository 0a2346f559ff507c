package org.cycleplan.internal.plant.site;

import org.cycleplan.internal.plant.Product;
import org.cycleplan.internal.plant.Require;

/**
 * A product as one line would make it, with all of its demand.
 *
 * @param product with the demand that a wheel is designed for
 * @param recorded with the typed and recorded demand alone
 * @param extraCost per unit
 */
public record Routing(Product product, Product recorded, double extraCost) {
  public Routing {
    Require.amount(extraCost, "extraCost");
  }

  public double extraCostPerWeek() {
    return extraCost * product.unitsPerWeek();
  }
}
