package org.cycleplan.internal.plant;

import static org.cycleplan.internal.plant.Plan.SAME_HOURS;

import java.time.LocalDate;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cycleplan.internal.text.Wording;

/**
 * A wheel of whole weeks that stays on its weekdays: a holiday's hours come off that turn's runs.
 */
public final class KeptWeekdays {

  private final WorkCalendar calendar;
  private final Plan plan;

  /** On the calendar's clock, which counts holidays as worked. */
  private final double start;

  private KeptWeekdays(WorkCalendar calendar, Plan plan, LocalDate first) {
    this.calendar = calendar;
    this.plan = plan;
    start = calendar.clockAtStartOf(first);
  }

  /**
   * Empty unless the planner asks for it and the wheel is whole weeks. A cycle begins on the given
   * day.
   */
  public static Optional<KeptWeekdays> of(Plant plant, Plan plan, LocalDate first) {
    return plant.settings().keepWeekdays() && isWholeWeeks(plant, plan)
        ? Optional.of(new KeptWeekdays(plant.calendar(), plan, first))
        : Optional.empty();
  }

  /** Says so, if the planner asks for it in vain. */
  public static Optional<String> warning(Plant plant, Plan plan) {
    return plant.settings().keepWeekdays() && !isWholeWeeks(plant, plan)
        ? Optional.of(
            "Keep weekdays has no effect, since this wheel is not a whole number of weeks. Set"
                + " Cycle step (days) to "
                + Wording.number(plant.calendar().daysPerWeek())
                + " to get one that is.")
        : Optional.empty();
  }

  /** The cycle into which a working day falls, from 0. */
  public long cycleOn(LocalDate day) {
    return (long)
        Math.floor((calendar.clockAtStartOf(day) - start + SAME_HOURS) / plan.cycleHours());
  }

  /** The hours that have been worked in its cycle when a working day begins. */
  public double hoursInto(LocalDate day) {
    double from = start + cycleOn(day) * plan.cycleHours();
    return Wording.tidy(
        calendar.clockAtStartOf(day) - from - holidayHours(from, calendar.clockAtStartOf(day)));
  }

  /** For each of the plan's runs, its hours in this cycle. Stops stay whole while they fit. */
  public double[] runHours(long cycle) {
    int[] turnOf = plan.turnsOfRuns();
    double[] all = plan.hoursByTurn(run -> true);
    double[] stopped = plan.hoursByTurn(run -> run.product() == Run.STOP);
    double[] left = new double[plan.turns()];
    double from = start + cycle * plan.cycleHours();
    for (int turn = 0; turn < left.length; turn++) {
      left[turn] = Math.max(0, all[turn] - holidayHours(from, from + all[turn]));
      from += all[turn];
    }
    return IntStream.range(0, turnOf.length)
        .mapToDouble(
            run -> {
              int turn = turnOf[run];
              Run planned = plan.runs().get(run);
              return planned.hours()
                  * (left[turn] <= stopped[turn] + SAME_HOURS
                      ? left[turn] / all[turn]
                      : planned.product() == Run.STOP
                          ? 1
                          : (left[turn] - stopped[turn]) / (all[turn] - stopped[turn]));
            })
        .toArray();
  }

  private double holidayHours(double from, double to) {
    return calendar.holidays().stream()
        .filter(
            day ->
                calendar.clockAtStartOf(day) < to
                    && calendar.clockAtStartOf(day) + calendar.hoursOn(day) > from)
        .mapToDouble(
            day ->
                Math.min(to, calendar.clockAtStartOf(day) + calendar.hoursOn(day))
                    - Math.max(from, calendar.clockAtStartOf(day)))
        .sum();
  }

  private static boolean isWholeWeeks(Plant plant, Plan plan) {
    return Math.abs(Math.IEEEremainder(plan.cycleHours(), plant.calendar().hoursPerWeek()))
        < SAME_HOURS;
  }
}
