package org.cycleplan.internal.queueing.cycle;

import java.util.Arrays;
import java.util.List;
import org.cycleplan.internal.probability.Pmf;

/**
 * Solves x = Px + b by elimination, for a chain that can rise far in one step but falls only a
 * little. The work is the square of the states times the largest fall.
 */
final class BandedBalance {
  private BandedBalance() {}

  /**
   * The solution up to a factor, since the equations may be all but singular.
   *
   * @param next for each state, the chances of those that follow it
   */
  static double[] solve(List<Pmf> next, double[] constant) {
    int size = next.size();
    int fall = largestFall(next);
    double[][] upper = new double[size][];
    double[] solution = constant.clone();
    double[] row = new double[size + fall];
    for (int state = 0; state < size; state++) {
      for (int from = 0; from <= state + fall; from++) {
        row[from] = (from == state ? 1 : 0) - (from < size ? next.get(from).get(state) : 0);
      }
      for (int from = 0; from < state; from++) {
        double[] pivotRow = upper[from];
        double factor = row[from] / pivotRow[0];
        for (int ahead = 1; factor != 0 && ahead <= fall; ahead++) {
          row[from + ahead] -= factor * pivotRow[ahead];
        }
        solution[state] -= factor * solution[from];
      }
      upper[state] = Arrays.copyOfRange(row, state, state + fall + 1);
      upper[state][0] = Math.abs(row[state]) < Pmf.ROUNDING ? Pmf.ROUNDING : row[state];
    }
    for (int state = size - 1; state >= 0; state--) {
      for (int ahead = 1; ahead <= fall && state + ahead < size; ahead++) {
        solution[state] -= upper[state][ahead] * solution[state + ahead];
      }
      solution[state] /= upper[state][0];
    }
    return solution;
  }

  /** Chances of 0 that happen to be listed would widen the band for nothing. */
  static int largestFall(List<Pmf> next) {
    int fall = 0;
    for (int state = 0; state < next.size(); state++) {
      Pmf possible = next.get(state).trim(0);
      fall = possible.isEmpty() ? fall : Math.max(fall, state - possible.min());
    }
    return fall;
  }
}
