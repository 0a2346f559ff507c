package org.cycleplan.internal.queueing.polling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.cycleplan.internal.probability.Pmf;

/** A polling system's cycle on one grid. */
final class GridCycle {
  final Grid grid;

  private final PollingModel model;
  private final Complex[][] exponents;
  private final List<VisitKernel> kernels = new ArrayList<>();

  /** The change in the generating function when an idle server waits for the next batch. */
  private final double[] waking;

  GridCycle(PollingModel model, Grid grid) {
    this.model = model;
    this.grid = grid;
    exponents = new Complex[grid.sizes.length][];
    Arrays.setAll(
        exponents,
        axis ->
            IntStream.range(0, grid.sizes[axis])
                .mapToObj(k -> VisitKernel.exponent(model.queues().get(axis), grid.root(axis, k)))
                .toArray(Complex[]::new));
    for (int axis = 0; axis < exponents.length; axis++) {
      kernels.add(new VisitKernel(model, grid, axis, exponents));
    }
    double rate = model.queues().stream().mapToDouble(PolledQueue::rate).sum();
    waking = new double[model.waitsWhenIdle() ? 2 * grid.points : 0];
    for (int point = 0; point < waking.length / 2; point++) {
      for (int axis = 0; axis < exponents.length; axis++) {
        waking[2 * point] -= exponents[axis][grid.coordinate(point, axis)].getReal() / rate;
        waking[2 * point + 1] -=
            exponents[axis][grid.coordinate(point, axis)].getImaginary() / rate;
      }
    }
  }

  /** Changes the values in place. */
  void apply(double[] values) {
    wake(values);
    kernels.forEach(kernel -> kernel.apply(values, true, true));
  }

  /** Each queue's figures, from the generating function at the start of a cycle. */
  List<PollingResult.QueueResult> measure(double[] start) {
    double[] values = start.clone();
    int count = kernels.size();
    Pmf[] before = new Pmf[count];
    Pmf[] after = new Pmf[count];
    double[] jobTime = new double[count];
    double cycleTime = 0;
    wake(values);
    for (int axis = 0; axis < count; axis++) {
      before[axis] = grid.marginal(values, axis, -1);
      kernels.get(axis).apply(values, true, false);
      after[axis] = grid.marginal(values, axis, -1);
      cycleTime += model.tandem() ? addJobTime(values, axis, after[axis], jobTime) : 0;
      kernels.get(axis).apply(values, false, true);
    }
    if (model.waitsWhenIdle()) {
      cycleTime += emptyChance(start) / model.queues().get(0).rate();
    }
    List<PollingResult.QueueResult> results = new ArrayList<>();
    for (int axis = 0; axis < count; axis++) {
      double sojourn =
          model.tandem()
              ? jobTime[axis] / cycleTime / model.queues().get(0).jobRate()
              : sojourn(axis, before[axis], after[axis]);
      results.add(
          new PollingResult.QueueResult(
              sojourn, Math.max(0, after[axis].mean()), before[axis], after[axis]));
    }
    return results;
  }

  private double sojourn(int axis, Pmf before, Pmf after) {
    PolledQueue queue = model.queues().get(axis);
    ToDoubleFunction<Pmf> factorial = pmf -> pmf.secondMoment() - pmf.mean();
    return queue.discipline().isTimed()
        ? queue.meanSojournWithTimer(after.mean() / (1 - after.get(0)))
        : queue.meanSojourn(
            before.mean() - after.mean(),
            factorial.applyAsDouble(before) - factorial.applyAsDouble(after));
  }

  /**
   * An exponential timer sees time averages. Returns the mean time of the visit and its switchover.
   */
  private double addJobTime(double[] values, int axis, Pmf after, double[] jobTime) {
    PolledQueue visited = model.queues().get(axis);
    boolean alwaysByTimer = visited.discipline() == Discipline.AUTONOMOUS;
    for (int other = 0; other < jobTime.length; other++) {
      double mean = grid.marginal(values, other, -1).mean();
      double atTimer =
          alwaysByTimer || other == axis ? mean : mean - grid.marginal(values, other, axis).mean();
      jobTime[other] +=
          atTimer * visited.limit()
              + mean * visited.switchover().mean()
              + model.queues().get(other).jobRate() * visited.switchover().secondMoment() / 2;
    }
    return (alwaysByTimer ? 1 : 1 - after.get(0)) * visited.limit() + visited.switchover().mean();
  }

  private void wake(double[] values) {
    double empty = waking.length == 0 ? 0 : emptyChance(values);
    for (int i = 0; i < waking.length; i++) {
      values[i] += empty * waking[i];
    }
  }

  private double emptyChance(double[] values) {
    return IntStream.range(0, grid.points).mapToDouble(point -> values[2 * point]).sum()
        / grid.points;
  }
}
