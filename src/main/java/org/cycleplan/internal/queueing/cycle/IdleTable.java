package org.cycleplan.internal.queueing.cycle;

import java.util.Arrays;
import org.cycleplan.internal.probability.Pmf;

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
  private final double[][] idling;

  /** Mass below {@code negligible} is dropped from the ends of each distribution. */
  public IdleTable(Pmf arrivals, int slots, double negligible) {
    this.arrivals = arrivals;
    this.negligible = negligible;
    int length = Math.max(1, Math.min(slots, LONGEST));
    drifts = new Pmf[length + 1];
    idling = new double[length][];
    drifts[0] = Pmf.ZERO;
    idling[0] = new double[] {arrivals.get(0)};
    for (int slot = 1; slot <= length; slot++) {
      drifts[slot] = drifts[slot - 1].convolve(arrivals).shift(-1).trim(negligible).normalise();
    }
    for (int slot = 1; slot < length; slot++) {
      idling[slot] = new double[slot + 1];
      for (int work = Math.min(arrivals.max(), slot); work >= arrivals.min(); work--) {
        double chance = arrivals.get(work);
        for (int state = 0; chance != 0 && state + work <= slot; state++) {
          idling[slot][state] += chance * idling[slot - 1][Math.max(0, state + work - 1)];
        }
      }
    }
  }

  Pmf arrivals() {
    return arrivals;
  }

  double negligible() {
    return negligible;
  }

  int slots() {
    return idling.length;
  }

  Pmf serve(Pmf shortfall, int slots) {
    Pmf unreflected = shortfall.convolve(drifts[slots]);
    if (shortfall.min() >= slots || shortfall.isEmpty()) {
      return unreflected.trim(Pmf.ROUNDING);
    }
    double[] low = shortfall.toArray(slots);
    double[] restarts = new double[Math.max(0, unreflected.max()) + 2];
    for (int slot = shortfall.min(); slot < slots; slot++) {
      Pmf afterIdling = drifts[slots - 1 - slot];
      if (afterIdling.max() >= 0) {
        if (afterIdling.max() + 2 > restarts.length) {
          restarts = Arrays.copyOf(restarts, afterIdling.max() + 2);
        }
        double idle = 0;
        for (int state = shortfall.min(); state <= slot; state++) {
          idle += low[state] * idling[slot][state];
        }
        afterIdling.addTo(restarts, 0, idle);
      }
    }
    double[] result = unreflected.toArray(restarts.length - 1);
    for (int state = 0; state < result.length; state++) {
      result[state] += restarts[state] - restarts[state + 1];
    }
    // What trimming drops goes to the empty state, or a long on-period would leak and never settle.
    Pmf served = Pmf.of(0, result).trim(1e-3 * negligible + Pmf.ROUNDING);
    return served.min() > 0 ? served : served.add(Pmf.ZERO, shortfall.mass() - served.mass());
  }
}
