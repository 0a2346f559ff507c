package org.cycleplan.internal.cli;

import org.cycleplan.internal.app.Delivery;
import org.cycleplan.internal.app.Planning;
import org.cycleplan.internal.app.Workspace;
import picocli.CommandLine.Command;

@Command(
    name = "compare",
    description =
        "Set the best plan under each policy side by side, with trade-offs and flexible rules.",
    footer = {
      "",
      "Examples:",
      "  cycleplan compare plant.xlsx",
      "  cycleplan compare plant.xlsx --out policies.xlsx --html policies.html"
    })
final class CompareCommand extends PlanJob {
  @Override
  Delivery produce(Workspace workspace, Planning planning) {
    return planning.compare();
  }
}
