package org.cycleplan.internal.plant;

import java.time.LocalDate;

/** A product's forecast for the days from one date up to, and without, another. */
public record ForecastLine(int product, LocalDate from, LocalDate until, double units) {
  public ForecastLine {
    Require.that(until.isAfter(from), "A period needs a day");
    Require.amount(units, "units");
  }
}
