package org.cycleplan.internal.simulation;

import java.util.function.DoubleSupplier;
import java.util.function.IntSupplier;
import org.cycleplan.internal.plant.GammaAmount;
import org.jspecify.annotations.Nullable;

/**
 * The orders of the next few hours, of which only the number and the total work are drawn, since a
 * sum of gamma amounts is gamma. Where the stock runs out, the last orders are drawn given those
 * totals. So nothing is approximate.
 */
final class OrderBunch {
  private static final int LEAST_EXPECTED = 2;
  private static final int MOST_EXPECTED = 512;
  private static final int MOST_ORDERS = Samplers.mostCount(MOST_EXPECTED);

  private final Samplers samplers;
  private final double perHour;
  private final double meanGap;
  private final double perWork;
  private final GammaAmount size;
  private final DoubleSupplier oneSize;

  private final @Nullable IntSupplier[] counts = new IntSupplier[MOST_EXPECTED + 1];
  private final @Nullable DoubleSupplier[] works = new DoubleSupplier[MOST_ORDERS + 1];
  private final @Nullable DoubleSupplier[] waits = new DoubleSupplier[MOST_ORDERS + 1];

  int orders;
  double hours;
  double work;

  /** An order's size is in hours of work. */
  OrderBunch(Samplers samplers, double perHour, GammaAmount size) {
    this.samplers = samplers;
    this.perHour = perHour;
    this.size = size;
    meanGap = 1 / perHour;
    perWork = 1 / size.mean();
    oneSize = samplers.of(size);
  }

  /**
   * Draws a bunch that takes less than these hours, and on average less than this work; false if it
   * would be too small.
   */
  boolean draw(double mostHours, double mostWork) {
    int expected =
        Math.min(
            MOST_EXPECTED,
            Math.min((int) (mostHours * perHour - 1e-6), (int) (mostWork * perWork)));
    if (expected < LEAST_EXPECTED) {
      return false;
    }
    hours = expected * meanGap;
    orders = count(expected).getAsInt();
    work = orders == 0 ? 0 : workOf(orders).getAsDouble();
    return true;
  }

  /** The hours until the first order after the leading ones, and then those after each order. */
  double[] gaps(double total, int count, int leading) {
    return split(total, waitFor(leading + 1).getAsDouble(), count - leading, samplers::exponential);
  }

  /** The work of the leading orders together, and then that of each other order. */
  double[] sizes(double total, int count, int leading) {
    return split(total, leading == 0 ? 0 : workOf(leading).getAsDouble(), count - leading, oneSize);
  }

  /** Gamma amounts with one scale keep their proportions whatever their sum is. */
  private static double[] split(double total, double first, int others, DoubleSupplier other) {
    double[] parts = new double[others + 1];
    parts[0] = first;
    double sum = first;
    for (int index = 1; index <= others; index++) {
      parts[index] = other.getAsDouble() + Double.MIN_NORMAL;
      sum += parts[index];
    }
    for (int index = 0; index <= others; index++) {
      parts[index] = parts[index] / sum * total;
    }
    return parts;
  }

  private DoubleSupplier waitFor(int count) {
    DoubleSupplier wait = waits[count];
    if (wait == null) {
      wait = samplers.of(new GammaAmount(count, Math.sqrt(count)));
      waits[count] = wait;
    }
    return wait;
  }

  private IntSupplier count(int expected) {
    IntSupplier count = counts[expected];
    if (count == null) {
      count = samplers.count(expected);
      counts[expected] = count;
    }
    return count;
  }

  private DoubleSupplier workOf(int count) {
    DoubleSupplier sum = works[count];
    if (sum == null) {
      sum = samplers.of(new GammaAmount(count * size.mean(), Math.sqrt(count) * size.sd()));
      works[count] = sum;
    }
    return sum;
  }
}
