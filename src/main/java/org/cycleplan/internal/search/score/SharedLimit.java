package org.cycleplan.internal.search.score;

import org.cycleplan.internal.plant.Plant;

/** The limits that all products draw on, and that a price can therefore stand in for. */
public enum SharedLimit {
  OVERTIME,
  STOCK;

  public double most(Plant plant) {
    return this == STOCK
        ? plant.settings().maxTotalStock()
        : Math.min(
            plant.settings().maxOvertimeHoursPerWeek(),
            plant.calendar().freeHoursPerDay() > 0
                ? plant.calendar().freeHoursPerWeek()
                : Double.POSITIVE_INFINITY);
  }

  public double use(ScoredProduct product, ShadowPrices prices) {
    return this == STOCK ? product.stockAt(prices) : product.overtimeHoursPerWeek();
  }
}
