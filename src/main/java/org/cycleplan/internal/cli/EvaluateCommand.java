package org.cycleplan.internal.cli;

import java.util.Optional;
import org.cycleplan.internal.figures.PlanFigures;
import org.cycleplan.internal.io.scenario.ScenarioFile;
import org.cycleplan.internal.report.Report;
import org.cycleplan.internal.search.Planner;
import org.cycleplan.internal.search.wheel.RunContext;
import picocli.CommandLine.Command;

@Command(
    name = "evaluate",
    description = "Compute the figures of the plan in the workbook's Plan sheet.",
    footer = {
      "",
      "Examples:",
      "  cycleplan evaluate plant.xlsx",
      "  cycleplan evaluate plant-plan.xlsx --schedule floor.csv --weeks 2"
    })
final class EvaluateCommand extends PlanJob {
  @Override
  Delivery produce(ScenarioFile scenario, Planner planner, RunContext context) {
    PlanFigures figures = planner.evaluate(scenario.requirePlan());
    return new Delivery(
        Report.of(
            "The plan",
            scenario.name(),
            figures,
            Optional.empty(),
            study(planner, figures, Optional.empty())));
  }
}
