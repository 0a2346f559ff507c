package org.cycleplan.internal.plant;

import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What holds for the whole line. A limit that is not set is infinite; a cycle length or a step that
 * is not set is null.
 */
public record Settings(
    WorkCalendar calendar,
    @Nullable Double statedStepHours,
    @Nullable Double shortestCycleDays,
    @Nullable Double longestCycleDays,
    @Nullable Double statedCycleStepDays,
    double maxOvertimeHoursPerWeek,
    double maxTotalStock,
    double stopHours,
    double stopEveryDays,
    double changeoverCostPerHour,
    double horizonWeeks,
    boolean keepWeekdays) {
  public static final double USUAL_HORIZON_WEEKS = 13;
  public static final double LONGEST_CYCLE_HOURS = 100_000;

  /** Settings being made or changed, field by field. */
  public static final class Draft {
    public @Nullable Double stepHours;
    public @Nullable Double shortestCycleDays;
    public @Nullable Double longestCycleDays;
    public @Nullable Double cycleStepDays;
    public double maxOvertimeHoursPerWeek;
    public double maxTotalStock;
    public double stopHours;
    public double changeoverCostPerHour;
    public double horizonWeeks;
    public double stopEveryDays;
    public boolean keepWeekdays;

    private Draft(Settings from) {
      stepHours = from.statedStepHours;
      shortestCycleDays = from.shortestCycleDays;
      longestCycleDays = from.longestCycleDays;
      cycleStepDays = from.statedCycleStepDays;
      maxOvertimeHoursPerWeek = from.maxOvertimeHoursPerWeek;
      maxTotalStock = from.maxTotalStock;
      stopHours = from.stopHours;
      changeoverCostPerHour = from.changeoverCostPerHour;
      horizonWeeks = from.horizonWeeks;
      stopEveryDays = from.stopEveryDays;
      keepWeekdays = from.keepWeekdays;
    }
  }

  public Settings {
    Require.positive(Objects.requireNonNullElse(statedStepHours, 1.0), "stepHours");
    Require.positive(Objects.requireNonNullElse(statedCycleStepDays, 1.0), "cycleStepDays");
    double shortest = Objects.requireNonNullElse(shortestCycleDays, 0.0);
    Require.amount(shortest, "shortestCycleDays");
    Require.that(
        longestCycleDays == null || longestCycleDays >= shortest,
        "The longest cycle is below the shortest");
    Require.bound(maxOvertimeHoursPerWeek, "maxOvertimeHoursPerWeek");
    Require.bound(maxTotalStock, "maxTotalStock");
    Require.amount(stopHours, "stopHours");
    Require.bound(stopEveryDays, "stopEveryDays");
    Require.amount(changeoverCostPerHour, "changeoverCostPerHour");
    Require.positive(horizonWeeks, "horizonWeeks");
  }

  /** With no limit, step, stop or cost set. */
  public static Settings of(WorkCalendar calendar) {
    double none = Double.POSITIVE_INFINITY;
    return new Settings(
        calendar, null, null, null, null, none, none, 0, none, 0, USUAL_HORIZON_WEEKS, false);
  }

  public Settings with(Consumer<Draft> change) {
    Draft draft = new Draft(this);
    change.accept(draft);
    return new Settings(
        calendar,
        draft.stepHours,
        draft.shortestCycleDays,
        draft.longestCycleDays,
        draft.cycleStepDays,
        draft.maxOvertimeHoursPerWeek,
        draft.maxTotalStock,
        draft.stopHours,
        draft.stopEveryDays,
        draft.changeoverCostPerHour,
        draft.horizonWeeks,
        draft.keepWeekdays);
  }

  /** Run hours are multiples of this. */
  public double stepHours() {
    return statedStepHours == null ? 1 : statedStepHours;
  }

  /** The cycle is a multiple of this. */
  public double cycleStepDays() {
    return statedCycleStepDays == null ? 1 : statedCycleStepDays;
  }

  /** The most hours from the start of one stop to the next; infinite if the line needs none. */
  public double longestStopGapHours() {
    return stopHours == 0 ? Double.POSITIVE_INFINITY : stopEveryDays * calendar.hoursPerDay();
  }

  /** The hours from the start of each full stop in a cycle to that of the next. */
  public double[] stopGaps(List<Visit> visits) {
    double[] starts =
        visits.stream()
            .filter(visit -> visit.product() == Run.STOP && visit.hours() > stopHours - 1e-6)
            .mapToDouble(Visit::start)
            .toArray();
    double cycleHours = visits.get(visits.size() - 1).end();
    return IntStream.range(0, starts.length)
        .mapToDouble(
            stop ->
                (stop + 1 < starts.length ? starts[stop + 1] : starts[0] + cycleHours)
                    - starts[stop])
        .toArray();
  }

  public boolean isOnStep(double runHours) {
    return isMultiple(runHours, stepHours());
  }

  public boolean isOnCycleStep(double cycleHours) {
    return isMultiple(cycleHours, cycleStepDays() * calendar.hoursPerDay());
  }

  /** A step such as a third of an hour is typed to a few decimals, hence the tolerance. */
  private static boolean isMultiple(double hours, double step) {
    double steps = hours / step;
    return steps > 0.5 && Math.abs(steps - Math.rint(steps)) <= 1e-6 * Math.max(10, steps);
  }
}
