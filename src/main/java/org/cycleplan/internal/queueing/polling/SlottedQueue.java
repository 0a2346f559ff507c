package org.cycleplan.internal.queueing.polling;

import static org.cycleplan.internal.queueing.Matrices.plus;
import static org.cycleplan.internal.queueing.Matrices.times;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.cycleplan.internal.probability.Pmf;
import org.cycleplan.internal.queueing.FixedPoint;
import org.cycleplan.internal.queueing.Matrices;
import org.cycleplan.internal.queueing.NotConvergedException;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * One queue's chain of M/G/1 type. Its level falls only in the phases that serve it, whose rows are
 * S; the other rows are N. So the first-passage matrix is G = E S with a narrow E, which solves E =
 * (I + N E) x(S E), where x generates a slot's arrivals. Ramaswami's recursion then gives the
 * levels.
 */
final class SlottedQueue {
  private static final int MOST_LEVELS = 200_000;

  private final SlottedPhases phases;
  private final Pmf arrivals;
  private final int serving;
  private final int size;

  /** E, kept from one sweep to start the next. */
  private DMatrixRMaj passage;

  SlottedQueue(SlottedPhases phases, Pmf arrivals) {
    this.phases = phases;
    this.arrivals = arrivals;
    serving = phases.contents.size();
    size = phases.busy.size();
    passage = new DMatrixRMaj(size, serving);
    passage.fill(1.0 / serving);
  }

  /**
   * The chances of the phases at each level, in proportion; the drop chances are for level 0 and
   * above.
   */
  List<double[]> solve(double[][] dropChances) {
    DMatrixRMaj all = phases.transitions(true, true, dropChances[1]);
    DMatrixRMaj served = rows(all, 0, serving);
    DMatrixRMaj unserved = all.copy();
    Arrays.fill(unserved.data, 0, serving * size, 0);
    DMatrixRMaj[] series = solvePassage(served, unserved);
    DMatrixRMaj leaving = phases.transitions(false, true, dropChances[0]);
    DMatrixRMaj staying = phases.transitions(false, false, dropChances[0]);
    CommonOps_DDRM.scale(arrivals.get(0), staying);
    DMatrixRMaj returning =
        times(
            times(times(leaving, passage), series[1]),
            rows(phases.transitions(true, false, dropChances[1]), 0, serving));
    double[] empty =
        Matrices.stationary(
            Matrices.identityMinus(plus(staying, returning)), Matrices.ones(staying.numRows));
    return levels(empty, times(empty, leaving), served, unserved, series);
  }

  /** The chance that the queue, when served at or above the truncation, is exactly at it. */
  double dropChance(List<double[]> levels, int other, boolean otherBusy) {
    double at = 0;
    double from = 0;
    for (int level = phases.truncation; level < levels.size(); level++) {
      for (int code = 0; code < serving; code++) {
        double chance =
            (phases.contents.get(code)[other] > 0) == otherBusy ? levels.get(level)[code] : 0;
        at += level == phases.truncation ? chance : 0;
        from += chance;
      }
    }
    return from > 1e-12 ? Math.max(1e-6, Math.min(1, at / from)) : 1;
  }

  private DMatrixRMaj[] solvePassage(DMatrixRMaj served, DMatrixRMaj unserved) {
    DMatrixRMaj others = rows(unserved, serving, size);
    UnaryOperator<double[]> map =
        entries -> {
          DMatrixRMaj current = DMatrixRMaj.wrap(size, serving, entries);
          DMatrixRMaj generated = series(times(served, current))[0];
          DMatrixRMaj next = new DMatrixRMaj(size, serving);
          CommonOps_DDRM.concatRows(generated, times(times(others, current), generated), next);
          return next.data;
        };
    passage =
        DMatrixRMaj.wrap(
            size,
            serving,
            new FixedPoint(1e-10, 12, 3_000)
                .solve(map, passage.data)
                .orElseThrow(
                    () ->
                        new NotConvergedException(
                            "the first-passage matrix did not converge; the load is too close"
                                + " to 1")));
    return series(times(served, passage));
  }

  /** Entry k is Σ x(l) K^(l − k) over l ≥ k. */
  private DMatrixRMaj[] series(DMatrixRMaj step) {
    DMatrixRMaj[] sums = new DMatrixRMaj[arrivals.max() + 3];
    Arrays.fill(sums, new DMatrixRMaj(serving, serving));
    for (int count = arrivals.max(); count >= 0; count--) {
      sums[count] =
          count == arrivals.max()
              ? new DMatrixRMaj(serving, serving)
              : times(sums[count + 1], step);
      for (int i = 0; i < serving; i++) {
        sums[count].add(i, i, arrivals.get(count));
      }
    }
    return sums;
  }

  private List<double[]> levels(
      double[] empty,
      double[] leaving,
      DMatrixRMaj served,
      DMatrixRMaj unserved,
      DMatrixRMaj[] series) {
    DMatrixRMaj servedRows = new DMatrixRMaj(size, size);
    CommonOps_DDRM.insert(served, servedRows, 0, 0);
    DMatrixRMaj sameLevel =
        times(
            plus(
                times(times(servedRows, passage), series[2]),
                times(times(unserved, passage), series[1])),
            served);
    CommonOps_DDRM.addEquals(sameLevel, arrivals.get(1), servedRows);
    CommonOps_DDRM.addEquals(sameLevel, arrivals.get(0), unserved);
    DMatrixRMaj visits = Matrices.inverse(Matrices.identityMinus(sameLevel));
    List<double[]> levels = new ArrayList<>(List.of(empty));
    // Entry k is the flow into the phases, before a slot's arrivals, with k packets left.
    List<double[]> flows = new ArrayList<>(List.of(leaving));
    List<double[]> narrowFlows = new ArrayList<>(List.of(times(leaving, passage)));
    double total = 1;
    for (int level = 1; level < MOST_LEVELS; level++) {
      double[] direct = new double[size];
      double[] narrow = new double[serving];
      for (int from = Math.max(0, level - arrivals.max()); from < level; from++) {
        Pmf.of(0, flows.get(from)).addTo(direct, 0, arrivals.get(level - from));
        Pmf.of(0, times(narrowFlows.get(from), series[level - from + 1])).addTo(narrow, 0, 1);
      }
      Pmf.of(0, times(narrow, served)).addTo(direct, 0, 1);
      double[] chances = times(direct, visits);
      levels.add(chances);
      Pmf.of(0, times(Arrays.copyOf(chances, serving), served)).addTo(flows.get(level - 1), 0, 1);
      narrowFlows.set(level - 1, times(flows.get(level - 1), passage));
      flows.add(times(chances, unserved));
      narrowFlows.add(times(flows.get(level), passage));
      double mass = Pmf.of(0, chances).mass();
      total += mass;
      if (mass < 1e-11 * total && level > Math.max(6, phases.truncation)) {
        return levels;
      }
    }
    throw new NotConvergedException("a queue's tail is too long; the load is too close to 1");
  }

  private static DMatrixRMaj rows(DMatrixRMaj matrix, int from, int to) {
    return DMatrixRMaj.wrap(
        to - from,
        matrix.numCols,
        Arrays.copyOfRange(matrix.data, from * matrix.numCols, to * matrix.numCols));
  }
}
