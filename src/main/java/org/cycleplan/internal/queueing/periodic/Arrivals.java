package org.cycleplan.internal.queueing.periodic;

import java.util.ArrayList;
import java.util.List;
import org.cycleplan.internal.probability.CompoundPoisson;
import org.cycleplan.internal.probability.Pmf;
import org.cycleplan.internal.queueing.cycle.SlotArrivals;

/**
 * The orders of one slot: at most one (Bernoulli) or any number (Poisson), each of a random size.
 */
public final class Arrivals {
  private final boolean poisson;
  private final double meanCount;
  private final Pmf size;
  private final Pmf work;
  private final SlotArrivals summary;
  private final Pmf othersFirst;

  /** The work that shares a slot with an order: ahead of it and its own, and behind it. */
  record Place(Pmf upToOwn, Pmf behind) {}

  private Arrivals(boolean poisson, double meanCount, Pmf size, Pmf work, Pmf othersFirst) {
    this.othersFirst = othersFirst;
    this.poisson = poisson;
    this.meanCount = meanCount;
    this.size = size;
    this.work = work;
    this.summary = SlotArrivals.of(work);
  }

  public static Arrivals bernoulli(double chance, Pmf size) {
    return new Arrivals(
        false, chance, size, Pmf.of(0, 1 - chance).add(size, chance).trim(0), Pmf.ZERO);
  }

  public static Arrivals poisson(double rate, Pmf size) {
    return new Arrivals(
        true, rate, size, new CompoundPoisson(size).total(rate, Pmf.ROUNDING), Pmf.ZERO);
  }

  /**
   * With orders of another class just before these. They share the queue, but count in no sojourn
   * time.
   */
  public Arrivals after(Arrivals others) {
    return new Arrivals(
        poisson, meanCount, size, work.convolve(others.work), othersFirst.convolve(others.work));
  }

  boolean hasOthers() {
    return othersFirst.max() > 0;
  }

  public boolean isPoisson() {
    return poisson;
  }

  public double meanCount() {
    return meanCount;
  }

  public Pmf size() {
    return size;
  }

  /** The total size of the slot's orders. */
  public Pmf work() {
    return work;
  }

  SlotArrivals summary() {
    return summary;
  }

  Arrivals withSize(Pmf newSize) {
    return poisson ? poisson(meanCount, newSize) : bernoulli(meanCount, newSize);
  }

  /**
   * Where a random order stands within its slot; the masses of {@code upToOwn} add up to 1. It has
   * i orders ahead and j behind with chance P(N = i + j) / (i + j + 1).
   */
  List<Place> places(boolean behindMatters) {
    if (!poisson) {
      return List.of(new Place(size.convolve(othersFirst), Pmf.ZERO));
    }
    Pmf others = new CompoundPoisson(Pmf.point(1)).total(meanCount, Pmf.ROUNDING);
    List<Place> places = new ArrayList<>();
    Pmf anyBehind = Pmf.EMPTY;
    Pmf behind = Pmf.ZERO;
    Pmf upToOwn = Pmf.EMPTY;
    Pmf[] byCountBehind = new Pmf[others.max() + 1];
    for (int count = others.max(); count >= 0; count--) {
      upToOwn =
          upToOwn.add(Pmf.ZERO, others.get(count) / (count + 1)).convolve(size).trim(Pmf.ROUNDING);
      byCountBehind[count] = upToOwn;
      anyBehind = anyBehind.add(upToOwn, 1);
    }
    for (int count = 0; behindMatters && count < byCountBehind.length; count++) {
      places.add(new Place(byCountBehind[count].convolve(othersFirst), behind));
      behind = behind.convolve(size).trim(Pmf.ROUNDING);
    }
    return behindMatters ? places : List.of(new Place(anyBehind.convolve(othersFirst), Pmf.ZERO));
  }
}
