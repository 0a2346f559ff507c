package org.cycleplan.internal.io.xlsx;

import java.nio.file.Path;
import java.util.List;
import org.apache.poi.xssf.usermodel.XSSFSheet;
import org.cycleplan.internal.figures.PlanFigures;
import org.cycleplan.internal.io.scenario.ScenarioFile;
import org.cycleplan.internal.operate.Schedule;
import org.cycleplan.internal.report.Listing;
import org.cycleplan.internal.report.PlanTables;
import org.cycleplan.internal.report.Report;
import org.cycleplan.internal.report.StudyTables;
import org.cycleplan.internal.report.Summary;

/** The result as a workbook: its own sheets first, then those of the input. */
public final class ResultWorkbook {
  private ResultWorkbook() {}

  public static void write(ScenarioFile scenario, Report report, Schedule schedule, Path file) {
    PlanFigures figures = report.figures();
    ScenarioCopy.write(
        scenario,
        figures.plan(),
        file,
        output -> {
          summary(report, output.writer(output.addResultSheet("Summary")));
          XSSFSheet charts = output.addResultSheet("Charts");
          output.writer(output.addResultSheet("Product figures")).only(PlanTables.service(figures));
          output.writer(output.addResultSheet("Costs")).only(PlanTables.costs(figures));
          sections(output, "Simulation", report.checks());
          sections(output, "What if", StudyTables.shown(StudyTables.stress(report)));
          sections(output, "Trade-offs", StudyTables.tradeOffs(report));
          sections(
              output,
              "Flexible rules",
              StudyTables.shown(StudyTables.flexibleRules(report.study())));
          sections(output, "Back-test", StudyTables.shown(StudyTables.backTest(report.study())));
          output.writer(output.addResultSheet("Schedule")).only(PlanTables.schedule(schedule));
          new ResultCharts(report, output, charts).draw();
        });
  }

  private static void sections(OutputBook output, String sheet, List<Listing> tables) {
    if (!tables.isEmpty()) {
      SheetWriter writer = output.writer(output.addResultSheet(sheet));
      tables.forEach(writer::section);
      writer.finish();
    }
  }

  private static void summary(Report report, SheetWriter writer) {
    writer.title(report.title());
    Summary.of(report).forEach(sentence -> writer.paragraph(sentence, false));
    report.figures().misses().forEach(miss -> writer.paragraph(miss, true));
    writer.gap();
    StudyTables.shown(
            StudyTables.alternatives(report),
            PlanTables.brief(report.figures(), "Product by product"),
            PlanTables.slots(report.figures()))
        .forEach(writer::section);
    if (!report.figures().warnings().isEmpty()) {
      writer.title("Good to know");
      report.figures().warnings().forEach(warning -> writer.paragraph(warning, false));
    }
    writer.finish();
  }
}
