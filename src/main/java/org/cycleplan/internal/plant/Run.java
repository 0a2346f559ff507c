package org.cycleplan.internal.plant;

/**
 * A place in the cycle: a product, or {@link #STOP}, and its hours with the changeover included.
 */
public record Run(int product, double hours) {
  public static final int STOP = -1;
  public static final String STOP_NAME = "Stop";

  public Run {
    Require.that(product >= STOP, "A run is of a product, or a stop");
    Require.positive(hours, "hours");
  }
}
