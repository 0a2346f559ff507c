package org.cycleplan.internal.io.grid;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cycleplan.internal.io.files.SheetRow;
import org.cycleplan.internal.io.files.SourceFile;
import org.cycleplan.internal.io.files.SourceSheet;
import org.cycleplan.internal.io.files.Value;

/**
 * The first lines of a sheet or an export, and those that problems name.
 *
 * @param headers the texts of the row that is most like a header
 */
public record Excerpt(String sheet, List<SheetGrid.Line> lines, List<String> headers) {
  private static final int FIRST_LINES = 10;
  private static final int MOST_NAMED_LINES = 8;
  private static final int MOST_COLUMNS = 60;
  private static final int LONGEST_TEXT = 200;

  /** Of the first sheet that a problem names, or else the first that is visible. */
  public static Excerpt ofExport(Path path, List<String> problems) {
    try (SourceFile file = SourceFile.open(path)) {
      return file.sheets().stream()
          .min(
              Comparator.<SourceSheet, Boolean>comparing(
                      sheet -> namedRows(sheet, problems).isEmpty())
                  .thenComparing(SourceSheet::hidden))
          .map(sheet -> of(sheet, problems))
          .orElse(new Excerpt("", List.of(), List.of()));
    }
  }

  /** Of each sheet that a problem names, but for these. */
  public static List<Excerpt> ofSheets(Path path, List<String> problems, List<SheetGrid> shown) {
    try (SourceFile file = SourceFile.open(path)) {
      return file.sheets().stream()
          .filter(
              sheet ->
                  shown.stream().noneMatch(grid -> grid.sheet.name().equals(sheet.name()))
                      && !namedRows(sheet, problems).isEmpty())
          .map(sheet -> of(sheet, problems))
          .toList();
    }
  }

  private static Excerpt of(SourceSheet sheet, List<String> problems) {
    List<SheetRow> top = sheet.top(SourceSheet.HEADER_ROWS);
    Optional<SheetRow> header =
        top.stream()
            .max(
                Comparator.comparingLong(
                    row ->
                        row.cells().stream()
                            .filter(
                                cell ->
                                    cell instanceof Value.Text && cell.text().matches(".*\\p{L}.*"))
                            .count()));
    NavigableMap<Integer, SheetRow> rows = new TreeMap<>();
    top.stream()
        .dropWhile(row -> row.number() < header.map(SheetRow::number).orElse(0) - 2)
        .limit(FIRST_LINES)
        .forEach(row -> rows.put(row.number(), row));
    NavigableSet<Integer> named = namedRows(sheet, problems);
    if (!named.isEmpty()) {
      sheet
          .reader()
          .read(
              row -> {
                if (named.contains(row.number())) {
                  rows.put(row.number(), row);
                }
                return row.number() < named.last();
              });
    }
    int width =
        Math.min(MOST_COLUMNS, rows.values().stream().mapToInt(SheetRow::width).max().orElse(0));
    return new Excerpt(
        sheet.name(),
        rows.values().stream()
            .map(
                row ->
                    new SheetGrid.Line(
                        row.number(),
                        "",
                        IntStream.range(0, width)
                            .mapToObj(column -> shortened(row.get(column).text()))
                            .toList(),
                        IntStream.range(0, width)
                            .mapToObj(column -> sheet.place(row.number(), column))
                            .toList()))
            .toList(),
        header.stream()
            .flatMap(row -> row.cells().stream())
            .limit(1_000)
            .filter(cell -> !cell.isBlank())
            .map(cell -> shortened(cell.text()))
            .distinct()
            .toList());
  }

  private static NavigableSet<Integer> namedRows(SourceSheet sheet, List<String> problems) {
    Pattern place = Pattern.compile(Pattern.quote(sheet.name()) + "(?:![A-Z]+|, line )(\\d{1,8})");
    return problems.stream()
        .flatMap(problem -> place.matcher(problem).results())
        .map(found -> Integer.valueOf(found.group(1)))
        .distinct()
        .limit(MOST_NAMED_LINES)
        .collect(Collectors.toCollection(TreeSet::new));
  }

  private static String shortened(String text) {
    return text.substring(0, Math.min(LONGEST_TEXT, text.length()));
  }
}
