package org.cycleplan.internal.io.grid;

import java.nio.file.Path;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.cycleplan.internal.io.files.SheetRow;
import org.cycleplan.internal.io.files.SourceFile;
import org.cycleplan.internal.io.files.SourceSheet;
import org.cycleplan.internal.plant.columns.ScenarioSheet;
import org.cycleplan.internal.text.Spelling;

/** Finds the sheets of a workbook that can be edited. One that it lacks is offered empty. */
public final class Grids {
  /** A longer sheet is better edited in a spreadsheet program. */
  private static final int MOST_ROWS = 5_000;

  private static final int MOST_CELLS = 200_000;

  private static final List<ScenarioSheet> TABLES =
      List.of(
          ScenarioSheet.CUSTOMERS,
          ScenarioSheet.HOLIDAYS,
          ScenarioSheet.LINES,
          ScenarioSheet.ROUTINGS,
          ScenarioSheet.PLAN);
  private static final List<ScenarioSheet> LISTS =
      List.of(ScenarioSheet.FORECAST, ScenarioSheet.STOCK, ScenarioSheet.OPEN_ORDERS);

  private Grids() {}

  /** Whether it is a scenario, and not an export. */
  public static boolean isScenario(Path path) {
    try (SourceFile file = SourceFile.open(path)) {
      return !file.isCsv()
          && file.sheets().stream().anyMatch(sheet -> ScenarioSheet.PRODUCTS.isNamed(sheet.name()));
    }
  }

  public static boolean holdsHistory(SourceFile file) {
    return file.sheets().stream()
        .anyMatch(sheet -> ScenarioSheet.ORDERS.isNamed(sheet.name()) && sheet.top(2).size() > 1);
  }

  public static List<SheetGrid> of(SourceFile file) {
    Function<ScenarioSheet, SourceSheet> sheet =
        tab ->
            file.sheets().stream()
                .filter(each -> tab.isNamed(each.name()))
                .findFirst()
                .orElse(new SourceSheet(tab.title, (char) 0, false, receiver -> {}));
    Function<ScenarioSheet, Stream<TableGrid>> table =
        tab -> grid(sheet.apply(tab), (source, rows) -> new TableGrid(tab, source, rows));
    Stream<SourceSheet> matrices =
        Stream.concat(
            Stream.of(sheet.apply(ScenarioSheet.CHANGEOVERS)),
            file.sheets().stream()
                .filter(each -> Spelling.key(each.name()).matches("changeovers.+")));
    return Stream.<Stream<? extends SheetGrid>>of(
            table.apply(ScenarioSheet.PRODUCTS),
            grid(sheet.apply(ScenarioSheet.SETTINGS), SettingsGrid::new),
            matrices.flatMap(source -> grid(source, MatrixGrid::new)),
            TABLES.stream().flatMap(table),
            LISTS.stream().flatMap(table).filter(TableGrid::hasOwnHeaders))
        .<SheetGrid>flatMap(grids -> grids)
        .toList();
  }

  private static <T extends SheetGrid> Stream<T> grid(
      SourceSheet sheet, BiFunction<SourceSheet, List<SheetRow>, T> make) {
    List<SheetRow> rows = sheet.top(MOST_ROWS + 1);
    // The grid outlives the file, so it gets a sheet that only knows its name.
    return rows.size() > MOST_ROWS
            || (long) rows.size() * rows.stream().mapToInt(SheetRow::width).max().orElse(0)
                > MOST_CELLS
        ? Stream.empty()
        : Stream.of(
            make.apply(
                new SourceSheet(sheet.name(), (char) 0, sheet.hidden(), receiver -> {}), rows));
  }
}
