package org.cycleplan.internal.io.grid;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.cycleplan.internal.io.cells.SettingsLayout;
import org.cycleplan.internal.io.files.SheetRow;
import org.cycleplan.internal.io.files.SourceSheet;
import org.cycleplan.internal.io.xlsx.CellEdit;
import org.cycleplan.internal.plant.columns.Column;
import org.cycleplan.internal.plant.columns.ScenarioSheet;

/**
 * Every setting, whether the sheet has it or not. Its rows are numbered in the order of {@link
 * Column}.
 */
final class SettingsGrid extends SheetGrid {
  private static final List<Column> SETTINGS = ScenarioSheet.SETTINGS.columns();

  private final SettingsLayout layout;
  private final Map<Column, SheetRow> found = new EnumMap<>(Column.class);

  SettingsGrid(SourceSheet sheet, List<SheetRow> rows) {
    super(sheet, rows);
    layout = SettingsLayout.of(rows);
    rows.forEach(
        row ->
            layout
                .settingOf(row)
                .ifPresent(
                    setting ->
                        found.merge(
                            setting,
                            row,
                            (first, later) ->
                                later.get(layout.valueColumn()).isBlank() ? first : later)));
  }

  @Override
  public String title() {
    return ScenarioSheet.SETTINGS.title;
  }

  @Override
  public List<Heading> headings() {
    return List.of(new Heading("Setting", "", "", false), new Heading("Value", "", "", true));
  }

  @Override
  public List<Line> lines() {
    return SETTINGS.stream()
        .map(
            setting -> {
              SheetRow row = found.get(setting);
              return new Line(
                  SETTINGS.indexOf(setting),
                  setting.meaning,
                  List.of(
                      setting.header,
                      row == null ? "" : CellText.shown(setting, row.get(layout.valueColumn()))),
                  List.of("", row == null ? "" : sheet.place(row.number(), layout.valueColumn())));
            })
        .toList();
  }

  @Override
  public OptionalInt spareRow() {
    return OptionalInt.empty();
  }

  @Override
  public List<CellEdit> typing(List<Typed> cells) {
    List<CellEdit> edits = new ArrayList<>();
    if (rows.isEmpty()) {
      edits.add(CellEdit.text(sheet.name(), 1, layout.nameColumn(), "Setting"));
      edits.add(CellEdit.text(sheet.name(), 1, layout.valueColumn(), "Value"));
    }
    int last = rows.isEmpty() ? 1 : rows.lastKey();
    for (Typed cell : cells) {
      require(
          cell.column() == 1
              && cell.below() == 0
              && cell.row() >= 0
              && cell.row() < SETTINGS.size());
      Column setting = SETTINGS.get(cell.row());
      SheetRow row = found.get(setting);
      if (row == null) {
        edits.add(CellEdit.text(sheet.name(), ++last, layout.nameColumn(), setting.header));
      }
      edits.add(
          CellText.typed(
              sheet.name(),
              row == null ? last : row.number(),
              layout.valueColumn(),
              setting,
              cell));
    }
    return edits;
  }
}
