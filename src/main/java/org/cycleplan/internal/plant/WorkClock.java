package org.cycleplan.internal.plant;

import static org.cycleplan.internal.plant.Plan.SAME_HOURS;

import java.time.LocalDate;
import java.time.LocalDateTime;
import org.cycleplan.internal.text.Wording;

/** Working hours counted from the start of a day. Days off and holidays are skipped. */
public record WorkClock(WorkCalendar calendar, LocalDate origin) {
  private static final int FURTHEST_DAYS = 365 * 300;

  /** Up to the start of that day; below 0 for an earlier one. */
  public double hoursUntil(LocalDate day) {
    double hours = calendar.clockAtStartOf(day) - calendar.clockAtStartOf(origin);
    for (LocalDate holiday : calendar.holidays()) {
      hours -=
          calendar.hoursOn(holiday)
              * ((holiday.isBefore(day) ? 1 : 0) - (holiday.isBefore(origin) ? 1 : 0));
    }
    return Wording.tidy(hours);
  }

  /** The day on which work that ends at this hour is done. */
  public LocalDate dayEnding(double hour) {
    return hour <= 0 ? origin : firstDayPast(hour - SAME_HOURS);
  }

  /** When work that starts at this hour does. */
  public LocalDateTime momentStarting(double hour) {
    LocalDate day = firstDayPast(hour + SAME_HOURS);
    return day.atTime(calendar.dayStart()).plusSeconds(Math.round(3600 * (hour - hoursUntil(day))));
  }

  private LocalDate firstDayPast(double hour) {
    int low = -1;
    int high = FURTHEST_DAYS;
    while (high - low > 1) {
      int middle = (low + high) / 2;
      if (hoursUntil(origin.plusDays(middle + 1L)) > hour) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return origin.plusDays(high);
  }
}
