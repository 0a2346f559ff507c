package org.cycleplan.internal.probability;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The total size of a Poisson number of independent orders. */
public final class CompoundPoisson {
  /** Above this mean count the chance of no order comes close to underflow. */
  private static final double LARGEST_DIRECT_COUNT = 200;

  /** Below this mean count, and from this size on, a few powers cost less than the recursion. */
  private static final double FEW_ORDERS = 0.5;

  private static final int WIDE = 200;

  /** The recursion takes the square of the size, so from here on halves are added by FFT. */
  private static final int VERY_WIDE = 2_000;

  private final Pmf size;

  /** The totals of 0, 1, 2 and more orders, as far as they have been needed. */
  private final List<Pmf> powers = new ArrayList<>(List.of(Pmf.ZERO));

  private final double[] sizeTimesChance;
  private final double chanceOfPositive;
  private final double meanSize;

  public CompoundPoisson(Pmf size) {
    this.size = size;
    sizeTimesChance = new double[size.max() + 1];
    Arrays.setAll(sizeTimesChance, k -> k * size.get(k));
    chanceOfPositive = size.from(1).mass();
    meanSize = size.mean();
  }

  /** Mostly by Panjer's recursion, leaving out {@code negligible} mass at each end. */
  public Pmf total(double meanCount, double negligible) {
    if (meanCount <= 0) {
      return Pmf.ZERO;
    }
    int largest = sizeTimesChance.length - 1;
    if (meanCount < FEW_ORDERS && largest >= WIDE) {
      return ofFewOrders(meanCount, negligible);
    }
    if (meanCount * chanceOfPositive > LARGEST_DIRECT_COUNT || largest >= VERY_WIDE) {
      return total(meanCount / 2, negligible).power(2).trim(negligible).normalise();
    }
    double[] chances = new double[(int) (2 * meanCount * meanSize) + 4 * largest + 16];
    chances[0] = Math.exp(-meanCount * chanceOfPositive);
    double missing = 1 - chances[0];
    int total = 0;
    int lastNotable = 0;
    // Rounding may keep the missing mass above a tiny tolerance, so a long silence also ends it.
    while ((missing > negligible || negligible < 1e-13)
        && total < Math.max(lastNotable, meanCount * meanSize) + largest) {
      total++;
      if (total == chances.length) {
        chances = Arrays.copyOf(chances, 2 * total);
      }
      chances[total] = overLastOrder(chances, total) * meanCount / total;
      missing -= chances[total];
      lastNotable = chances[total] > 1e-3 * negligible ? total : lastNotable;
    }
    return Pmf.of(0, chances).trim(negligible).normalise();
  }

  /** Four products at a time shorten the wait for each addition. */
  private double overLastOrder(double[] chances, int total) {
    double[] weights = sizeTimesChance;
    double sum = 0;
    int last = Math.min(total, weights.length - 1);
    for (; last >= 4; last -= 4) {
      int rest = total - last;
      sum +=
          (weights[last] * chances[rest] + weights[last - 1] * chances[rest + 1])
              + (weights[last - 2] * chances[rest + 2] + weights[last - 3] * chances[rest + 3]);
    }
    for (; last >= 1; last--) {
      sum += weights[last] * chances[total - last];
    }
    return sum;
  }

  private Pmf ofFewOrders(double meanCount, double negligible) {
    MutablePmf sum = new MutablePmf();
    double chance = Math.exp(-meanCount);
    for (int count = 0; chance > 1e-2 * Math.max(negligible, Pmf.ROUNDING); count++) {
      sum.add(power(count), chance);
      chance *= meanCount / (count + 1);
    }
    return sum.toPmf().trim(negligible).normalise();
  }

  private synchronized Pmf power(int count) {
    while (powers.size() <= count) {
      powers.add(powers.get(powers.size() - 1).convolve(size).trim(Pmf.ROUNDING));
    }
    return powers.get(count);
  }
}
