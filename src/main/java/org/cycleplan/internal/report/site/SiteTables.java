package org.cycleplan.internal.report.site;

import static org.cycleplan.internal.report.NumberStyle.PERCENT;
import static org.cycleplan.internal.report.NumberStyle.PLAIN;
import static org.cycleplan.internal.report.NumberStyle.TEXT;
import static org.cycleplan.internal.report.NumberStyle.WHOLE;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.cycleplan.internal.figures.LineFigures;
import org.cycleplan.internal.figures.PlanFigures;
import org.cycleplan.internal.figures.RunLoad;
import org.cycleplan.internal.figures.SiteFigures;
import org.cycleplan.internal.figures.Study;
import org.cycleplan.internal.plant.Plan;
import org.cycleplan.internal.plant.Run;
import org.cycleplan.internal.plant.columns.Column;
import org.cycleplan.internal.plant.site.SiteLine;
import org.cycleplan.internal.report.Listing;
import org.cycleplan.internal.report.NumberStyle;
import org.cycleplan.internal.report.PlanTables;
import org.cycleplan.internal.report.StudyTables;

/** The tables of a site as a whole. */
public final class SiteTables {
  private SiteTables() {}

  /** Those that come before the lines' own. */
  public static List<Listing> of(SiteReport report) {
    return StudyTables.shown(
        lines(report.figures()),
        products(report),
        policies(report),
        ofBackTests(report, test -> StudyTables.backTest(Optional.of(test))),
        ofBackTests(report, test -> StudyTables.rollingTest(Optional.of(test))));
  }

  /**
   * The Plan sheet: every line's runs, and a row of 0 hours for a product that a line has no run
   * for.
   */
  public static Listing plan(SiteFigures figures) {
    List<Map.Entry<String, Listing>> parts = new ArrayList<>();
    for (LineFigures line : figures.lines()) {
      Plan plan = line.figures().plan();
      List<Integer> order = plan.runs().stream().map(Run::product).toList();
      IntFunction<Object> share = product -> line.part().portions().get(product).share();
      parts.add(
          Map.entry(
              line.name(),
              PlanTables.runs(line.figures().plant(), plan)
                  .withColumn(
                      2,
                      new Listing.Heading(Column.SHARE.header, PERCENT),
                      run ->
                          order.get(run) != Run.STOP && order.indexOf(order.get(run)) == run
                              ? share.apply(order.get(run))
                              : "")));
      parts.add(
          Map.entry(
              line.name(),
              Listing.of(
                      IntStream.range(0, plan.rules().size())
                          .filter(product -> line.figures().products().get(product).isLeftOff())
                          .boxed()
                          .toList())
                  .column(Column.RUN_PRODUCT.header, TEXT, line.figures().plant()::nameOf)
                  .column(Column.RUN_HOURS.header, PLAIN, product -> 0)
                  .column(Column.SHARE.header, PERCENT, share::apply)
                  .build("", "")));
    }
    return Listing.stacked(Column.RUN_LINE.header, parts);
  }

  private static Listing lines(SiteFigures figures) {
    NumberStyle money = NumberStyle.forAmountsLike(figures.totalCost());
    Function<Function<PlanFigures, Object>, Function<SiteLine, Object>> ofWheel =
        cell -> line -> figures.on(line).map(each -> cell.apply(each.figures())).orElse("");
    return Listing.of(figures.site().lines())
        .flag(line -> figures.on(line).filter(each -> !each.figures().feasible()).isPresent())
        .column("Line", TEXT, SiteLine::name)
        .column(
            "Products",
            WHOLE,
            line -> figures.on(line).map(each -> each.part().portions().size()).orElse(0))
        .column("Cycle (days)", PLAIN, ofWheel.apply(PlanFigures::turnDays))
        .column("Load", PERCENT, ofWheel.apply(wheel -> wheel.plant().load()))
        .column(
            "With changeovers",
            PERCENT,
            ofWheel.apply(
                wheel ->
                    wheel.plant().load()
                        + wheel.loads().stream().mapToDouble(RunLoad::lostHours).sum()
                            / wheel.plan().cycleHours()))
        .column("Worst on time", PERCENT, ofWheel.apply(StudyTables::worstOnTime))
        .sum(
            "Extra cost of making",
            money,
            false,
            line -> figures.on(line).map(each -> each.part().productionCost()).orElse(0.0))
        .sum(
            "Cost/week in all",
            money,
            true,
            line -> figures.on(line).map(LineFigures::cost).orElse(0.0))
        .build("The lines", "Load is the share of a line's hours that its orders take.");
  }

  private static Listing products(SiteReport report) {
    SiteFigures figures = report.figures();
    List<Integer> moved =
        report
            .current()
            .map(current -> SiteSummary.movedProducts(figures, current))
            .orElse(List.of());
    return Listing.of(IntStream.range(0, figures.site().products().size()).boxed().toList())
        .flag(
            product ->
                figures.unplanned().contains(product)
                    || figures.whereMade(product).stream()
                        .anyMatch(made -> !made.figures().meetsTarget()))
        .column("Product", TEXT, figures.site().products()::get)
        .column("Made on", TEXT, product -> SiteSummary.where(figures, product))
        .columnIf(
            !moved.isEmpty(),
            "Moved from",
            TEXT,
            product ->
                moved.contains(product)
                    ? SiteSummary.where(report.current().orElseThrow(), product)
                    : "")
        .build("Which product goes where", "");
  }

  private static Listing policies(SiteReport report) {
    return Listing.of(report.policies())
        .flag(each -> !each.figures().feasible())
        .column("Plan", TEXT, SiteFigures.Alternative::name)
        .column("Keeps promises", TEXT, each -> each.figures().feasible() ? "yes" : "no")
        .column(
            "Cost/week",
            NumberStyle.forAmountsLike(report.figures().totalCost()),
            each -> each.figures().totalCost())
        .column(
            "Worst on time",
            PERCENT,
            each ->
                each.figures().lines().stream()
                    .mapToDouble(line -> StudyTables.worstOnTime(line.figures()))
                    .min()
                    .orElse(1))
        .build(
            "Policies for the whole site",
            "Every product stays on the line that it has in the best plan.");
  }

  private static Listing ofBackTests(SiteReport report, Function<Study.BackTest, Listing> table) {
    return Listing.stacked(
        "Line",
        report.backTests().stream()
            .map(line -> Map.entry(line.line(), table.apply(line.test())))
            .toList());
  }
}
