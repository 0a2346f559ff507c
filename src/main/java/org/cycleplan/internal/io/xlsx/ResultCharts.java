package org.cycleplan.internal.io.xlsx;

import java.util.Comparator;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.ss.util.CellReference;
import org.apache.poi.xddf.usermodel.XDDFColor;
import org.apache.poi.xddf.usermodel.XDDFLineProperties;
import org.apache.poi.xddf.usermodel.XDDFNoFillProperties;
import org.apache.poi.xddf.usermodel.XDDFSolidFillProperties;
import org.apache.poi.xddf.usermodel.chart.AxisCrossBetween;
import org.apache.poi.xddf.usermodel.chart.AxisCrosses;
import org.apache.poi.xddf.usermodel.chart.AxisOrientation;
import org.apache.poi.xddf.usermodel.chart.AxisPosition;
import org.apache.poi.xddf.usermodel.chart.BarDirection;
import org.apache.poi.xddf.usermodel.chart.BarGrouping;
import org.apache.poi.xddf.usermodel.chart.ChartTypes;
import org.apache.poi.xddf.usermodel.chart.LegendPosition;
import org.apache.poi.xddf.usermodel.chart.MarkerStyle;
import org.apache.poi.xddf.usermodel.chart.ScatterStyle;
import org.apache.poi.xddf.usermodel.chart.XDDFBarChartData;
import org.apache.poi.xddf.usermodel.chart.XDDFCategoryAxis;
import org.apache.poi.xddf.usermodel.chart.XDDFChartData;
import org.apache.poi.xddf.usermodel.chart.XDDFDataSource;
import org.apache.poi.xddf.usermodel.chart.XDDFDataSourcesFactory;
import org.apache.poi.xddf.usermodel.chart.XDDFScatterChartData;
import org.apache.poi.xddf.usermodel.chart.XDDFValueAxis;
import org.apache.poi.xssf.usermodel.XSSFChart;
import org.apache.poi.xssf.usermodel.XSSFDrawing;
import org.apache.poi.xssf.usermodel.XSSFSheet;
import org.apache.xmlbeans.XmlCursor;
import org.cycleplan.internal.figures.Costs;
import org.cycleplan.internal.figures.ProductFigures;
import org.cycleplan.internal.figures.RollingResult;
import org.cycleplan.internal.figures.Study;
import org.cycleplan.internal.plant.Visit;
import org.cycleplan.internal.report.Drawing;
import org.cycleplan.internal.report.Listing;
import org.cycleplan.internal.report.NumberStyle;
import org.cycleplan.internal.report.Report;

/** Excel's own charts, drawn from tables on a sheet of chart data. */
final class ResultCharts {
  private static final int[] COLOURS = {
    0x1F4E79, 0xE08E1B, 0x4E9A6B, 0xB5443A, 0x7E6BB0, 0x5BA7D1, 0x8C6D46, 0x777777
  };
  private static final int CHANGEOVER_COLOUR = 0xB8B8B8;
  private static final int COLUMNS = 12;
  private static final int CURVE_POINTS = 40;

  /** Three series for each run of a product, within Excel's limit of 255. */
  private static final int MOST_RUNS_DRAWN = 80;

  /** More would print too small to read. */
  private static final int MOST_ROWS_ON_A_PAGE = 130;

  private final Report report;
  private final XSSFSheet sheet;
  private final XSSFSheet data;
  private final SheetWriter writer;
  private final SheetWriter page;
  private int nextRow;

  ResultCharts(Report report, OutputBook output, XSSFSheet sheet) {
    this.report = report;
    this.sheet = sheet;
    data = output.addResultSheet("Chart data");
    // A hidden sheet is not printed.
    output.book.setSheetHidden(output.book.getSheetIndex(data), true);
    writer = output.writer(data);
    page = output.writer(sheet);
  }

  void draw() {
    gantt();
    costs();
    leadTimes();
    report.study().backTest().flatMap(Study.BackTest::rolling).ifPresent(this::rollingTest);
    writer.finish();
    page.finish();
    if (nextRow <= MOST_ROWS_ON_A_PAGE) {
      // A page break would cut a chart in two.
      sheet.getPrintSetup().setFitHeight((short) 1);
    }
  }

