package org.cycleplan.internal.app;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.cycleplan.internal.figures.PlanFigures;
import org.cycleplan.internal.figures.SiteFigures;
import org.cycleplan.internal.io.scenario.ScenarioFile;
import org.cycleplan.internal.io.xlsx.ResultWorkbook;
import org.cycleplan.internal.operate.Schedule;
import org.cycleplan.internal.report.JsonReport;
import org.cycleplan.internal.report.Report;
import org.cycleplan.internal.report.TerminalReport;
import org.cycleplan.internal.report.html.HtmlReport;

/** The report on a wheel. */
final class PlanDelivery extends WheelDelivery {
  private final Report report;

  PlanDelivery(ScenarioFile scenario, Report report) {
    super(scenario);
    this.report = report;
  }

  @Override
  public SiteFigures site() {
    return SiteFigures.of(figures());
  }

  @Override
  public List<SiteFigures.Alternative> policies() {
    return report.study().policies().stream()
        .map(policy -> new SiteFigures.Alternative(policy.name(), SiteFigures.of(policy.figures())))
        .toList();
  }

  private PlanFigures figures() {
    return report.figures();
  }

  @Override
  public List<String> misses() {
    return figures().misses();
  }

  @Override
  List<String> reportedWarnings() {
    return figures().warnings();
  }

  @Override
  ObjectNode reportedJson() {
    return JsonReport.of(report);
  }

  @Override
  public String text() {
    return TerminalReport.of(report);
  }

  @Override
  public String page() {
    return HtmlReport.of(report, scenario.intakes());
  }

  @Override
  Map<String, Schedule> schedules(OptionalInt weeks) {
    return Map.of("", Schedule.of(figures(), weeks));
  }

  @Override
  List<String> resultWorkbook(OptionalInt weeks, Path file) {
    return ResultWorkbook.write(scenario, report, Schedule.of(figures(), weeks), file);
  }
}
