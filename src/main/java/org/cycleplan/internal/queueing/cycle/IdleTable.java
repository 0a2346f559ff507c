package org.cycleplan.internal.queueing.cycle;

import java.util.ArrayList;
import java.util.List;
import org.cycleplan.internal.probability.Pmf;
import org.cycleplan.internal.probability.WeightedSums;

/**
 * Serves a stretch of on-slots at once. From state x, A slots with arrivals B lead to z^x (B/z)^A +
 * (1 − 1/z) Σ e(x,t) (B/z)^(A−1−t), where e(x,t) is the chance of idling in slot t. The table holds
 * e and the powers of B/z. It depends on B alone, so one serves a whole search.
 */
public final class IdleTable {
  /** Longer on-periods are served in stretches, since the table grows with the square of this. */
  public static final int LONGEST = 64;

  private final Pmf arrivals;
  private final double negligible;
  private final Pmf[] drifts;
  private final List<Pmf> doubledDrifts = new ArrayList<>();

  /** The drifts' chances from 0 up. Rows are added four at a time, so each four are as long. */
  private final double[][] rises;

  private final int highestDrift;

  /** By state, and then by slot. */
  private final double[][] idlingFrom;

  /** Mass below {@code negligible} is dropped from the ends of each distribution. */
  public IdleTable(Pmf arrivals, int slots, double negligible) {
    this.arrivals = arrivals;
    this.negligible = negligible;
    int length = Math.max(1, Math.min(slots, LONGEST));
    drifts = new Pmf[length + 1];
    drifts[0] = Pmf.ZERO;
    for (int slot = 1; slot <= length; slot++) {
      drifts[slot] = drifts[slot - 1].convolve(arrivals).shift(-1).trim(negligible).normalise();
    }
    int rows = (length + 3) / 4 * 4;
    idlingFrom = new double[rows][length];
    idlingFrom[0][0] = arrivals.get(0);
    for (int slot = 1; slot < length; slot++) {
      for (int work = Math.min(arrivals.max(), slot); work >= arrivals.min(); work--) {
        double chance = arrivals.get(work);
        for (int state = 0; chance != 0 && state + work <= slot; state++) {
          idlingFrom[state][slot] += chance * idlingFrom[Math.max(0, state + work - 1)][slot - 1];
        }
      }
    }
    rises = new double[rows][];
    int highest = 0;
    for (int first = 0; first < rows; first += 4) {
      int most = 0;
      for (int slot = first; slot < Math.min(length, first + 4); slot++) {
        most = Math.max(most, drifts[slot].max());
      }
      for (int slot = first; slot < first + 4; slot++) {
        rises[slot] = (slot < length ? drifts[slot] : Pmf.EMPTY).toArray(most + 1);
      }
      highest = Math.max(highest, most);
    }
    highestDrift = highest;
  }

  Pmf arrivals() {
    return arrivals;
  }

  double negligible() {
    return negligible;
  }

  int slots() {
    return drifts.length - 1;
  }

  /**
   * The change over the table's slots, doubled so many times, of a shortfall that outlasts them.
   */
  synchronized Pmf doubledDrift(int doublings) {
    while (doubledDrifts.size() <= doublings) {
      doubledDrifts.add(
          doubledDrifts.isEmpty()
              ? drifts[slots()]
              : doubledDrifts.get(doubledDrifts.size() - 1).power(2));
    }
    return doubledDrifts.get(doublings);
  }

  /** The part of the result below a positive limit. */
  Pmf serve(Pmf shortfall, int slots, int limit) {
    return reflect(shortfall, shortfall.convolveBelow(drifts[slots], limit), slots, limit);
  }

  Pmf drift(int slots) {
    return drifts[slots];
  }

  /** The same, given the shortfall below so many slots, and all of it with their drift added. */
  Pmf reflect(Pmf shortfall, Pmf unreflected, int slots, int limit) {
    if (shortfall.min() >= slots || shortfall.isEmpty()) {
      return unreflected.trim(Pmf.ROUNDING);
    }
    double[] idle = new double[slots];
    double[] factors = shortfall.toArray(rises.length);
    for (int state = 0; state < slots; state += 4) {
      WeightedSums.addFour(idle, idlingFrom, factors, state, state, slots);
    }
    int reach = Math.min(limit - 1, Math.max(unreflected.max(), highestDrift));
    double[] restarts = new double[Math.max(0, reach) + 2];
    for (int left = 0; left < factors.length; left++) {
      factors[left] = left < slots ? idle[slots - 1 - left] : 0;
    }
    for (int left = 0; left < slots; left += 4) {
      WeightedSums.addFour(
          restarts, rises, factors, left, 0, Math.min(restarts.length, rises[left].length));
    }
    double[] result = unreflected.toArray(restarts.length - 1);
    for (int state = 0; state < result.length; state++) {
      result[state] += restarts[state] - restarts[state + 1];
    }
    // What trimming drops goes to the empty state, or a long on-period would leak and never settle.
    result[0] += unreflected.massBelow(0) - restarts[0];
    Pmf whole = Pmf.of(0, result);
    Pmf served = whole.trim(1e-3 * negligible + Pmf.ROUNDING);
    // The array is new, so no other measure sees this.
    result[0] += served.min() > 0 ? 0 : whole.from(served.max() + 1).mass();
    return served;
  }
}
