package org.cycleplan.internal.plant;

import java.util.List;

/**
 * All that the coming cycle is loaded from. Its clock counts working hours from now.
 *
 * @param phaseHours how far the plan's cycle has come
 */
public record Situation(
    Plant plant, Plan plan, double phaseHours, List<Outlook> outlooks, List<StockState> stocks) {
  public Situation {
    Require.amount(phaseHours, "phaseHours");
    outlooks = List.copyOf(outlooks);
    stocks = List.copyOf(stocks);
    Require.that(
        outlooks.size() == plant.size() && stocks.size() == plant.size(),
        "Each product needs an outlook and a stock");
  }

  public double cycleHours() {
    return plan.cycleHours();
  }

  /** The units that a product's orders are expected to bring, those in fixed slots included. */
  public double unitsBetween(int product, double fromHour, double toHour) {
    Product made = plant.product(product);
    return outlooks.get(product).units().between(fromHour, toHour)
        + made.unitsPerHour()
            * made.fixedWork(
                    plan.rules().get(product).fixedSlots(),
                    (toHour - fromHour) / plant.calendar().hoursPerWeek())
                .mean();
  }
}
