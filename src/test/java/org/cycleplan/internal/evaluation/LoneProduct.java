package org.cycleplan.internal.evaluation;

import java.util.List;
import org.cycleplan.internal.Fixtures;
import org.cycleplan.internal.Plants;
import org.cycleplan.internal.evaluation.lattice.Method;
import org.cycleplan.internal.figures.Performance;
import org.cycleplan.internal.figures.Rates;
import org.cycleplan.internal.plant.Demand;
import org.cycleplan.internal.plant.Lots;
import org.cycleplan.internal.plant.Plan;
import org.cycleplan.internal.plant.Product;
import org.cycleplan.internal.plant.Rule;
import org.cycleplan.internal.plant.Run;

/** Sets up a line with one product, and computes its figures. */
final class LoneProduct {
  static final double STOP_HOURS = 34;

  private LoneProduct() {}

  static Product product(Demand demand, double changeover, double leadDays, Lots lots) {
    return Plants.product(
            "A", demand, 100, new Product.Changeover(changeover, 0.3 * changeover, 0), leadDays)
        .with(draft -> draft.lots = lots);
  }

  static List<Run> oneRun(double hours) {
    return List.of(new Run(0, hours), new Run(Run.STOP, STOP_HOURS));
  }

  static Rates computed(
      Demand demand, double changeover, double leadDays, Lots lots, double runHours, Rule rule) {
    return computed(product(demand, changeover, leadDays, lots), oneRun(runHours), rule).rates();
  }

  static Performance computed(Product product, List<Run> runs, Rule rule) {
    return Fixtures.evaluator(Plants.withOnly(product), Method.GT)
        .evaluate(new Plan(runs, List.of(rule)))
        .products()
        .get(0)
        .performance();
  }
}
