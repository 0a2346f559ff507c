package org.cycleplan.internal.io.xlsx;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.cycleplan.internal.figures.LineFigures;
import org.cycleplan.internal.figures.SiteFigures;
import org.cycleplan.internal.io.scenario.ScenarioFile;
import org.cycleplan.internal.plant.Plan;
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
  /** Empty if it is the workbook's. */
  static Optional<NewPlan> of(ScenarioFile scenario, Plan plan) {
    return scenario.plan().equals(Optional.of(plan))
        ? Optional.empty()
        : Optional.of(
            new NewPlan(
                PlanTables.runs(scenario.plant(), plan),
                product -> plan.rules().get(product).fixedSlots()));
  }

  static Optional<NewPlan> of(ScenarioFile scenario, SiteFigures figures) {
    Function<LinePlan, List<Object>> content =
        line -> List.of(line.part().name(), line.part().portions(), line.plan());
    return scenario.linePlans().stream()
            .map(content)
            .toList()
            .equals(figures.lines().stream().map(LineFigures::plan).map(content).toList())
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
}
