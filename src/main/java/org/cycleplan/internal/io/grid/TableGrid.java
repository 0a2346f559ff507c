package org.cycleplan.internal.io.grid;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cycleplan.internal.io.cells.Headers;
import org.cycleplan.internal.io.cells.InputTable;
import org.cycleplan.internal.io.files.SheetRow;
import org.cycleplan.internal.io.files.SourceSheet;
import org.cycleplan.internal.io.xlsx.CellEdit;
import org.cycleplan.internal.plant.columns.Column;
import org.cycleplan.internal.plant.columns.ProductGroup;
import org.cycleplan.internal.plant.columns.ScenarioSheet;

/**
 * A sheet with a header. It has all of the columns that cycleplan knows, and adds one to the sheet
 * when it is first filled.
 */
final class TableGrid extends SheetGrid {
  private static final Set<Column> OPTIONAL =
      Set.of(
          Column.OVERTIME_TRIGGER,
          Column.OVERTIME_HOURS,
          Column.DESIGNED_FOR,
          Column.TURN,
          Column.RUN_LINE,
          Column.SHARE);

  private final ScenarioSheet tab;
  private final List<Column> columns;
  private final SheetRow header;
  private final Map<Column, Integer> positions = new EnumMap<>(Column.class);

  TableGrid(ScenarioSheet tab, SourceSheet sheet, List<SheetRow> rows) {
    super(sheet, rows);
    this.tab = tab;
    columns =
        Stream.concat(ProductGroup.offered(tab).stream(), tab.siteColumns().stream())
            .distinct()
            .toList();
    header =
        InputTable.headerOf(rows, columns)
            .orElse(new SheetRow(rows.isEmpty() ? 1 : this.rows.lastKey() + 2, List.of(), false));
    IntStream.range(0, header.width())
        .forEach(
            position ->
                Headers.match(header.get(position).text(), columns)
                    .ifPresent(column -> positions.putIfAbsent(column, position)));
  }

  /** An export that was copied into a sheet has other headers, which only its reader knows. */
  boolean hasOwnHeaders() {
    return rows.isEmpty() || columns.stream().limit(3).allMatch(positions::containsKey);
  }

  @Override
  public String title() {
    return tab.title;
  }

  @Override
  public List<Heading> headings() {
    return columns.stream()
        .map(
            column ->
                new Heading(
                    column.header, column.meaning, group(column), CellText.isNumeric(column)))
        .toList();
  }

  @Override
  public List<Line> lines() {
    return body()
        .map(
            row ->
                new Line(
                    row.number(),
                    "",
                    columns.stream()
                        .map(
                            column ->
                                CellText.shown(column, row.get(positions.getOrDefault(column, -1))))
                        .toList(),
                    columns.stream()
                        .map(
                            column ->
                                positions.containsKey(column)
                                    ? sheet.place(row.number(), positions.getOrDefault(column, 0))
                                    : "")
                        .toList()))
        .toList();
  }

  @Override
  public OptionalInt spareRow() {
    return OptionalInt.of(
        freeAfter(body().mapToInt(SheetRow::number).max().orElse(header.number())));
  }

  @Override
  public List<CellEdit> typing(List<Typed> cells) {
    List<CellEdit> edits = new ArrayList<>();
    Map<Column, Integer> places = new EnumMap<>(positions);
    int free =
        rows.tailMap(header.number()).values().stream().mapToInt(SheetRow::width).max().orElse(0);
    // A new table gets its usual columns at once, and in their order.
    List<Column> wanted =
        new ArrayList<>(
            positions.isEmpty()
                ? columns.stream().filter(column -> group(column).isEmpty()).toList()
                : List.of());
    for (Typed cell : cells) {
      require(cell.column() >= 0 && cell.column() < columns.size());
      if (!cell.text().isBlank()) {
        wanted.add(columns.get(cell.column()));
      }
    }
    for (Column column : wanted) {
      if (!places.containsKey(column)) {
        edits.add(CellEdit.text(sheet.name(), header.number(), free, column.header));
        places.put(column, free++);
      }
    }
    for (Typed cell : cells) {
      Column column = columns.get(cell.column());
      Integer position = places.get(column);
      if (position != null) {
        edits.add(
            CellText.typed(sheet.name(), rowOf(cell, header.number() + 1), position, column, cell));
      }
    }
    return withoutStaleFigures(edits);
  }

  @Override
  public List<CellEdit> removing(List<Integer> numbers) {
    return withoutStaleFigures(super.removing(numbers));
  }

  @Override
  public List<CellEdit> swapping(int first, int second) {
    return withoutStaleFigures(
        super.swapping(first, second).stream()
            .filter(edit -> edit.column() != positions.getOrDefault(Column.TURN, -1))
            .toList());
  }

  /** A result's Plan says where each run lies, which an edit makes untrue. */
  private List<CellEdit> withoutStaleFigures(List<CellEdit> edits) {
    return Stream.concat(
            edits.stream(),
            IntStream.range(0, header.width())
                .filter(
                    position ->
                        tab == ScenarioSheet.PLAN
                            && InputTable.isRunFigure(header.get(position).text()))
                .boxed()
                .flatMap(
                    position ->
                        Stream.concat(Stream.of(header), body())
                            .map(row -> CellEdit.text(sheet.name(), row.number(), position, ""))))
        .toList();
  }

  private Stream<SheetRow> body() {
    return rows.tailMap(header.number(), false).values().stream()
        .filter(
            row ->
                !(row.merged() && row.filled() == 1)
                    && positions.values().stream()
                        .anyMatch(position -> !row.get(position).isBlank()));
  }

  private String group(Column column) {
    return tab == ScenarioSheet.PRODUCTS
        ? ProductGroup.of(column)
            .filter(group -> group != ProductGroup.BASICS)
            .map(group -> group.title)
            .orElse("")
        : OPTIONAL.contains(column) || !ProductGroup.offered(tab).contains(column) ? "More" : "";
  }
}
