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
  private static final int LEAST_COVERED = 2;
  private static final int MOST_EXPECTED = 512;

  /** Up to so many expected orders, there is a table of counts for each part of a gap. */
  private static final int FINELY_UP_TO = 128;

  private static final int PARTS = 8;
  private static final int MOST_ORDERS = 2 * MOST_EXPECTED;

  private final Samplers samplers;
  private final double perHour;
  private final double meanGap;
  private final double perWork;
  private final GammaAmount size;
  private final DoubleSupplier oneSize;

  private final @Nullable IntSupplier[] counts = new IntSupplier[PARTS * MOST_EXPECTED + 1];
  private final @Nullable DoubleSupplier[] works = new DoubleSupplier[MOST_ORDERS + 1];
  private final @Nullable DoubleSupplier[] waits = new DoubleSupplier[MOST_ORDERS + 1];

  /** In gaps. The hours that the tables of counts leave over form a Poisson stream of their own. */
  private double untilOddOrder;

  int orders;
  double until;
  double work;

  /** An order's size is in hours of work. */
  OrderBunch(Samplers samplers, double perHour, GammaAmount size) {
    this.samplers = samplers;
    this.perHour = perHour;
    this.size = size;
    meanGap = 1 / perHour;
    perWork = 1 / size.mean();
    oneSize = samplers.of(size);
    untilOddOrder = samplers.exponential();
  }

  /**
   * Draws a bunch from now until an hour, or less far if it would on average be more than this
   * work; false if it would be too small.
   */
  boolean draw(double now, double lastHour, double mostWork) {
    int byWork = Math.min(MOST_EXPECTED, (int) (mostWork * perWork));
    double expected = (lastHour - now) * perHour;
    if (byWork < LEAST_COVERED || expected < 1) {
      return false;
    }
    if (byWork < expected) {
      until = now + byWork * meanGap;
      orders = count(PARTS * byWork).getAsInt();
    } else {
      until = lastHour;
      orders = countAround(expected);
    }
    work = orders == 0 ? 0 : workOf(orders).getAsDouble();
    return true;
  }

  private int countAround(double expected) {
    int parts = expected < FINELY_UP_TO ? (int) (PARTS * expected) : PARTS * (int) expected;
    int count = count(parts).getAsInt();
    for (untilOddOrder -= expected - (double) parts / PARTS; untilOddOrder < 0; count++) {
      untilOddOrder += samplers.exponential();
    }
    return count;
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

  private IntSupplier count(int parts) {
    IntSupplier count = counts[parts];
    if (count == null) {
      count = samplers.count((double) parts / PARTS);
      counts[parts] = count;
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
