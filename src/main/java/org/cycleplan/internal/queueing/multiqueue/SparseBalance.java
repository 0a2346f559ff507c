package org.cycleplan.internal.queueing.multiqueue;

import java.util.Arrays;
import java.util.Random;
import org.cycleplan.internal.queueing.NotConvergedException;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.mult.VectorVectorMult_DDRM;

/**
 * The balance equations of a sparse process, as those for the time that it spends in each state
 * between two visits to the first. They are solved by van der Vorst's BiCGSTAB, preconditioned by
 * an incomplete LU factorisation that changes only the diagonal.
 */
final class SparseBalance {
  private static final double TOLERANCE = 1e-11;

  /** States times iterations; about a minute's worth. */
  private static final double MOST_WORK = 1.2e9;

  private final int size;
  private final int[] firstMove;
  private final int[] targets;
  private final double[] rates;
  private final double[] outflow;
  private final double[] pivots;

  /**
   * The moves of state i are those from {@code firstMove[i]} up to {@code firstMove[i + 1]}. The
   * arrays are only read.
   */
  SparseBalance(int size, int[] firstMove, int[] targets, double[] rates) {
    this.size = size;
    this.firstMove = firstMove;
    this.targets = targets;
    this.rates = rates;
    outflow = new double[size];
    Arrays.setAll(
        outflow, state -> Arrays.stream(rates, firstMove[state], firstMove[state + 1]).sum());
    pivots = outflow.clone();
    for (int state = 1; state < size; state++) {
      for (int move = firstMove[state]; move < firstMove[state + 1]; move++) {
        if (targets[move] > state) {
          pivots[targets[move]] -= rates[move] * rate(targets[move], state) / pivots[state];
        }
      }
    }
  }

  double[] solve() {
    if (size == 1) {
      return new double[] {1};
    }
    double[] times = new double[size];
    double[] residual = new double[size];
    residual[0] = 1;
    double[] shadow = new Random(1).doubles(size).toArray();
    double[] direction = residual.clone();
    double[] step = new double[size];
    double[] image = new double[size];
    double[] secondImage = new double[size];
    double overlap = dot(shadow, residual);
    for (int round = 0; round < Math.min(50_000, MOST_WORK / size); round++) {
      precondition(direction, step, image);
      double alpha = overlap / dot(shadow, image);
      move(times, residual, alpha, step, image);
      if (dot(residual, residual) < TOLERANCE * TOLERANCE) {
        return normalised(times);
      }
      precondition(residual, step, secondImage);
      double omega = dot(secondImage, residual) / dot(secondImage, secondImage);
      move(times, residual, omega, step, secondImage);
      double next = dot(shadow, residual);
      double beta = next / overlap * alpha / omega;
      if (!Double.isFinite(beta)) {
        break;
      }
      for (int state = 0; state < size; state++) {
        direction[state] = residual[state] + beta * (direction[state] - omega * image[state]);
      }
      overlap = next;
    }
    return normalised(times);
  }

  /** The true residual is checked, since the one that is carried along can drift from it. */
  private double[] normalised(double[] times) {
    double[] left = new double[size];
    netOutflow(times, left);
    left[0] -= 1;
    if (!(Math.sqrt(dot(left, left)) < 100 * TOLERANCE)) {
      throw new NotConvergedException(
          "the balance equations did not converge; solve it at a lower load");
    }
    double total = Arrays.stream(times).sum();
    return Arrays.stream(times).map(time -> time / total).toArray();
  }

  /** Fills in the rough solution for this right-hand side, and what the equations make of that. */
  private void precondition(double[] wanted, double[] rough, double[] image) {
    System.arraycopy(wanted, 0, rough, 0, size);
    for (int state = 0; state < size; state++) {
      double time = rough[state] / pivots[state];
      for (int move = firstMove[state]; move < firstMove[state + 1]; move++) {
        if (targets[move] > state) {
          rough[targets[move]] += rates[move] * time;
        }
      }
    }
    for (int state = size - 1; state >= 0; state--) {
      rough[state] /= pivots[state];
      for (int move = firstMove[state]; move < firstMove[state + 1]; move++) {
        if (targets[move] < state && targets[move] > 0) {
          rough[targets[move]] += rates[move] * rough[state];
        }
      }
    }
    netOutflow(rough, image);
  }

  private void netOutflow(double[] times, double[] net) {
    Arrays.fill(net, 0);
    for (int state = 0; state < size; state++) {
      net[state] += outflow[state] * times[state];
      for (int move = firstMove[state]; move < firstMove[state + 1]; move++) {
        net[targets[move]] -= rates[move] * times[state];
      }
    }
    net[0] = outflow[0] * times[0];
  }

  private double rate(int from, int to) {
    double sum = 0;
    for (int move = firstMove[from]; move < firstMove[from + 1]; move++) {
      sum += targets[move] == to ? rates[move] : 0;
    }
    return sum;
  }

  private static void move(
      double[] times, double[] residual, double length, double[] step, double[] image) {
    for (int state = 0; state < times.length; state++) {
      times[state] += length * step[state];
      residual[state] -= length * image[state];
    }
  }

  private static double dot(double[] left, double[] right) {
    return VectorVectorMult_DDRM.innerProd(
        DMatrixRMaj.wrap(left.length, 1, left), DMatrixRMaj.wrap(right.length, 1, right));
  }
}
