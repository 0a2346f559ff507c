package org.cycleplan.internal.figures;

import java.util.List;
import org.cycleplan.internal.plant.Customer;
import org.cycleplan.internal.plant.Product;
import org.cycleplan.internal.plant.Rule;
import org.cycleplan.internal.plant.Timetable;
import org.jspecify.annotations.Nullable;

/** What the constraints see of one product under a plan, in a search as in a report. */
public interface ProductOutcome {
  /** Rates closer than this are equal. */
  double SAME_RATE = 1e-7;

  /** One that holds no more than this. */
  record Plain(
      Product product,
      Timetable timetable,
      Rule rule,
      Performance performance,
      @Nullable Rates replay)
      implements ProductOutcome {}

  Product product();

  Timetable timetable();

  Rule rule();

  Performance performance();

  /** Those of the recorded orders, if there is a history. */
  @Nullable Rates replay();

  /** By how much a rate may fall short of the target and still count as meeting it. */
  default double rateAllowance() {
    return SAME_RATE;
  }

  default String name() {
    return product().name();
  }

  default int runs() {
    return timetable().visits().size();
  }

  /** Whether it has orders, but no run. */
  default boolean isLeftOff() {
    return runs() == 0 && product().unitsPerWeek() > 0;
  }

  /** Whether all its orders are made, sooner or later. */
  default boolean keepsUp() {
    return !isLeftOff() && performance().keepsUp();
  }

  default double randomOrdersPerWeek() {
    return product().randomOrdersPerWeek(rule().fixedSlots());
  }

  /** The lower of the model's and the replay's. */
  default Rates lowerRates() {
    Rates replayed = replay();
    return replayed == null ? performance().rates() : performance().rates().lower(replayed);
  }

  default double lowerOnTime() {
    return lowerRates().onTime();
  }

  /** Whether it keeps all of its promises. */
  default boolean meetsTarget() {
    Rates rates = lowerRates();
    return keepsUp()
        && reaches(rates.onTime(), product().promise().onTimeTarget())
        && reaches(rates.fillRate(), product().promise().fillRateTarget())
        && reaches(rates.fresh(), Product.FRESH_TARGET);
  }

  default boolean reaches(double rate, double target) {
    return rate >= target - rateAllowance();
  }

  default List<Customer> slotCustomers() {
    return product().customersOf(rule().fixedSlots());
  }
}
