package org.cycleplan.internal.io.xlsx;

import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cycleplan.internal.io.files.SourceFile;
import org.cycleplan.internal.io.files.SourceSheet;
import org.cycleplan.internal.io.files.WorkbookProperties;
import org.cycleplan.internal.plant.columns.ScenarioSheet;

/** Finds the sheets of figures that an earlier result added, which are out of date in a new one. */
final class ResultSheets {
  static final String INTAKE = "What was read";

  private static final Set<String> TITLES =
      Set.of(
          "Summary",
          "Charts",
          "Product figures",
          "Costs",
          "Simulation",
          "What if",
          "Trade-offs",
          "Flexible rules",
          "Back-test",
          "Load",
          "Schedule",
          "Chart data",
          "Work order",
          "At risk",
          "Ready dates",
          "Changes",
          INTAKE);
  private static final Pattern HEADING =
      Pattern.compile(
          "(Recommended plan|Closest plan|(The|(Simulation|Replay) of the) plan|Work order from"
              + " \\S+) for .+");

  private ResultSheets() {}

  /**
   * A result lists them. Where a program has dropped that list, they are its first sheets, known by
   * their titles.
   */
  static Set<String> in(SourceFile source) {
    List<String> names = source.sheets().stream().map(SourceSheet::name).toList();
    String listed = source.properties().get(WorkbookProperties.SHEETS);
    if (!source.properties().get(WorkbookProperties.FORMAT).isEmpty()) {
      return Pattern.compile("/")
          .splitAsStream(listed)
          .filter(names::contains)
          .collect(Collectors.toUnmodifiableSet());
    }
    if (names.isEmpty()
        || !TITLES.contains(names.get(0))
        || source.sheets().get(0).top(1).stream()
            .noneMatch(row -> HEADING.matcher(row.get(0).text()).matches())) {
      return Set.of();
    }
    int last =
        IntStream.range(0, names.size())
            .filter(
                index ->
                    names.get(index).matches("Chart data|Schedule")
                        || isOfLine(source.sheets().get(index)))
            .max()
            .orElse(-1);
    return source.sheets().subList(0, last + 1).stream()
        .filter(
            sheet ->
                TITLES.contains(sheet.name())
                    || isOfLine(sheet)
                    || (names.stream().anyMatch(ScenarioSheet.LINES::isNamed)
                        && sheet.name().matches("Charts .*|Chart data \\(\\d+\\)")))
        .map(SourceSheet::name)
        .collect(Collectors.toUnmodifiableSet());
  }

  private static boolean isOfLine(SourceSheet sheet) {
    return sheet.name().matches("(Wheel|Work order|Schedule) .*")
        && sheet.top(1).stream()
            .anyMatch(
                row ->
                    HEADING.matcher(row.get(0).text()).matches()
                        || row.get(0).text().startsWith("Schedule for "));
  }
}
