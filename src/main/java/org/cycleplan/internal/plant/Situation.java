package org.cycleplan.internal.plant;

import java.util.List;

/** All that the coming cycle is loaded from. Its clock counts working hours from now. */
public record Situation(
    Plant plant, Plan plan, Phase phase, List<Outlook> outlooks, List<StockState> stocks) {
  public Situation {

    outlooks = List.copyOf(outlooks);
    stocks = List.copyOf(stocks);
    Require.that(
        outlooks.size() == plant.size() && stocks.size() == plant.size(),
        "Each product needs an outlook and a stock");
  }

  /** At the start of a cycle that no holiday shortens. */
  public Situation(Plant plant, Plan plan, List<Outlook> outlooks, List<StockState> stocks) {
    this(plant, plan, Phase.start(plan), outlooks, stocks);
  }

  /** The plan's cycle, less the holidays that come off it. */
  public double comingHours() {
    return phase.comingHours();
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
