package org.cycleplan.internal.io.xlsx;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.cycleplan.internal.figures.PlanFigures;
import org.cycleplan.internal.io.scenario.ScenarioFile;
import org.cycleplan.internal.operate.Schedule;
import org.cycleplan.internal.report.Listing;
import org.cycleplan.internal.report.PlanTables;
import org.cycleplan.internal.report.Report;
import org.cycleplan.internal.report.RunTables;
import org.cycleplan.internal.report.StudyTables;
import org.cycleplan.internal.report.Summary;
import org.cycleplan.internal.report.next.NextReport;
import org.cycleplan.internal.report.next.NextTables;
import org.cycleplan.internal.report.site.SiteNextReport;
import org.cycleplan.internal.report.site.SiteReport;
import org.cycleplan.internal.report.site.SiteSummary;
import org.cycleplan.internal.report.site.SiteTables;

/**
 * A site's result as a workbook: the whole first, then each line. Writing returns what it could not
 * keep of the input.
 */
public final class SiteWorkbook {
  /** A sheet's name has 31 letters, of which some are left for a number. */
  private static final int LONGEST_TITLE = 26;

  private SiteWorkbook() {}

  public static List<String> write(
      ScenarioFile scenario, SiteReport report, Map<String, Schedule> schedules, Path file) {
    return ScenarioCopy.write(
        scenario,
        NewPlan.of(scenario, report.figures(), report.current().isPresent()),
        file,
        output -> {
          ResultWorkbook.summary(
              output.writer(output.addResultSheet("Summary")),
              report.title(),
              SiteSummary.of(report),
              SiteSummary.misses(report.figures()),
              SiteTables.of(report),
              ResultWorkbook.withLosses(report.warnings(), output));
          for (Report line : report.lines()) {
            ResultWorkbook.summary(
                sheet(output, "Wheel", line.source()),
                line.title(),
                Summary.of(line),
                line.figures().misses(),
                tables(line),
                List.of());
            new ResultCharts(line, output, output.addResultSheet(title("Charts", line.source())))
                .draw();
          }
          end(output, scenario, schedules);
        });
  }

  public static List<String> write(
      ScenarioFile scenario, SiteNextReport report, Map<String, Schedule> schedules, Path file) {
    return ScenarioCopy.write(
        scenario,
        Optional.empty(),
        file,
        output -> {
          ResultWorkbook.summary(
              output.writer(output.addResultSheet("Work order")),
              report.title(),
              report.summary(),
              List.of(),
              List.of(report.overview()),
              ResultWorkbook.withLosses(report.warnings(), output));
          ResultWorkbook.sections(
              output, "At risk", StudyTables.shown(report.stacked(NextTables::risks)));
          StudyTables.shown(report.stacked(NextTables::readyDates))
              .forEach(table -> output.writer(output.addResultSheet("Ready dates")).only(table));
          for (NextReport line : report.lines()) {
            NextTables tables = new NextTables(line.order());
            ResultWorkbook.summary(
                sheet(output, "Work order", line.source()),
                line.title(),
                line.summary(),
                line.order().brokenLimits(),
                StudyTables.shown(tables.runs(), tables.products(), tables.periods()),
                List.of());
          }
          ResultWorkbook.sections(output, "Changes", List.of(report.stacked(NextTables::changes)));
          end(output, scenario, schedules);
        });
  }

  private static List<Listing> tables(Report line) {
    PlanFigures figures = line.figures();
    return Stream.of(
            StudyTables.shown(
                PlanTables.brief(figures, "Product by product"),
                PlanTables.slots(figures),
                PlanTables.service(figures),
                PlanTables.costs(figures)),
            line.checks(),
            line.study().policies().isEmpty()
                ? List.<Listing>of()
                : List.of(StudyTables.alternatives(line)),
            StudyTables.tradeOffs(line),
            StudyTables.whatIfs(line),
            StudyTables.shown(StudyTables.periods(line)))
        .flatMap(List::stream)
        .toList();
  }

  private static void end(
      OutputBook output, ScenarioFile scenario, Map<String, Schedule> schedules) {
    ResultWorkbook.intake(output, scenario.intakes());
    schedules.forEach(
        (line, schedule) ->
            sheet(output, "Schedule", line).titled(RunTables.schedule(schedule, line)));
  }

  private static SheetWriter sheet(OutputBook output, String kind, String line) {
    return output.writer(output.addResultSheet(title(kind, line)));
  }

  /** Without the signs that a sheet's name cannot have. */
  private static String title(String kind, String line) {
    String title = kind + " " + line.replaceAll("([^\\p{L}\\p{N}().+#&-]|[^\\x00-\\uFFFF])+", " ");
    return title.substring(0, Math.min(LONGEST_TITLE, title.length())).strip();
  }
}
