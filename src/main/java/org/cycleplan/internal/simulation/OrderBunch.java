package org.cycleplan.internal.simulation;

import java.util.function.DoubleSupplier;
import org.cycleplan.internal.plant.GammaAmount;
import org.jspecify.annotations.Nullable;

/**
 * The next few orders, of which only the total time and work are drawn, since sums of gamma amounts
 * are gamma. Where the single orders turn out to matter, they are drawn given those totals. So
 * nothing is approximate.
 */
final class OrderBunch {
  private static final int LEAST_ORDERS = 3;
  private static final int MOST_EXPECTED = 1_024;

  /** A bunch is so many SDs smaller than what is expected to fit. */
  private static final double MARGIN_SDS = 1.3;

  private record Sums(int orders, DoubleSupplier hours, DoubleSupplier work) {}

  private final Samplers samplers;
  private final double perHour;
  private final double perWork;
  private final GammaAmount size;
  private final DoubleSupplier oneSize;
  private final @Nullable Sums[] byExpected = new Sums[MOST_EXPECTED + 1];
  private final double[] gaps = new double[MOST_EXPECTED];
  private final double[] sizes = new double[MOST_EXPECTED];

  int orders;

  /** Up to the last of the orders. */
  double hours;

  double work;

  /** An order's size is in hours of work. */
  OrderBunch(Samplers samplers, double perHour, GammaAmount size) {
    this.samplers = samplers;
    this.perHour = perHour;
    this.size = size;
    perWork = 1 / size.mean();
    oneSize = samplers.of(size);
  }

  /**
   * Draws as many as will probably come within these hours and this work; false if those are too
   * few.
   */
  boolean draw(double mostHours, double mostWork) {
    int expected =
        Math.min(MOST_EXPECTED, Math.min((int) (mostHours * perHour), (int) (mostWork * perWork)));
    if (expected <= LEAST_ORDERS) {
      return false;
    }
    Sums sums = byExpected[expected];
    if (sums == null) {
      sums = sums(expected);
      byExpected[expected] = sums;
    }
    if (sums.orders < LEAST_ORDERS) {
      return false;
    }
    orders = sums.orders;
    hours = sums.hours.getAsDouble();
    work = sums.work.getAsDouble();
    return true;
  }

  /** The hours before each order. */
  double[] gaps() {
    return split(hours, samplers::exponential, gaps);
  }

  double[] sizes() {
    return split(work, oneSize, sizes);
  }

  /** Gamma amounts with one scale keep their proportions whatever their sum is. */
  private double[] split(double total, DoubleSupplier part, double[] parts) {
    double sum = 0;
    for (int order = 0; order < orders; order++) {
      parts[order] = part.getAsDouble() + Double.MIN_NORMAL;
      sum += parts[order];
    }
    for (int order = 0; order < orders; order++) {
      parts[order] = parts[order] / sum * total;
    }
    return parts;
  }

  private Sums sums(int expected) {
    int count =
        (int)
            Math.max(
                1,
                Math.round(
                    expected
                        - MARGIN_SDS * Math.sqrt(expected) * Math.max(1, size.sd() * perWork)));
    double root = Math.sqrt(count);
    return new Sums(
        count,
        samplers.of(new GammaAmount(count / perHour, root / perHour)),
        samplers.of(new GammaAmount(count * size.mean(), root * size.sd())));
  }
}
