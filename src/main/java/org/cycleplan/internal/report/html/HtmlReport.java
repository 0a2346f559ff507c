package org.cycleplan.internal.report.html;

import static java.util.Objects.requireNonNull;
import static org.cycleplan.internal.report.html.Markup.fill;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.cycleplan.internal.figures.PlanFigures;
import org.cycleplan.internal.figures.ProductFigures;
import org.cycleplan.internal.figures.Study;
import org.cycleplan.internal.plant.Product;
import org.cycleplan.internal.report.Drawing;
import org.cycleplan.internal.report.Listing;
import org.cycleplan.internal.report.PlanTables;
import org.cycleplan.internal.report.Report;
import org.cycleplan.internal.report.StudyTables;
import org.cycleplan.internal.report.Summary;
import org.cycleplan.internal.text.Wording;

/** The result as one page, with no scripts and nothing to fetch. */
public final class HtmlReport {
  private static final int CURVE_POINTS = 40;

  private final Report report;
  private final PlanFigures figures;
  private final StringBuilder html = new StringBuilder();

  private HtmlReport(Report report) {
    this.report = report;
    figures = report.figures();
  }

  public static String of(Report report) {
    return new HtmlReport(report).page();
  }

  private String page() {
    html.append(
            fill(
                "<!DOCTYPE html>\n"
                    + "<html lang=\"en\"><head><meta charset=\"utf-8\"><meta name=\"viewport\""
                    + " content=\"width=device-width, initial-scale=1\"><link rel=\"icon\""
                    + " href=\"data:,\"><title>%s</title>\n"
                    + "<style>\n",
                report.title()))
        .append(style());
    html.append(
        fill(
            "</style></head><body>\n<h1>%s</h1>\n<div class=\"pair\"><div class=\"story\">",
            report.title()));
    Summary.of(report).forEach(sentence -> html.append(fill("<p>%s</p>\n", sentence)));
    figures.misses().forEach(miss -> html.append(fill("<p class=\"missed\">%s</p>\n", miss)));
    html.append("</div>")
        .append(CyclePictures.wheel(figures))
        .append("</div>\n<section><h2>The cycle</h2>")
        .append(CyclePictures.gantt(figures))
        .append("</section>\n");
    section(StudyTables.alternatives(report), CyclePictures.costs(report.alternatives()));
    StudyTables.shown(
            PlanTables.runs(report.plant(), figures.plan()),
            PlanTables.service(figures),
            PlanTables.costs(figures),
            PlanTables.slots(figures))
        .forEach(table -> section(table, ""));
    report.checks().forEach(table -> section(table, ""));
    tradeOffs();
    StudyTables.whatIfs(report).forEach(table -> section(table, ""));
    html.append(
        "<section><h2>On-time rate against lead time</h2><p class=\"note\">The share of orders"
            + " delivered within so many working days. The ring is the promise and its"
            + " target.</p><div class=\"multiples\">");
    figures.products().forEach(this::leadTimeCurve);
    html.append("</div></section>\n");
    if (!figures.warnings().isEmpty()) {
      html.append("<section><h2>Good to know</h2>");
      figures.warnings().forEach(warning -> html.append(fill("<p>%s</p>\n", warning)));
      html.append("</section>\n");
    }
    return html.append("</body></html>\n").toString();
  }

  private void section(Listing table, String picture) {
    html.append(fill("<section><h2>%s</h2>", table.title()))
        .append(table.note().isEmpty() ? "" : fill("<p class=\"note\">%s</p>", table.note()))
        .append(picture)
        .append(Markup.table(table))
        .append("</section>\n");
  }

  private void tradeOffs() {
    List<Listing> tables = StudyTables.tradeOffs(report);
    if (tables.size() == 2) {
      html.append("<div class=\"pair even\">");
      section(
          tables.get(0),
          costCurve(
              report.study().costByTarget(),
              "Cost per week by target",
              Wording::percent,
              Double.NaN));
      section(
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
            Math.max(0, Math.min(points.get(0).y(), promise.onTimeTarget()) - 0.01),
            1,
            Wording::percent);
    html.append(
        new LineChart(product.name(), LineChart.Axis.covering(0, lastDay, Wording::number), rates)
            .draw(
                points,
                false,
                Optional.of(new LineChart.Point(promise.leadTimeDays(), promise.onTimeTarget()))));
  }

  private static String style() {
    try (InputStream in = requireNonNull(HtmlReport.class.getResourceAsStream("page.css"))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}