  /** Stacked bars, in which the waits between runs are left unfilled. */
  private void gantt() {
    double hoursPerDay = report.plant().calendar().hoursPerDay();
    List<List<Visit>> lanes = Drawing.lanes(report.figures().plan().visits(report.plant()));
    Listing.Builder<List<Visit>> table =
        Listing.of(lanes)
            .column(
                "Product", NumberStyle.TEXT, lane -> report.plant().nameOf(lane.get(0).product()));
    IntStream.range(
            0, Math.min(MOST_RUNS_DRAWN, lanes.stream().mapToInt(List::size).max().orElse(0)))
        .forEach(
            run -> {
              Function<ToDoubleFunction<List<Visit>>, Function<List<Visit>, Object>> days =
                  hours ->
                      lane -> run < lane.size() ? hours.applyAsDouble(lane) / hoursPerDay : 0.0;
              table
                  .column(
                      "Wait " + (run + 1),
                      NumberStyle.DECIMAL,
                      days.apply(
                          lane -> lane.get(run).start() - (run == 0 ? 0 : lane.get(run - 1).end())))
                  .column(
                      "Changeover " + (run + 1),
                      NumberStyle.DECIMAL,
                      days.apply(lane -> Drawing.idleHours(lane.get(run))))
                  .column(
                      "Run " + (run + 1),
                      NumberStyle.DECIMAL,
                      days.apply(lane -> lane.get(run).hours() - Drawing.idleHours(lane.get(run))));
            });
    XSSFChart chart = chart("The cycle (grey: changeover or stop)", Math.max(14, lanes.size() + 8));
    XDDFValueAxis days =
        bars(
            chart,
            table.build("", ""),
            "Working days",
            series -> series % 3 == 0 ? -1 : series % 3 == 1 ? CHANGEOVER_COLOUR : COLOURS[0]);
    days.setMaximum(report.figures().cycleDays());
  }

  private void costs() {
    Listing.Builder<Study.Alternative> table =
        Listing.of(report.alternatives())
            .column(
                "Plan",
                NumberStyle.TEXT,
                each ->
                    each.name()
                        + (each.figures().feasible()
                            ? ""
                            : " (misses promises; "
                                + NumberStyle.WHOLE.text(each.figures().costs().total())
                                + ")"));
    for (String part : Costs.PART_NAMES) {
      ToDoubleFunction<Study.Alternative> cost = each -> each.figures().costs().part(part);
      table.columnIf(
          part.equals(Costs.PART_NAMES.get(0))
              || report.alternatives().stream().anyMatch(each -> cost.applyAsDouble(each) > 0),
          part,
          NumberStyle.DECIMAL,
          each -> Double.isFinite(cost.applyAsDouble(each)) ? cost.applyAsDouble(each) : 0.0);
    }
    XSSFChart chart = chart("Cost by policy", report.alternatives().size() + 12);
    XDDFValueAxis money =
        bars(chart, table.build("", ""), "Cost per week", series -> COLOURS[series]);
    double longest = Drawing.longestCostBar(report.alternatives());
    if (longest > 0) {
      money.setMaximum(Drawing.roundedUp(longest));
    }
    chart.getOrAddLegend().setPosition(LegendPosition.BOTTOM);
  }

  private void leadTimes() {
    List<ProductFigures> all = report.figures().products();
    List<ProductFigures> shown =
        all.stream()
            .sorted(Comparator.comparingDouble(each -> -each.product().ordersPerWeek()))
            .limit(COLOURS.length)
            .toList();
    double lastDay = shown.stream().mapToDouble(Drawing::lastDayOfInterest).max().orElse(1);
    Listing.Builder<Double> table =
        Listing.of(
                IntStream.rangeClosed(0, CURVE_POINTS)
                    .mapToObj(point -> lastDay * point / CURVE_POINTS)
                    .toList())
            .column("Lead time (days)", NumberStyle.DECIMAL, days -> days);
    shown.forEach(
        each ->
            table.column(
                each.name(), NumberStyle.PERCENT, days -> each.onTimeWithin().applyAsDouble(days)));
    XSSFChart chart =
        chart(
            "On-time rate against lead time"
                + (shown.size() < all.size()
                    ? " (the " + shown.size() + " most ordered products)"
                    : ""),
            22);
    XDDFValueAxis days =
        axis(chart, AxisPosition.BOTTOM, "Promised lead time (working days)", "General");
    XDDFValueAxis rate = axis(chart, AxisPosition.LEFT, "On time", "0%");
    days.setMaximum(lastDay);
    rate.setMinimum(
        Math.floor(
                10
                    * shown.stream()
                        .mapToDouble(each -> each.onTimeWithin().applyAsDouble(0))
                        .min()
                        .orElse(0)
                    * 0.999)
            / 10);
    rate.setMaximum(1);
    curves(chart, days, rate, table.build("", ""));
  }

  private void rollingTest(RollingResult test) {
    Listing table =
        Listing.of(IntStream.range(0, test.cycleEndWeeks().size()).boxed().toList())
            .column("Week", NumberStyle.DECIMAL, cycle -> test.cycleEndWeeks().get(cycle))
            .column("Loaded every cycle", NumberStyle.PERCENT, test.loaded()::onTimeIn)
            .column("Left alone", NumberStyle.PERCENT, test.leftAlone()::onTimeIn)
            .build("", "");
    XSSFChart chart = chart("Rolling test: orders on time, cycle by cycle", 20);
    XDDFValueAxis weeks = axis(chart, AxisPosition.BOTTOM, "Weeks into the test", "General");
    XDDFValueAxis rate = axis(chart, AxisPosition.LEFT, "On time", "0%");
    rate.setMaximum(1);
    curves(chart, weeks, rate, table);
  }

