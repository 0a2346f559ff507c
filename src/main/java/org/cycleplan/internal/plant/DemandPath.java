package org.cycleplan.internal.plant;

import java.util.Arrays;
import java.util.NavigableMap;

/** Expected units by working hour from now, at a rate that changes in steps. */
public final class DemandPath {
  private final double[] starts;
  private final double[] rates;
  private final double[] unitsBefore;

  /** Each rate holds from its hour to the next, and the last for ever. The first hour is 0. */
  public DemandPath(NavigableMap<Double, Double> unitsPerHourFrom) {
    Require.that(
        !unitsPerHourFrom.isEmpty() && unitsPerHourFrom.firstKey() == 0, "A path starts at hour 0");
    unitsPerHourFrom.values().forEach(rate -> Require.amount(rate, "unitsPerHour"));
    starts = unitsPerHourFrom.keySet().stream().mapToDouble(Double::doubleValue).toArray();
    rates = unitsPerHourFrom.values().stream().mapToDouble(Double::doubleValue).toArray();
    unitsBefore = new double[starts.length];
    for (int step = 1; step < starts.length; step++) {
      unitsBefore[step] =
          unitsBefore[step - 1] + rates[step - 1] * (starts[step] - starts[step - 1]);
    }
  }

  public double between(double fromHour, double toHour) {
    return Math.max(0, upTo(toHour) - upTo(fromHour));
  }

  /** The hour from which the rate stays as it is. */
  public double lastChange() {
    return starts[starts.length - 1];
  }

  private double upTo(double hour) {
    int found = Arrays.binarySearch(starts, hour);
    int step = Math.max(0, found >= 0 ? found : -found - 2);
    return unitsBefore[step] + rates[step] * (hour - starts[step]);
  }
}
