package org.cycleplan.internal.evaluation.lattice;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.cycleplan.internal.probability.CompoundPoisson;
import org.cycleplan.internal.probability.Pmf;

/**
 * What a lot leaves over where the lattice is too coarse for it. Only a shortfall within one lot of
 * 0 matters for that, so this range is followed in parts of a lot. The solved queue tells how often
 * a run ends in it.
 */
public final class SmallLot implements LeftOver {
  private static final int PARTS = 32;
  private static final int FEW_SLOTS = 32;
  private static final int MOMENTS = 16;
  private static final int MOST_CYCLES = 2_000;
  private static final double NO_ORDERS = 1e-3;
  private static final double RARE = 1e-5;
  private static final double SETTLED = 1e-4;

  /** Even the tail of a delay does not fall so many times from one slot to the next. */
  private static final int STANDS_OUT = 4;

  /** Nothing is left after so many orders, or so many lots of them if that takes longer. */
  private static final double USED_UP_AFTER = 12;

  private final ProductQueue queue;
  private final OrderWork work;
  private final double lotHours;
  private final Pmf sizes;
  private final CompoundPoisson totals;

  /** The shortfall where a run has made more than its lot: 0, or what the last batch leaves. */
  private final Pmf restOfBatch;

  /** What is left over at a random moment. */
  private final Pmf average;

  public SmallLot(ProductQueue.Solved solved) {
    queue = solved.queue();
    work = queue.work;
    lotHours = queue.lots.firstLot();
    // Any order of two lots or more leaves the range, whatever its size.
    double beyond = work.excess(2 * lotHours);
    sizes =
        GammaFunctions.rounded(
            x -> Math.max(0, work.excess(x) - beyond), 0, 2 * lotHours, lotHours / PARTS);
    totals = new CompoundPoisson(sizes);
    restOfBatch = evenlyBelowZero(queue.lattice.smooth ? queue.lattice.hiddenBatch : 0);
    average = average(solved.lotStarts());
  }

  /**
   * Whether the lot is that small. A lattice of exact sizes rounds the work that a run leaves
   * undone to the nearest slot, which matters where a random delay spreads that work, and no whole
   * order fits into the lot.
   */
  public static boolean isTooSmallFor(ProductQueue queue) {
    double slots = queue.lots.firstLot() / queue.lattice.slotHours;
    if (slots == 0 || queue.resolution != Resolution.FINE) {
      return false;
    }
    return queue.lattice.smooth
        ? slots < 1.01
        : slots < FEW_SLOTS
            && queue.work.cdf(queue.lots.firstLot()) < NO_ORDERS
            && queue.windows.stream().allMatch(SmallLot::hasSpreadStarts);
  }

  private static boolean hasSpreadStarts(Window window) {
    return Arrays.stream(window.chances).allMatch(chance -> chance < 0.5);
  }

  @Override
  public double meanHours() {
    return average.meanBelow(0) * lotHours / PARTS;
  }

  @Override
  public double stale(double shelfLifeHours) {
    Pmf left = average.convolve(ordered(shelfLifeHours));
    return left.massBelow(0) + left.get(0) / 2;
  }

  private Pmf evenlyBelowZero(double hours) {
    double[] parts = new double[PARTS];
    double[] shares = new double[PARTS];
    Arrays.setAll(parts, index -> -(index + 0.5) * hours / lotHours);
    Arrays.fill(shares, 1.0 / PARTS);
    return Pmf.rounded(parts, shares);
  }

  private Pmf average(List<Cells> starts) {
    List<Passage> passages =
        IntStream.range(0, starts.size())
            .mapToObj(index -> new Passage(queue.windows.get(index), starts.get(index)))
            .toList();
    Pmf left = Pmf.EMPTY;
    for (int cycle = 0; cycle < MOST_CYCLES; cycle++) {
      double before = left.mass();
      for (Passage passage : passages) {
        left = passage.leftAtEnd(left);
      }
      if (Math.abs(left.mass() - before) <= SETTLED * left.mass()) {
        break;
      }
    }
    Pmf held = Pmf.EMPTY;
    for (Passage passage : passages) {
      held = held.add(passage.held(left), 1 / queue.cycleHours);
      left = passage.leftAtEnd(left);
    }
    return held;
  }

