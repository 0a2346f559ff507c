package org.cycleplan.internal.plant;

/** A run in its place: it starts so many hours into the cycle, with a changeover of this mean. */
public record Visit(int product, double start, double hours, double changeoverHours) {

  public Visit {
    Require.amount(start, "start");
    Require.positive(hours, "hours");
    Require.amount(changeoverHours, "changeoverHours");
  }

  public double end() {
    return start + hours;
  }
}
