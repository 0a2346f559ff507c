package org.cycleplan.internal.study;

import static java.util.Objects.requireNonNull;

import java.util.stream.IntStream;
import org.cycleplan.internal.plant.Customer;
import org.cycleplan.internal.plant.OrderTrace;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.plant.Product;
import org.cycleplan.internal.plant.WorkCalendar;

/** A plant as it was known at some hour of its history. */
public final class KnownSoFar {
  private KnownSoFar() {}

  public static Plant of(Plant plant, double hour) {
    return plant.withProducts(product -> knownUpTo(product, hour, plant.calendar()));
  }

  /** What was typed in stays; what came from the history is taken from its first part. */
  static Product knownUpTo(Product product, double hour, WorkCalendar calendar) {
    OrderTrace early = requireNonNull(product.history()).between(0, hour);
    return product.withOrders(
        product.demand().rebasedOn(early.demandOf(-1, calendar)),
        IntStream.range(0, product.customers().size())
            .mapToObj(
                index -> {
                  Customer customer = product.customers().get(index);
                  return customer.withDemand(
                      customer.demand().rebasedOn(early.demandOf(index, calendar)));
                })
            .toList(),
        early);
  }
}
