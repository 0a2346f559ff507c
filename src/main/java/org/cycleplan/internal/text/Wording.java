package org.cycleplan.internal.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;

/** Numbers and lists as a planner reads them. */
public final class Wording {
  private static final int MOST_LISTED = 8;

  private Wording() {}

  /** Removes the noise that sums of decimals gather: 0.30000000000000004 is 0.3. */
  public static double tidy(double value) {
    return Math.abs(value) < 1e6 ? Math.rint(value * 1e9) / 1e9 : value;
  }

  public static double significant(double value, int digits) {
    return BigDecimal.valueOf(value).round(new MathContext(digits)).doubleValue();
  }

  /** With thousands separators and exactly so many decimals. */
  public static String fixed(double value, int decimals) {
    if (!Double.isFinite(value)) {
      return "no limit";
    }
    // For its separators, String.format loads the locale data, which a short command would feel.
    BigDecimal rounded = BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_UP);
    StringBuilder text = new StringBuilder(rounded.abs().toPlainString());
    for (int at = text.length() - (decimals > 0 ? decimals + 1 : 0) - 3; at > 0; at -= 3) {
      text.insert(at, ',');
    }
    return (rounded.signum() < 0 ? "-" : "") + text;
  }

  /** With at most two decimals, or three digits if it is small. */
  public static String number(double value) {
    if (value != 0 && Math.abs(value) < 0.1) {
      return BigDecimal.valueOf(value)
          .round(new MathContext(3))
          .stripTrailingZeros()
          .toPlainString();
    }
    return fixed(value, 2).replaceFirst("\\.?0+$", "");
  }

  /** An amount of money or units: decimals only while it is small. */
  public static String amount(double value) {
    return Math.abs(value) < 100 ? fixed(value, 2).replaceFirst("\\.00$", "") : fixed(value, 0);
  }

  public static String percent(double share) {
    return fixed(100 * share, 1).replaceFirst("\\.0$", "") + "%";
  }

  /** Rounded down, so that a rate that misses its target never reads as the target. */
  public static double shareBelow(double share) {
    return Math.floor(share * 1000 + 1e-6) / 1000;
  }

  public static String percentBelow(double share) {
    return percent(shareBelow(share));
  }

  public static String count(double count, String thing) {
    return number(count) + " " + thing + (count == 1 ? "" : "s");
  }

  /** "A, B and C", cut short when there are many. */
  public static String list(List<String> items) {
    if (items.size() > MOST_LISTED) {
      return String.join(", ", items.subList(0, MOST_LISTED - 1))
          + " and "
          + (items.size() - MOST_LISTED + 1)
          + " more";
    }
    int last = items.size() - 1;
    return last < 1
        ? String.join("", items)
        : String.join(", ", items.subList(0, last)) + " and " + items.get(last);
  }
}
