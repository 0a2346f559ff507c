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

  Product product();

  Timetable timetable();

  Rule rule();

  Performance performance();

  /** The on-time rate of the recorded orders, if there is a history. */
  @Nullable Double replayOnTime();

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

  /** The lower of the model's and the replay's on-time rates. */
  default double lowerOnTime() {
    Double replayed = replayOnTime();
    return Math.min(performance().onTime(), replayed == null ? 1 : replayed);
  }

  default boolean meetsTarget() {
    return keepsUp() && reachesTarget(lowerOnTime());
  }

  default boolean reachesTarget(double rate) {
    return rate >= product().promise().onTimeTarget() - rateAllowance();
  }

  default List<Customer> slotCustomers() {
    return rule().fixedSlots().stream().sorted().map(product().customers()::get).toList();
  }
}