  private void curves(XSSFChart chart, XDDFValueAxis across, XDDFValueAxis up, Listing table) {
    XDDFChartData lines = chart.createData(ChartTypes.SCATTER, across, up);
    addSeries(
        lines,
        table,
        (series, index) -> {
          ((XDDFScatterChartData.Series) series).setMarkerStyle(MarkerStyle.NONE);
          ((XDDFScatterChartData.Series) series).setSmooth(false);
          series.setLineProperties(line(COLOURS[index], 2));
        });
    ((XDDFScatterChartData) lines).setStyle(ScatterStyle.LINE_MARKER);
    chart.plot(lines);
    chart.getOrAddLegend().setPosition(LegendPosition.RIGHT);
  }

  private XSSFChart chart(String title, int rows) {
    XSSFDrawing drawing = sheet.createDrawingPatriarch();
    XSSFChart chart =
        drawing.createChart(drawing.createAnchor(0, 0, 0, 0, 0, nextRow, COLUMNS, nextRow + rows));
    nextRow += rows + 1;
    chart.setTitleText(title);
    chart.setTitleOverlay(false);
    chart.getCTChartSpace().addNewRoundedCorners().setVal(false);
    return chart;
  }

  /** A colour of −1 leaves a series unfilled. */
  private XDDFValueAxis bars(
      XSSFChart chart, Listing table, String valueTitle, IntUnaryOperator colours) {
    XDDFCategoryAxis names = chart.createCategoryAxis(AxisPosition.LEFT);
    names.setOrientation(AxisOrientation.MAX_MIN);
    XDDFValueAxis values = axis(chart, AxisPosition.BOTTOM, valueTitle, "General");
    values.setCrosses(AxisCrosses.MAX);
    values.setCrossBetween(AxisCrossBetween.BETWEEN);
    XDDFBarChartData bars = (XDDFBarChartData) chart.createData(ChartTypes.BAR, names, values);
    bars.setBarDirection(BarDirection.BAR);
    bars.setBarGrouping(BarGrouping.STACKED);
    addSeries(
        bars,
        table,
        (series, index) ->
            series.setFillProperties(
                colours.applyAsInt(index) < 0
                    ? new XDDFNoFillProperties()
                    : fill(colours.applyAsInt(index))));
    chart.plot(bars);
    // POI's lite schemas lack the types of these two values, so they are set as plain attributes.
    var xml = chart.getCTChart().getPlotArea().getBarChartArray(0);
    setValue(xml.addNewGapWidth().newCursor(), "40");
    setValue((xml.isSetOverlap() ? xml.getOverlap() : xml.addNewOverlap()).newCursor(), "100");
    return values;
  }

  private void addSeries(
      XDDFChartData chart, Listing table, BiConsumer<XDDFChartData.Series, Integer> decorate) {
    int header = writer.table(table);
    writer.gap();
    IntFunction<CellRangeAddress> cells =
        column -> new CellRangeAddress(header + 1, header + table.lines().size(), column, column);
    XDDFDataSource<?> categories =
        table.headings().get(0).look() == NumberStyle.TEXT
            ? XDDFDataSourcesFactory.fromStringCellRange(data, cells.apply(0))
            : XDDFDataSourcesFactory.fromNumericCellRange(data, cells.apply(0));
    chart.setVaryColors(false);
    for (int column = 1; column < table.headings().size(); column++) {
      XDDFChartData.Series series =
          chart.addSeries(
              categories, XDDFDataSourcesFactory.fromNumericCellRange(data, cells.apply(column)));
      series.setTitle(
          table.headings().get(column).text(),
          new CellReference(data.getSheetName(), header, column, true, true));
      decorate.accept(series, column - 1);
    }
  }

  private static XDDFValueAxis axis(
      XSSFChart chart, AxisPosition position, String title, String format) {
    XDDFValueAxis axis = chart.createValueAxis(position);
    axis.setTitle(title);
    axis.setNumberFormat(format);
    axis.setMinimum(0);
    axis.getOrAddMajorGridProperties().setLineProperties(line(0xE2E2E2, 0.75));
    return axis;
  }

  private static void setValue(XmlCursor element, String value) {
    try (element) {
      element.setAttributeText(new javax.xml.namespace.QName("val"), value);
    }
  }

  private static XDDFSolidFillProperties fill(int rgb) {
    return new XDDFSolidFillProperties(XDDFColor.from(Styles.rgb(rgb)));
  }

  private static XDDFLineProperties line(int rgb, double points) {
    XDDFLineProperties line = new XDDFLineProperties(fill(rgb));
    line.setWidth(points);
    return line;
  }
}
