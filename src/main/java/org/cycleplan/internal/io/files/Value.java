package org.cycleplan.internal.io.files;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.Locale;
import org.cycleplan.internal.text.Spelling;

/** What a cell holds. */
public sealed interface Value {

  /** As a user would see it in the cell. */
  String text();

  default boolean isBlank() {
    return false;
  }

  static Value of(String text) {
    String clean = Spelling.clean(text);
    if (clean.startsWith("#")
        && clean.matches("#(N/A|REF!|VALUE!|DIV/0!|NAME\\?|NUM!|NULL!|SPILL!|CALC!)")) {
      return new Fault(clean);
    }
    return clean.isEmpty() ? Text.BLANK : new Text(clean);
  }

  record Text(String text) implements Value {
    public static final Value BLANK = new Text("");

    @Override
    public boolean isBlank() {
      return text.isEmpty();
    }
  }

  /**
   * A number, shown with leading zeros up to so many digits.
   *
   * @param unit the word that its format shows with it, if any
   */
  record Numeric(double value, int digits, String unit) implements Value {
    public Numeric(double value, int digits) {
      this(value, digits, "");
    }

    @Override
    public String text() {
      String plain =
          value == Math.rint(value) && Math.abs(value) < 1e15
              ? Long.toString((long) value)
              : BigDecimal.valueOf(value)
                  .round(new MathContext(15))
                  .stripTrailingZeros()
                  .toPlainString();
      return "0".repeat(Math.max(0, digits - plain.length())) + plain;
    }
  }

  /** A number shown as a time of day or a duration. */
  record Time(double hours) implements Value {
    @Override
    public String text() {
      long minutes = Math.round(hours * 60);
      return String.format(Locale.ROOT, "%d:%02d", minutes / 60, minutes % 60);
    }
  }

  record Moment(LocalDateTime moment) implements Value {
    @Override
    public String text() {
      return moment.toLocalTime().equals(LocalTime.MIDNIGHT)
          ? moment.toLocalDate().toString()
          : moment.toString().replace('T', ' ');
    }
  }

  /** An error value, or a formula that cannot be worked out. */
  record Fault(String text) implements Value {}
}
