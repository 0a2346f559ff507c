package org.cycleplan.internal.figures;

import java.util.function.DoubleUnaryOperator;
import org.cycleplan.internal.plant.Product;
import org.cycleplan.internal.plant.Rule;
import org.cycleplan.internal.plant.Timetable;
import org.jspecify.annotations.Nullable;

/**
 * One product under a plan.
 *
 * @param replay the rates of the recorded orders, if there is a history
 * @param onTimeWithin the share of orders delivered within so many days
 * @param rateAllowance by how much a rate may fall short of the target and still count as meeting
 *     it
 */
public record ProductFigures(
    Product product,
    Timetable timetable,
    Rule rule,
    Performance performance,
    Costs costs,
    @Nullable Rates replay,
    DoubleUnaryOperator onTimeWithin,
    double rateAllowance)
    implements ProductOutcome {

  public ProductFigures(
      Product product,
      Timetable timetable,
      Rule rule,
      Performance performance,
      Costs costs,
      @Nullable Rates replay,
      DoubleUnaryOperator onTimeWithin) {
    this(product, timetable, rule, performance, costs, replay, onTimeWithin, SAME_RATE);
  }
}
