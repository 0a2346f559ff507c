package org.cycleplan.internal.constraints;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.cycleplan.internal.figures.ProductOutcome;
import org.cycleplan.internal.plant.Plan;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.plant.Settings;
import org.cycleplan.internal.plant.Visit;

/**
 * What the constraints see of a whole plan.
 *
 * @param visits the plan's runs in their places, or those that it is loaded with for one cycle
 * @param overtimeAllowance the error in the line's weekly overtime hours, which a simulation has
 */
public record LineOutcome(
    Plant plant,
    Plan plan,
    List<Visit> visits,
    List<? extends ProductOutcome> products,
    double overtimeAllowance) {
  Settings settings() {
    return plant.settings();
  }

  /** The cycle's limits hold for each turn. */
  double turnDays() {
    return plan.turnHours() / plant.calendar().hoursPerDay();
  }

  /** What the planner calls one. */
  String turnWord() {
    return plan.turns() > 1 ? "turn" : "cycle";
  }

  double sum(ToDoubleFunction<ProductOutcome> figure) {
    double sum = 0;
    for (ProductOutcome product : products) {
      sum += figure.applyAsDouble(product);
    }
    return sum;
  }
}
