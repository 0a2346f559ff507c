package org.cycleplan.internal.plant.site;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.cycleplan.internal.plant.Customer;
import org.cycleplan.internal.plant.Demand;
import org.cycleplan.internal.plant.OrderTrace;
import org.cycleplan.internal.plant.Product;
import org.cycleplan.internal.plant.Require;
import org.cycleplan.internal.plant.TypedDemand;

/** A random share of one product's orders, which a line serves from a stock of its own. */
public record Portion(int product, double share) {
  public Portion {
    Require.that(share > 0 && share <= 1, "A share is above 0, and at most 1");
  }

  /**
   * The product with only this share of its orders and of its room for stock. Its fixed slots stay
   * as they are, since a customer has one answer for all lines.
   */
  public Product of(Product whole) {
    if (share == 1) {
      return whole;
    }
    OrderTrace history = whole.history();
    return whole
        .withOrders(
            of(whole.demand()),
            whole.customers().stream()
                .map(
                    customer ->
                        new Customer(
                            customer.name(),
                            of(customer.demand()),
                            share * customer.slotCostPerWeek(),
                            customer.hasSlotNow(),
                            false,
                            customer.maxDaysBetweenDeliveries()))
                .toList(),
            history == null ? null : of(history, whole.name()))
        .withMaxStock(
            Math.max(
                Math.min(whole.lots().least(), whole.stocking().maxStock()),
                share * whole.stocking().maxStock()));
  }

  private Demand of(Demand whole) {
    TypedDemand typed = whole.typed();
    return new Demand(
        share * whole.ordersPerWeek(),
        whole.size(),
        whole.sizeSd(),
        whole.recordedSizes(),
        new TypedDemand(
            typed.ordersPerWeek().stream().map(orders -> share * orders).findFirst(),
            typed.size(),
            typed.sizeSd()));
  }

  /** The same orders are drawn every time, and from any first part of the history. */
  private OrderTrace of(OrderTrace whole, String name) {
    SplittableRandom random = new SplittableRandom(name.hashCode());
    return whole.keeping(
        IntStream.range(0, whole.size()).filter(order -> random.nextDouble() < share).toArray(),
        0,
        whole.spanHours());
  }
}
