package org.cycleplan.internal.operate;

import static org.cycleplan.internal.plant.Plan.SAME_HOURS;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.cycleplan.internal.figures.RunLoad;
import org.cycleplan.internal.plant.KeptWeekdays;
import org.cycleplan.internal.plant.Plan;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.plant.Rule;
import org.cycleplan.internal.plant.Visit;
import org.cycleplan.internal.plant.WorkCalendar;
import org.cycleplan.internal.text.InputException;
import org.cycleplan.internal.text.Wording;

/** Lays runs one after the other on the working days between two dates. */
final class ScheduleLayout {
  private static final int MOST_STRETCHES = 100_000;

  private final Plant plant;
  private final WorkCalendar calendar;
  private final List<Rule> rules;
  private final LocalDate first;
  private final LocalDate until;
  private final List<LocalDate> days;
  private final List<Schedule.Entry> entries = new ArrayList<>();
  private int stretches;
  private int day;
  private double hour;

  ScheduleLayout(Plant plant, List<Rule> rules, LocalDate first, LocalDate until) {
    this.plant = plant;
    this.rules = rules;
    this.first = first;
    this.until = until;
    calendar = plant.calendar();
    days =
        first
            .datesUntil(until)
            .filter(date -> calendar.hoursOn(date) > 0 && !calendar.holidays().contains(date))
            .toList();
  }

  /**
   * Fills the days that are left with a plan's cycles, of which the first begins on the given day.
   */
  void repeat(
      Plan plan,
      List<Visit> visits,
      int firstCycle,
      LocalDate from,
      IntFunction<Optional<RunLoad>> expected) {
    Optional<KeptWeekdays> kept = KeptWeekdays.of(plant, plan, from);
    int[] turnOf = plan.turnsOfRuns();
    for (int cycle = 0; day < days.size(); cycle++) {
      double[] hours =
          kept.isPresent()
              ? kept.get().runHours(cycle)
              : visits.stream().mapToDouble(Visit::hours).toArray();
      for (int run = 0; run < hours.length; run++) {
        add(firstCycle + cycle, turnOf[run] + 1, visits.get(run), hours[run], expected.apply(run));
      }
    }
  }

  /** With fewer hours than the visit's, its usual figures do not hold. */
  void add(int cycle, int turn, Visit planned, double hours, Optional<RunLoad> expected) {
    if (hours < SAME_HOURS || day == days.size()) {
      return;
    }
    boolean shortened = hours < planned.hours() - SAME_HOURS;
    Instructions instructions =
        new Instructions(
            plant,
            new Visit(planned.product(), planned.start(), hours, planned.changeoverHours()),
            rules);
    List<Schedule.Stretch> parts = new ArrayList<>();
    double done = 0;
    while (done < hours - SAME_HOURS && day < days.size()) {
      LocalDateTime start = now();
      LocalDateTime end = start;
      double from = done;
      while (done < hours - SAME_HOURS && day < days.size() && now().equals(end)) {
        double worked = Math.min(hours - done, calendar.hoursOn(days.get(day)) - hour);
        done += worked;
        hour += worked;
        end = now();
        if (hour > calendar.hoursOn(days.get(day)) - SAME_HOURS) {
          day++;
          hour = 0;
        }
      }
      parts.add(
          new Schedule.Stretch(
              start, end, Wording.tidy(done - from), instructions.between(from, done, hour > 0)));
    }
    stretches += parts.size();
    if (stretches > MOST_STRETCHES) {
      throw new InputException(
          "The schedule would have over "
              + Wording.number(MOST_STRETCHES)
              + " lines. Ask for fewer --weeks.");
    }
    entries.add(
        new Schedule.Entry(
            cycle,
            turn,
            planned.product(),
            instructions.between(0, done, hour > 0)
                + (shortened ? " A holiday shortens it." : "")
                + (done < hours - SAME_HOURS ? " It goes on after this schedule ends." : ""),
            expected.filter(run -> !shortened),
            parts));
  }

  Schedule schedule(String load) {
    return new Schedule(plant, first, until, load, List.copyOf(entries));
  }

  private LocalDateTime now() {
    return days.get(day).atTime(calendar.dayStart()).plusSeconds(Math.round(hour * 3600));
  }
}
