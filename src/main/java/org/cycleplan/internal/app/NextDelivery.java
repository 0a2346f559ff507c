package org.cycleplan.internal.app;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.cycleplan.internal.figures.WorkOrder;
import org.cycleplan.internal.io.scenario.ScenarioFile;
import org.cycleplan.internal.io.xlsx.ResultWorkbook;
import org.cycleplan.internal.io.xlsx.ScenarioCopy;
import org.cycleplan.internal.operate.NextCycle;
import org.cycleplan.internal.operate.Schedule;
import org.cycleplan.internal.plant.KeptWeekdays;
import org.cycleplan.internal.plant.Today;
import org.cycleplan.internal.report.TerminalReport;
import org.cycleplan.internal.report.html.NextPage;
import org.cycleplan.internal.report.next.NextJson;
import org.cycleplan.internal.report.next.NextReport;
import org.cycleplan.internal.report.next.NextTables;
import org.cycleplan.internal.text.Wording;

/** The work order for the coming cycle. */
final class NextDelivery extends OrderDelivery {
  /** The terminal lists no more; the workbook, the page and the JSON have them all. */
  private static final int MOST_MISSES_PRINTED = 20;

  private final NextReport report;

  /** The scenario must have been read for the next cycle. */
  NextDelivery(ScenarioFile scenario) {
    super(scenario);
    WorkOrder order =
        new NextCycle(
                scenario.recordedPlant(),
                scenario.plan().orElseThrow(),
                scenario.designedFor(),
                scenario.forecast(),
                scenario.today().orElseThrow())
            .workOrder();
    report =
        new NextReport(
            scenario.name(),
            order,
            Stream.of(
                    scenario.notes(),
                    warnings(order, !scenario.forecast().isEmpty()),
                    ScenarioCopy.warning(scenario).stream().toList())
                .flatMap(List::stream)
                .toList());
  }

  static List<String> warnings(WorkOrder order, boolean hasForecast) {
    Today today = order.today();
    List<String> warnings = new ArrayList<>();
    if (order.plant().calendar().startDate() == null) {
      warnings.add(
          "Settings has no Start date, so a cycle is taken to begin on " + today.date() + ".");
    } else if (order.situation().phase().hoursLeft() > 0) {
      warnings.add(
          "Counted from Start date, "
              + today.date()
              + " is "
              + Wording.number(order.situation().phase().hoursInto(order.situation().plan()))
              + " h into a cycle, so the work order begins with the run that is due, "
              + "and its changeover. The next cycle of the plan begins on "
              + order.clock().momentStarting(order.situation().phase().hoursLeft()).toLocalDate()
              + ".");
    }
    if (hasForecast && order.periods().isEmpty()) {
      warnings.add("The forecast says nothing of the year from " + today.date() + ".");
    }
    KeptWeekdays.warning(order.plant(), order.situation().plan()).ifPresent(warnings::add);
    return warnings;
  }

  @Override
  public Map<String, WorkOrder> orders() {
    return Map.of("", report.order());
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
    return NextJson.of(report);
  }

  @Override
  public String text() {
    return text(report);
  }

  static String text(NextReport report) {
    NextTables tables = new NextTables(report.order());
    List<String> misses = report.misses();
    return TerminalReport.of(
        report.title(),
        List.of(tables.runs(), tables.products()),
        report.summary(),
        misses.size() <= MOST_MISSES_PRINTED
            ? misses
            : Stream.concat(
                    misses.stream().limit(MOST_MISSES_PRINTED),
                    Stream.of(
                        "And "
                            + (misses.size() - MOST_MISSES_PRINTED)
                            + " more, on the sheet At risk."))
                .toList());
  }

  @Override
  public String page() {
    return NextPage.of(report, scenario.intakes());
  }

  @Override
  List<String> resultWorkbook(OptionalInt weeks, Path file) {
    return ResultWorkbook.write(scenario, report, Schedule.of(report.order(), weeks), file);
  }
}
