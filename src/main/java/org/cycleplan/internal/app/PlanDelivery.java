package org.cycleplan.internal.app;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.OptionalInt;
import org.cycleplan.internal.figures.PlanFigures;
import org.cycleplan.internal.io.scenario.ScenarioFile;
import org.cycleplan.internal.io.xlsx.ResultWorkbook;
import org.cycleplan.internal.operate.Schedule;
import org.cycleplan.internal.report.JsonReport;
import org.cycleplan.internal.report.Report;
import org.cycleplan.internal.report.TerminalReport;
import org.cycleplan.internal.report.html.HtmlReport;

/** The report on a wheel. */
public final class PlanDelivery extends Delivery {
  private final Report report;

  PlanDelivery(ScenarioFile scenario, Report report) {
    super(scenario);
    this.report = report;
  }

  public PlanFigures figures() {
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
  String page() {
    return HtmlReport.of(report, scenario.intakes());
  }

  @Override
  Schedule schedule(OptionalInt weeks) {
    return Schedule.of(
        figures(),
        weeks.orElse(Schedule.usualWeeks(figures())),
        LocalDate.now(ZoneId.systemDefault()));
  }

  @Override
  List<String> writeWorkbook(Schedule schedule, Path file) {
    return ResultWorkbook.write(scenario, report, schedule, file);
  }
}
