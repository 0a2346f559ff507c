package org.cycleplan.internal.io.cells;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cycleplan.internal.io.files.SheetRow;
import org.cycleplan.internal.plant.columns.Column;
import org.cycleplan.internal.plant.columns.ScenarioSheet;
import org.cycleplan.internal.text.Spelling;

/**
 * Where a Settings sheet keeps its names and values.
 *
 * @param header absent if the sheet starts with its first setting
 */
public record SettingsLayout(Optional<SheetRow> header, int nameColumn, int valueColumn) {
  public static SettingsLayout of(List<SheetRow> rows) {
    List<Column> known = ScenarioSheet.SETTINGS.columns();
    Optional<SheetRow> header = rows.stream().filter(row -> find(row, "value") >= 0).findFirst();
    int nameColumn =
        rows.stream()
            .flatMapToInt(
                row ->
                    IntStream.range(0, row.width())
                        .filter(column -> Headers.match(row.get(column).text(), known).isPresent()))
            .findFirst()
            .orElse(header.map(row -> Math.max(0, find(row, "setting"))).orElse(0));
    return new SettingsLayout(
        header, nameColumn, header.map(row -> find(row, "value")).orElse(nameColumn + 1));
  }

  public Optional<Column> settingOf(SheetRow row) {
    return Headers.match(row.get(nameColumn).text(), ScenarioSheet.SETTINGS.columns());
  }

  private static int find(SheetRow row, String word) {
    return IntStream.range(0, row.width())
        .filter(column -> Spelling.key(row.get(column).text()).matches(word + "s?"))
        .findFirst()
        .orElse(-1);
  }
}
