package org.cycleplan.internal.cli;

import java.util.Optional;
import org.cycleplan.internal.figures.PlanFigures;
import org.cycleplan.internal.io.scenario.ScenarioFile;
import org.cycleplan.internal.report.Report;
import org.cycleplan.internal.search.Planner;
import org.cycleplan.internal.search.wheel.RunContext;
import org.cycleplan.internal.study.WhatIfs;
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
  Delivery produce(ScenarioFile scenario, Planner planner, RunContext context) {
    Optional<PlanFigures> current = scenario.plan().map(planner::evaluate);
    WhatIfs.Comparison comparison = new WhatIfs(planner).compare(current);
    return new Delivery(
        Report.of(
            Report.headingOfBest(comparison.best()),
            scenario.name(),
            comparison.best(),
            current,
            comparison.study()));
  }
}
