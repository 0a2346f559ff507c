package org.cycleplan.internal.report.html;

import java.util.List;
import org.cycleplan.internal.figures.Intake;
import org.cycleplan.internal.report.site.SiteNextReport;
import org.cycleplan.internal.report.site.SiteReport;
import org.cycleplan.internal.report.site.SiteSummary;
import org.cycleplan.internal.report.site.SiteTables;

/** A site's result as one page: the whole first, then each line. */
public final class SitePage {
  private SitePage() {}

  public static String of(SiteReport report, List<Intake> intakes) {
    Page page = new Page(report.title());
    page.open(report.title(), SiteSummary.of(report), SiteSummary.misses(report.figures()), "");
    SiteTables.of(report).forEach(table -> page.section(table, ""));
    report.lines().forEach(line -> HtmlReport.addTo(page, line));
    return page.close(report.warnings(), intakes);
  }

  public static String of(SiteNextReport report, List<Intake> intakes) {
    Page page = new Page(report.title());
    page.open(report.title(), report.summary(), List.of(), "");
    page.section(report.overview(), "");
    report.lines().forEach(line -> NextPage.addTo(page, line));
    return page.close(report.warnings(), intakes);
  }
}
