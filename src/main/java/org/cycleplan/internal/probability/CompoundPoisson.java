package org.cycleplan.internal.probability;

import java.util.Arrays;

/** The total size of a Poisson number of independent orders. */
public final class CompoundPoisson {
  /** Above this mean count the chance of no order comes close to underflow. */
  private static final double LARGEST_DIRECT_COUNT = 200;

  private final double[] sizeTimesChance;
  private final double chanceOfPositive;
  private final double meanSize;

  public CompoundPoisson(Pmf size) {
    sizeTimesChance = new double[size.max() + 1];
    Arrays.setAll(sizeTimesChance, k -> k * size.get(k));
    chanceOfPositive = size.from(1).mass();
    meanSize = size.mean();
  }

  /** By Panjer's recursion, leaving out {@code negligible} mass at each end. */
  public Pmf total(double meanCount, double negligible) {
    if (meanCount <= 0) {
      return Pmf.ZERO;
    }
    if (meanCount * chanceOfPositive > LARGEST_DIRECT_COUNT) {
      return total(meanCount / 2, negligible).power(2).trim(negligible).normalise();
    }
    int largest = sizeTimesChance.length - 1;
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
      double sum = 0;
      for (int size = Math.min(total, largest); size >= 1; size--) {
        sum += sizeTimesChance[size] * chances[total - size];
      }
      chances[total] = sum * meanCount / total;
      missing -= chances[total];
      lastNotable = chances[total] > 1e-3 * negligible ? total : lastNotable;
    }
    return Pmf.of(0, chances).trim(negligible).normalise();
  }
}
