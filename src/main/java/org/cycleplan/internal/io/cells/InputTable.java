package org.cycleplan.internal.io.cells;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.cycleplan.internal.io.files.DateText;
import org.cycleplan.internal.io.files.NumberText;
import org.cycleplan.internal.io.files.SheetRow;
import org.cycleplan.internal.io.files.SourceSheet;
import org.cycleplan.internal.io.files.Value;
import org.cycleplan.internal.plant.columns.Column;
import org.cycleplan.internal.plant.columns.ScenarioSheet;
import org.cycleplan.internal.plant.columns.ValueKind;
import org.cycleplan.internal.text.Spelling;
import org.cycleplan.internal.text.Wording;

/**
 * The table on a sheet: its header is found below any title, and notes and totals are set aside.
 */
public final class InputTable {
  /** Columns that a result or a template adds for the reader's benefit. */
  private static final Pattern REMARKS =
      Pattern.compile("notes?|reasons?|comments?|remarks?|meaning|description");

  private static final Pattern TOTAL = Pattern.compile("(grand|sub)?totals?|sum|average");

  public final SourceSheet sheet;
  public final List<SheetRow> rows = new ArrayList<>();

  private final Findings findings;
  private final Map<Column, Integer> positions = new EnumMap<>(Column.class);
  private final Set<Column> reported = EnumSet.noneOf(Column.class);
  private SheetRow header = new SheetRow(1, List.of(), false);

  /** Some of another table's rows. */
  public InputTable(InputTable whole, List<SheetRow> some) {
    sheet = whole.sheet;
    findings = whole.findings;
    header = whole.header;
    positions.putAll(whole.positions);
    reported.addAll(whole.reported);
    rows.addAll(some);
  }

  public InputTable(SourceSheet sheet, ScenarioSheet tab, Findings findings) {
    this(sheet, tab, false, findings);
  }

  /** The columns for several lines are read only on a site. */
  public InputTable(SourceSheet sheet, ScenarioSheet tab, boolean onSite, Findings findings) {
    this.sheet = sheet;
    this.findings = findings;
    List<SheetRow> all = sheet.rows();
    List<Column> columns = onSite ? tab.siteColumns() : tab.columns();
    Optional<SheetRow> best = headerOf(all, columns);
    if (best.isEmpty()) {
      if (all.stream()
          .anyMatch(
              row ->
                  row.filled() > 1
                      || row.cells().stream().anyMatch(cell -> DateText.read(cell).isValid()))) {
        findings.problem(
            sheet.place(all.get(0).number(), 0),
            "no header row was found. It needs columns such as "
                + columns.stream()
                    .limit(3)
                    .map(column -> column.header)
                    .collect(Collectors.joining(", "))
                + ".");
      } else if (!all.isEmpty()) {
        findings.note("Sheet " + sheet.name() + " has no header row, and is not used.");
      }
      return;
    }
    header = best.get();
    List<SheetRow> below = all.stream().filter(row -> row.number() > header.number()).toList();
    // The template offers a site's columns to everyone.
    readHeader(
        columns,
        position ->
            Headers.match(header.get(position).text(), tab.siteColumns()).isPresent()
                && below.stream().allMatch(row -> row.get(position).isBlank()));
    readRows(below);
    columns.stream().filter(Column::mayBeUsersOwn).forEach(this::dropIfUsersOwn);
    for (SheetRow row : rows) {
      positions.keySet().stream()
          .filter(column -> column.kind != ValueKind.TEXT && column.kind != ValueKind.DATE)
          .forEach(column -> findings.decimalMark.observe(entry(row, column).readings()));
    }
  }

  /** The row near the top that names the most of these columns. */
  public static Optional<SheetRow> headerOf(List<SheetRow> rows, List<Column> columns) {
    ToIntFunction<SheetRow> likeness =
        row ->
            (int)
                row.cells().stream()
                    .limit(200)
                    .flatMap(cell -> Headers.match(cell.text(), columns).stream())
                    .distinct()
                    .count();
    return rows.stream()
        .limit(SourceSheet.HEADER_ROWS)
        .filter(row -> likeness.applyAsInt(row) > 0)
        .max(Comparator.comparingInt(likeness));
  }

  /** Whether a result adds such a column to its Plan, to say where a run lies. */
  public static boolean isRunFigure(String header) {
    return Spelling.key(header).matches("startsonday|hoursintothatday|ofwhichchangeoverh");
  }

  public Entry entry(SheetRow row, Column column) {
    int position = positions.getOrDefault(column, -1);
    return new Entry(
        column.header,
        column.kind,
        row.get(position),
        sheet.place(row.number(), Math.max(0, position)),
        findings);
  }

  /** A missing column is reported once, not for every row. */
  public Entry required(SheetRow row, Column column) {
    if (positions.containsKey(column)) {
      return entry(row, column).required();
    }
    if (reported.add(column)) {
      findings.problem(
          sheet.place(header.number(), header.width()),
          "the column " + Spelling.quote(column.header) + " is missing.");
    }
    return entry(row, column);
  }

