package org.cycleplan.internal.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.apache.commons.text.WordUtils;

/** A result as plain text. */
public final class TerminalReport {
  private static final int WIDTH = 100;

  private TerminalReport() {}

  public static String of(Report report) {
    boolean comparing = !report.study().policies().isEmpty();
    List<Listing> tables = new ArrayList<>(report.checks());
    if (comparing) {
      tables.add(StudyTables.alternatives(report));
    }
    tables.addAll(
        report.checks().isEmpty()
            ? StudyTables.shown(
                PlanTables.brief(report.figures(), ""), PlanTables.slots(report.figures()))
            : List.of());
    tables.addAll(comparing ? StudyTables.tradeOffs(report) : List.of());
    tables.addAll(
        comparing
            ? StudyTables.whatIfs(report)
            : StudyTables.shown(
                StudyTables.backTest(report.study().backTest()),
                StudyTables.rollingTest(report.study().backTest())));
    tables.addAll(StudyTables.shown(StudyTables.periods(report)));
    return of(report.title(), tables, Summary.of(report), report.figures().misses());
  }

  public static String of(
      String title, List<Listing> tables, List<String> summary, List<String> misses) {
    StringBuilder text = new StringBuilder(title).append("\n\n");
    tables.forEach(table -> text.append(table(table)).append('\n'));
    summary.forEach(sentence -> text.append(wrap(sentence)));
    misses.forEach(miss -> text.append(wrap("! " + miss)));
    return text.toString();
  }

  /** A header that is much wider than its column takes two lines. */
  private static String table(Listing listing) {
    int columns = listing.headings().size();
    List<String[]> headers =
        IntStream.range(0, columns)
            .mapToObj(
                column ->
                    split(
                        listing.headings().get(column).text(),
                        Math.max(columns > 7 ? 7 : 13, listing.widest(column))))
            .toList();
    List<List<String>> rows = new ArrayList<>();
    IntStream.of(0, 1)
        .mapToObj(line -> headers.stream().map(header -> header[line]).toList())
        .filter(row -> !String.join("", row).isEmpty())
        .forEach(rows::add);
    int firstLine = rows.size();
    listing
        .lines()
        .forEach(
            line ->
                rows.add(
                    IntStream.range(0, columns)
                        .mapToObj(column -> listing.text(line, column))
                        .toList()));
    int[] widths =
        IntStream.range(0, columns)
            .map(column -> rows.stream().mapToInt(row -> row.get(column).length()).max().orElse(0))
            .toArray();
    StringBuilder text = new StringBuilder(listing.title().isEmpty() ? "" : listing.title() + "\n");
    for (int row = 0; row < rows.size(); row++) {
      StringJoiner line = new StringJoiner("  ");
      for (int column = 0; column < columns; column++) {
        String cell = rows.get(row).get(column);
        String padding = " ".repeat(widths[column] - cell.length());
        line.add(
            listing.headings().get(column).look() == NumberStyle.TEXT
                ? cell + padding
                : padding + cell);
      }
      text.append(
              row >= firstLine && listing.lines().get(row - firstLine).flagged()
                  ? line + "  !"
                  : line.toString().stripTrailing())
          .append('\n');
    }
    return text + (listing.note().isEmpty() ? "" : wrap(listing.note()));
  }

  private static String[] split(String header, int room) {
    return IntStream.range(0, header.length())
        .filter(at -> header.length() > room && header.charAt(at) == ' ')
        .boxed()
        .min(Comparator.comparingInt(at -> Math.abs(2 * at - header.length())))
        .map(at -> new String[] {header.substring(0, at), header.substring(at + 1)})
        .orElse(new String[] {"", header});
  }

  private static String wrap(String sentence) {
    return WordUtils.wrap(sentence, WIDTH, "\n", false) + "\n";
  }
}
