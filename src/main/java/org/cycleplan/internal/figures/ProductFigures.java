package org.cycleplan.internal.figures;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.cycleplan.internal.plant.Customer;
import org.cycleplan.internal.plant.Product;
import org.cycleplan.internal.plant.Rule;
import org.cycleplan.internal.plant.Timetable;
import org.jspecify.annotations.Nullable;

/**
 * One product under a plan.
 *
 * @param replayOnTime the on-time rate of the recorded orders, if there is a history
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
    @Nullable Double replayOnTime,
    DoubleUnaryOperator onTimeWithin,
    double rateAllowance) {
  /** Rates closer than this are equal. */
  public static final double SAME_RATE = 1e-7;

  public ProductFigures(
      Product product,
      Timetable timetable,
      Rule rule,
      Performance performance,
      Costs costs,
      @Nullable Double replayOnTime,
      DoubleUnaryOperator onTimeWithin) {
    this(product, timetable, rule, performance, costs, replayOnTime, onTimeWithin, SAME_RATE);
  }

  public String name() {
    return product.name();
  }

  /** The lower of the model's and the replay's on-time rates. */
  public double lowerOnTime() {
    return Math.min(performance.onTime(), replayOnTime == null ? 1 : replayOnTime);
  }

  public boolean meetsTarget() {
    return performance.keepsUp() && reachesTarget(lowerOnTime());
  }

  public boolean reachesTarget(double rate) {
    return rate >= product.promise().onTimeTarget() - rateAllowance;
  }

  public List<Customer> slotCustomers() {
    return rule.fixedSlots().stream().sorted().map(product.customers()::get).toList();
  }
}
