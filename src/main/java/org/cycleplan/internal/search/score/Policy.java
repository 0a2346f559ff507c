package org.cycleplan.internal.search.score;

import org.cycleplan.internal.plant.Customer;
import org.cycleplan.internal.plant.Plant;

/** Which levers a search may use besides the cycle itself. */
public enum Policy {
  TO_ORDER("Make to order", false, false, false),
  STOCK("With stock", true, false, false),
  OVERTIME("With overtime", false, true, false),
  BOTH("With stock and overtime", true, true, false),
  ALL("With fixed slots as well", true, true, true);

  public final String title;
  public final boolean stock;
  public final boolean overtime;
  public final boolean slots;

  Policy(String title, boolean stock, boolean overtime, boolean slots) {
    this.title = title;
    this.stock = stock;
    this.overtime = overtime;
    this.slots = slots;
  }

  public boolean includes(Policy other) {
    return (stock || !other.stock) && (overtime || !other.overtime) && (slots || !other.slots);
  }

  /** Whether the workbook allows each lever that sets this policy apart. */
  public boolean isOpenTo(Plant plant) {
    boolean anyStock =
        plant.settings().maxTotalStock() > 0
            && plant.products().stream().anyMatch(product -> product.maxBaseStock() > 0);
    boolean anyOvertime =
        plant.settings().maxOvertimeHoursPerWeek() > 0
            && plant.calendar().freeHoursPerDay() > 0
            && plant.products().stream()
                .anyMatch(product -> product.overtime().maxHoursPerRun() > 0);
    return slots
        ? plant.products().stream()
            .flatMap(product -> product.customers().stream())
            .anyMatch(Customer::mayChange)
        : (anyStock || !stock) && (anyOvertime || !overtime);
  }
}
