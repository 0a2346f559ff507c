package org.cycleplan.internal.evaluation.lattice;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A cohort's legs in order: its own, and then those of its pools. Thousands of cohorts can share
 * thousands of legs, so those are neither copied nor summed for each.
 */
final class Legs {
  /** Legs that the members of a pool share, on the clock of its first one. */
  static final class Shared {
    /** By index, the wait in that leg and all later ones. */
    private record Waits(double stock, double[] from) {}

    private final Leg[] legs;
    private volatile @Nullable Waits last;

    Shared(List<Leg> legs) {
      this.legs = legs.toArray(new Leg[0]);
    }

    private double waitFrom(int first, double stock, double slotHours) {
      Waits waits = last;
      if (waits == null || waits.stock != stock) {
        double[] from = new double[legs.length + 1];
        for (int index = legs.length - 1; index >= 0; index--) {
          from[index] = from[index + 1] + legs[index].waitBeyond(stock, 0, slotHours);
        }
        waits = new Waits(stock, from);
        last = waits;
      }
      return waits.from[Math.max(0, Math.min(first, legs.length))];
    }
  }

  /** For a member whose clock is so many hours ahead. */
  record Joined(Shared shared, double hoursAhead) {}

  final int count;
  private final Leg[] own;
  private final Joined[] joined;

  Legs(List<Leg> own, List<Joined> joined) {
    this.own = own.toArray(new Leg[0]);
    this.joined = joined.toArray(new Joined[0]);
    int all = own.size();
    for (Joined each : joined) {
      all += each.shared.legs.length;
    }
    count = all;
  }

  Leg get(int index) {
    return index < own.length ? own[index] : ofPools(index - own.length);
  }

  private Leg ofPools(int index) {
    int pool = 0;
    int rest = index;
    while (rest >= joined[pool].shared.legs.length) {
      rest -= joined[pool++].shared.legs.length;
    }
    return joined[pool].shared.legs[rest].later(joined[pool].hoursAhead);
  }

  /** The first that ends after an hour. */
  int firstBeyond(double hour) {
    int passed = endedBy(hour, own, 0);
    for (Joined each : joined) {
      passed += endedBy(hour, each.shared.legs, each.hoursAhead);
    }
    return passed;
  }

  private static int endedBy(double hour, Leg[] legs, double hoursAhead) {
    int low = 0;
    int high = legs.length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (legs[middle].toHour() + hoursAhead > hour) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }

  /** The mean hours of them all, after this one, in which the backlog stays above a stock. */
  double waitBeyond(double stock, double hour, double slotHours) {
    double sum = 0;
    int index = firstBeyond(hour);
    for (; index < own.length || (index < count && get(index).fromHour() < hour); index++) {
      sum += get(index).waitBeyond(stock, hour, slotHours);
    }
    index -= own.length;
    for (Joined each : joined) {
      sum += each.shared.waitFrom(index, stock, slotHours);
      index -= each.shared.legs.length;
    }
    return sum;
  }
}
