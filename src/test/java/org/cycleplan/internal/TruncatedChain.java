package org.cycleplan.internal;

import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.cycleplan.internal.probability.Pmf;
import org.cycleplan.internal.queueing.periodic.PeriodicModel;
import org.cycleplan.internal.queueing.periodic.Subcycle;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * A periodic queue cut off at a largest state and solved densely: the plain way, with no solver's
 * code.
 */
public final class TruncatedChain {
  private final PeriodicModel model;
  private final int states;

  public TruncatedChain(PeriodicModel model, int states) {
    this.model = model;
    this.states = states;
  }

  /** The distribution at the start of a cycle. */
  public double[] solve() {
    DMatrixRMaj equations = new DMatrixRMaj(states, states);
    for (int from = 0; from < states; from++) {
      double[] row = new double[states];
      row[from] = 1;
      row = cycle(row, (queue, chance) -> {});
      for (int to = 0; to < states; to++) {
        equations.set(to, from, to == 0 ? 1 : row[to] - (to == from ? 1 : 0));
      }
    }
    DMatrixRMaj right = new DMatrixRMaj(states, 1);
    right.set(0, 1);
    DMatrixRMaj solution = new DMatrixRMaj(states, 1);
    CommonOps_DDRM.solve(equations, right, solution);
    return solution.data;
  }

  /** Walks one cycle, and shows the queue just after each slot's arrivals. */
  public double[] cycle(double[] start, BiConsumer<double[], Double> visitor) {
    double[] queue = start;
    for (Subcycle subcycle : model.subcycles()) {
      double[] next = new double[states];
      for (int on = subcycle.on().min(); on <= subcycle.on().max(); on++) {
        double chance = subcycle.on().get(on);
        double[] given = queue;
        for (int slot = 0; slot < subcycle.length() && chance > 0; slot++) {
          given =
              slot(
                  given,
                  subcycle.slots().get(slot).work(),
                  slot >= subcycle.length() - on,
                  joined -> visitor.accept(joined, chance));
        }
        for (int state = 0; state < states; state++) {
          next[
                  state >= model.overtime().threshold()
                      ? Math.max(0, state - (int) model.overtime().amount())
                      : state] +=
              chance * given[state];
        }
      }
      queue = next;
    }
    return queue;
  }

  private double[] slot(double[] queue, Pmf work, boolean on, Consumer<double[]> visitor) {
    double[] joined = new double[states];
    for (int size = 0; size <= work.max(); size++) {
      double chance = work.get(size);
      for (int state = 0; state < states && chance > 0; state++) {
        joined[on && state == 0 && model.trafficLight() ? 0 : Math.min(states - 1, state + size)] +=
            chance * queue[state];
      }
    }
    visitor.accept(joined);
    for (int state = 1; state < states && on; state++) {
      joined[state - 1] += (1 - model.continuation()) * joined[state];
      joined[state] *= model.continuation();
    }
    return joined;
  }
}
