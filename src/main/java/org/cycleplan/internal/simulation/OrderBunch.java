package org.cycleplan.internal.simulation;

import java.util.function.DoubleSupplier;
import java.util.function.IntSupplier;
import org.cycleplan.internal.plant.GammaAmount;
import org.jspecify.annotations.Nullable;

/**
 * The orders of the next few hours, of which only the number and the total work are drawn, since a
 * sum of gamma amounts is gamma. Where the single orders turn out to matter, they are drawn given
 * those totals. So nothing is approximate.
 */
final class OrderBunch {
  private static final int LEAST_EXPECTED = 2;
  private static final int MOST_EXPECTED = 512;
  private static final int MOST_ORDERS = Samplers.mostCount(MOST_EXPECTED);

  /** A bunch's work is expected to stay so many SDs below what fits. */
  private static final double MARGIN_SDS = 1.8;

  private final Samplers samplers;
  private final double perHour;
  private final double perWork;
  private final GammaAmount size;
  private final DoubleSupplier oneSize;

  /** For work of so many mean orders, the orders to expect in a bunch that should fit into it. */
  private final int[] fitting = new int[2 * MOST_EXPECTED];

  private final @Nullable IntSupplier[] counts = new IntSupplier[MOST_EXPECTED + 1];
  private final @Nullable DoubleSupplier[] works = new DoubleSupplier[MOST_ORDERS + 1];
  private final double[] gaps = new double[MOST_ORDERS + 1];
  private final double[] sizes = new double[MOST_ORDERS];

  int orders;
  double hours;
  double work;

  /** An order's size is in hours of work. */
  OrderBunch(Samplers samplers, double perHour, GammaAmount size) {
    this.samplers = samplers;
    this.perHour = perHour;
    this.size = size;
    perWork = 1 / size.mean();
    oneSize = samplers.of(size);
    double margin = MARGIN_SDS * Math.hypot(1, size.sd() * perWork);
    for (int room = 0; room < fitting.length; room++) {
      double root = Math.sqrt(margin * margin / 4 + room) - margin / 2;
      fitting[room] = (int) Math.min(MOST_EXPECTED, root * root);
    }
  }

  /**
   * Draws a bunch that takes less than these hours, and probably less than this work; false if it
   * would be too small.
   */
  boolean draw(double mostHours, double mostWork) {
    int room = Math.max(0, Math.min(fitting.length - 1, (int) (mostWork * perWork)));
    int expected = Math.min((int) (mostHours * perHour - 1e-6), fitting[room]);
    if (expected < LEAST_EXPECTED) {
      return false;
    }
    hours = expected / perHour;
    orders = count(expected).getAsInt();
    work = orders == 0 ? 0 : workOf(orders).getAsDouble();
    return true;
  }

  /** The hours before each order, and after the last. */
  double[] gaps() {
    return split(hours, orders + 1, samplers::exponential, gaps);
  }

  double[] sizes() {
    return split(work, orders, oneSize, sizes);
  }

  /** Gamma amounts with one scale keep their proportions whatever their sum is. */
  private static double[] split(double total, int count, DoubleSupplier part, double[] parts) {
    double sum = 0;
    for (int index = 0; index < count; index++) {
      parts[index] = part.getAsDouble() + Double.MIN_NORMAL;
      sum += parts[index];
    }
    for (int index = 0; index < count; index++) {
      parts[index] = parts[index] / sum * total;
    }
    return parts;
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
