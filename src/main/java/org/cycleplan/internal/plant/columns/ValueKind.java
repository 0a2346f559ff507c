package org.cycleplan.internal.plant.columns;

import org.cycleplan.internal.plant.Settings;

/** What a column holds. For a number, the range that it must lie in. */
public enum ValueKind {
  TEXT(0, 0, ""),
  YES_NO(0, 0, "yes or no"),
  DATE(0, 0, "a date, such as 2027-01-31"),
  NUMBER(-1e12, 1e12, "a number"),
  AMOUNT(0, 1e12, "a number of 0 or more"),
  POSITIVE(1e-9, 1e12, "a number above 0"),
  HOURS(0, Settings.LONGEST_CYCLE_HOURS, "hours, from 0 to 100,000"),
  POSITIVE_HOURS(1e-3, Settings.LONGEST_CYCLE_HOURS, "hours, from 0.001 to 100,000"),
  DAY_HOURS(0.1, 24, "hours, above 0 and at most 24"),
  TIME_OF_DAY(0, 23.999, "a time of day, such as 08:00"),
  DAYS(0, 100_000, "days, from 0 to 100,000"),
  POSITIVE_DAYS(1e-3, 100_000, "days, from 0.001 to 100,000"),
  WEEK_DAYS(0.5, 7, "days, from 1 to 7"),
  WEEKS(1, 520, "weeks, from 1 to 520"),
  COUNT(1, 1_000, "a whole number from 1 to 1,000"),
  PORTION(1e-4, 1, "a share above 0% and up to 100%"),
  SHARE(0, 0.99999, "a share below 100%, such as 95% (with random orders, no plan reaches 100%)");

  public final double least;
  public final double most;
  public final String expected;

  ValueKind(double least, double most, String expected) {
    this.least = least;
    this.most = most;
    this.expected = expected;
  }

  public boolean isShare() {
    return this == SHARE || this == PORTION;
  }

  public boolean isDays() {
    return this == DAYS || this == POSITIVE_DAYS;
  }

  public boolean isHours() {
    return this == HOURS || this == POSITIVE_HOURS || this == DAY_HOURS || this == TIME_OF_DAY;
  }
}
