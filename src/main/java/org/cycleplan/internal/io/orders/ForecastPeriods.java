package org.cycleplan.internal.io.orders;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.cycleplan.internal.io.cells.Entry;
import org.cycleplan.internal.io.cells.Findings;
import org.cycleplan.internal.io.cells.Names;
import org.cycleplan.internal.plant.ForecastLine;
import org.cycleplan.internal.plant.WorkCalendar;
import org.cycleplan.internal.plant.WorkClock;
import org.cycleplan.internal.text.Spelling;

/**
 * Turns each product's dates into periods, and finds the gaps. A missing period would halve the one
 * before it.
 */
final class ForecastPeriods {
  /** A period this many times as long as the usual one has swallowed another. */
  private static final double TOO_LONG = 1.7;

  /** A product with more than this share of the forecast's dates should have them all. */
  private static final double MOST_DATES = 0.6;

  private record Figure(double units, Entry cell) {}

  private final Names names;
  private final WorkCalendar calendar;
  private final Findings findings;
  private final Map<Integer, NavigableMap<LocalDate, Figure>> byProduct = new TreeMap<>();
  private final NavigableSet<LocalDate> allDates = new TreeSet<>();
  private int added;

  ForecastPeriods(Names names, WorkCalendar calendar, Findings findings) {
    this.names = names;
    this.calendar = calendar;
    this.findings = findings;
  }

  void add(int product, LocalDate date, Entry quantity) {
    allDates.add(date);
    added++;
    byProduct
        .computeIfAbsent(product, key -> new TreeMap<>())
        .merge(
            date,
            new Figure(quantity.number(0), quantity),
            (first, more) -> new Figure(first.units + more.units, first.cell));
  }

  List<ForecastLine> lines() {
    List<ForecastLine> lines = new ArrayList<>();
    byProduct.forEach(
        (product, figures) -> {
          List<LocalDate> dates = List.copyOf(figures.keySet());
          Optional<LocalDate> end = end(dates);
          if (end.isEmpty()) {
            figures
                .firstEntry()
                .getValue()
                .cell
                .problem("a forecast needs two dates at least, which say how long a period lasts.");
            return;
          }
          for (int period = 0; period < dates.size(); period++) {
            Figure figure = requireNonNull(figures.get(dates.get(period)));
            if (period > 0 && isAfterGap(dates, period)) {
              figure.cell.problem(
                  "the forecast of "
                      + Spelling.quote(names.all().get(product))
                      + " has a gap between "
                      + dates.get(period - 1)
                      + " and "
                      + dates.get(period)
                      + ". Add the missing period, with 0 if nothing is expected.");
            }
            lines.add(
                new ForecastLine(
                    product,
                    dates.get(period),
                    period + 1 < dates.size() ? dates.get(period + 1) : end.get(),
                    figure.units));
          }
        });
    if (added > lines.size() && !findings.hasProblems()) {
      findings.note("Forecast: lines with the same product and date are added up.");
    }
    return lines;
  }

  /**
   * The last period is as long as the one before. A product with one date takes the others'
   * periods.
   */
  private Optional<LocalDate> end(List<LocalDate> dates) {
    LocalDate last = dates.get(dates.size() - 1);
    LocalDate before = dates.size() > 1 ? dates.get(dates.size() - 2) : allDates.lower(last);
    if (dates.size() == 1 && allDates.higher(last) != null) {
      return Optional.ofNullable(allDates.higher(last));
    }
    return Optional.ofNullable(before)
        .map(
            date ->
                date.getDayOfMonth() == last.getDayOfMonth()
                    ? last.plusMonths(ChronoUnit.MONTHS.between(date, last))
                    : last.plusDays(
                        workingHours(date, last) <= calendar.hoursPerDay()
                            ? 1
                            : ChronoUnit.DAYS.between(date, last)));
  }

  private boolean isAfterGap(List<LocalDate> dates, int period) {
    LocalDate from = dates.get(period - 1);
    LocalDate to = dates.get(period);
    boolean othersHaveOne =
        allDates.subSet(from, false, to, false).stream()
                .anyMatch(date -> workingHours(date, to) > 0)
            && dates.size()
                > MOST_DATES
                    * allDates.subSet(dates.get(0), true, dates.get(dates.size() - 1), true).size();
    if (othersHaveOne || dates.size() < 4) {
      return othersHaveOne;
    }
    // Periods may grow, as from weeks to months, so each is held against those beside it.
    List<Long> beside =
        IntStream.of(period - 2, period - 1, period + 1, period + 2)
            .filter(other -> other >= 1 && other < dates.size())
            .mapToObj(other -> ChronoUnit.DAYS.between(dates.get(other - 1), dates.get(other)))
            .sorted()
            .toList();
    long usual = beside.get(beside.size() == 2 ? 0 : (beside.size() - 1) / 2);
    boolean regular =
        beside.stream().filter(days -> Math.abs(days - usual) <= 0.11 * usual).count()
            >= Math.max(2, beside.size() - 1);
    boolean staysLong =
        period + 1 < dates.size()
            && ChronoUnit.DAYS.between(to, dates.get(period + 1)) >= TOO_LONG * usual;
    return regular
        && !staysLong
        && ChronoUnit.DAYS.between(from, to) >= TOO_LONG * usual
        && workingHours(from.plusDays(usual), to) > 0;
  }

  private double workingHours(LocalDate from, LocalDate to) {
    return new WorkClock(calendar, from).hoursUntil(to);
  }
}
