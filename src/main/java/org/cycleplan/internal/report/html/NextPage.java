package org.cycleplan.internal.report.html;

import java.util.List;
import java.util.stream.Stream;
import org.cycleplan.internal.figures.Intake;
import org.cycleplan.internal.figures.WorkOrder;
import org.cycleplan.internal.report.next.NextReport;
import org.cycleplan.internal.report.next.NextTables;

/** A work order as one page. */
public final class NextPage {
  private NextPage() {}

  public static String of(NextReport report, List<Intake> intakes) {
    Page page = new Page(report.title());
    addTo(page, report);
    return page.close(report.warnings(), intakes);
  }

  static void addTo(Page page, NextReport report) {
    WorkOrder order = report.order();
    NextTables tables = new NextTables(order);
    page.open(report.title(), report.summary(), order.brokenLimits(), "");
    page.section(tables.runs(), CyclePictures.gantt(order.plant(), order.cycle().runs(), 1));
    Stream.of(
            tables.risks(),
            tables.products(),
            tables.changes(),
            tables.periods(),
            tables.readyDates())
        .forEach(table -> page.section(table, ""));
  }
}
