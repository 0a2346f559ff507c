package org.cycleplan.internal.cli;

import java.util.Optional;
import org.cycleplan.internal.figures.PlanFigures;
import org.cycleplan.internal.figures.Study;
import org.cycleplan.internal.io.scenario.ScenarioFile;
import org.cycleplan.internal.report.JsonReport;
import org.cycleplan.internal.report.PlanTables;
import org.cycleplan.internal.report.Report;
import org.cycleplan.internal.search.Planner;
import org.cycleplan.internal.search.wheel.RunContext;
import org.cycleplan.internal.study.CrossCheck;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "simulate",
    description = "Check the figures of the workbook's plan by simulation.",
    footer = {
      "",
      "Examples:",
      "  cycleplan simulate plant-plan.xlsx",
      "  cycleplan simulate plant-plan.xlsx --replay --orders export.csv"
    })
final class SimulateCommand extends PlanJob {
  @Option(names = "--replay", order = 30, description = "Use the recorded orders, not random ones.")
  boolean replay;

  @Override
  Delivery produce(ScenarioFile scenario, Planner planner, RunContext context) {
    if (replay) {
      requireHistory(scenario, "--replay");
    }
    PlanFigures computed = planner.evaluate(scenario.requirePlan());
    context.progress().accept("Simulating");
    CrossCheck check =
        replay
            ? CrossCheck.withRecordedOrders(computed)
            : CrossCheck.withRandomOrders(computed, context);
    Report report =
        Report.of(
            replay ? "Replay of the plan" : "Simulation of the plan",
            scenario.name(),
            check.simulated(),
            Optional.empty(),
            Study.NONE);
    return new Delivery(
        report.withCheck(PlanTables.check(check.estimates(), check.simulated(), computed, replay)),
        result -> JsonReport.withCheck(result, check.estimates(), computed));
  }
}
