package org.cycleplan.internal.plant.site;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.cycleplan.internal.plant.Plan;
import org.cycleplan.internal.plant.Require;
import org.cycleplan.internal.plant.Rule;

/**
 * A line's products, and its wheel for them.
 *
 * @param designedFor for each of them, the units per week that the plan was made for
 */
public record LinePlan(LinePart part, Plan plan, List<Double> designedFor) {
  public LinePlan {
    designedFor = List.copyOf(designedFor);
    Require.that(plan.rules().size() == part.portions().size(), "Each product needs a rule");
  }

  /** Each line may use the site's room for stock in proportion to its plan's base stocks. */
  public static List<LinePlan> sharingStock(List<LinePlan> lines, double maxTotalStock) {
    ToDoubleFunction<LinePlan> stock =
        line -> line.plan.rules().stream().mapToDouble(Rule::baseStock).sum();
    double all = lines.stream().mapToDouble(stock).sum();
    return Double.isInfinite(maxTotalStock)
        ? lines
        : lines.stream()
            .map(
                line ->
                    new LinePlan(
                        line.part.withStockLimit(
                            maxTotalStock
                                * (all == 0
                                    ? 1.0 / lines.size()
                                    : stock.applyAsDouble(line) / all)),
                        line.plan,
                        line.designedFor))
            .toList();
  }
}
