package org.cycleplan.internal.io.files;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.temporal.IsoFields;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads the name of a month or an ISO week, such as Jan 2027, 2027-01 or 2027-W05, as its first
 * day.
 */
public final class PeriodText {
  private static final String YEAR = "(?<year>(?:19|20)\\d\\d)";
  private static final String WEEK = "(?:w|wk|week|cw|kw)\\.? ?(?<week>\\d\\d?)";
  private static final List<Pattern> WEEKS =
      patterns(YEAR + "[-/. ]?" + WEEK, WEEK + "[-/., ]+" + YEAR);
  private static final List<Pattern> MONTHS =
      patterns(
          YEAR + "[-/. ]?m?(?<month>\\d\\d|\\p{L}{3,})",
          "(?<month>\\d\\d?|\\p{L}{3,})[-/., ]+" + YEAR,
          "(?<month>\\p{L}{3,})[-/.' ]+(?<year>\\d\\d)");

  private PeriodText() {}

  /** A date, or else the first day of a period, in the form that {@link DateText} gives. */
  public static Readings read(Value value) {
    Readings date = DateText.read(value);
    return date.isValid()
        ? date
        : week(value.text())
            .or(() -> month(value.text()))
            .map(day -> Readings.both(day.toEpochDay() * 86_400.0))
            .orElse(date);
  }

  private static Optional<LocalDate> week(String text) {
    return match(WEEKS, text)
        .flatMap(
            parts -> {
              LocalDate inFirstWeek = LocalDate.of(Integer.parseInt(parts.group("year")), 1, 4);
              int week = Integer.parseInt(parts.group("week"));
              return IsoFields.WEEK_OF_WEEK_BASED_YEAR
                      .rangeRefinedBy(inFirstWeek)
                      .isValidValue(week)
                  ? Optional.of(inFirstWeek.with(DayOfWeek.MONDAY).plusWeeks(week - 1L))
                  : Optional.empty();
            });
  }

  private static Optional<LocalDate> month(String text) {
    return match(MONTHS, text)
        .map(
            parts ->
                DateText.read(
                    Value.of(
                        (parts.group("year").length() == 2 ? "20" : "")
                            + parts.group("year")
                            + "-"
                            + parts.group("month")
                            + "-01")))
        .filter(Readings::isValid)
        .map(readings -> DateText.moment(readings.first()).toLocalDate());
  }

  private static Optional<Matcher> match(List<Pattern> patterns, String text) {
    return patterns.stream()
        .map(pattern -> pattern.matcher(text))
        .filter(Matcher::matches)
        .findFirst();
  }

  private static List<Pattern> patterns(String... texts) {
    return Arrays.stream(texts)
        .map(text -> Pattern.compile(text, Pattern.CASE_INSENSITIVE))
        .toList();
  }
}
