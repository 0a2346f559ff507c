package org.cycleplan.internal.cli;

import java.util.Optional;
import org.cycleplan.internal.plant.PlanFigures;
import org.cycleplan.internal.report.Report;
import org.cycleplan.internal.search.Control;
import org.cycleplan.internal.search.Planner;
import org.cycleplan.internal.search.Studies;
import org.cycleplan.internal.workbook.ScenarioFile;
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
  Delivery produce(ScenarioFile scenario, Planner planner, Control control) {
    Optional<PlanFigures> current = scenario.plan().map(planner::evaluate);
    Studies.Comparison comparison = new Studies(planner).compare(current);
    return new Delivery(
        Report.of(
            Report.headingOfBest(comparison.best()),
            scenario,
            comparison.best(),
            current,
            comparison.study()));
  }
}
