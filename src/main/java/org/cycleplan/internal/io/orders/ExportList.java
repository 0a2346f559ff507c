package org.cycleplan.internal.io.orders;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.cycleplan.internal.io.cells.Entry;
import org.cycleplan.internal.io.cells.Findings;
import org.cycleplan.internal.io.cells.Names;
import org.cycleplan.internal.io.files.DateText;
import org.cycleplan.internal.io.files.NumberText;
import org.cycleplan.internal.io.files.PeriodText;
import org.cycleplan.internal.io.files.Readings;
import org.cycleplan.internal.io.files.SheetRow;
import org.cycleplan.internal.io.files.SourceSheet;
import org.cycleplan.internal.io.files.Value;
import org.cycleplan.internal.plant.columns.Column;
import org.cycleplan.internal.plant.columns.ScenarioSheet;
import org.cycleplan.internal.plant.columns.ValueKind;
import org.cycleplan.internal.text.InputException;
import org.cycleplan.internal.text.Spelling;
import org.cycleplan.internal.text.Wording;
import org.jspecify.annotations.Nullable;

/**
 * A list from another system with a product on each line: stock, open orders or a forecast. It
 * keeps the lines of this workbook's products, and accounts for the others.
 */
final class ExportList {
  record Line(int product, SheetRow row) {}

  private static final int SAMPLE_ROWS = 2_000;
  private static final int MOST_LINES = 200_000;

  final SourceSheet sheet;
  final SheetRow header;
  final List<SheetRow> sample;
  final List<Line> lines = new ArrayList<>();
  final LineTally tally;

  /** With the conventions of this list alone. */
  final Findings findings;

  private final ScenarioSheet kind;
  private final OrderOptions options;
  private final LineFilter.Seen seen = new LineFilter.Seen();
  private final Map<Column, Integer> positions = new EnumMap<>(Column.class);
  private UnaryOperator<Value> plainDate = UnaryOperator.identity();

  private ExportList(
      SourceSheet sheet,
      SheetRow header,
      ScenarioSheet kind,
      OrderOptions options,
      Findings findings) {
    this.sheet = sheet;
    this.header = header;
    this.kind = kind;
    this.options = options;
    this.findings = findings.withOwnConventions();
    sample = sheet.top(SAMPLE_ROWS).stream().filter(row -> row.number() > header.number()).toList();
    tally = new LineTally(kind.title, findings);
    kind.columns()
        .forEach(
            column -> positions.put(column, UsualHeaders.position(header, options.keysOf(column))));
  }

  /** On the first of the sheets that has a row with all of these columns. */
  static Optional<ExportList> find(
      List<SourceSheet> sheets, List<Column> needed, OrderOptions options, Findings findings) {
    return find(
        sheets,
        needed.get(0).tab,
        row -> found(row, needed, options) == needed.size(),
        options,
        findings);
  }

  static Optional<ExportList> find(
      List<SourceSheet> sheets,
      ScenarioSheet kind,
      Predicate<SheetRow> isHeader,
      OrderOptions options,
      Findings findings) {
    List<Map.Entry<SourceSheet, SheetRow>> found =
        sheets.stream()
            .sorted(Comparator.comparing(SourceSheet::hidden))
            .flatMap(
                sheet ->
                    sheet.top(SourceSheet.HEADER_ROWS).stream()
                        .filter(isHeader)
                        .limit(1)
                        .map(row -> Map.entry(sheet, row)))
            .toList();
    if (found.isEmpty()) {
      return Optional.empty();
    }
    SourceSheet first = found.get(0).getKey();
    List<String> alike =
        found.stream()
            .skip(1)
            .filter(
                other ->
                    !other.getKey().hidden()
                        && other.getValue().cells().equals(found.get(0).getValue().cells()))
            .map(other -> Spelling.quote(other.getKey().name()))
            .toList();
    if (!alike.isEmpty() && !kind.isNamed(first.name())) {
      findings.problem(
          "Sheet " + first.name(),
          "it has the same headers as "
              + Wording.list(alike)
              + ". Put the lines on one sheet, or name the one to read "
              + Spelling.quote(kind.title)
              + ".");
    } else if (sheets.size() > 1) {
      findings.note(
          kind.title + ": it is taken from sheet " + Spelling.quote(first.name()) + " alone.");
    }
    return Optional.of(new ExportList(first, found.get(0).getValue(), kind, options, findings));
  }

  /** The place of the row that looks most like a header, and what it lacks. */
  static Map.Entry<String, String> whatIsMissing(
      SourceSheet sheet, List<Column> needed, OrderOptions options) {
    SheetRow header = sheet.likeliestHeader(row -> found(row, needed, options));
    List<String> missing =
        needed.stream()
            .filter(column -> found(header, List.of(column), options) == 0)
            .map(column -> Spelling.quote(column.header))
            .toList();
    List<String> headers =
        header.cells().stream()
            .filter(cell -> !cell.isBlank())
            .map(cell -> Spelling.quote(cell.text()))
            .toList();
    return Map.entry(
        sheet.place(header.number(), 0),
        "no column "
            + String.join(" or ", missing)
            + " was found. The headers are "
            + (headers.isEmpty() ? "missing" : Wording.list(headers))
            + ".");
  }

  int position(Column column) {
    return positions.getOrDefault(column, -1);
  }

  /** Reads a line per figure. The date column is null for a list without dates. */
  ExportList read(Column product, Column quantity, @Nullable Column date, Names names) {
    positions.put(
        product,
        new ColumnChoice(sheet, header, sample, findings)
            .product(
                options.headers().containsKey(product)
                    ? List.of(position(product))
                    : UsualHeaders.positions(header, product),
                names,
                "Rename one of them."));
    int dateColumn = date == null ? -1 : position(date);
    read(position(product), List.of(position(quantity)), positions.values(), dateColumn, names);
    settleDates(lines.stream().map(line -> line.row.get(dateColumn)).toList(), dateColumn);
    return this;
  }

