package org.cycleplan.internal.io.orders;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.cycleplan.internal.io.cells.Entry;
import org.cycleplan.internal.io.cells.Findings;
import org.cycleplan.internal.io.cells.Names;
import org.cycleplan.internal.io.files.DateText;
import org.cycleplan.internal.io.files.NumberText;
import org.cycleplan.internal.io.files.SheetRow;
import org.cycleplan.internal.io.files.SourceSheet;
import org.cycleplan.internal.io.files.Value;
import org.cycleplan.internal.plant.columns.Column;
import org.cycleplan.internal.plant.columns.ScenarioSheet;
import org.cycleplan.internal.text.InputException;
import org.cycleplan.internal.text.Spelling;
import org.cycleplan.internal.text.Wording;

/**
 * A list from another system with a product on each line: stock, open orders or a forecast. It
 * keeps the lines of this workbook's products, and counts the others.
 */
final class ExportList {
  record Line(int product, SheetRow row) {}

  private static final int SEARCH_ROWS = 100;
  private static final int MOST_LINES = 200_000;
  private static final int MOST_NAMES = 1_000;

  final SourceSheet sheet;
  final SheetRow header;
  final List<Line> lines = new ArrayList<>();

  /** With the conventions of this list alone. */
  final Findings findings;

  private final String title;
  private final Map<Column, Integer> positions = new EnumMap<>(Column.class);
  private final Map<String, Integer> leftOut = new LinkedHashMap<>();
  private final Set<String> otherProducts = new LinkedHashSet<>();

  private ExportList(SourceSheet sheet, SheetRow header, ScenarioSheet kind, Findings findings) {
    this.sheet = sheet;
    this.header = header;
    this.findings = findings.withOwnConventions();
    title = kind.title;
    kind.columns()
        .forEach(
            column ->
                positions.put(column, UsualHeaders.position(header, UsualHeaders.of(column))));
  }

  /** On the first of the sheets that has a row with all of these columns. */
  static Optional<ExportList> find(
      List<SourceSheet> sheets, List<Column> needed, Findings findings) {
    return find(sheets, needed.get(0).tab, row -> found(row, needed) == needed.size(), findings);
  }

  static Optional<ExportList> find(
      List<SourceSheet> sheets,
      ScenarioSheet kind,
      Predicate<SheetRow> isHeader,
      Findings findings) {
    return sheets.stream()
        .flatMap(
            sheet ->
                sheet.top(SEARCH_ROWS).stream()
                    .filter(isHeader)
                    .limit(1)
                    .map(row -> new ExportList(sheet, row, kind, findings)))
        .findFirst();
  }

  /** The place of the row that looks most like a header, and what it lacks. */
  static Map.Entry<String, String> whatIsMissing(SourceSheet sheet, List<Column> needed) {
    SheetRow header =
        sheet.top(SEARCH_ROWS).stream()
            .max(Comparator.comparingLong(row -> 1_000 * found(row, needed) + row.filled()))
            .orElse(new SheetRow(1, List.of(), false));
    List<String> missing =
        needed.stream()
            .filter(column -> found(header, List.of(column)) == 0)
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

  /** Reads the lines below the header, whose product stands in this column. */
  ExportList read(int productColumn, Names names) {
    sheet
        .reader()
        .read(
            row -> {
              if (row.number() > header.number() && !row.cells().equals(header.cells())) {
                take(row, productColumn, names);
              }
              return true;
            });
    return this;
  }

  /**
   * Learns how numbers and dates are written, from these columns; the options settle what they
   * leave open.
   */
  void settle(IntStream numberColumns, int dateColumn, OrderOptions options) {
    numberColumns.forEach(
        column ->
            lines.forEach(
                line -> findings.decimalMark.observe(NumberText.read(line.row.get(column)))));
    lines.forEach(line -> findings.dateOrder.observe(DateText.read(line.row.get(dateColumn))));
    if (options.dayFirst() != null && !findings.dateOrder.hasEvidence()) {
      findings.dateOrder.state(options.dayFirst());
    }
    if (!findings.decimalMark.hasEvidence()
        && (options.decimalPoint() != null || sheet.delimiter() == ',')) {
      findings.decimalMark.state(!Boolean.FALSE.equals(options.decimalPoint()));
    }
  }

  Entry entry(SheetRow row, Column column) {
    return entry(row, column, position(column));
  }

  Entry entry(SheetRow row, Column column, int position) {
    return new Entry(
        column.header,
        column.kind,
        row.get(position),
        sheet.place(row.number(), Math.max(0, position)),
        findings);
  }

  void leaveOut(String why) {
    leftOut.merge(why, 1, Integer::sum);
  }

  List<String> otherProducts() {
    return List.copyOf(otherProducts);
  }

  /** Notes what was left out. */
  void account() {
    leftOut.forEach(
        (why, count) ->
            findings.note(
                title
                    + ": left out "
                    + Wording.count(count, "line")
                    + " "
                    + why
                    + (why.startsWith("of products")
                        ? ": " + Wording.list(otherProducts.stream().map(Spelling::quote).toList())
                        : "")
                    + "."));
  }

  void noteUnusedColumns() {
    List<String> unused =
        IntStream.range(0, header.width())
            .filter(column -> !positions.containsValue(column) && !header.get(column).isBlank())
            .mapToObj(column -> Spelling.quote(header.get(column).text()))
            .toList();
    if (!unused.isEmpty() && !lines.isEmpty()) {
      findings.note(title + ": these columns are not used: " + Wording.list(unused) + ".");
    }
  }

  private void take(SheetRow row, int productColumn, Names names) {
    Value name = row.get(productColumn);
    int product = names.find(name.text());
    if (name instanceof Value.Fault) {
      findings.problem(
          sheet.place(row.number(), productColumn),
          "the cell holds an error: " + name.text() + ".");
    } else if (name.isBlank()) {
      leaveOut("with no product");
    } else if (product < 0) {
      leaveOut("of products that are not in the Products sheet");
      if (otherProducts.size() < MOST_NAMES) {
        otherProducts.add(name.text());
      }
    } else if (sheet.delimiter() != 0
        && row.width() > header.width()
        && row.get(row.width() - 1).text().matches("[\\d.]+")) {
      findings.problem(
          sheet.place(row.number(), row.width() - 1),
          "this value is under no header. Is a delimiter inside a value not quoted?");
    } else if (lines.size() == MOST_LINES) {
      throw new InputException(
          sheet.name() + " is too long: the limit is " + Wording.number(MOST_LINES) + " lines.");
    } else {
      lines.add(new Line(product, row));
    }
  }

  private static long found(SheetRow row, List<Column> columns) {
    return columns.stream()
        .filter(column -> UsualHeaders.position(row, UsualHeaders.of(column)) >= 0)
        .count();
  }
}
