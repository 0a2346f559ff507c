package org.cycleplan.internal.plant;

import org.jspecify.annotations.Nullable;

/**
 * What holds for the whole line. A limit that is not set is infinite, or null for a cycle length.
 *
 * @param stepHours run hours are multiples of this
 */
public record Settings(
    WorkCalendar calendar,
    double stepHours,
    @Nullable Double shortestCycleDays,
    @Nullable Double longestCycleDays,
    double cycleStepDays,
    double maxOvertimeHoursPerWeek,
    double maxTotalStock,
    double stopHours,
    double changeoverCostPerHour) {
  public static final double LONGEST_CYCLE_HOURS = 100_000;
}