  public int headerNumber() {
    return header.number();
  }

  public boolean has(Column column) {
    return positions.containsKey(column);
  }

  /** Where the column is, or else the first free place for it. */
  public int positionFor(Column column) {
    return positions.getOrDefault(
        column, Math.max(header.width(), rows.stream().mapToInt(SheetRow::width).max().orElse(0)));
  }

  /** Whether a lone text reads as a remark, not as a name whose figures are missing. */
  static boolean readsAsNote(String text) {
    return text.matches("(?i)[*#(].*|.*[.:!]|.*: .*|(notes?|source)\\b.*|(\\S+ ){3,}.*");
  }

  private void dropIfUsersOwn(Column column) {
    rows.stream()
        .map(row -> entry(row, column))
        .filter(Entry::isOfAnotherKind)
        .findFirst()
        .ifPresent(
            cell -> {
              findings.note(
                  cell.place()
                      + ": the whole column "
                      + Spelling.quote(column.header)
                      + cell.asUnused());
              positions.remove(column);
            });
  }

  private void readHeader(List<Column> columns, IntPredicate isLeftEmpty) {
    List<Integer> unknown = new ArrayList<>();
    for (int position = 0; position < header.width(); position++) {
      String text = header.get(position).text();
      Optional<Column> column = Headers.match(text, columns);
      if (column.isPresent() && positions.putIfAbsent(column.get(), position) != null) {
        report(
            column.get(),
            position,
            "the column " + Spelling.quote(column.get().header) + " is there twice.");
      } else if (column.isEmpty()
          && !text.isEmpty()
          && !REMARKS.matcher(Spelling.key(text)).matches()
          && !isRunFigure(text)
          && !isLeftEmpty.test(position)) {
        unknown.add(position);
      }
    }
    List<Column> absent = columns.stream().filter(column -> !has(column)).toList();
    List<String> unused = new ArrayList<>();
    for (int position : unknown) {
      String text = Spelling.quote(header.get(position).text());
      Optional<Column> meant = Headers.suggest(header.get(position).text(), absent);
      meant.ifPresentOrElse(
          column -> {
            report(
                column,
                position,
                "there is no column "
                    + text
                    + ". Did you mean "
                    + Spelling.quote(column.header)
                    + "?");
            reported.add(column);
          },
          () -> unused.add(text));
    }
    if (!unused.isEmpty()) {
      findings.note(
          "Sheet " + sheet.name() + ": these columns are not used: " + Wording.list(unused) + ".");
    }
  }

  private void report(Column column, int position, String what) {
    findings.slip(column, sheet.place(header.number(), position), what);
  }

  private void readRows(List<SheetRow> below) {
    List<String> skipped = new ArrayList<>();
    int previous = header.number();
    for (SheetRow row : below) {
      List<Value> used =
          positions.entrySet().stream()
              .filter(each -> !each.getKey().mayBeUsersOwn())
              .map(each -> row.get(each.getValue()))
              .filter(cell -> !cell.isBlank())
              .toList();
      boolean wordsOnly =
          used.stream()
              .allMatch(
                  cell ->
                      cell instanceof Value.Text
                          && !NumberText.read(cell).isValid()
                          && !DateText.read(cell).isValid());
      boolean apart = row.number() > previous + 1 && !rows.isEmpty();
      // A line needs no more than its name, which may well have several words.
      boolean note =
          wordsOnly
              && (!has(Column.LINE) || apart || row.merged())
              && (used.size() == 1
                  ? apart || row.merged() || readsAsNote(used.get(0).text())
                  : used.size() == 2
                      && apart
                      && used.stream().anyMatch(cell -> readsAsNote(cell.text())));
      boolean total = !used.isEmpty() && TOTAL.matcher(Spelling.key(used.get(0).text())).matches();
      boolean headerAgain =
          positions.values().stream()
              .allMatch(position -> row.get(position).text().equals(header.get(position).text()));
      if (note || total) {
        skipped.add(row.number() + " (" + Spelling.quote(used.get(0).text()) + ")");
      } else if (!used.isEmpty() && !headerAgain) {
        rows.add(row);
        previous = row.number();
      }
    }
    long hidden = rows.stream().filter(SheetRow::hidden).count();
    if (hidden > 0) {
      findings.note(
          "Sheet "
              + sheet.name()
              + ": "
              + Wording.count((double) hidden, "hidden row")
              + (hidden == 1 ? " is" : " are")
              + " read too. Delete a row to leave it out.");
    }
    if (!skipped.isEmpty()) {
      findings.note(
          "Sheet "
              + sheet.name()
              + ": read as notes or totals, and left out: row "
              + Wording.list(skipped)
              + ".");
    }
  }
}
