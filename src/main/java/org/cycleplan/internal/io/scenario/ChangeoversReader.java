package org.cycleplan.internal.io.scenario;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cycleplan.internal.io.cells.Entry;
import org.cycleplan.internal.io.cells.Findings;
import org.cycleplan.internal.io.cells.Names;
import org.cycleplan.internal.io.cells.UnitOfTime;
import org.cycleplan.internal.io.files.NumberText;
import org.cycleplan.internal.io.files.SheetRow;
import org.cycleplan.internal.io.files.SourceSheet;
import org.cycleplan.internal.io.files.Value;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.plant.columns.ValueKind;
import org.cycleplan.internal.text.Spelling;
import org.cycleplan.internal.text.Wording;

/**
 * Reads the changeovers: a matrix with the products before down the side, or a list of From, To and
 * Hours.
 */
final class ChangeoversReader {
  private static final String BEFORE =
      "(product|item|sku)?(from|before|previous|von)(product|item|sku)?";
  private static final String AFTER = "(product|item|sku)?(to|after|next|nach)(product|item|sku)?";

  /** A corner such as "To \\ From" puts the products after down the side. */
  private static final Pattern TURNED =
      Pattern.compile("(?i)\\b(to|after|nach)\\b\\W*[\\\\/|]\\W*(from|before|von)\\b");

  private final Map<Plant.Pair, Entry> entries = new LinkedHashMap<>();

  private final UnknownProducts unknown;
  private final ChangeoverLabels labels;

  /** Of the plain numbers. */
  private UnitOfTime unit = UnitOfTime.HOURS;

  ChangeoversReader(
      SourceSheet sheet,
      Names products,
      List<String> families,
      UnknownProducts unknown,
      Findings findings) {
    this.unknown = unknown;
    List<SheetRow> rows = sheet.rows();
    labels = new ChangeoverLabels(products, families, rows);
    Names names = labels.names;
    Optional<SheetRow> listHeader =
        rows.stream()
            .filter(
                row ->
                    position(row, BEFORE) >= 0
                        && position(row, AFTER) >= 0
                        && row.filled() > 2
                        && row.cells().stream().allMatch(cell -> names.find(cell.text()) < 0))
            .findFirst();
    if (listHeader.isPresent()) {
      readList(sheet, rows, listHeader.get(), names, findings);
    } else {
      readMatrix(sheet, rows, names, findings);
    }
    if (entries.isEmpty()
        && !findings.hasProblems()
        && rows.stream()
            .anyMatch(
                row ->
                    row.cells().stream()
                        .anyMatch(cell -> isFigure(cell) && names.find(cell.text()) < 0))) {
      findings.note(
          "Sheet "
              + sheet.name()
              + " has no changeover between two products of the Products sheet, and is not used.");
    }
  }

  private void readList(
      SourceSheet sheet, List<SheetRow> rows, SheetRow header, Names names, Findings findings) {
    int from = position(header, BEFORE);
    int to = position(header, AFTER);
    List<Integer> others =
        IntStream.range(0, header.width())
            .filter(column -> column != from && column != to && !header.get(column).isBlank())
            .boxed()
            .toList();
    List<Integer> times =
        others.stream()
            .filter(
                column ->
                    UnitOfTime.in(header.get(column).text()).isPresent()
                        || Spelling.key(header.get(column).text())
                            .matches("(changeover|setup)?(time|duration)?"))
            .toList();
    if (times.size() != 1) {
      findings.problem(
          sheet.place(header.number(), 0),
          "a list of changeovers needs the columns From, To and Hours, and no other time.");
      return;
    }
    int time = times.get(0);
    heedUnit(header.get(time).text(), sheet.place(header.number(), time), findings);
    others.stream()
        .filter(column -> column != time)
        .forEach(
            column ->
                findings.note(
                    "Sheet "
                        + sheet.name()
                        + ": the column "
                        + Spelling.quote(header.get(column).text())
                        + " is not used."));
    for (SheetRow row : rows) {
      if (row.number() > header.number() && !row.get(time).isBlank()) {
        int before =
            unknown.find(
                names,
                new Entry(
                        "From",
                        ValueKind.TEXT,
                        row.get(from),
                        sheet.place(row.number(), from),
                        findings)
                    .required(),
                true);
        int after =
            unknown.find(
                names,
                new Entry(
                        "To", ValueKind.TEXT, row.get(to), sheet.place(row.number(), to), findings)
                    .required(),
                true);
        if (before >= 0 && after >= 0) {
          add(before, after, row.get(time), sheet.place(row.number(), time), findings);
        }
      }
    }
  }

  private void add(int before, int after, Value value, String place, Findings findings) {
    Entry entry = new Entry("The changeover", ValueKind.HOURS, value, place, findings);
    findings.decimalMark.observe(entry.readings());
    Entry earlier =
        before == after && !labels.isFamily(before)
            ? null
            : entries.put(new Plant.Pair(before, after), entry);
    if (earlier != null && !earlier.value().equals(value)) {
      entry.problem("this changeover is also given, differently, in " + earlier.place() + ".");
    }
  }

  private void heedUnit(String text, String place, Findings findings) {
    UnitOfTime.in(text)
        .ifPresent(
            named -> {
              if (Double.isNaN(named.hours)) {
                findings.problem(
                    place,
                    Spelling.quote(text) + " is not in hours or minutes, as changeovers must be.");
              } else {
                unit = named;
              }
            });
  }

  private static int position(SheetRow row, String headers) {
    return IntStream.range(0, row.width())
        .filter(column -> Spelling.key(row.get(column).text()).matches(headers))
        .findFirst()
        .orElse(-1);
  }

