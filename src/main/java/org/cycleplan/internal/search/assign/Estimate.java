package org.cycleplan.internal.search.assign;

import java.util.Comparator;

/**
 * What a line, or a whole site, is expected to do at best. All is per week, but for the stock.
 *
 * @param hoursShort of those that its products need at least
 * @param forbidden the forbidden pairs that its sequence cannot avoid
 * @param late orders beyond their targets
 * @param wheelCost of changeovers, stock, lateness and overtime
 */
record Estimate(
    double hoursShort,
    double forbidden,
    double late,
    double wheelCost,
    double productionCost,
    double stock) {
  static final Estimate NONE = new Estimate(0, 0, 0, 0, 0, 0);

  Estimate plus(Estimate other) {
    return new Estimate(
        hoursShort + other.hoursShort,
        forbidden + other.forbidden,
        late + other.late,
        wheelCost + other.wheelCost,
        productionCost + other.productionCost,
        stock + other.stock);
  }

  boolean keepsPromises() {
    return hoursShort == 0 && forbidden == 0 && late == 0;
  }

  /** With a price on each unit of base stock. */
  double cost(double stockPrice) {
    return wheelCost + productionCost + stockPrice * stock;
  }

  static Comparator<Estimate> bestFirst(double stockPrice) {
    return Comparator.<Estimate>comparingDouble(each -> each.hoursShort + each.forbidden)
        .thenComparingDouble(Estimate::late)
        .thenComparingDouble(each -> each.cost(stockPrice));
  }
}
