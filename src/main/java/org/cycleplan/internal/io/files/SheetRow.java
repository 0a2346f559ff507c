package org.cycleplan.internal.io.files;

import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.apache.poi.ss.util.CellRangeAddress;

/**
 * A row that is not blank.
 *
 * @param number as the spreadsheet shows it, from 1
 * @param merged whether one merged cell stretches across several of its columns
 * @param hidden by a filter or by hand; the rows of a folded group do not count as hidden
 */
public record SheetRow(int number, List<Value> cells, boolean merged, boolean hidden) {
  public SheetRow(int number, List<Value> cells, boolean merged) {
    this(number, cells, merged, false);
  }

  public Value get(int column) {
    return column >= 0 && column < cells.size() ? cells.get(column) : Value.Text.BLANK;
  }

  public int width() {
    return cells.size();
  }

  public int filled() {
    return (int) cells.stream().filter(cell -> !cell.isBlank()).count();
  }

  public static void put(List<Value> cells, int column, Value value) {
    if (!value.isBlank()) {
      while (cells.size() <= column) {
        cells.add(Value.Text.BLANK);
      }
      cells.set(column, value);
    }
  }

  static void pass(List<SheetRow> rows, Predicate<SheetRow> receiver) {
    for (SheetRow row : rows) {
      if (!receiver.test(row)) {
        return;
      }
    }
  }

  /** Copies a merged cell's value down its first column, into the rows that have other content. */
  static List<SheetRow> unmerge(List<SheetRow> rows, List<CellRangeAddress> regions) {
    NavigableMap<Integer, SheetRow> byNumber = new TreeMap<>();
    rows.forEach(row -> byNumber.put(row.number, row));
    for (CellRangeAddress region : regions) {
      SheetRow top = byNumber.get(region.getFirstRow() + 1);
      if (top != null) {
        byNumber
            .subMap(top.number, false, region.getLastRow() + 1, true)
            .values()
            .forEach(
                row -> put(row.cells, region.getFirstColumn(), top.get(region.getFirstColumn())));
        byNumber.put(
            top.number,
            new SheetRow(
                top.number,
                top.cells,
                top.merged || region.getLastColumn() > region.getFirstColumn(),
                top.hidden));
      }
    }
    return List.copyOf(byNumber.values());
  }
}
