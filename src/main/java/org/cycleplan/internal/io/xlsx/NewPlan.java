package org.cycleplan.internal.io.xlsx;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.cycleplan.internal.figures.LineFigures;
import org.cycleplan.internal.figures.SiteFigures;
import org.cycleplan.internal.io.scenario.ScenarioFile;
import org.cycleplan.internal.plant.Plan;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.plant.site.LinePlan;
import org.cycleplan.internal.report.Listing;
import org.cycleplan.internal.report.PlanTables;
import org.cycleplan.internal.report.site.SiteTables;

/**
 * A plan that takes the place of a workbook's own.
 *
 * @param slots for each product, the customers who have a fixed slot
 */
record NewPlan(Listing runs, IntFunction<Set<Integer>> slots) {
  /** The share by which a typed figure is rounded, at most. */
  private static final double SAME_DEMAND = 1e-3;

  /**
   * Empty if it is the workbook's.
   *
   * @param searched whether a search has chosen it, so that it is now designed for this demand
   */
  static Optional<NewPlan> of(ScenarioFile scenario, Plan plan, boolean searched) {
    return scenario.plan().equals(Optional.of(plan))
            && (!searched || isDesignedFor(scenario.plant(), scenario.designedFor()))
        ? Optional.empty()
        : Optional.of(
            new NewPlan(
                PlanTables.runs(scenario.plant(), plan),
                product -> plan.rules().get(product).fixedSlots()));
  }

  static Optional<NewPlan> of(ScenarioFile scenario, SiteFigures figures, boolean searched) {
    Function<LinePlan, List<Object>> content =
        line -> List.of(line.part().name(), line.part().portions(), line.plan());
    return scenario.linePlans().stream()
                .map(content)
                .toList()
                .equals(figures.lines().stream().map(LineFigures::plan).map(content).toList())
            && (!searched
                || scenario.linePlans().stream()
                    .allMatch(line -> isDesignedFor(line.part().plant(), line.designedFor())))
        ? Optional.empty()
        : Optional.of(
            new NewPlan(
                SiteTables.plan(figures),
                product ->
                    figures.whereMade(product).stream()
                        .map(made -> made.figures().rule().fixedSlots())
                        .findFirst()
                        .orElse(scenario.plant().product(product).currentSlots())));
  }

  private static boolean isDesignedFor(Plant plant, List<Double> unitsPerWeek) {
    return IntStream.range(0, plant.size())
        .allMatch(
            product ->
                Math.abs(plant.product(product).unitsPerWeek() - unitsPerWeek.get(product))
                    <= SAME_DEMAND * unitsPerWeek.get(product));
  }
}
