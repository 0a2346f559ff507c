package org.cycleplan.internal.cli;

import org.cycleplan.internal.app.Delivery;
import org.cycleplan.internal.app.Planning;
import org.cycleplan.internal.app.Workspace;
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
  Delivery produce(Workspace workspace, Planning planning) {
    if (replay) {
      requireHistory(workspace, "--replay");
    }
    return planning.simulate(replay);
  }
}
