package org.cycleplan.internal.io.orders;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cycleplan.internal.io.cells.Findings;
import org.cycleplan.internal.io.files.DateText;

/**
 * A history that is dated by week or by month. Its last period lasts as long as the others, not one
 * day.
 */
final class PeriodTotals {
  private static final double DAY = 86_400;
  private static final int FEWEST_DATES = 3;

  /** So many of the periods must have a date, or the pattern may be chance. */
  private static final double FILLED = 0.6;

  private PeriodTotals() {}

  /**
   * The log over whole periods, if its dates are those of periods.
   *
   * @param named whether the file names periods, as in 2026-W02. A period's orders are then spread
   *     over its weekdays
   */
  static OrderLog of(OrderLog log, double[] allSeconds, boolean named, Findings findings) {
    if (log.size() == 0 || Arrays.stream(allSeconds).anyMatch(second -> second % DAY != 0)) {
      return log;
    }
    List<LocalDate> dates =
        Arrays.stream(allSeconds)
            .distinct()
            .sorted()
            .mapToObj(second -> DateText.moment(second).toLocalDate())
            .toList();
    LocalDate first = dates.get(0);
    LocalDate last = dates.get(dates.size() - 1);
    boolean monthEnds = dates.stream().allMatch(date -> date.plusDays(1).getDayOfMonth() == 1);
    boolean monthly = monthEnds || dates.stream().allMatch(date -> date.getDayOfMonth() == 1);
    ChronoUnit period = monthly ? ChronoUnit.MONTHS : ChronoUnit.WEEKS;
    boolean regular =
        (monthly || dates.stream().allMatch(date -> date.getDayOfWeek() == first.getDayOfWeek()))
            && (named
                || (dates.size() >= FEWEST_DATES
                    && dates.size() >= FILLED * (period.between(first, last) + 1)));
    if (!regular) {
      return log;
    }
    boolean datedByEnd =
        monthly ? monthEnds : first.getDayOfWeek().compareTo(DayOfWeek.FRIDAY) >= 0;
    LocalDate from = datedByEnd ? first.plusDays(1).minus(1, period) : first;
    LocalDate to = datedByEnd ? last : last.plus(1, period).minusDays(1);
    boolean totals =
        IntStream.range(0, log.size())
                .mapToObj(line -> List.of(log.products()[line], log.seconds()[line]))
                .distinct()
                .count()
            == log.size();
    String kind = monthly ? "month" : "week";
    findings.note(
        "Order history: "
            + (totals
                ? "its lines are taken as " + kind + "ly totals"
                : "it is dated by the " + kind)
            + ", from "
            + from
            + " to "
            + to
            + "."
            + (totals
                ? " Each counts as one order; type Orders per week and Order size if you know them."
                : ""));
    return new OrderLog(
        log.productNames(),
        log.otherProducts(),
        log.customerNames(),
        named && !totals ? spread(log, period) : log.seconds(),
        log.products(),
        log.quantities(),
        log.customers(),
        from.toEpochDay() * DAY,
        to.toEpochDay() * DAY);
  }

  private static double[] spread(OrderLog log, ChronoUnit period) {
    double[] seconds = log.seconds().clone();
    IntStream.range(0, log.size())
        .boxed()
        .collect(Collectors.groupingBy(line -> List.of(log.products()[line], log.seconds()[line])))
        .values()
        .forEach(
            lines -> {
              LocalDate start = DateText.moment(log.seconds()[lines.get(0)]).toLocalDate();
              List<LocalDate> days =
                  start
                      .datesUntil(start.plus(1, period))
                      .filter(day -> day.getDayOfWeek().compareTo(DayOfWeek.FRIDAY) <= 0)
                      .toList();
              for (int place = 0; place < lines.size(); place++) {
                seconds[lines.get(place)] =
                    days.get(place * days.size() / lines.size()).toEpochDay() * DAY;
              }
            });
    return seconds;
  }
}
