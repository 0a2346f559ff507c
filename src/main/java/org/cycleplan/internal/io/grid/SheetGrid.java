package org.cycleplan.internal.io.grid;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.NavigableMap;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cycleplan.internal.io.files.InputLimits;
import org.cycleplan.internal.io.files.SheetRow;
import org.cycleplan.internal.io.files.SourceSheet;
import org.cycleplan.internal.io.xlsx.CellEdit;
import org.cycleplan.internal.text.InputException;

/** One sheet as rows of texts, and the way from what is typed into them to its cells. */
public abstract class SheetGrid {
  /** The group is empty for a column that everyone needs. */
  public record Heading(String text, String help, String group, boolean numeric) {}

  /**
   * A row, known by a number that stays while others come and go.
   *
   * @param places of its cells, as problems name them; empty for one that the sheet lacks
   */
  public record Line(int number, String help, List<String> texts, List<String> places) {}

  /**
   * What is typed or pasted into a cell.
   *
   * @param below above 0, it is for so many free rows after that one
   * @param decimalPoint how to read a number such as 1,234
   */
  public record Typed(int row, int below, int column, String text, boolean decimalPoint) {}

  final SourceSheet sheet;
  final NavigableMap<Integer, SheetRow> rows = new TreeMap<>();

  SheetGrid(SourceSheet sheet, List<SheetRow> rows) {
    this.sheet = sheet;
    rows.forEach(row -> this.rows.put(row.number(), row));
  }

  /** The usual name of its sheet. */
  public abstract String title();

  public abstract List<Heading> headings();

  public abstract List<Line> lines();

  /** The number of the row in which to add one, unless its rows are fixed. */
  public abstract OptionalInt spareRow();

  public abstract List<CellEdit> typing(List<Typed> cells);

  public List<CellEdit> removing(List<Integer> numbers) {
    return numbers.stream()
        .map(this::shown)
        .flatMap(
            row ->
                IntStream.range(0, row.width())
                    .mapToObj(column -> CellEdit.text(sheet.name(), row.number(), column, "")))
        .toList();
  }

  /** Two rows change places, with the planner's own columns. */
  public List<CellEdit> swapping(int first, int second) {
    int width = Math.max(shown(first).width(), shown(second).width());
    return IntStream.range(0, width)
        .filter(column -> !shown(first).get(column).equals(shown(second).get(column)))
        .boxed()
        .flatMap(
            column ->
                Stream.of(
                    CellText.copy(sheet.name(), first, column, shown(second).get(column)),
                    CellText.copy(sheet.name(), second, column, shown(first).get(column))))
        .toList();
  }

  /** The number of the sheet's row that this is typed into. */
  int rowOf(Typed cell, int firstRow) {
    require(
        cell.row >= firstRow
            && cell.row <= InputLimits.TABLE_ROWS
            && cell.below >= 0
            && cell.below <= InputLimits.TABLE_ROWS);
    int row = cell.row;
    for (int step = 0; step < cell.below; step++) {
      row = freeAfter(row);
    }
    return row;
  }

  int freeAfter(int row) {
    return IntStream.iterate(row + 1, next -> next + 1)
        .filter(next -> !rows.containsKey(next))
        .findFirst()
        .orElseThrow();
  }

  void require(boolean exists) {
    if (!exists) {
      throw new InputException("Sheet " + title() + " has no such cell.");
    }
  }

  private SheetRow shown(int number) {
    require(spareRow().isPresent() && rows.containsKey(number));
    return requireNonNull(rows.get(number));
  }
}
