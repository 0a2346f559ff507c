package org.cycleplan.internal.app;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import org.cycleplan.internal.figures.SiteFigures;
import org.cycleplan.internal.io.scenario.ScenarioFile;
import org.cycleplan.internal.io.xlsx.SiteWorkbook;
import org.cycleplan.internal.operate.Schedule;
import org.cycleplan.internal.report.TerminalReport;
import org.cycleplan.internal.report.html.SitePage;
import org.cycleplan.internal.report.site.SiteJson;
import org.cycleplan.internal.report.site.SiteReport;
import org.cycleplan.internal.report.site.SiteSummary;
import org.cycleplan.internal.report.site.SiteTables;

/** The report on a site's wheels. */
final class SiteDelivery extends WheelDelivery {
  private final SiteReport report;

  SiteDelivery(ScenarioFile scenario, SiteReport report) {
    super(scenario);
    this.report = report;
  }

  @Override
  public SiteFigures site() {
    return report.figures();
  }

  @Override
  public List<SiteFigures.Alternative> policies() {
    return report.policies();
  }

  @Override
  public List<String> misses() {
    return SiteSummary.misses(site());
  }

  @Override
  List<String> reportedWarnings() {
    return report.warnings();
  }

  @Override
  ObjectNode reportedJson() {
    return SiteJson.of(report);
  }

  @Override
  public String text() {
    return TerminalReport.of(
            report.title(),
            SiteTables.of(report),
            SiteSummary.of(report),
            SiteSummary.ownMisses(site()))
        + report.lines().stream()
            .map(line -> "\n" + TerminalReport.of(line))
            .collect(Collectors.joining());
  }

  @Override
  public String page() {
    return SitePage.of(report, scenario.intakes());
  }

  @Override
  Map<String, Schedule> schedules(OptionalInt weeks) {
    Map<String, Schedule> schedules = new LinkedHashMap<>();
    site().lines().forEach(line -> schedules.put(line.name(), Schedule.of(line.figures(), weeks)));
    return schedules;
  }

  @Override
  List<String> resultWorkbook(OptionalInt weeks, Path file) {
    return SiteWorkbook.write(scenario, report, schedules(weeks), file);
  }
}
