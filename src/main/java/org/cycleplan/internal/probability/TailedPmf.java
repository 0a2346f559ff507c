package org.cycleplan.internal.probability;

import java.util.Arrays;

/**
 * A distribution on 0, 1, 2, … that is listed up to a threshold and geometric beyond it: the last
 * {@code block} listed chances repeat for ever, multiplied by {@code ratio} each time.
 */
public final class TailedPmf {
  private final double[] head;
  private final int block;
  private final double ratio;

  /** Takes the array over: the caller must not change it afterwards. */
  public TailedPmf(double[] head, int block, double ratio) {
    this.head = head;
    this.block = block;
    this.ratio = ratio;
  }

  public static TailedPmf finite(Pmf pmf) {
    return new TailedPmf(pmf.toArray(pmf.max() + 1), 1, 0);
  }

  public int threshold() {
    return head.length;
  }

  public double get(int value) {
    if (value < head.length) {
      return head[value];
    }
    int repeats = (value - head.length) / block + 1;
    return head[value - repeats * block] * Math.pow(ratio, repeats);
  }

  /** The chances of the values below {@code limit}, without a {@code negligible} tail. */
  public Pmf below(int limit, double negligible) {
    double[] chances = Arrays.copyOf(head, Math.min(limit, reach(negligible)));
    for (int value = head.length; value < chances.length; value++) {
      chances[value] = ratio * chances[value - block];
    }
    return Pmf.of(0, chances);
  }

  /** A value from which on at most {@code negligible} mass lies. */
  public int reach(double negligible) {
    double tail = 0;
    for (int value = head.length - block; value < head.length; value++) {
      tail += Math.abs(head[value]) * ratio / (1 - ratio);
    }
    double repeats =
        tail <= negligible ? 0 : Math.ceil(Math.log(negligible / tail) / Math.log(ratio));
    return (int) Math.min(Integer.MAX_VALUE, head.length + repeats * block);
  }

  public TailedPmf normalise() {
    double mass = above(-1, 0);
    double[] scaled = new double[head.length];
    Arrays.setAll(scaled, value -> Math.max(0, head[value] / mass));
    return new TailedPmf(scaled, block, ratio);
  }

  public double mean() {
    return above(0, 1);
  }

  public double variance() {
    return Math.max(0, above(0, 2) - mean() * mean());
  }

  /** P(X &gt; level). */
  public double chanceAbove(int level) {
    return above(level, 0);
  }

  /** P(X ≤ level), which is exactly 0 below all values. */
  public double chanceUpTo(int level) {
    return level < head.length ? Pmf.of(0, head).massBelow(level + 1) : 1 - chanceAbove(level);
  }

  /** E[max(0, X − level)]. */
  public double meanAbove(int level) {
    return above(level, 1);
  }

  /** The least value x with P(X ≤ x) ≥ order. */
  public long quantile(double order) {
    double wanted = 1 - order + 1e-12;
    double beyond = 1;
    for (int value = 0; value < head.length; value++) {
      beyond -= head[value];
      if (beyond <= wanted) {
        return value;
      }
    }
    long repeats = ratio == 0 ? 0 : (long) (Math.log(wanted / beyond) / Math.log(ratio));
    double factor = Math.pow(ratio, (double) repeats);
    beyond *= factor;
    int offset = 0;
    while (offset < block - 1
        && (beyond -= factor * ratio * head[head.length - block + offset]) > wanted) {
      offset++;
    }
    return head.length + repeats * block + offset;
  }

  /** E[(X − level)^power; X &gt; level] for a power of 0, 1 or 2. */
  private double above(int level, int power) {
    double sum = 0;
    for (int value = head.length - 1; value > level; value--) {
      double excess = (double) value - level;
      sum += head[value] * (power == 0 ? 1 : power == 1 ? excess : excess * excess);
    }
    double odds = ratio / (1 - ratio);
    for (int value = head.length - block; value < head.length && ratio > 0; value++) {
      // The repeats of this value that lie above the level form a geometric series.
      double skipped = Math.max(1, Math.floor(((double) level - value) / block) + 1);
      double mass = head[value] * (skipped == 1 ? ratio : Math.pow(ratio, skipped)) / (1 - ratio);
      double excess = value + (skipped + odds) * block - level;
      sum +=
          mass
              * (power == 0
                  ? 1
                  : power == 1 ? excess : excess * excess + odds * (1 + odds) * block * block);
    }
    return sum;
  }
}