  /** Reads a row of figures per product, with their periods in the header. */
  void readAcross(List<Integer> periods, Names names) {
    int product = PeriodHeaders.productColumn(header, sample, names);
    read(product, periods, Stream.concat(Stream.of(product), periods.stream()).toList(), -1, names);
    settleDates(periods.stream().map(header::get).toList(), periods.get(0));
  }

  Entry entry(SheetRow row, Column column) {
    return entry(row, column, position(column));
  }

  Entry entry(SheetRow row, Column column, int position) {
    return new Entry(
        column.header,
        column.kind,
        column.kind == ValueKind.DATE ? plainDate.apply(row.get(position)) : row.get(position),
        sheet.place(row.number(), Math.max(0, position)),
        findings);
  }

  /** Stops the work if too many lines were lost, and notes what was left out. */
  void account() {
    tally.requireMostUsable(options, "");
    tally.close();
    seen.note(kind.title, findings);
  }

  private void read(
      int productColumn,
      List<Integer> figures,
      Collection<Integer> taken,
      int dateColumn,
      Names names) {
    LineFilter filter = new LineFilter(sheet, header, kind, taken, tally, seen, findings);
    tally.addColumns(
        sheet, header, Stream.concat(taken.stream(), filter.columns().stream()).toList());
    FillDown fill =
        new FillDown(
            new OrderColumns(
                OrderColumns.Layout.LINE_PER_ORDER,
                header,
                dateColumn,
                -1,
                -1,
                productColumn,
                figures.get(0),
                position(Column.OPEN_CUSTOMER),
                position(Column.OPEN_NUMBER),
                sample),
            filter.statusColumns());
    sheet
        .reader()
        .read(
            row -> {
              if (row.number() <= header.number()) {
                return true;
              }
              if (row.cells().equals(header.cells())) {
                tally.leaveOut("repeating the header", 1);
              } else if (names.find(row.get(productColumn).text()) < 0
                  && !PeriodText.read(row.get(dateColumn)).isValid()
                  && row.cells().stream().anyMatch(LineFilter::isTotal)) {
                tally.leaveOut("with a total", 1);
                fill.endGroup();
              } else if (dateColumn >= 0
                  && figures.stream().allMatch(column -> row.get(column).isBlank())
                  && fill.isHeading(row)) {
                tally.leaveOut("heading a group", 1);
              } else {
                take(
                    dateColumn < 0 ? row : fill.completed(row),
                    fill.product(row),
                    productColumn,
                    figures.get(0),
                    filter,
                    names);
              }
              return true;
            });
    settleNumbers(figures);
  }

  private void take(
      SheetRow row,
      Value name,
      int productColumn,
      int figureColumn,
      LineFilter filter,
      Names names) {
    int product = names.find(name.text());
    if (name instanceof Value.Fault) {
      findings.problem(
          sheet.place(row.number(), productColumn),
          "the cell holds an error: " + name.text() + ".");
    } else if (name.isBlank() && NumberText.read(row.get(figureColumn)).isValid()) {
      tally.cannotUse("with no product", 1, () -> sheet.place(row.number(), productColumn));
    } else if (name.isBlank()) {
      tally.leaveOut("with no product", 1);
    } else if (product < 0) {
      tally.leaveOutOtherProduct(name.text());
    } else if (sheet.delimiter() != 0
        && row.width() > header.width()
        && row.get(row.width() - 1).text().matches("[\\d.]+")) {
      findings.problem(
          sheet.place(row.number(), row.width() - 1),
          "this value is under no header. Is a delimiter inside a value not quoted?");
    } else if (lines.size() == MOST_LINES) {
      throw new InputException(
          sheet.name() + " is too long: the limit is " + Wording.number(MOST_LINES) + " lines.");
    } else if (filter.passes(row, 1)) {
      filter.checkUnit(row, product, names.all().get(product), row.get(figureColumn));
      lines.add(new Line(product, row));
    }
  }

  /**
   * The figures show the decimal mark, or else the options, the cells beside them or the delimiter.
   */
  private void settleNumbers(List<Integer> figures) {
    Readings.Convention mark = findings.decimalMark;
    figures.forEach(
        column -> lines.forEach(line -> mark.observe(NumberText.read(line.row.get(column)))));
    if (!mark.hasEvidence() && options.decimalPoint() != null) {
      mark.state(options.decimalPoint());
    } else if (!mark.hasEvidence()) {
      sample.forEach(
          row ->
              row.cells().stream()
                  .filter(cell -> cell.text().matches("\\d+[.,]\\d\\d"))
                  .forEach(cell -> mark.observe(NumberText.read(cell))));
    }
    if (!mark.hasEvidence() && sheet.delimiter() == ',') {
      mark.state(true);
    }
  }

  private void settleDates(List<Value> cells, int column) {
    plainDate =
        new DateCells(cells, options, sheet.place(header.number(), Math.max(0, column)), findings)
            ::plain;
    cells.forEach(cell -> findings.dateOrder.observe(DateText.read(plainDate.apply(cell))));
    if (options.dayFirst() != null && !findings.dateOrder.hasEvidence()) {
      findings.dateOrder.state(options.dayFirst());
    }
  }

  private static long found(SheetRow row, List<Column> columns, OrderOptions options) {
    return columns.stream()
        .filter(column -> UsualHeaders.position(row, options.keysOf(column)) >= 0)
        .count();
  }
}