  /** What stays of that which is left at hour 0, times the hours. */
  private Pmf heldBetween(Pmf left, double fromHour, double toHour) {
    double lasts = USED_UP_AFTER * Math.max(1, lotHours / work.mean) / work.ordersPerHour;
    double width = (Math.min(toHour, lasts) - fromHour) / MOMENTS;
    Pmf held = Pmf.EMPTY;
    for (int moment = 0; width > 0 && moment < MOMENTS; moment++) {
      held = held.add(left.convolve(ordered(fromHour + (moment + 0.5) * width)).below(0), width);
    }
    return held;
  }

  /** Whole orders that are so small, and the ends of larger ones. */
  private Pmf behind(Cells start) {
    double slot = queue.lattice.slotHours;
    double partSlots = lotHours / PARTS / slot;
    Pmf ends = start.chances();
    Pmf whole = Pmf.EMPTY;
    if (queue.lattice.smooth && work.cdf(lotHours) > RARE) {
      whole = sizes.below(PARTS).normalise().scale(start.trace());
      double larger = start.trace() * (work.cdf(slot) / work.cdf(lotHours) - 1);
      ends = Pmf.of(1, Math.max(0, ends.get(1) - larger));
    }
    for (int cell = 1; !queue.lattice.smooth && cell < PARTS * partSlots + 1; cell++) {
      double exact = exactPart(start.chances(), cell);
      ends = ends.add(Pmf.point(cell), -exact);
      whole = whole.add(Pmf.rounded(cell / partSlots).below(PARTS), exact);
    }
    double[] parts = new double[PARTS];
    for (int part = 0; part < PARTS; part++) {
      double cell = (part + 0.5) * partSlots + (queue.lattice.smooth ? 1 : 0.5);
      parts[part] = partSlots * ends.get((int) Math.max(1, cell));
    }
    return Pmf.of(0, parts).convolve(Pmf.rounded(0.5)).add(whole, 1);
  }

  /**
   * A delay spreads the shortfall over many slots. What stands out is an exact amount, such as
   * overtime leaves of an order after a run that the delay has taken whole.
   */
  private static double exactPart(Pmf shortfall, int cell) {
    double next = Math.max(0, shortfall.get(cell + 1));
    // The next slot may hold an exact amount too.
    return shortfall.get(cell) > STANDS_OUT * next
        ? shortfall.get(cell) - next + exactPart(shortfall, cell + 1)
        : 0;
  }

  private Pmf ordered(double hours) {
    return totals.total(work.ordersPerHour * hours, queue.lattice.negligible).below(2 * PARTS);
  }

  /** One window. What is left over is a shortfall below 0. */
  private final class Passage {
    private final Window window;
    private final Cells start;
    private final Pmf beforeRun;
    private final Pmf inRun;

    /** The shortfalls within a lot that the run before has left. */
    private final Pmf behind;

    /** The chance that the delay leaves time for the lot. */
    private final double hasRoom;

    Passage(Window window, Cells start) {
      this.window = window;
      this.start = start;
      beforeRun = ordered(window.runStart);
      inRun = ordered(window.hours - window.runStart);
      behind = behind(start);
      hasRoom =
          IntStream.range(0, window.starts.length)
              .filter(index -> window.hours - window.starts[index] > lotHours / 2)
              .mapToDouble(index -> window.chances[index])
              .sum();
    }

    Pmf leftAtEnd(Pmf left) {
      return left.convolve(beforeRun).below(0).add(leftByLot(left), 1).convolve(inRun).below(0);
    }

    Pmf held(Pmf left) {
      double made = window.meanStart() + lotHours - window.runStart;
      return heldBetween(left, 0, window.hours)
          .add(heldBetween(leftByLot(left), made, window.hours - window.runStart), 1);
    }

    /** By this run's lot, before the orders that come once the run has started. */
    private Pmf leftByLot(Pmf left) {
      double zero = Math.max(0, start.zeroOrLess().mass() - left.mass());
      double skipped = zero * Math.exp(-queue.lattice.ordersPerHour * window.runStart);
      Pmf usedUp = left.convolve(beforeRun);
      return behind
          .convolve(beforeRun)
          .add(restOfBatch.convolve(beforeRun).floorAtZero(), zero)
          .add(usedUp.from(1), 1)
          .add(Pmf.ZERO, usedUp.get(0) / 2 - skipped)
          .shift(-PARTS)
          .below(0)
          .scale(hasRoom);
    }
  }
}
