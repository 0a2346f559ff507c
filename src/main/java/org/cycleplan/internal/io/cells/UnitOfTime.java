package org.cycleplan.internal.io.cells;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** A unit of time, by the words that headers and number formats use for it. */
public enum UnitOfTime {
  SECONDS(1 / 3600.0, "s|secs?|seconds?|sek|sekunden"),
  MINUTES(1 / 60.0, "m|mins?|minutes?|minuten|minutos"),
  HOURS(1, "h|hrs?|hours?|std|stunden|uur|heures?|horas?"),
  /** Its length depends on the plant, as does that of a week. */
  DAYS(Double.NaN, "d|days?|workingdays|tage?"),
  WEEKS(Double.NaN, "wks?|weeks?|wochen?");

  public final double hours;
  private final String words;

  UnitOfTime(double hours, String words) {
    this.hours = hours;
    this.words = words;
  }

  public static Optional<UnitOfTime> named(String word) {
    return Arrays.stream(values()).filter(unit -> word.matches(unit.words)).findFirst();
  }

  /** The first that a text names by more than a letter, or by one in brackets. */
  public static Optional<UnitOfTime> in(String text) {
    return Pattern.compile("\\p{L}{2,}|(?<=[(\\[])\\p{L}(?=[)\\]])")
        .matcher(text.toLowerCase(Locale.ROOT))
        .results()
        .flatMap(word -> named(word.group()).stream())
        .findFirst();
  }
}
