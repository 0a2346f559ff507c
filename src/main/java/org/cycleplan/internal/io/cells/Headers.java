package org.cycleplan.internal.io.cells;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cycleplan.internal.plant.columns.Column;
import org.cycleplan.internal.text.Spelling;

/** Matches typed headers and setting names to columns. */
public final class Headers {
  private static final Pattern UNIT = Pattern.compile("(.*?)\\s*[(\\[](.*)[)\\]]\\W*");
  private static final Set<String> HOURS = Set.of("h", "hr", "hrs", "hour", "hours");
  private static final Set<String> DAYS = Set.of("d", "day", "days", "workingdays");
  private static final Set<String> PLAIN_UNITS = Set.of("", "units", "pcs", "eur", "usd", "gbp");

  private static final Map<Column, Set<String>> OTHER_NAMES =
      Map.of(
          Column.HOLIDAY,
          Set.of("from", "fromdate", "datefrom", "start", "startdate", "firstday", "von"),
          Column.HOLIDAY_TO,
          Set.of(
              "todate", "dateto", "until", "till", "through", "end", "enddate", "lastday", "bis"));

  private Headers() {}

  /** Case, spaces and punctuation do not count, and a unit may be left out or spelt out. */
  public static Optional<Column> match(String text, List<Column> columns) {
    String key = Spelling.key(text);
    String stem = stem(text);
    Matcher withUnit = UNIT.matcher(text);
    String unit = withUnit.matches() ? Spelling.key(withUnit.group(2)) : "";
    return columns.stream()
        .filter(
            column ->
                key.equals(Spelling.key(column.header))
                    || OTHER_NAMES.getOrDefault(column, Set.of()).contains(key)
                    || (stem.equals(stem(column.header))
                        && (unit.isEmpty() || unitsOf(column).contains(unit))))
        .findFirst();
  }

  /** The column that an unknown header is probably meant to be. */
  public static Optional<Column> suggest(String text, List<Column> columns) {
    Map<Boolean, List<Column>> byAge =
        columns.stream().collect(Collectors.partitioningBy(Column::mayBeUsersOwn));
    return Stream.of(false, true)
        .flatMap(newer -> nearest(text, byAge.getOrDefault(newer, List.of())).stream())
        .findFirst();
  }

  private static Optional<Column> nearest(String text, List<Column> columns) {
    List<String> words = words(text);
    Optional<String> header =
        Spelling.nearest(text, columns.stream().map(column -> column.header).toList());
    Optional<String> stem =
        Spelling.nearest(stem(text), columns.stream().map(column -> stem(column.header)).toList());
    return columns.stream()
        .filter(
            column ->
                header.isPresent()
                    ? column.header.equals(header.get())
                    : stem.equals(Optional.of(stem(column.header)))
                        || words(column.header).equals(words))
        .findFirst()
        .or(
            () ->
                columns.stream()
                    .filter(column -> overlaps(words, words(column.header)))
                    .min(
                        Comparator.comparingInt(
                            column -> Math.abs(words(column.header).size() - words.size()))));
  }

  /** Whether one name is the other with words added, and they share more than a short word. */
  private static boolean overlaps(List<String> first, List<String> second) {
    List<String> fewer = first.size() < second.size() ? first : second;
    return (first.containsAll(second) || second.containsAll(first))
        && (fewer.size() > 1 || String.join("", fewer).length() > 8);
  }

  private static Set<String> unitsOf(Column column) {
    return column.kind.isHours() ? HOURS : column.kind.isDays() ? DAYS : PLAIN_UNITS;
  }

  private static String stem(String text) {
    Matcher withUnit = UNIT.matcher(text);
    return Spelling.key(withUnit.matches() ? withUnit.group(1) : text);
  }

  /** Sorted, and with the usual longer spellings shortened. */
  private static List<String> words(String text) {
    String shortened =
        text.toLowerCase(Locale.ROOT)
            .replaceAll("\\(.*\\)|imum\\b|\\b(per|of)\\b", " ")
            .replaceAll("std\\.? ?dev\\w*|standard deviation", "sd");
    return Arrays.stream(shortened.split("[^\\p{L}\\p{N}]+"))
        .filter(word -> !word.isEmpty())
        .sorted()
        .toList();
  }
}
