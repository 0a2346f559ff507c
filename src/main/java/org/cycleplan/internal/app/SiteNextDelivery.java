package org.cycleplan.internal.app;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cycleplan.internal.figures.WorkOrder;
import org.cycleplan.internal.io.scenario.ScenarioFile;
import org.cycleplan.internal.io.xlsx.ScenarioCopy;
import org.cycleplan.internal.io.xlsx.SiteWorkbook;
import org.cycleplan.internal.operate.NextCycle;
import org.cycleplan.internal.plant.ForecastLine;
import org.cycleplan.internal.plant.Today;
import org.cycleplan.internal.plant.site.LinePlan;
import org.cycleplan.internal.plant.site.SharedToday;
import org.cycleplan.internal.plant.site.Site;
import org.cycleplan.internal.report.TerminalReport;
import org.cycleplan.internal.report.html.SitePage;
import org.cycleplan.internal.report.next.NextReport;
import org.cycleplan.internal.report.site.SiteJson;
import org.cycleplan.internal.report.site.SiteNextReport;
import org.cycleplan.internal.text.InputException;
import org.cycleplan.internal.text.Wording;

/** The work orders for the coming cycle of each of a site's lines. */
final class SiteNextDelivery extends OrderDelivery {
  private final SiteNextReport report;

  /** The scenario must have been read for the next cycle. */
  SiteNextDelivery(ScenarioFile scenario) {
    super(scenario);
    Site site = scenario.site().orElseThrow();
    List<LinePlan> plans = LinePlan.sharingStock(scenario.linePlans(), site.maxTotalStock());
    Today today = scenario.today().orElseThrow();
    requireLines(site, plans, today);
    List<Today> days = SharedToday.among(plans.stream().map(LinePlan::part).toList(), today);
    List<NextReport> lines =
        IntStream.range(0, plans.size())
            .mapToObj(
                index -> {
                  LinePlan line = plans.get(index);
                  List<ForecastLine> forecast = line.part().forecast(scenario.forecast());
                  WorkOrder order =
                      new NextCycle(
                              line.part().recordedPlant(),
                              line.plan(),
                              line.designedFor(),
                              forecast,
                              days.get(index))
                          .workOrder();
                  return new NextReport(
                      line.part().name(), order, NextDelivery.warnings(order, !forecast.isEmpty()));
                })
            .toList();
    report =
        new SiteNextReport(
            scenario.name(),
            lines,
            Stream.concat(scenario.notes().stream(), ScenarioCopy.warning(scenario).stream())
                .toList());
  }

  private static void requireLines(Site site, List<LinePlan> plans, Today today) {
    List<String> without =
        IntStream.range(0, site.products().size())
            .filter(product -> plans.stream().allMatch(line -> line.part().indexOf(product) < 0))
            .filter(
                product ->
                    site.hasOrders(product)
                        || today.openOrders().stream()
                            .anyMatch(order -> order.product() == product))
            .mapToObj(site.products()::get)
            .toList();
    if (!without.isEmpty()) {
      throw new InputException(
          "Sheet Plan: no line with runs can make "
              + Wording.list(without)
              + ". Add a run, or let `cycleplan optimize` plan the site again.");
    }
  }

  @Override
  public Map<String, WorkOrder> orders() {
    Map<String, WorkOrder> orders = new LinkedHashMap<>();
    report.lines().forEach(line -> orders.put(line.source(), line.order()));
    return orders;
  }

  @Override
  public List<String> misses() {
    return report.misses();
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
            report.title(), List.of(report.overview()), report.summary(), List.of())
        + report.lines().stream()
            .map(line -> "\n" + NextDelivery.text(line))
            .collect(Collectors.joining());
  }

  @Override
  public String page() {
    return SitePage.of(report, scenario.intakes());
  }

  @Override
  List<String> resultWorkbook(OptionalInt weeks, Path file) {
    return SiteWorkbook.write(scenario, report, schedules(weeks), file);
  }
}
