package org.cycleplan.internal.io.files;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.Month;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads dates as seconds since 1970 on the plant's own clock: first with the day first, second with
 * the month first.
 */
public final class DateText {
  private static final Pattern TIME =
      Pattern.compile(
          "(?:,? |T)(\\d{1,2}:\\d\\d(?::\\d\\d(?:[.,]\\d+)?)?(?: ?[apAP]\\.?[mM]\\.?)?)"
              + " ?(?:Z|UTC|GMT|[-+]\\d\\d:?(?:\\d\\d)?)?$");
  private static final Pattern WEEKDAY =
      Pattern.compile("^(?i:mon|tue|wed|thu|fri|sat|sun)[a-z]*\\.?,? ");
  private static final Pattern PARTS =
      Pattern.compile(
          "(\\d{1,4}|\\p{L}{3,})(?:st|nd|rd|th)?[-/., ]+(\\d{1,2}|\\p{L}{3,})(?:st|nd|rd|th)?[-/.,"
              + " ]+(\\d{1,4})\\.?");
  private static final Pattern COMPACT = Pattern.compile("((?:19|20)\\d\\d)(\\d\\d)(\\d\\d)");
  private static final Pattern SERIAL = Pattern.compile("[2-6]\\d{4}(\\.\\d+)?");

  private DateText() {}

  public static Readings read(Value value) {
    if (value instanceof Value.Moment date) {
      return Readings.both((double) date.moment().toEpochSecond(ZoneOffset.UTC));
    }
    String text = value.text();
    if (text.length() > 60) {
      return Readings.NONE;
    }
    double seconds = 0;
    int colon = text.indexOf(':');
    Matcher time = TIME.matcher(text);
    if (colon >= 0 && time.find(Math.max(0, colon - 4))) {
      double hours = NumberText.clockHours(time.group(1));
      seconds = hours <= 24 ? Math.rint(hours * 3600) : Double.NaN;
      text = text.substring(0, time.start());
    }
    Readings day = day(text);
    return new Readings(day.first() + seconds, day.second() + seconds);
  }

  public static LocalDateTime moment(double seconds) {
    return LocalDateTime.ofEpochSecond((long) seconds, 0, ZoneOffset.UTC);
  }

  private static Readings day(String text) {
    Matcher parts = PARTS.matcher(text);
    if (!parts.matches() && !parts.reset(WEEKDAY.matcher(text).replaceFirst("")).matches()) {
      if (SERIAL.matcher(text).matches()) {
        // A date cell that has lost its format.
        return Readings.both(Math.rint((Double.parseDouble(text) - 25_569) * 86_400));
      }
      parts = COMPACT.matcher(text);
      if (!parts.matches()) {
        return Readings.NONE;
      }
    }
    String first = parts.group(1);
    String second = parts.group(2);
    String third = parts.group(3);
    if (Character.isLetter(first.charAt(0))) {
      return Readings.both(seconds(third, first, second));
    }
    if (first.length() == 4) {
      return Readings.both(seconds(first, second, third));
    }
    double dayFirst = seconds(third, second, first);
    return Character.isLetter(second.charAt(0))
        ? Readings.both(dayFirst)
        : new Readings(dayFirst, seconds(third, first, second));
  }

  private static double seconds(String year, String month, String day) {
    if (Character.isLetter(day.charAt(0)) || year.length() % 2 != 0) {
      return Double.NaN;
    }
    int fullYear = Integer.parseInt(year);
    fullYear += year.length() == 4 ? 0 : fullYear < 70 ? 2000 : 1900;
    int monthNumber =
        Character.isLetter(month.charAt(0))
            ? Arrays.stream(Month.values())
                .filter(each -> each.name().startsWith(month.toUpperCase(Locale.ROOT)))
                .mapToInt(Month::getValue)
                .findFirst()
                .orElse(0)
            : Integer.parseInt(month);
    int dayNumber = Integer.parseInt(day);
    boolean valid =
        monthNumber >= 1
            && monthNumber <= 12
            && java.time.YearMonth.of(fullYear, monthNumber).isValidDay(dayNumber);
    return valid
        ? LocalDate.of(fullYear, monthNumber, dayNumber).toEpochDay() * 86_400.0
        : Double.NaN;
  }
}
