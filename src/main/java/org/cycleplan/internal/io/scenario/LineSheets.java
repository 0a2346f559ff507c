package org.cycleplan.internal.io.scenario;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.cycleplan.internal.io.cells.Findings;
import org.cycleplan.internal.io.cells.InputTable;
import org.cycleplan.internal.io.files.SourceFile;
import org.cycleplan.internal.io.files.SourceSheet;
import org.cycleplan.internal.plant.columns.Column;
import org.cycleplan.internal.plant.columns.ScenarioSheet;
import org.cycleplan.internal.text.InputException;
import org.cycleplan.internal.text.Spelling;

/** The sheets that make a workbook a site's. */
record LineSheets(
    SourceSheet lines, Optional<SourceSheet> routings, List<SourceSheet> changeovers) {
  private static final String CHANGEOVERS = Spelling.key(ScenarioSheet.CHANGEOVERS.title);
  private static final int LONGEST_SHEET_NAME = 31;

  /**
   * Empty if there is no Lines sheet with lines on it. One that may be the planner's own gets a
   * note.
   */
  static Optional<LineSheets> in(SourceFile file, Findings findings) {
    Optional<SourceSheet> routings = filled(file, ScenarioSheet.ROUTINGS);
    Optional<SourceSheet> lines = filled(file, ScenarioSheet.LINES);
    if (lines.isEmpty()) {
      routings.ifPresent(
          sheet ->
              findings.note(
                  "Sheet " + sheet.name() + " is not used, since no Lines sheet names the lines."));
      return Optional.empty();
    }
    boolean routed =
        routings
            .flatMap(sheet -> tried(sheet, ScenarioSheet.ROUTINGS, new Findings()))
            .filter(table -> table.has(Column.ROUTING_PRODUCT) && table.has(Column.ROUTING_LINE))
            .isPresent();
    if (!isOurs(lines.get(), routed, file)) {
      findings.note(
          "Sheet "
              + lines.get().name()
              + " is not read as the lines of a site. For that it needs a column Line, with"
              + " settings as its other columns, and a Plan needs a column Line too.");
      return Optional.empty();
    }
    return Optional.of(
        new LineSheets(
            lines.get(),
            routings,
            file.sheets().stream()
                .filter(
                    sheet ->
                        Spelling.key(sheet.name()).startsWith(CHANGEOVERS)
                            && !ScenarioSheet.CHANGEOVERS.isNamed(sheet.name()))
                .toList()));
  }

  /** A sheet's name may have been cut short, and lack the signs that it cannot have. */
  Optional<SourceSheet> changeoversOf(String line) {
    String title = ScenarioSheet.CHANGEOVERS.title + " " + line;
    return Stream.of(title, title.substring(0, Math.min(LONGEST_SHEET_NAME, title.length())))
        .flatMap(
            name ->
                changeovers.stream()
                    .filter(sheet -> Spelling.key(sheet.name()).equals(Spelling.key(name))))
        .findFirst();
  }

  private static boolean isOurs(SourceSheet sheet, boolean routed, SourceFile file) {
    Findings doubts = new Findings();
    Optional<InputTable> lines =
        tried(sheet, ScenarioSheet.LINES, doubts)
            .filter(table -> table.has(Column.LINE) && !table.rows.isEmpty());
    Optional<InputTable> plan =
        filled(file, ScenarioSheet.PLAN)
            .flatMap(found -> tried(found, ScenarioSheet.PLAN, new Findings()));
    return lines.isPresent()
        && (routed
            || plan.filter(table -> table.has(Column.RUN_LINE)).isPresent()
            || (plan.isEmpty()
                && (ScenarioSheet.SETTINGS.columns().stream().anyMatch(lines.get()::has)
                    || doubts.notes().isEmpty())));
  }

  private static Optional<SourceSheet> filled(SourceFile file, ScenarioSheet tab) {
    return file.sheets().stream()
        .filter(sheet -> tab.isNamed(sheet.name()))
        .findFirst()
        .filter(sheet -> sheet.top(2).size() > 1);
  }

  private static Optional<InputTable> tried(
      SourceSheet sheet, ScenarioSheet tab, Findings scratch) {
    try {
      return Optional.of(new InputTable(sheet, tab, true, scratch));
    } catch (InputException tooLarge) {
      return Optional.empty();
    }
  }
}
