package org.cycleplan.internal.probability;

import java.util.List;
import java.util.function.IntToDoubleFunction;

/** Adds many measures at once, without the arrays that adding them in pairs would make. */
public final class WeightedSums {
  private WeightedSums() {}

  /** The sum of some measures, each times the factor for its index. */
  public static Pmf of(List<Pmf> parts, IntToDoubleFunction factors) {
    double[] used = new double[parts.size()];
    int first = Integer.MAX_VALUE;
    int last = Integer.MIN_VALUE;
    int count = 0;
    int only = 0;
    for (int i = 0; i < used.length; i++) {
      used[i] = parts.get(i).isEmpty() ? 0 : factors.applyAsDouble(i);
      if (used[i] != 0) {
        first = Math.min(first, parts.get(i).min());
        last = Math.max(last, parts.get(i).max());
        count++;
        only = i;
      }
    }
    if (count <= 1) {
      return count == 0 ? Pmf.EMPTY : parts.get(only).scale(used[only]);
    }
    double[] sum = new double[last - first + 1];
    for (int i = 0; i < used.length; i++) {
      if (used[i] != 0) {
        parts.get(i).addTo(sum, first, used[i]);
      }
    }
    return Pmf.of(first, sum);
  }

  /** Adds a range of the four parts from this one on, each times its factor. */
  public static void addFour(
      double[] total, double[][] parts, double[] factors, int at, int from, int to) {
    double[] p0 = parts[at];
    double[] p1 = parts[at + 1];
    double[] p2 = parts[at + 2];
    double[] p3 = parts[at + 3];
    double f0 = factors[at];
    double f1 = factors[at + 1];
    double f2 = factors[at + 2];
    double f3 = factors[at + 3];
    if (f0 == 0 && f1 == 0 && f2 == 0 && f3 == 0) {
      return;
    }
    for (int i = from; i < to; i++) {
      total[i] += (f0 * p0[i] + f1 * p1[i]) + (f2 * p2[i] + f3 * p3[i]);
    }
  }

  /** Both share one index, which lets the JIT vectorise it. */
  static void addTimes(double[] target, double factor, double[] values, int from, int to) {
    for (int i = from; i < to; i++) {
      target[i] += factor * values[i];
    }
  }
}
