package org.cycleplan.internal.io.scenario;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.cycleplan.internal.io.cells.Entry;
import org.cycleplan.internal.io.cells.Findings;
import org.cycleplan.internal.io.cells.Names;
import org.cycleplan.internal.io.files.NumberText;
import org.cycleplan.internal.io.files.SheetRow;
import org.cycleplan.internal.io.files.SourceSheet;
import org.cycleplan.internal.io.files.Value;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.plant.columns.ValueKind;
import org.cycleplan.internal.text.Spelling;

/** Reads the matrix of changeovers: rows are the product before, and columns the product after. */
final class ChangeoversReader {
  private final Map<Plant.Pair, Entry> entries = new LinkedHashMap<>();

  private final UnknownProducts unknown;

  ChangeoversReader(SourceSheet sheet, Names names, UnknownProducts unknown, Findings findings) {
    this.unknown = unknown;
    List<SheetRow> rows = sheet.rows();
    Optional<SheetRow> top =
        rows.stream()
            .filter(
                row ->
                    row.cells().stream().filter(cell -> names.find(cell.text()) >= 0).count()
                        >= Math.min(2, names.all().size()))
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
                            .filter(row -> names.find(row.get(column).text()) >= 0)
                            .count()))
            .orElse(0);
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
            if (from != null && !from.equals(to) && !row.get(column).isBlank()) {
              Entry entry =
                  new Entry(
                      "The changeover",
                      ValueKind.HOURS,
                      row.get(column),
                      sheet.place(row.number(), column),
                      findings);
              findings.decimalMark.observe(entry.readings());
              entries.put(new Plant.Pair(from, to), entry);
            }
          });
    }
  }

  Map<Plant.Pair, Double> read() {
    Map<Plant.Pair, Double> hours = new HashMap<>();
    entries.forEach(
        (pair, entry) ->
            (forbids(entry.value()) ? OptionalDouble.of(Double.POSITIVE_INFINITY) : entry.number())
                .ifPresent(value -> hours.put(pair, value)));
    return hours;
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
