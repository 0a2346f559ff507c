package org.cycleplan.internal.io.orders;

import java.time.Instant;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cycleplan.internal.io.cells.Findings;
import org.cycleplan.internal.io.files.DateText;
import org.cycleplan.internal.io.files.Readings;
import org.cycleplan.internal.io.files.Value;
import org.cycleplan.internal.text.Spelling;

/**
 * The dates of one column, where a cell alone does not say enough: two-digit years, and stand-ins
 * for no date.
 */
final class DateCells {
  private static final Pattern SHORT_YEAR =
      Pattern.compile("(\\d\\d)[-/.](\\d\\d?)[-/.](\\d\\d?)(?!\\d)(.*)");
  private static final Pattern NO_DATE =
      Pattern.compile(
          "(?i)[0./"
              + " :#_\\u2013-]+|0+[-/.]0+[-/.]\\d+.*|n/?a|nat|nan|null|none|false|\\(blank\\)|\\?+|9{6,8}|(0001|9999)\\d{4}");

  /** Systems write 1753, 1900 or 1970 for no date, and 2099, 4712 or 9999 for an open one. */
  private static final double EARLIEST = seconds(1971, 1);

  private static final double LATEST = seconds(2099, 12);
  private static final double YEAR_SECONDS = 365 * 86_400.0;

  private final boolean yearFirst;

  /** Judges from a sample of the column's cells. If it cannot, it asks at this place. */
  DateCells(List<Value> sample, OrderOptions options, String place, Findings findings) {
    List<Value> cells =
        sample.stream()
            .filter(
                cell ->
                    cell instanceof Value.Text
                        && SHORT_YEAR.matcher(cell.text()).matches()
                        && !NO_DATE.matcher(cell.text()).matches())
            .toList();
    if (cells.isEmpty()
        || options.dayFirst() != null
        || options.answers().contains(OrderOptions.Answer.YEAR_FIRST)) {
      yearFirst = options.answers().contains(OrderOptions.Answer.YEAR_FIRST);
      return;
    }
    DoubleSummaryStatistics first =
        cells.stream()
            .mapToDouble(cell -> DateText.read(withCentury(cell)).first())
            .summaryStatistics();
    DoubleSummaryStatistics last =
        Stream.<ToDoubleFunction<Readings>>of(Readings::first, Readings::second)
            .map(
                reading ->
                    cells.stream().map(DateText::read).mapToDouble(reading).summaryStatistics())
            .min(Comparator.comparingDouble(DateCells::span))
            .orElseThrow();
    // Read the wrong way, the days become years, and a few weeks turn into decades.
    int evidence =
        span(first) > 3 * span(last) + YEAR_SECONDS / 2
            ? -1
            : span(last) > 3 * span(first) + YEAR_SECONDS / 2
                ? 1
                : Boolean.compare(isRecent(first), isRecent(last));
    yearFirst = evidence > 0;
    if (evidence == 0 && Double.isFinite(span(first)) && first.getSum() != last.getSum()) {
      findings.problem(
          place,
          Spelling.quote(cells.get(0).text())
              + " could have the year first or last. Say which with --date-order ymd, dmy or mdy.");
    }
  }

  /** The cell with its year in full, if that comes first. */
  Value plain(Value cell) {
    return yearFirst && cell instanceof Value.Text ? withCentury(cell) : cell;
  }

  static boolean standsForNone(Value cell, Readings date) {
    double seconds = Double.isNaN(date.first()) ? date.second() : date.first();
    return date.isValid()
        ? seconds < EARLIEST || seconds >= LATEST
        : !cell.isBlank() && NO_DATE.matcher(cell.text()).matches();
  }

  private static Value withCentury(Value cell) {
    Matcher parts = SHORT_YEAR.matcher(cell.text());
    return parts.matches()
        ? Value.of((parts.group(1).compareTo("70") < 0 ? "20" : "19") + cell.text())
        : cell;
  }

  /** Infinite if a cell is no date when it is read that way. */
  private static double span(DoubleSummaryStatistics seconds) {
    return Double.isNaN(seconds.getSum())
        ? Double.POSITIVE_INFINITY
        : seconds.getMax() - seconds.getMin();
  }

  private static boolean isRecent(DoubleSummaryStatistics seconds) {
    return Math.abs(seconds.getMax() - (double) Instant.now().getEpochSecond())
        < 1.5 * YEAR_SECONDS;
  }

  private static double seconds(int year, int month) {
    return LocalDate.of(year, month, 1).toEpochDay() * 86_400.0;
  }
}
