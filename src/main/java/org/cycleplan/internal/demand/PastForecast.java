package org.cycleplan.internal.demand;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.cycleplan.internal.plant.Forecast;
import org.cycleplan.internal.plant.OrderTrace;

/** What the forecast said of days that are now history. */
final class PastForecast {
  /** A period that is this near to its orders has been overwritten with them, and says nothing. */
  private static final double COPIED_WITHIN = 0.002;

  private PastForecast() {}

  /**
   * The units outside fixed slots for each of the recent days, or NaN.
   *
   * @param forecast in hours from the end of the trace
   */
  static double[] byDay(
      Forecast forecast, OrderTrace trace, Set<Integer> fixedSlots, RecentOrders recent) {
    double[] foretold = new double[recent.middles.length];
    Arrays.fill(foretold, Double.NaN);
    List<Forecast.Period> periods = forecast.after(-trace.spanHours()).periods();
    double inSlotsPerHour =
        IntStream.range(0, trace.size())
                .filter(order -> fixedSlots.contains(trace.customers()[order]))
                .mapToDouble(order -> trace.units()[order])
                .sum()
            / trace.spanHours();
    int order = 0;
    int day = 0;
    for (Forecast.Period period : periods) {
      double ordered = 0;
      for (; order < trace.size() && trace.hours()[order] < period.toHour(); order++) {
        ordered += trace.hours()[order] < period.fromHour() ? 0 : trace.units()[order];
      }
      boolean copied = Math.abs(ordered - period.units()) <= COPIED_WITHIN * period.units();
      for (; day < foretold.length && recent.middles[day] < period.toHour(); day++) {
        if (!copied && recent.middles[day] >= period.fromHour()) {
          foretold[day] = Math.max(0, period.unitsPerHour() - inSlotsPerHour) * recent.dayHours;
        }
      }
    }
    return foretold;
  }
}
