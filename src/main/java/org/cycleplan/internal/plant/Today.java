package org.cycleplan.internal.plant;

import java.time.LocalDate;
import java.util.List;

/**
 * The stock and the order book at the start of a day.
 *
 * @param onHand for each product; below 0 for units that are owed and on no order
 * @param historyEnd the day after the order history's last
 */
public record Today(
    LocalDate date, List<Double> onHand, List<OpenOrder> openOrders, LocalDate historyEnd) {
  /** The number and the customer may be empty. */
  public record OpenOrder(
      int product, double units, LocalDate due, String number, String customer) {
    public OpenOrder {
      Require.positive(units, "units");
    }
  }

  public Today {
    onHand = List.copyOf(onHand);
    openOrders = List.copyOf(openOrders);
  }
}
