package org.cycleplan.internal.evaluation.lattice;

import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Supplier;
import org.cycleplan.internal.probability.Pmf;
import org.jspecify.annotations.Nullable;

/**
 * Remembers one lattice's arrivals in a stretch of time, since a search tries many rules on the
 * same runs. All lattices share one table of fixed size, in which an entry replaces any other. Most
 * solves add dozens of entries, for which a cache with an eviction policy does too much.
 */
final class RecentArrivals {
  private static final int PLACES = 1_021;
  private static final int WIDEST_KEPT = 500;

  private record Entry(RecentArrivals owner, double hours, Pmf arrivals) {}

  private static final AtomicReferenceArray<@Nullable Entry> TABLE =
      new AtomicReferenceArray<>(PLACES);

  Pmf get(double hours, Supplier<Pmf> compute) {
    int place = Math.floorMod(31 * hashCode() + Double.hashCode(hours), PLACES);
    Entry entry = TABLE.get(place);
    if (entry != null && entry.owner == this && entry.hours == hours) {
      return entry.arrivals;
    }
    Pmf arrivals = compute.get();
    if (arrivals.width() <= WIDEST_KEPT) {
      TABLE.set(place, new Entry(this, hours, arrivals));
    }
    return arrivals;
  }
}
