package org.cycleplan.internal.demand;

import java.util.Arrays;
import java.util.List;

/**
 * How far a product's demand between two runs has strayed from its level, as a multiple of the
 * variance of Poisson orders. Errors in the level are part of it.
 *
 * @param error the standard error of the ratio's logarithm
 */
record Spread(double ratio, double error) {
  private static final double LEAST = 0.1;
  private static final double MOST = 30;
  private static final double HALF_LIFE_WEEKS = 52;

  /** The least SD of the products' true logarithms around the line's. */
  private static final double LEAST_VARIETY = 0.1;

  /**
   * Over stretches of so many days, which begin part of a cycle after the level was known. A peak
   * that the forecast told of was no surprise, so the forecast counts where it has done better.
   *
   * @param foretold the units by day, or NaN where there was no forecast
   */
  static Spread of(
      RecentOrders orders, double[] levels, double[] foretold, int stretchDays, int cycleDays) {
    double[] none = new double[foretold.length];
    Arrays.fill(none, Double.NaN);
    Spread fromLevel = around(orders, levels, none, stretchDays, cycleDays);
    Spread fromForecast = around(orders, levels, foretold, stretchDays, cycleDays);
    return fromForecast.ratio < fromLevel.ratio ? fromForecast : fromLevel;
  }

  private static Spread around(
      RecentOrders orders, double[] levels, double[] foretold, int stretchDays, int cycleDays) {
    double[] units = cumulative(orders.units);
    double[] squares = cumulative(orders.squares);
    int weeks = orders.weekly.length;
    double strayed = 0;
    double poisson = 0;
    double weights = 0;
    for (int day = Level.WARM_UP_WEEKS * orders.daysPerWeek;
        day + stretchDays < units.length;
        day++) {
      int week = Math.max(Level.WARM_UP_WEEKS, (day - cycleDays / 4) / orders.daysPerWeek);
      double expected = 0;
      for (int each = day; each < day + stretchDays; each++) {
        expected +=
            Double.isNaN(foretold[each]) ? levels[week] / orders.daysPerWeek : foretold[each];
      }
      double weight = Math.pow(0.5, (weeks - week) / HALF_LIFE_WEEKS);
      // Bunching grows with the level, and an error in the level with its square.
      double growth = Math.max(0.25, Math.min(4, levels[weeks] / (levels[week] + 1e-12)));
      double miss = units[day + stretchDays] - units[day] - expected;
      double own = squares[day + stretchDays] - squares[day];
      strayed += weight * (miss * miss - own) * Math.pow(growth, 1.5);
      poisson += weight * own * growth;
      weights += weight;
    }
    double stretches = weights / stretchDays;
    if (poisson == 0 || stretches < 1) {
      return new Spread(1, 10);
    }
    return new Spread(
        Math.max(LEAST, Math.min(MOST, 1 + strayed / poisson)), Math.sqrt(1 / stretches));
  }

  /**
   * Drawn towards the line's as far as chance explains the difference, and that towards 1 likewise.
   */
  double among(List<Spread> line) {
    double precision = line.stream().mapToDouble(each -> 1 / each.variance()).sum();
    double mean =
        line.stream().mapToDouble(each -> Math.log(each.ratio) / each.variance()).sum() / precision;
    double scatter =
        line.stream()
            .mapToDouble(each -> Math.pow(Math.log(each.ratio) - mean, 2) / each.variance())
            .sum();
    double variety = Math.max(LEAST_VARIETY * LEAST_VARIETY, (scatter - line.size()) / precision);
    double common = mean * Math.max(0, 1 - 1 / (precision * mean * mean + 1e-12));
    double trust = variety / (variety + variance());
    return Math.exp(trust * Math.log(ratio) + (1 - trust) * common);
  }

  private double variance() {
    return error * error;
  }

  private static double[] cumulative(double[] values) {
    double[] sums = new double[values.length + 1];
    for (int index = 0; index < values.length; index++) {
      sums[index + 1] = sums[index] + values[index];
    }
    return sums;
  }
}
