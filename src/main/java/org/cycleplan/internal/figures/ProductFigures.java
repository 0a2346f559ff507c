package org.cycleplan.internal.figures;

import java.util.function.DoubleUnaryOperator;
import org.cycleplan.internal.plant.Lots;
import org.cycleplan.internal.plant.Product;
import org.cycleplan.internal.plant.Rule;
import org.cycleplan.internal.plant.Timetable;
import org.cycleplan.internal.plant.Visit;
import org.cycleplan.internal.plant.WorkCalendar;
import org.jspecify.annotations.Nullable;

/**
 * One product under a plan.
 *
 * @param replay the rates of the recorded orders, if there is a history
 * @param onTimeWithin the share of orders delivered within so many days
 * @param rateAllowance by how much a rate may fall short of the target and still count as meeting
 *     it
 * @param roughStock whether the computed stock had not settled
 */
public record ProductFigures(
    Product product,
    Timetable timetable,
    Rule rule,
    Performance performance,
    Costs costs,
    @Nullable Rates replay,
    DoubleUnaryOperator onTimeWithin,
    double rateAllowance,
    boolean roughStock)
    implements ProductOutcome {

  public ProductFigures(
      Product product,
      Timetable timetable,
      Rule rule,
      Performance performance,
      Costs costs,
      @Nullable Rates replay,
      DoubleUnaryOperator onTimeWithin) {
    this(product, timetable, rule, performance, costs, replay, onTimeWithin, SAME_RATE, false);
  }

  /** Of one of its runs. A product that never catches up makes all that it can. */
  ExpectedRun expected(int run, WorkCalendar calendar) {
    double slots = timetable.fixedWork(product, rule.fixedSlots(), calendar).mean();
    Visit visit = timetable.visits().get(run);
    Lots lots = product.lotHours();
    return ExpectedRun.of(
        product,
        slots,
        !performance.runs().isEmpty()
            ? performance.runs().get(run)
            : performance.keepsUp()
                ? new Performance.RunUse(0, 0, 0)
                : new Performance.RunUse(
                    0,
                    lots.roundedDown(Math.max(0, visit.hours() - visit.changeoverHours() - slots)),
                    lots.roundedDown(rule.overtimeHours())));
  }
}
