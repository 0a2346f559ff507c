package org.cycleplan.internal.io.orders;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cycleplan.internal.io.cells.Entry;
import org.cycleplan.internal.io.cells.Findings;
import org.cycleplan.internal.io.cells.Names;
import org.cycleplan.internal.io.files.DateText;
import org.cycleplan.internal.io.files.PeriodText;
import org.cycleplan.internal.io.files.Readings;
import org.cycleplan.internal.io.files.SheetRow;
import org.cycleplan.internal.io.files.SourceSheet;
import org.cycleplan.internal.plant.ForecastLine;
import org.cycleplan.internal.plant.WorkCalendar;
import org.cycleplan.internal.plant.columns.Column;
import org.cycleplan.internal.plant.columns.ScenarioSheet;
import org.cycleplan.internal.text.Spelling;

/**
 * Reads a forecast: a line per product and period, or products down the side and periods across the
 * top.
 */
public final class ForecastReader {
  private static final List<Column> NEEDED =
      List.of(Column.FORECAST_DATE, Column.FORECAST_PRODUCT, Column.FORECAST_QUANTITY);

  private final ExportList list;
  private final Names names;
  private final ForecastPeriods periods;
  private final int problemsBefore;

  private ForecastReader(ExportList list, Names names, WorkCalendar calendar) {
    this.list = list;
    this.names = names;
    problemsBefore = list.findings.problemCount();
    periods = new ForecastPeriods(names, calendar, list.findings);
  }

  /**
   * None if the sheets hold none.
   *
   * @param asked whether the user named it. Otherwise a sheet in another layout may be the user's
   *     own, and only gets a note
   */
  public static List<ForecastLine> read(
      List<SourceSheet> sheets,
      boolean asked,
      Names names,
      WorkCalendar calendar,
      OrderOptions options,
      Findings findings) {
    Optional<List<ForecastLine>> lines =
        ExportList.find(sheets, NEEDED, options, findings)
            .map(list -> new ForecastReader(list, names, calendar).byLine())
            .or(
                () ->
                    ExportList.find(
                            sheets, ScenarioSheet.FORECAST, PeriodHeaders::isRow, options, findings)
                        .map(list -> new ForecastReader(list, names, calendar).across()));
    if (lines.isEmpty() && !sheets.isEmpty() && (asked || sheets.get(0).top(2).size() > 1)) {
      Map.Entry<String, String> missing = ExportList.whatIsMissing(sheets.get(0), NEEDED, options);
      String advice =
          missing.getValue()
              + " A forecast may also have products down the side, and dates across the top.";
      if (asked) {
        findings.problem(missing.getKey(), advice);
      } else {
        findings.note("Sheet " + sheets.get(0).name() + " is not used: " + advice);
      }
    } else if (asked && lines.orElse(List.of()).isEmpty() && !findings.hasProblems()) {
      findings.problem(
          sheets.get(0).name(), "no line is a forecast for a product of the Products sheet.");
    }
    return lines.orElse(List.of());
  }

  private List<ForecastLine> byLine() {
    list.read(Column.FORECAST_PRODUCT, Column.FORECAST_QUANTITY, Column.FORECAST_DATE, names);
    for (ExportList.Line line : list.lines) {
      Entry quantity = list.entry(line.row(), Column.FORECAST_QUANTITY).required();
      date(list.entry(line.row(), Column.FORECAST_DATE).required())
          .ifPresent(date -> periods.add(line.product(), date, quantity));
    }

    return finish();
  }

  private List<ForecastLine> across() {
    SheetRow header = list.header;
    int[] columns = PeriodHeaders.columns(header);
    list.readAcross(Arrays.stream(columns).boxed().toList(), names);
    List<Optional<LocalDate>> dates =
        Arrays.stream(columns)
            .mapToObj(column -> date(list.entry(header, Column.FORECAST_DATE, column)))
            .toList();
    for (ExportList.Line line : list.lines) {
      List<Entry> cells =
          Arrays.stream(columns)
              .mapToObj(column -> list.entry(line.row(), Column.FORECAST_QUANTITY, column))
              .toList();
      IntSummaryStatistics filled =
          IntStream.range(0, cells.size())
              .filter(cell -> !cells.get(cell).value().isBlank())
              .summaryStatistics();
      for (int cell = filled.getMin(); cell <= filled.getMax(); cell++) {
        Entry quantity = cells.get(cell);
        if (quantity.value().isBlank()) {
          quantity.problem(
              "the forecast of "
                  + Spelling.quote(names.all().get(line.product()))
                  + " has a gap here. Type 0 if nothing is expected.");
        }
        dates.get(cell).ifPresent(date -> periods.add(line.product(), date, quantity));
      }
    }
    return finish();
  }

  private List<ForecastLine> finish() {
    List<ForecastLine> lines =
        list.findings.problemCount() > problemsBefore ? List.of() : periods.lines();
    list.tally.read(list.lines.size());
    lines.forEach(
        line ->
            list.tally.addUnits(
                names.all().get(line.product()),
                YearMonth.from(line.from()).toString(),
                line.units()));
    list.account();
    return lines;
  }

  private Optional<LocalDate> date(Entry cell) {
    Readings period = PeriodText.read(cell.value());
    return period.isValid() && !DateText.read(cell.value()).isValid()
        ? Optional.of(DateText.moment(period.first()).toLocalDate())
        : cell.date();
  }
}
