package org.cycleplan.internal.io.xlsx;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.poi.xssf.usermodel.XSSFSheet;
import org.cycleplan.internal.figures.Intake;
import org.cycleplan.internal.figures.PlanFigures;
import org.cycleplan.internal.figures.SiteFigures;
import org.cycleplan.internal.io.scenario.ScenarioFile;
import org.cycleplan.internal.operate.Schedule;
import org.cycleplan.internal.report.IntakeTables;
import org.cycleplan.internal.report.Listing;
import org.cycleplan.internal.report.PlanTables;
import org.cycleplan.internal.report.Report;
import org.cycleplan.internal.report.RunTables;
import org.cycleplan.internal.report.StudyTables;
import org.cycleplan.internal.report.Summary;
import org.cycleplan.internal.report.next.NextReport;
import org.cycleplan.internal.report.next.NextTables;

/**
 * The result as a workbook: its own sheets first, then those of the input. Writing returns what it
 * could not keep of those.
 */
public final class ResultWorkbook {
  private ResultWorkbook() {}

  public static List<String> write(
      ScenarioFile scenario, Report report, Schedule schedule, Path file) {
    PlanFigures figures = report.figures();
    return ScenarioCopy.write(
        scenario,
        NewPlan.of(scenario, figures.plan(), report.current().isPresent()),
        file,
        output -> {
          summary(
              output.writer(output.addResultSheet("Summary")),
              report.title(),
              Summary.of(report),
              figures.misses(),
              StudyTables.shown(
                  StudyTables.alternatives(report),
                  PlanTables.brief(figures, "Product by product"),
                  PlanTables.slots(figures)),
              withLosses(figures.warnings(), output));
          XSSFSheet charts = output.addResultSheet("Charts");
          output.writer(output.addResultSheet("Product figures")).only(PlanTables.service(figures));
          output.writer(output.addResultSheet("Costs")).only(PlanTables.costs(figures));
          sections(output, "Simulation", report.checks());
          sections(output, "What if", StudyTables.shown(StudyTables.stress(report)));
          sections(output, "Trade-offs", StudyTables.tradeOffs(report));
          sections(output, "Flexible rules", StudyTables.shown(StudyTables.flexibleRules(report)));
          sections(
              output,
              "Back-test",
              StudyTables.shown(
                  StudyTables.backTest(report.study().backTest()),
                  StudyTables.rollingTest(report.study().backTest())));
          sections(output, "Load", StudyTables.shown(StudyTables.periods(report)));
          intake(output, scenario.intakes());
          output
              .writer(output.addResultSheet("Schedule"))
              .titled(RunTables.schedule(schedule, scenario.name()));
          new ResultCharts(report, output, charts).draw();
        });
  }

  /** The Plan sheet stays the wheel's design, so that the result can be loaded again. */
  public static List<String> write(
      ScenarioFile scenario, NextReport report, Schedule schedule, Path file) {
    NextTables tables = new NextTables(report.order());
    return ScenarioCopy.write(
        scenario,
        Optional.empty(),
        file,
        output -> {
          summary(
              output.writer(output.addResultSheet("Work order")),
              report.title(),
              report.summary(),
              report.order().brokenLimits(),
              List.of(tables.runs(), tables.products()),
              withLosses(report.warnings(), output));
          sections(output, "At risk", StudyTables.shown(tables.risks()));
          StudyTables.shown(tables.readyDates())
              .forEach(table -> output.writer(output.addResultSheet("Ready dates")).only(table));
          sections(output, "Changes", List.of(tables.changes()));
          sections(output, "Load", StudyTables.shown(tables.periods()));
          intake(output, scenario.intakes());
          output
              .writer(output.addResultSheet("Schedule"))
              .titled(RunTables.schedule(schedule, scenario.name()));
        });
  }

  /** With the plan that a search found and the lists from other files, but with no figures. */
  public static List<String> writeScenario(
      ScenarioFile scenario, Optional<SiteFigures> plan, Path file) {
    return ScenarioCopy.write(
        scenario,
        plan.flatMap(
            figures ->
                scenario.site().isPresent()
                    ? NewPlan.of(scenario, figures, true)
                    : NewPlan.of(scenario, figures.lines().get(0).figures().plan(), true)),
        file,
        output -> {});
  }

  static void intake(OutputBook output, List<Intake> intakes) {
    List<Listing> tables = IntakeTables.of(intakes);
    if (!tables.isEmpty()) {
      SheetWriter writer = output.writer(output.addResultSheet(ResultSheets.INTAKE));
      writer.title(tables.get(0).title());
      writer.paragraph(tables.get(0).note(), false);
      writer.tableWithOpenEnd(tables.get(0));
      tables.stream().skip(1).forEach(writer::section);
      writer.finish();
    }
  }

  static List<String> withLosses(List<String> warnings, OutputBook output) {
    return Stream.concat(output.losses().stream(), warnings.stream()).toList();
  }

  static void sections(OutputBook output, String sheet, List<Listing> tables) {
    if (!tables.isEmpty()) {
      SheetWriter writer = output.writer(output.addResultSheet(sheet));
      tables.forEach(writer::section);
      writer.finish();
    }
  }

  static void summary(
      SheetWriter writer,
      String title,
      List<String> sentences,
      List<String> misses,
      List<Listing> tables,
      List<String> warnings) {
    writer.title(title);
    sentences.forEach(sentence -> writer.paragraph(sentence, false));
    misses.forEach(miss -> writer.paragraph(miss, true));
    writer.gap();
    tables.forEach(writer::section);
    if (!warnings.isEmpty()) {
      writer.title("Good to know");
      warnings.forEach(warning -> writer.paragraph(warning, false));
    }
    writer.finish();
  }
}
