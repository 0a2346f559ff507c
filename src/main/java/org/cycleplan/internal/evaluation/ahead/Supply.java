package org.cycleplan.internal.evaluation.ahead;

import java.util.ArrayList;
import java.util.List;

/**
 * When the line can work for one product: its stints in the coming cycle, and those of each later
 * one. Work is counted in hours.
 *
 * @param comingHours less than a later cycle's hours, if a holiday shortens the coming one
 * @param later on a clock that starts with their own cycle
 */
public record Supply(double comingHours, double cycleHours, List<Stint> coming, List<Stint> later) {
  public Supply {
    coming = List.copyOf(coming);
    later = List.copyOf(later);
  }

  /** The stints that begin by this hour. */
  public List<Stint> upTo(double hour) {
    List<Stint> stints = new ArrayList<>(coming);
    for (double start = comingHours; start <= hour && !later.isEmpty(); start += cycleHours) {
      for (Stint stint : later) {
        stints.add(stint.shifted(start));
      }
    }
    stints.removeIf(stint -> stint.from() > hour);
    return stints;
  }

  /** The most work that can be done by this hour, with so much of the overtime. */
  public double workBy(double hour, double overtimeShare) {
    double work = within(coming, hour, overtimeShare);
    if (hour <= comingHours) {
      return work;
    }
    double cycles = Math.floor((hour - comingHours) / cycleHours);
    return work
        + cycles * within(later, cycleHours, overtimeShare)
        + within(later, hour - comingHours - cycles * cycleHours, overtimeShare);
  }

  /** The hour by which so much work can be done; infinite if it never is. */
  public double hourOf(double work, double overtimeShare) {
    double left = work - within(coming, comingHours, overtimeShare);
    if (work <= Stint.SAME_HOURS || left <= Stint.SAME_HOURS) {
      return work <= Stint.SAME_HOURS ? 0 : hourOf(coming, work, overtimeShare);
    }
    double perCycle = within(later, cycleHours, overtimeShare);
    if (perCycle == 0) {
      return Double.POSITIVE_INFINITY;
    }
    double cycles = Math.floor((left - Stint.SAME_HOURS) / perCycle);
    return comingHours
        + cycles * cycleHours
        + hourOf(later, left - cycles * perCycle, overtimeShare);
  }

  /** Where the first run of the following cycle ends. What is decided now must last until then. */
  public double horizon() {
    return comingHours + (later.isEmpty() ? 0 : later.get(0).to());
  }

  private static double within(List<Stint> stints, double hour, double overtimeShare) {
    double work = 0;
    for (Stint stint : stints) {
      work += stint.workBy(hour, overtimeShare);
    }
    return work;
  }

  private static double hourOf(List<Stint> stints, double work, double overtimeShare) {
    double left = work;
    for (Stint stint : stints) {
      double most = stint.workBy(stint.to(), overtimeShare);
      if (left <= most + Stint.SAME_HOURS) {
        return Math.min(stint.to(), stint.from() + stint.lots().roundedUp(left));
      }
      left -= most;
    }
    return stints.get(stints.size() - 1).to();
  }
}
