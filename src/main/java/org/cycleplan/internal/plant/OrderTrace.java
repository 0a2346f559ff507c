package org.cycleplan.internal.plant;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A product's recorded orders, by working hour since the history began. Nobody changes the arrays.
 *
 * @param customers for each order, the index of its regular customer, or −1
 */
public record OrderTrace(double[] hours, double[] units, int[] customers, double spanHours) {

  public OrderTrace {
    Require.that(
        units.length == hours.length && customers.length == hours.length,
        "Each order needs an hour, units and a customer");
    Require.positive(spanHours, "spanHours");
    for (int order = 0; order < hours.length; order++) {
      Require.amount(units[order], "units");
      Require.that(
          hours[order] >= (order == 0 ? 0 : hours[order - 1]), "Orders must be in order of time");
    }
  }

  public int size() {
    return hours.length;
  }

  /** The orders from one hour up to another, on a clock that starts at the first. */
  public OrderTrace between(double fromHour, double toHour) {
    int[] kept =
        IntStream.range(0, size())
            .filter(i -> hours[i] >= fromHour && (hours[i] < toHour || toHour >= spanHours))
            .toArray();
    return keeping(kept, fromHour, toHour);
  }

  /** These orders, which lie between two hours, on a clock that starts at the first. */
  public OrderTrace keeping(int[] kept, double fromHour, double toHour) {
    return new OrderTrace(
        Arrays.stream(kept).mapToDouble(i -> hours[i] - fromHour).toArray(),
        Arrays.stream(kept).mapToDouble(i -> units[i]).toArray(),
        Arrays.stream(kept).map(i -> customers[i]).toArray(),
        toHour - fromHour);
  }

  /** The demand of one regular customer, or of all others for −1. */
  public Demand demandOf(int customer, WorkCalendar calendar) {
    return Demand.recorded(
        IntStream.range(0, size())
            .filter(i -> customers[i] == customer)
            .mapToDouble(i -> units[i])
            .toArray(),
        spanHours / calendar.hoursPerWeek());
  }
}
