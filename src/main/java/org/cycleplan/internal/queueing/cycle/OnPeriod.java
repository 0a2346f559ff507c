package org.cycleplan.internal.queueing.cycle;

import java.util.List;
import org.cycleplan.internal.probability.Pmf;

/** So many slots, in each of which work arrives and one unit is served. */
public record OnPeriod(IdleTable table, int slots) implements Step {
  /** With more slots, and a shortfall that is spread over as many, it pays to halve them. */
  private static final int LONG = 16 * IdleTable.LONGEST;

  /** It does for fewer too, if the shortfall is spread over so many times as many. */
  private static final int FAR_WIDER = 16;

  @Override
  public Pmf apply(Pmf shortfall) {
    return applyBelow(shortfall, Integer.MAX_VALUE);
  }

  @Override
  public Pmf applyBelow(Pmf shortfall, int limit) {
    boolean halvingPays =
        slots > LONG
            ? shortfall.width() > LONG
            : slots > IdleTable.LONGEST && shortfall.width() > FAR_WIDER * slots;
    return halvingPays ? byHalves(shortfall, limit) : byStretches(shortfall, limit);
  }

  /** What is too high to run out in the first part goes through it in one step. */
  private Pmf byHalves(Pmf shortfall, int limit) {
    int doublings = 31 - Integer.numberOfLeadingZeros((slots - 1) / table.slots());
    int first = table.slots() << doublings;
    Pmf between =
        shortfall
            .from(first)
            .convolve(table.doubledDrift(doublings))
            .add(new OnPeriod(table, first).apply(shortfall.below(first)), 1);
    return new OnPeriod(table, slots - first).applyBelow(between.trim(Pmf.ROUNDING), limit);
  }

  private Pmf byStretches(Pmf shortfall, int limit) {
    Pmf current = shortfall;
    for (int left = slots; left > 0; left -= table.slots()) {
      Pmf next =
          table.serve(
              current,
              Math.min(left, table.slots()),
              left > table.slots() ? Integer.MAX_VALUE : limit);
      // A long on-period reaches equilibrium, after which more slots change nothing.
      if (left > 4 * table.slots()
          && next.add(current, -1).trim(1e-14 + 2 * table.negligible()).isEmpty()) {
        return next;
      }
      current = next;
    }
    return current;
  }

  @Override
  public Moments apply(Moments shortfall) {
    SlotArrivals arrivals = SlotArrivals.of(table.arrivals());
    Moments current = shortfall;
    for (int slot = 0; slot < slots; slot++) {
      Moments next = current.afterOnSlot(arrivals);
      if (Math.abs(next.second() - current.second()) + Math.abs(next.empty() - current.empty())
          < 1e-14) {
        return next;
      }
      current = next;
    }
    return current;
  }

  @Override
  public List<Increment> increments() {
    return List.of(new Increment(table.arrivals().shift(-1), slots));
  }
}
