package org.cycleplan.internal.operate.load;

import org.cycleplan.internal.evaluation.ahead.Course;
import org.cycleplan.internal.evaluation.ahead.Supply;
import org.cycleplan.internal.plant.Product;
import org.cycleplan.internal.plant.WorkCalendar;

/** The highest base stock that the coming demand takes within a product's shelf life. */
final class FreshStock {
  /** A lot is followed until it is sold, for at most so many cycles. */
  private static final double MOST_CYCLES = 8;

  private FreshStock() {}

  /** From a full stock, since the age of today's is not known. */
  static double most(Position position, Supply supply, WorkCalendar calendar) {
    double life = position.product.stocking().shelfLifeHours(calendar);
    double cycle = position.cycleHours;
    double sold = position.flow.work(0, 3 * cycle + life);
    if (sold == 0) {
      return 0;
    }
    double cycles =
        Math.min(
            MOST_CYCLES,
            1 + Math.ceil(position.lots.least() / (position.flow.work(0, cycle) + 1e-9)));
    double from = supply.coming().isEmpty() ? 0 : supply.coming().get(0).to();
    Course course =
        position
            .queue(supply)
            .follow(position.baseStock, 0, position.baseStock, from, from + cycles * cycle);
    double allowed = 1 - Product.FRESH_TARGET;
    return course.stale(0, life) > allowed
        ? 0
        : new Bisection(0, 2 * sold)
            .narrowed(12, stock -> course.stale(stock, life) > allowed)
            .fails();
  }
}
