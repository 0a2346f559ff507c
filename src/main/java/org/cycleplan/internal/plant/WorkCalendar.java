package org.cycleplan.internal.plant;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.temporal.ChronoUnit;
import java.time.temporal.TemporalAdjusters;
import java.util.Objects;
import java.util.Set;
import org.cycleplan.internal.text.Wording;
import org.jspecify.annotations.Nullable;

/**
 * When the line works. Working days count from Monday; a fraction of a day ends the week early.
 *
 * @param startDate the day on which the schedule begins, or null for next Monday
 */
public record WorkCalendar(
    double hoursPerDay,
    double daysPerWeek,
    LocalTime dayStart,
    @Nullable LocalDate startDate,
    Set<LocalDate> holidays) {
  private static final LocalDate A_MONDAY = LocalDate.of(1900, 1, 1);

  /** Eight hours on five days, as a new workbook has it. */
  public static final WorkCalendar USUAL =
      new WorkCalendar(8, 5, defaultDayStart(8), null, Set.of());

  public WorkCalendar {
    Require.that(hoursPerDay > 0 && hoursPerDay <= 24, "A day has up to 24 hours");
    Require.that(daysPerWeek > 0 && daysPerWeek <= 7, "A week has up to 7 days");
    holidays = Set.copyOf(holidays);
  }

  public static LocalTime defaultDayStart(double hoursPerDay) {
    return hoursPerDay <= 16 ? LocalTime.of(8, 0) : LocalTime.MIDNIGHT;
  }

  /** The start date, or else the Monday after today. */
  public LocalDate firstDay(LocalDate today) {
    return Objects.requireNonNullElse(
        startDate, today.with(TemporalAdjusters.next(DayOfWeek.MONDAY)));
  }

  public LocalDate workingDayAfter(LocalDate day) {
    return new WorkClock(this, day.plusDays(1)).momentStarting(0).toLocalDate();
  }

  /** As an order history counts its hours. */
  public WorkCalendar withoutHolidays() {
    return new WorkCalendar(hoursPerDay, daysPerWeek, dayStart, startDate, Set.of());
  }

  public double hoursPerWeek() {
    return hoursPerDay * daysPerWeek;
  }

  /** The hours in which a working day's overtime can be worked. */
  public double freeHoursPerDay() {
    return Wording.tidy(24 - hoursPerDay);
  }

  public double freeHoursPerWeek() {
    return 24 * Math.ceil(daysPerWeek) - hoursPerWeek();
  }

  /** The working hours of this day of the week, holidays aside. */
  public double hoursOn(LocalDate day) {
    return hoursPerDay * Math.max(0, Math.min(1, daysPerWeek - daysSinceMonday(day)));
  }

  /** The working clock when the day's work starts, or the next day's if this one is off. */
  public double clockAtStartOf(LocalDate day) {
    long weeks = Math.floorDiv(ChronoUnit.DAYS.between(A_MONDAY, day), 7);
    return weeks * hoursPerWeek() + Math.min(daysPerWeek, daysSinceMonday(day)) * hoursPerDay;
  }

  private static int daysSinceMonday(LocalDate day) {
    return day.getDayOfWeek().getValue() - 1;
  }

  /** The working clock at a moment; outside working hours, at the next working moment. */
  public double clockAt(LocalDateTime moment) {
    LocalDateTime sinceStart = moment.minusSeconds(dayStart.toSecondOfDay());
    LocalDate day = sinceStart.toLocalDate();
    return clockAtStartOf(day)
        + Math.min(hoursOn(day), sinceStart.toLocalTime().toSecondOfDay() / 3600.0);
  }
}
