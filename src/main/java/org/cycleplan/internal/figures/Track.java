package org.cycleplan.internal.figures;

/**
 * What has happened over some time: the orders that were settled, and the costs in all, not per
 * week.
 */
public record Track(double orders, double ordersOnTime, Costs costs) {
  public static final Track NONE = new Track(0, 0, Costs.NONE);

  public double onTime() {
    return orders == 0 ? 1 : ordersOnTime / orders;
  }

  public Track plus(Track other) {
    return new Track(
        orders + other.orders, ordersOnTime + other.ordersOnTime, costs.plus(other.costs));
  }
}
