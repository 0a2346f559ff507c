package org.cycleplan.internal.io.files;

import java.text.Normalizer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads numbers that were typed as text: first with a decimal point, second with a decimal comma.
 */
public final class NumberText {
  private static final Pattern CURRENCY =
      Pattern.compile(
          "(US|R|A|C)?\\p{Sc}|\\b(EUR|USD|GBP|CHF|SEK|NOK|DKK|PLN|CZK|kr\\.?)(?!\\p{L})|^'");
  private static final Pattern GROUPED_BY_SPACE =
      Pattern.compile("(?<=\\d)[ '\u2019](?=\\d{3}(\\D|$))");
  private static final Pattern WITH_POINT = pattern(",", "\\.");
  private static final Pattern WITH_COMMA = pattern("\\.", ",");
  private static final Pattern CLOCK =
      Pattern.compile(
          "(\\d{1,5}):([0-5]\\d)(?::([0-5]\\d(?:[.,]\\d+)?))? ?([ap])?\\.?(?:m\\.?|h)?",
          Pattern.CASE_INSENSITIVE);

  private NumberText() {}

  public static Readings read(Value value) {
    if (value instanceof Value.Numeric numeric) {
      return Readings.both(numeric.value());
    }
    return value instanceof Value.Text ? read(value.text()) : Readings.NONE;
  }

  public static Readings read(String text) {
    if (!text.isEmpty() && text.length() < 16 && text.chars().allMatch(c -> c >= '0' && c <= '9')) {
      return Readings.both((double) Long.parseLong(text));
    }
    if (text.length() > 60) {
      return Readings.NONE;
    }
    String bare =
        GROUPED_BY_SPACE
            .matcher(
                CURRENCY.matcher(Normalizer.normalize(text, Normalizer.Form.NFKC)).replaceAll(""))
            .replaceAll("")
            .strip()
            .replace('\u2212', '-');
    if (bare.startsWith("(") && bare.endsWith(")")) {
      bare = "-" + bare.substring(1, bare.length() - 1).strip();
    } else if (bare.endsWith("-") && !bare.endsWith(",-")) {
      bare = "-" + bare.substring(0, bare.length() - 1).strip();
    }
    bare = bare.replace(",-", "").replace("- ", "-");
    return new Readings(
        WITH_POINT.matcher(bare).matches() ? finite(bare.replace(",", "")) : Double.NaN,
        WITH_COMMA.matcher(bare).matches()
            ? finite(bare.replace(".", "").replace(',', '.'))
            : Double.NaN);
  }

  /** The hours in a text such as 1:30 or 2:15 pm; NaN for any other. */
  public static double clockHours(String text) {
    Matcher clock = CLOCK.matcher(text);
    if (!clock.matches()) {
      return Double.NaN;
    }
    int hours = Integer.parseInt(clock.group(1));
    if (clock.group(4) != null) {
      hours = hours % 12 + (clock.group(4).equalsIgnoreCase("p") ? 12 : 0);
    }
    return hours
        + Integer.parseInt(clock.group(2)) / 60.0
        + (clock.group(3) == null
            ? 0
            : Double.parseDouble(clock.group(3).replace(',', '.')) / 3600);
  }

  private static double finite(String plain) {
    double value = Double.parseDouble(plain);
    return Double.isFinite(value) ? value : Double.NaN;
  }

  private static Pattern pattern(String group, String mark) {
    return Pattern.compile(
        "[-+]?((\\d+|[1-9]\\d{0,2}("
            + group
            + "\\d{2,3})*"
            + group
            + "\\d{3})("
            + mark
            + "\\d*)?|"
            + mark
            + "\\d+)([eE][-+]?\\d{1,3})?");
  }
}
