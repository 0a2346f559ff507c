package org.cycleplan.internal.figures;

import java.time.LocalDate;

/** The work that a period of the forecast brings, beside the line's hours in it. */
public record PeriodLoad(LocalDate first, LocalDate last, double workHours, double lineHours) {
  public double load() {
    return workHours / lineHours;
  }
}
