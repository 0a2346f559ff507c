package org.cycleplan.internal.evaluation.ahead;

import java.util.ArrayList;
import java.util.List;

/**
 * When the line can work for one product: its turns in the coming cycle, and those of each later
 * one. Work is counted in hours.
 *
 * @param later on a clock that starts with their own cycle
 */
public record Supply(double cycleHours, List<Turn> coming, List<Turn> later) {
  /** A run after its changeover and fixed-slot work, with the overtime that may follow it. */
  public record Turn(double from, double to, double overtimeHours) {
    double hours() {
      return to - from;
    }

    Turn shifted(double hours) {
      return new Turn(from + hours, to + hours, overtimeHours);
    }
  }

  private static final double SAME_HOURS = 1e-7;

  public Supply {
    coming = List.copyOf(coming);
    later = List.copyOf(later);
  }

  /** The turns that begin by this hour. */
  public List<Turn> upTo(double hour) {
    List<Turn> turns = new ArrayList<>(coming);
    for (int cycle = 1; cycle * cycleHours <= hour && !later.isEmpty(); cycle++) {
      for (Turn turn : later) {
        turns.add(turn.shifted(cycle * cycleHours));
      }
    }
    turns.removeIf(turn -> turn.from > hour);
    return turns;
  }

  /** The most work that can be done by this hour, with so much of the overtime. */
  public double workBy(double hour, double overtimeShare) {
    double work = within(coming, hour, overtimeShare);
    if (hour <= cycleHours) {
      return work;
    }
    double cycles = Math.floor(hour / cycleHours);
    return work
        + (cycles - 1) * within(later, cycleHours, overtimeShare)
        + within(later, hour - cycles * cycleHours, overtimeShare);
  }

  /** The hour by which so much work can be done; infinite if it never is. */
  public double hourOf(double work, double overtimeShare) {
    double left = work - within(coming, cycleHours, overtimeShare);
    if (work <= SAME_HOURS || left <= SAME_HOURS) {
      return work <= SAME_HOURS ? 0 : hourOf(coming, work, overtimeShare);
    }
    double perCycle = within(later, cycleHours, overtimeShare);
    if (perCycle == 0) {
      return Double.POSITIVE_INFINITY;
    }
    double cycles = Math.floor((left - SAME_HOURS) / perCycle);
    return (cycles + 1) * cycleHours + hourOf(later, left - cycles * perCycle, overtimeShare);
  }

  /** Where the first run of the following cycle ends. What is decided now must last until then. */
  public double horizon() {
    return cycleHours + (later.isEmpty() ? 0 : later.get(0).to);
  }

  private static double within(List<Turn> turns, double hour, double overtimeShare) {
    double work = 0;
    for (Turn turn : turns) {
      work +=
          hour >= turn.to - SAME_HOURS
              ? turn.hours() + overtimeShare * turn.overtimeHours
              : Math.max(0, hour - turn.from);
    }
    return work;
  }

  private static double hourOf(List<Turn> turns, double work, double overtimeShare) {
    double left = work;
    for (Turn turn : turns) {
      double most = turn.hours() + overtimeShare * turn.overtimeHours;
      if (left <= most + SAME_HOURS) {
        return Math.min(turn.to, turn.from + left);
      }
      left -= most;
    }
    return turns.get(turns.size() - 1).to;
  }
}
