package org.cycleplan.internal.io.grid;

import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.apache.poi.ss.util.CellReference;
import org.cycleplan.internal.io.files.InputLimits;
import org.cycleplan.internal.io.files.SheetRow;
import org.cycleplan.internal.io.files.SourceSheet;
import org.cycleplan.internal.io.xlsx.CellEdit;
import org.cycleplan.internal.plant.columns.ScenarioSheet;

/** A sheet of changeovers, cell by cell as it stands, since it may be a matrix or a list. */
final class MatrixGrid extends SheetGrid {
  private static final int LEAST_WIDTH = 6;

  private final int width;

  MatrixGrid(SourceSheet sheet, List<SheetRow> rows) {
    super(sheet, rows);
    width = Math.max(LEAST_WIDTH, 1 + rows.stream().mapToInt(SheetRow::width).max().orElse(0));
  }

  @Override
  public String title() {
    return ScenarioSheet.CHANGEOVERS.isNamed(sheet.name())
        ? ScenarioSheet.CHANGEOVERS.title
        : sheet.name();
  }

  @Override
  public List<Heading> headings() {
    return IntStream.range(0, width)
        .mapToObj(
            column ->
                new Heading(
                    CellReference.convertNumToColString(column),
                    ScenarioSheet.CHANGEOVERS_MEANING,
                    "",
                    column > 0))
        .toList();
  }

  @Override
  public List<Line> lines() {
    return rows.values().stream()
        .map(
            row ->
                new Line(
                    row.number(),
                    "",
                    IntStream.range(0, width)
                        .mapToObj(column -> CellText.withUnit(row.get(column)))
                        .toList(),
                    IntStream.range(0, width)
                        .mapToObj(column -> sheet.place(row.number(), column))
                        .toList()))
        .toList();
  }

  @Override
  public OptionalInt spareRow() {
    return OptionalInt.of(rows.isEmpty() ? 1 : rows.lastKey() + 1);
  }

  @Override
  public List<CellEdit> typing(List<Typed> cells) {
    cells.forEach(cell -> require(cell.column() >= 0 && cell.column() <= InputLimits.PRODUCTS));
    return cells.stream()
        .map(cell -> CellText.typed(sheet.name(), rowOf(cell, 1), cell.column(), cell))
        .toList();
  }
}
