package org.cycleplan.internal.plant;

import java.util.Comparator;
import java.util.List;
import org.cycleplan.internal.text.Wording;

/**
 * Where one product stands.
 *
 * @param onHand before open orders are taken off
 * @param owed in the order in which they are filled: the earliest due first
 */
public record StockState(double onHand, List<Owed> owed) {
  /** An open order, which is due so many working hours from now; below 0 if it is overdue. */
  public record Owed(double units, double dueHour) {
    public Owed {
      Require.amount(units, "units");
      Require.that(Double.isFinite(dueHour), "An order needs a due time");
    }
  }

  public StockState {
    Require.amount(onHand, "onHand");
    owed = owed.stream().sorted(Comparator.comparingDouble(Owed::dueHour)).toList();
  }

  public static StockState of(double onHand) {
    return new StockState(onHand, List.of());
  }

  public double unitsOwed() {
    return owed.stream().mapToDouble(Owed::units).sum();
  }

  public double net() {
    return Wording.tidy(onHand - unitsOwed());
  }

  /** Without the orders that are due after this hour. */
  public StockState dueBy(double hour) {
    return new StockState(onHand, owed.stream().filter(order -> order.dueHour <= hour).toList());
  }

  /**
   * As a planner's list has it, with orders due at the end of a day. A day began so many hours ago.
   */
  public StockState byDay(double hoursPerDay, double sinceHours) {
    return new StockState(
        onHand,
        owed.stream()
            .map(
                order ->
                    new Owed(
                        order.units,
                        Math.ceil((sinceHours + order.dueHour) / hoursPerDay) * hoursPerDay
                            - sinceHours))
            .toList());
  }
}
