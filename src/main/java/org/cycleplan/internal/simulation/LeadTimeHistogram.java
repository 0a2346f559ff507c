package org.cycleplan.internal.simulation;

import java.util.Arrays;

/** Counts lead times in equal bins, which widen to hold the longest. */
final class LeadTimeHistogram {
  private static final int BINS = 8_192;

  private final long[] counts = new long[BINS];
  private double binsPerHour = 1_024;
  private long immediate;
  private long total;

  void add(double hours) {
    total++;
    if (hours <= 0) {
      immediate++;
      return;
    }
    while (hours * binsPerHour >= BINS) {
      binsPerHour /= 2;
      for (int bin = 0; bin < BINS; bin++) {
        counts[bin] = bin < BINS / 2 ? counts[2 * bin] + counts[2 * bin + 1] : 0;
      }
    }
    counts[(int) (hours * binsPerHour)]++;
  }

  void addImmediate(int orders) {
    total += orders;
    immediate += orders;
  }

  void clear() {
    Arrays.fill(counts, 0);
    immediate = 0;
    total = 0;
  }

  double quantileHours(double share) {
    double left = share * total - immediate;
    int bin = 0;
    while (left > 0 && bin < BINS - 1 && left > counts[bin]) {
      left -= counts[bin++];
    }
    return left <= 0 ? 0 : (bin + left / Math.max(1, counts[bin])) / binsPerHour;
  }

  double shareWithin(double hours) {
    return total == 0
        ? 1
        : (double)
                (immediate
                    + Arrays.stream(counts, 0, (int) Math.min(BINS, hours * binsPerHour)).sum())
            / total;
  }
}
