package org.cycleplan.internal.plant;

import java.util.List;

/**
 * The random orders that a product expects from now on, without those in fixed slots.
 *
 * @param sizes the streams that give the orders' sizes; their rates only weigh them
 * @param spread the variance of the demand between two runs, over that of Poisson orders
 */
public record Outlook(List<Demand> sizes, DemandPath units, double spread, Basis basis) {
  /** Where the level comes from. */
  public enum Basis {
    TYPED,
    HISTORY,
    LAUNCH,
    STOPPED,
    FORECAST
  }

  public Outlook {
    sizes = List.copyOf(sizes);
    Require.that(
        !sizes.isEmpty() && sizes.stream().allMatch(each -> each.ordersPerWeek() > 0),
        "Orders need sizes");
    Require.positive(spread, "spread");
  }

  public double meanSize() {
    return sizes.stream().mapToDouble(Demand::unitsPerWeek).sum()
        / sizes.stream().mapToDouble(Demand::ordersPerWeek).sum();
  }
}
