package org.cycleplan.internal.cli;

import org.cycleplan.internal.app.Delivery;
import org.cycleplan.internal.app.Planning;
import org.cycleplan.internal.app.Workspace;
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
  Delivery produce(Workspace workspace, Planning planning) {
    return planning.evaluate();
  }
}
