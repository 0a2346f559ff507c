package org.cycleplan.internal;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Simulates a queue with one fixed on-period and Bernoulli arrivals, slot by slot. It uses no
 * solver's code.
 */
public record SlotSimulation(
    int cycle,
    int on,
    double chance,
    double[] sizes,
    double continuation,
    int stock,
    int overtime) {
  private static final int LONGEST = 1 << 14;

  /** How many orders had each sojourn time. */
  public long[] counts(long cycles, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    long[] counts = new long[LONGEST];
    long[] arrivals = new long[LONGEST];
    long[] marks = new long[LONGEST];
    long ordered = 0;
    long made = 0;
    long first = 0;
    long last = 0;
    long now = 0;
    for (long round = 0; round < cycles; round++) {
      for (int slot = 0; slot < cycle; slot++, now++) {
        if (random.nextDouble() < chance) {
          ordered += size(random);
          if (ordered - made <= stock) {
            counts[0]++;
          } else {
            arrivals[(int) (last % LONGEST)] = now;
            marks[(int) (last++ % LONGEST)] = ordered - stock;
          }
        }
        made +=
            slot >= cycle - on
                    && made < ordered
                    && (continuation == 0 || random.nextDouble() >= continuation)
                ? 1
                : 0;
        made = slot == cycle - 1 ? Math.min(ordered, made + overtime) : made;
        while (first < last && marks[(int) (first % LONGEST)] <= made) {
          counts[(int) Math.min(LONGEST - 1, now - arrivals[(int) (first++ % LONGEST)] + 1)]++;
        }
      }
    }
    return counts;
  }

  public static double mean(long[] counts) {
    return IntStream.range(0, counts.length)
            .mapToDouble(slots -> (double) slots * counts[slots])
            .sum()
        / Arrays.stream(counts).sum();
  }

  public static int quantile(long[] counts, double order) {
    double left = order * Arrays.stream(counts).sum();
    int slots = 0;
    while (left > counts[slots]) {
      left -= counts[slots++];
    }
    return slots;
  }

  private int size(SplittableRandom random) {
    int size = sizes.length - 1;
    for (double left = sizes[size] == 1 ? 0 : random.nextDouble();
        size > 0 && left >= sizes[size];
        size--) {
      left -= sizes[size];
    }
    return size;
  }
}
