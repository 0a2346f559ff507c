package org.cycleplan.internal.io.cells;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDate;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.regex.Pattern;
import org.cycleplan.internal.io.files.DateText;
import org.cycleplan.internal.io.files.NumberText;
import org.cycleplan.internal.io.files.Readings;
import org.cycleplan.internal.io.files.Value;
import org.cycleplan.internal.plant.columns.ValueKind;
import org.cycleplan.internal.text.Spelling;

/** One cell, read as its column asks. A cell that does not fit is reported, and reads as empty. */
public record Entry(String label, ValueKind kind, Value value, String place, Findings findings) {
  private static final Set<String> YES = Set.of("yes", "y", "true", "1", "x");
  private static final Set<String> NO = Set.of("no", "n", "false", "0");
  private static final Pattern HOURS_UNIT = Pattern.compile("(?i) ?(h|hrs?|hours?)$");
  private static final Pattern DAYS_UNIT = Pattern.compile("(?i) ?(d|days?)$");

  public boolean isEmpty() {
    return value.isBlank() || value.text().matches("[-\u2013\u2014]");
  }

  public void problem(String what) {
    findings.problem(place, what);
  }

  public Entry required() {
    if (isEmpty()) {
      problem(label + " is empty, and is needed.");
    }
    return this;
  }

  public String text() {
    return isFaulty() ? "" : value.text();
  }

  public double number(double ifEmpty) {
    return number().orElse(ifEmpty);
  }

  /** Infinite if it is empty or 0. */
  public double limit() {
    double number = number(0);
    return number == 0 ? Double.POSITIVE_INFINITY : number;
  }

  public OptionalDouble number() {
    if (isEmpty() || isFaulty()) {
      return OptionalDouble.empty();
    }
    Readings readings = readings();
    double number = findings.decimalMark.resolve(readings);
    if (Double.isNaN(number) && readings.isAmbiguous()) {
      problem(
          label
              + " is the text "
              + Spelling.quote(value.text())
              + ", which could be "
              + new Value.Numeric(readings.first(), 0).text()
              + " or "
              + new Value.Numeric(readings.second(), 0).text()
              + ". Type it as a number.");
      return OptionalDouble.empty();
    }
    Optional<UnitOfTime> shown =
        value instanceof Value.Numeric numeric
            ? UnitOfTime.named(numeric.unit())
            : Optional.empty();

    if (shown.isPresent() && kind.isHours() && Double.isFinite(shown.get().hours)) {
      number *= shown.get().hours;
    } else if (shown.isPresent()
        && (kind.isHours() || (kind.isDays() && shown.get() != UnitOfTime.DAYS))) {
      problem(
          label
              + " is shown in "
              + shown.get().name().toLowerCase(Locale.ROOT)
              + ", but must be "
              + kind.expected
              + ".");
      return OptionalDouble.empty();
    } else if (kind.isShare() && (number > 1 || value.text().endsWith("%"))) {
      number /= 100;
    } else if (kind == ValueKind.TIME_OF_DAY && value instanceof Value.Numeric && number < 1) {
      number *= 24;
    }
    number =
        Double.isNaN(number)
            ? number
            : BigDecimal.valueOf(number).round(new MathContext(14)).doubleValue();
    if (!(number >= kind.least && number <= kind.most)
        || (kind == ValueKind.COUNT && number != Math.rint(number))) {
      wrong();
      return OptionalDouble.empty();
    }
    return OptionalDouble.of(number);
  }

  /** What the cell could mean; the unambiguous cells of a workbook show its decimal mark. */
  public Readings readings() {
    if (value instanceof Value.Time time) {
      return kind.isHours() ? Readings.both(time.hours()) : Readings.NONE;
    }
    if (!(value instanceof Value.Text)) {
      return NumberText.read(value);
    }
    String text = value.text();
    if (kind.isHours()) {
      return text.contains(":")
          ? Readings.both(NumberText.clockHours(text))
          : NumberText.read(HOURS_UNIT.matcher(text).replaceFirst(""));
    }
    if (kind.isShare()) {
      Readings share = NumberText.read(text.replaceFirst(" ?%$", ""));
      return share.isAmbiguous() ? Readings.both(Math.min(share.first(), share.second())) : share;
    }
    return NumberText.read(kind.isDays() ? DAYS_UNIT.matcher(text).replaceFirst("") : text);
  }

  public boolean yes(boolean ifEmpty) {
    if (isEmpty() || isFaulty()) {
      return ifEmpty;
    }
    String word = value.text().toLowerCase(Locale.ROOT);
    if (!YES.contains(word) && !NO.contains(word)) {
      wrong();
    }
    return YES.contains(word);
  }

  public Optional<LocalDate> date() {
    if (isEmpty() || isFaulty()) {
      return Optional.empty();
    }
    Readings readings = DateText.read(value);
    double seconds = findings.dateOrder.resolve(readings);
    if (Double.isNaN(seconds)) {
      if (readings.isAmbiguous()) {
        problem(
            label
                + " is "
                + Spelling.quote(value.text())
                + ", in which the day or the month could come first. Type it as year-month-day.");
      } else {
        wrong();
      }
      return Optional.empty();
    }
    return Optional.of(DateText.moment(seconds).toLocalDate());
  }

  /**
   * Whether it holds something of another kind, such as words for a number, and not just a bad
   * value.
   */
  public boolean isOfAnotherKind() {
    if (isEmpty() || value instanceof Value.Fault) {
      return !isEmpty();
    }
    String word = value.text().toLowerCase(Locale.ROOT);
    Readings readings = readings();
    return switch (kind) {
      case TEXT -> false;
      case YES_NO -> !YES.contains(word) && !NO.contains(word);
      case SHARE ->
          !readings.isValid()
              || readings.first() == 100
              || (readings.first() == 1 && !word.endsWith("%"));
      default -> !readings.isValid();
    };
  }

  /** Why it is left unused, to follow its place. */
  public String asUnused() {
    return " is not used, since " + Spelling.quote(value.text()) + " is not " + kind.expected + ".";
  }

  private void wrong() {
    problem(
        label
            + " is "
            + (value instanceof Value.Moment ? "the date " : "")
            + Spelling.quote(value.text())
            + ", but must be "
            + kind.expected
            + ".");
  }

  private boolean isFaulty() {
    if (value instanceof Value.Fault) {
      problem(label + " holds an error: " + value.text() + ".");
    }
    return value instanceof Value.Fault;
  }
}
