package org.cycleplan.internal.constraints;

import java.util.Optional;
import org.cycleplan.internal.figures.PlanFigures;
import org.cycleplan.internal.figures.ProductOutcome;
import org.cycleplan.internal.plant.Customer;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.plant.columns.Column;

/** A customer with a fixed slot is served often enough. */
final class DeliveryGap implements Constraint {
  @Override
  public String name() {
    return Column.MAX_GAP.header;
  }

  @Override
  public void checkProduct(Plant plant, ProductOutcome product, Breaches breaches) {
    if (product.rule().fixedSlots().isEmpty()) {
      return;
    }
    double days = product.timetable().longestGapHours() / plant.calendar().hoursPerDay();
    for (Customer customer : product.slotCustomers()) {
      double most = customer.maxDaysBetweenDeliveries();
      if (customer.demand().ordersPerWeek() == 0 || Double.isInfinite(most)) {
        continue;
      }
      if (product.runs() == 0) {
        breaches.add(
            most, () -> customer.name() + " gets no deliveries of " + product.name() + ".");
      } else {
        breaches.addIfAbove(
            days,
            most,
            text ->
                customer.name()
                    + " waits up to "
                    + text
                    + " days between deliveries of "
                    + product.name());
      }
    }
  }

  @Override
  public Optional<Easing> easing(PlanFigures figures) {
    // The limit can also be why a customer has no slot.
    return Easing.ofProducts(
        figures,
        each ->
            each.product().customers().stream()
                .anyMatch(
                    customer ->
                        Double.isFinite(customer.maxDaysBetweenDeliveries())
                            && (customer.hasSlotNow() || customer.mayChange())),
        "Lifting " + name(),
        product -> product.withCustomers(Customer::withoutDeliveryLimit));
  }
}
