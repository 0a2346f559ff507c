package org.cycleplan.internal.plant;

/**
 * A regular customer of one product.
 *
 * @param hasSlotNow whether the workbook gives the customer a fixed slot
 * @param maxDaysBetweenDeliveries holds with a fixed slot only; infinite if not set
 */
public record Customer(
    String name,
    Demand demand,
    double slotCostPerWeek,
    boolean hasSlotNow,
    boolean mayChange,
    double maxDaysBetweenDeliveries) {

  public Customer {
    Require.amount(slotCostPerWeek, "slotCostPerWeek");
    Require.bound(maxDaysBetweenDeliveries, "maxDaysBetweenDeliveries");
  }

  public Customer withDemand(Demand newDemand) {
    return new Customer(
        name, newDemand, slotCostPerWeek, hasSlotNow, mayChange, maxDaysBetweenDeliveries);
  }

  public Customer freeToChange() {
    return new Customer(name, demand, slotCostPerWeek, hasSlotNow, true, maxDaysBetweenDeliveries);
  }

  public Customer withoutDeliveryLimit() {
    return new Customer(
        name, demand, slotCostPerWeek, hasSlotNow, mayChange, Double.POSITIVE_INFINITY);
  }
}