  private void readMatrix(SourceSheet sheet, List<SheetRow> rows, Names names, Findings findings) {
    // Families may also head the groups of a matrix of products.
    Optional<SheetRow> top =
        Stream.<Predicate<Value>>of(labels::isProduct, cell -> names.find(cell.text()) >= 0)
            .flatMap(
                isLabel ->
                    rows.stream()
                        .filter(
                            row ->
                                row.cells().stream().filter(isLabel).count()
                                    >= Math.min(2, names.all().size())))
            .findFirst();
    if (top.isEmpty()) {
      top =
          rows.stream()
              .filter(
                  row ->
                      row.cells().stream().skip(1).anyMatch(cell -> names.find(cell.text()) >= 0))
              .findFirst();
    }
    if (top.isEmpty()) {
      if (rows.stream().skip(1).anyMatch(row -> row.filled() > 1)) {
        findings.problem(
            sheet.place(rows.get(0).number(), 0),
            "no row of product names was found. The products before go down the side, and the"
                + " products after across the top.");
      }
      return;
    }
    SheetRow header = top.get();
    List<SheetRow> below = rows.stream().filter(row -> row.number() > header.number()).toList();
    int side =
        IntStream.range(0, header.width())
            .filter(column -> names.find(header.get(column).text()) < 0)
            .boxed()
            .max(
                Comparator.comparingLong(
                    column ->
                        below.stream()
                            .map(row -> names.find(row.get(column).text()))
                            .filter(label -> label >= 0)
                            .distinct()
                            .count()))
            .orElse(0);
    // The corner has the last word, after any title above it.
    rows.stream()
        .filter(row -> row.number() < header.number())
        .forEach(
            row ->
                row.cells()
                    .forEach(
                        cell ->
                            UnitOfTime.in(cell.text())
                                .filter(named -> Double.isFinite(named.hours))
                                .ifPresent(named -> unit = named)));
    heedUnit(header.get(side).text(), sheet.place(header.number(), side), findings);
    boolean turned = TURNED.matcher(header.get(side).text()).find();
    Map<Integer, Integer> after = new LinkedHashMap<>();
    for (int column = 0; column < header.width(); column++) {
      int position = column;
      boolean hasFigures = below.stream().anyMatch(row -> isFigure(row.get(position)));
      if (column != side && !header.get(column).isBlank()) {
        addLabel(
            new Entry(
                "The product after",
                ValueKind.TEXT,
                header.get(column),
                sheet.place(header.number(), column),
                findings),
            hasFigures,
            names,
            after,
            column);
      }
    }
    Map<Integer, Integer> before = new HashMap<>();
    for (SheetRow row : below) {
      if (after.keySet().stream().anyMatch(column -> !row.get(column).isBlank())) {
        boolean hasFigures = after.keySet().stream().anyMatch(column -> isFigure(row.get(column)));
        Entry label =
            new Entry(
                "The product before",
                ValueKind.TEXT,
                row.get(side),
                sheet.place(row.number(), side),
                findings);
        addLabel(hasFigures ? label.required() : label, hasFigures, names, before, row.number());
      }
      Integer from = before.get(row.number());
      after.forEach(
          (column, to) -> {
            if (from != null
                && (!from.equals(to) || labels.isFamily(to))
                && !row.get(column).isBlank()) {
              add(
                  turned ? to : from,
                  turned ? from : to,
                  row.get(column),
                  sheet.place(row.number(), column),
                  findings);
            }
          });
    }
  }

  Map<Plant.Pair, Double> read() {
    Map<Plant.Pair, Double> hours = new HashMap<>();
    entries.forEach(
        (pair, entry) ->
            (forbids(entry.value()) ? OptionalDouble.of(Double.POSITIVE_INFINITY) : entry.number())
                .ifPresent(
                    value ->
                        hours.put(
                            pair,
                            isPlainNumber(entry.value())
                                ? Wording.tidy(value * unit.hours)
                                : value)));
    return labels.betweenProducts(hours);
  }

  /**
   * An unknown label is a slip if it is close to a product or heads figures, and otherwise a
   * remark.
   */
  private void addLabel(
      Entry label, boolean hasFigures, Names names, Map<Integer, Integer> found, int position) {
    String text = label.text();
    if (names.find(text) < 0
        && Spelling.nearest(text, names.all()).isEmpty()
        && (!hasFigures || Spelling.key(text).matches("totals?|sum|average|stop"))) {
      if (hasFigures) {
        label
            .findings()
            .note(
                label.place()
                    + ": "
                    + Spelling.quote(text)
                    + " is not a product, and its figures are not used.");
      }
      return;
    }
    int product = unknown.find(names, label, hasFigures);
    if (found.containsValue(product)) {
      label.problem(Spelling.quote(text) + " is there twice.");
    } else if (product >= 0) {
      found.put(position, product);
    }
  }

  /** A time, or a number with a unit of its own, says itself how long it is. */
  private static boolean isPlainNumber(Value value) {
    return value instanceof Value.Numeric numeric
        ? UnitOfTime.named(numeric.unit()).isEmpty()
        : NumberText.read(value).isValid();
  }

  private static boolean isFigure(Value value) {
    return forbids(value)
        || value instanceof Value.Time
        || NumberText.read(value).isValid()
        || !Double.isNaN(NumberText.clockHours(value.text()));
  }

  private static boolean forbids(Value value) {
    return value.text().equalsIgnoreCase("x") || value.text().equals("\u00d7");
  }
}
