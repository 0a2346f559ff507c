package org.cycleplan.internal.report.site;

import static org.cycleplan.internal.text.Wording.list;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.cycleplan.internal.figures.RunLoad;
import org.cycleplan.internal.figures.WorkOrder;
import org.cycleplan.internal.report.Listing;
import org.cycleplan.internal.report.NumberStyle;
import org.cycleplan.internal.report.next.NextReport;
import org.cycleplan.internal.report.next.NextTables;

/**
 * Everything that is said about a site's work orders.
 *
 * @param notes the warnings that concern no one line
 */
public record SiteNextReport(String source, List<NextReport> lines, List<String> notes) {
  public LocalDate date() {
    return lines.get(0).order().today().date();
  }

  public String title() {
    return "Work order from " + date() + " for " + source;
  }

  public boolean feasible() {
    return lines.stream().allMatch(line -> line.order().feasible());
  }

  public List<String> summary() {
    List<String> atRisk =
        lines.stream().filter(line -> !line.order().feasible()).map(NextReport::source).toList();
    List<String> outgrown =
        lines.stream().filter(NextReport::needsRedesign).map(NextReport::source).toList();
    return List.of(
        atRisk.isEmpty()
            ? "The coming cycle of every line keeps every promise."
            : "Some promises are at risk on " + list(atRisk) + ".",
        outgrown.isEmpty()
            ? "The wheels still fit the demand."
            : "A new design is due for "
                + list(outgrown)
                + ". Run optimize again, which may also move products between lines.");
  }

  public List<String> misses() {
    return ByLine.sentences(lines, NextReport::source, NextReport::misses).toList();
  }

  public List<String> warnings() {
    return Stream.concat(
            notes.stream(), ByLine.sentences(lines, NextReport::source, NextReport::warnings))
        .toList();
  }

  public Listing overview() {
    return Listing.of(lines)
        .flag(line -> !line.order().feasible())
        .column("Line", NumberStyle.TEXT, NextReport::source)
        .column(
            "Cycle ends on",
            NumberStyle.DATE,
            line -> line.order().clock().dayEnding(line.order().situation().comingHours()))
        .column(
            "Load",
            NumberStyle.PERCENT,
            line ->
                1
                    - line.order().loads().stream().mapToDouble(RunLoad::idleHours).sum()
                        / line.order().situation().comingHours())
        .sum("Open orders", NumberStyle.WHOLE, true, line -> line.order().orders().size())
        .sum(
            "Of which late",
            NumberStyle.WHOLE,
            true,
            line ->
                (double) line.order().orders().stream().filter(WorkOrder.Readiness::isLate).count())
        .column("New orders on time", NumberStyle.PERCENT, line -> line.order().onTime())
        .build("The lines", "");
  }

  /** One of the lines' tables, for all of them together. */
  public Listing stacked(Function<NextTables, Listing> table) {
    return Listing.stacked(
        "Line",
        lines.stream()
            .map(line -> Map.entry(line.source(), table.apply(new NextTables(line.order()))))
            .toList());
  }
}
