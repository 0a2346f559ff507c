package org.cycleplan.internal.app;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.OptionalInt;
import org.cycleplan.internal.figures.PlanFigures;
import org.cycleplan.internal.io.files.OutputFile;
import org.cycleplan.internal.io.scenario.ScenarioFile;
import org.cycleplan.internal.io.xlsx.ResultWorkbook;
import org.cycleplan.internal.operate.Schedule;
import org.cycleplan.internal.report.JsonReport;
import org.cycleplan.internal.report.Report;
import org.cycleplan.internal.report.ScheduleText;
import org.cycleplan.internal.report.TerminalReport;
import org.cycleplan.internal.report.html.HtmlReport;

/** A use case's result, in every form that it can be given. */
public final class Delivery {
  private final ScenarioFile scenario;
  private final Report report;

  Delivery(ScenarioFile scenario, Report report) {
    this.scenario = scenario;
    this.report = report;
  }

  public PlanFigures figures() {
    return report.figures();
  }

  public ObjectNode json() {
    return JsonReport.of(report);
  }

  public String text() {
    return TerminalReport.of(report);
  }

  public void writePage(Path file) {
    OutputFile.check(file, scenario.inputs());
    OutputFile.write(file, HtmlReport.of(report));
  }

  /** Its schedule covers so many weeks, or else the usual number. */
  public void writeWorkbook(Path file, OptionalInt weeks) {
    OutputFile.check(file, scenario.inputs());
    ResultWorkbook.write(scenario, report, schedule(weeks), file);
  }

  /** As CSV or as a calendar, by the file's ending. */
  public void writeSchedule(Path file, OptionalInt weeks) {
    OutputFile.check(file, scenario.inputs());
    OutputFile.write(file, ScheduleText.of(schedule(weeks), file));
  }

  private Schedule schedule(OptionalInt weeks) {
    return Schedule.of(
        figures(),
        weeks.orElse(Schedule.usualWeeks(figures())),
        LocalDate.now(ZoneId.systemDefault()));
  }
}
