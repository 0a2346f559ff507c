package org.cycleplan.internal.evaluation.ahead;

import org.cycleplan.internal.plant.Lots;

/**
 * The time in which a run can work for random orders and stock, with the overtime that may follow
 * it.
 *
 * @param runStart when it is decided whether the run is skipped
 * @param from after its changeover and fixed-slot work
 * @param lots in hours
 */
public record Stint(double runStart, double from, double to, double overtimeHours, Lots lots) {
  static final double SAME_HOURS = 1e-7;

  public Stint {
    from = Math.min(from, to);
    overtimeHours = lots.roundedDown(overtimeHours);
  }

  /** The most work that it can do, without overtime. */
  public double hours() {
    return lots.roundedDown(to - from);
  }

  /** The most work that is done by an hour, with so much of the overtime. */
  double workBy(double hour, double overtimeShare) {
    return hour >= to - SAME_HOURS
        ? hours() + overtimeShare * overtimeHours
        : lots.roundedDown(Math.max(0, hour - from));
  }

  Stint shifted(double hours) {
    return new Stint(runStart + hours, from + hours, to + hours, overtimeHours, lots);
  }

  Stint withOvertime(double hours) {
    return new Stint(runStart, from, to, hours, lots);
  }
}
