package org.cycleplan.internal.constraints;

import java.util.List;
import java.util.Optional;
import org.cycleplan.internal.figures.PlanFigures;
import org.cycleplan.internal.figures.ProductOutcome;
import org.cycleplan.internal.plant.Customer;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.plant.columns.Column;

/** A customer who may not change keeps a fixed slot, or stays without one. */
final class LockedSlots implements Constraint {
  @Override
  public String name() {
    return Column.MAY_CHANGE.header;
  }

  @Override
  public void checkProduct(Plant plant, ProductOutcome product, Breaches breaches) {
    List<Customer> customers = product.product().customers();
    for (int index = 0; index < customers.size(); index++) {
      Customer customer = customers.get(index);
      if (!customer.mayChange()
          && customer.hasSlotNow() != product.rule().fixedSlots().contains(index)) {
        breaches.add(
            1,
            () ->
                customer.name()
                    + (customer.hasSlotNow() ? " loses its" : " gets a")
                    + " fixed slot for "
                    + product.name()
                    + ", and may not change.");
      }
    }
  }

  @Override
  public Optional<Easing> easing(PlanFigures figures) {
    return Easing.ofProducts(
        figures,
        each ->
            each.runs() > 0 && !each.product().customers().stream().allMatch(Customer::mayChange),
        "Setting " + name() + " to yes",
        product -> product.withCustomers(Customer::freeToChange));
  }
}
