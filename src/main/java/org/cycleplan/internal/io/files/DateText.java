package org.cycleplan.internal.io.files;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.Month;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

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

  private static final String ISO = "0000-00-00 00:00:00";

  private DateText() {}

  public static Readings read(Value value) {
    if (value instanceof Value.Moment date) {
      return Readings.both((double) date.moment().toEpochSecond(ZoneOffset.UTC));
    }
    String text = value.text();
    if (text.length() > 60) {
      return Readings.NONE;
    }
    double iso = isoSeconds(text);
    if (!Double.isNaN(iso)) {
      return Readings.both(iso);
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

  /** One typed day; empty if it is none, or if it could be two and the order is not given. */
  public static Optional<LocalDate> typed(String text, @Nullable Boolean dayFirst) {
    Readings.Convention order = new Readings.Convention();
    Optional.ofNullable(dayFirst).ifPresent(order::state);
    double seconds = order.resolve(read(Value.of(text)));
    return Double.isNaN(seconds) ? Optional.empty() : Optional.of(moment(seconds).toLocalDate());
  }

  /**
   * The commonest form, 2027-01-31 08:30:00 or the start of it, without patterns; NaN for any
   * other.
   */
  private static double isoSeconds(String text) {
    int length = text.length();
    if (length != 10 && length != 16 && length != 19) {
      return Double.NaN;
    }
    int[] parts = new int[6];
    for (int place = 0, part = 0; place < length; place++) {
      char given = text.charAt(place);
      char wanted = ISO.charAt(place);
      if (wanted == '0' && given >= '0' && given <= '9') {
        parts[part] = 10 * parts[part] + given - '0';
      } else if (wanted != '0' && (given == wanted || (wanted == ' ' && given == 'T'))) {
        part++;
      } else {
        return Double.NaN;
      }
    }
    boolean valid =
        parts[1] >= 1
            && parts[1] <= 12
            && YearMonth.of(parts[0], parts[1]).isValidDay(parts[2])
            && parts[3] < 24
            && parts[4] < 60
            && parts[5] < 60;
    return valid
        ? LocalDate.of(parts[0], parts[1], parts[2]).toEpochDay() * 86_400.0
            + parts[3] * 3600
            + parts[4] * 60
            + parts[5]
        : Double.NaN;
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
            && YearMonth.of(fullYear, monthNumber).isValidDay(dayNumber);
    return valid
        ? LocalDate.of(fullYear, monthNumber, dayNumber).toEpochDay() * 86_400.0
        : Double.NaN;
  }
}
