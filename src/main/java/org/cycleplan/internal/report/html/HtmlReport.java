package org.cycleplan.internal.report.html;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cycleplan.internal.figures.Intake;
import org.cycleplan.internal.figures.PlanFigures;
import org.cycleplan.internal.figures.ProductFigures;
import org.cycleplan.internal.figures.RollingResult;
import org.cycleplan.internal.figures.Study;
import org.cycleplan.internal.plant.Product;
import org.cycleplan.internal.report.Drawing;
import org.cycleplan.internal.report.Listing;
import org.cycleplan.internal.report.PlanTables;
import org.cycleplan.internal.report.Report;
import org.cycleplan.internal.report.RunTables;
import org.cycleplan.internal.report.StudyTables;
import org.cycleplan.internal.report.Summary;
import org.cycleplan.internal.text.Wording;

/** The result as one page, with no scripts and nothing to fetch. */
public final class HtmlReport {
  private static final int CURVE_POINTS = 40;

  private final Report report;
  private final PlanFigures figures;
  private final Page html;

  private HtmlReport(Report report, Page html) {
    this.report = report;
    this.html = html;
    figures = report.figures();
    html.open(
        report.title(),
        Summary.of(report),
        figures.misses(),
        figures.plan().turns() == 1 ? WheelPicture.of(figures, 0) : "");
  }

  public static String of(Report report, List<Intake> intakes) {
    Page page = new Page(report.title());
    addTo(page, report);
    return page.close(report.figures().warnings(), intakes);
  }

  static void addTo(Page page, Report report) {
    new HtmlReport(report, page).sections();
  }

  private void sections() {
    if (figures.plan().turns() > 1) {
      html.append("<section><h2>The turns</h2><div class=\"turns\">");
      IntStream.range(0, figures.plan().turns())
          .forEach(turn -> html.append(WheelPicture.of(figures, turn)));
      html.append("</div></section>\n");
    }
    html.append("<section><h2>The cycle</h2>")
        .append(
            CyclePictures.gantt(
                report.plant(), figures.plan().visits(report.plant()), figures.plan().turns()))
        .append("</section>\n");
    html.section(StudyTables.alternatives(report), CyclePictures.costs(report.alternatives()));
    StudyTables.shown(
            PlanTables.brief(figures, "Product by product"),
            RunTables.cycle(figures),
            PlanTables.service(figures),
            PlanTables.costs(figures),
            PlanTables.slots(figures))
        .forEach(table -> html.section(table, ""));
    report.checks().forEach(table -> html.section(table, ""));
    html.section(StudyTables.periods(report), "");
    tradeOffs();
    StudyTables.whatIfs(report).forEach(table -> html.section(table, ""));
    report
        .study()
        .backTest()
        .flatMap(Study.BackTest::rolling)
        .ifPresent(
            test ->
                html.section(StudyTables.rollingTest(report.study().backTest()), overTime(test)));
    html.append(
        "<section><h2>On-time rate against lead time</h2><p class=\"note\">The share of orders"
            + " delivered within so many working days. The ring is the promise and its"
            + " target.</p><div class=\"multiples\">");
    figures.products().forEach(this::leadTimeCurve);
    html.append("</div></section>\n");
  }

  private static String overTime(RollingResult test) {
    Function<RollingResult.Trial, List<LineChart.Point>> curve =
        trial ->
            IntStream.range(0, test.cycleEndWeeks().size())
                .mapToObj(
                    cycle ->
                        new LineChart.Point(test.cycleEndWeeks().get(cycle), trial.onTimeIn(cycle)))
                .toList();
    List<LineChart.Point> loaded = curve.apply(test.loaded());
    List<LineChart.Point> alone = curve.apply(test.leftAlone());
    double lowest =
        Stream.concat(loaded.stream(), alone.stream())
            .mapToDouble(LineChart.Point::y)
            .min()
            .orElse(0);
    return new LineChart(
                "Orders on time, by week of the test",
                LineChart.Axis.covering(0, test.weeks(), Wording::number),
                LineChart.Axis.covering(Math.min(0.9, lowest), 1, Wording::percent))
            .compare(loaded, alone)
        + CyclePictures.legend(
            List.of("run", "part1"), List.of("Loaded every cycle", "Left alone"));
  }

  private void tradeOffs() {
    List<Listing> tables = StudyTables.tradeOffs(report);
    if (tables.size() == 2) {
      html.append("<div class=\"pair even\">");
      html.section(
          tables.get(0),
          costCurve(
              report.study().costByTarget(),
              "Cost per week by target",
              Wording::percent,
              Double.NaN));
      html.section(
          tables.get(1),
          costCurve(
              report.study().costByCycleDays(),
              "Cost per week by cycle, in days",
              Wording::number,
              figures.cycleDays()));
      html.append("</div>\n");
    }
  }

  private static String costCurve(
      List<Study.Point> all, String caption, DoubleFunction<String> label, double chosen) {
    List<LineChart.Point> points =
        all.stream()
            .filter(Study.Point::feasible)
            .map(point -> new LineChart.Point(point.at(), point.costPerWeek()))
            .toList();
    if (points.size() < 2) {
      return "";
    }
    var costs = points.stream().mapToDouble(LineChart.Point::y).summaryStatistics();
    LineChart chart =
        new LineChart(
            caption,
            LineChart.Axis.covering(points.get(0).x(), points.get(points.size() - 1).x(), label),
            LineChart.Axis.covering(0.95 * costs.getMin(), 1.02 * costs.getMax(), Wording::amount));
    return chart.draw(
        points, true, points.stream().filter(point -> point.x() == chosen).findFirst());
  }

  private void leadTimeCurve(ProductFigures product) {
    double lastDay = Drawing.lastDayOfInterest(product);
    Product.Promise promise = product.product().promise();
    List<LineChart.Point> points =
        IntStream.rangeClosed(0, CURVE_POINTS)
            .mapToDouble(point -> lastDay * point / CURVE_POINTS)
            .mapToObj(days -> new LineChart.Point(days, product.onTimeWithin().applyAsDouble(days)))
            .toList();
    LineChart.Axis rates =
        LineChart.Axis.covering(
            Math.max(0, Math.min(points.get(0).y(), promise.mainTarget()) - 0.01),
            1,
            Wording::percent);
    html.append(
        new LineChart(product.name(), LineChart.Axis.covering(0, lastDay, Wording::number), rates)
            .draw(
                points,
                false,
                Optional.of(new LineChart.Point(promise.leadTimeDays(), promise.onTimeTarget()))
                    .filter(point -> point.y() > 0)));
  }
}
