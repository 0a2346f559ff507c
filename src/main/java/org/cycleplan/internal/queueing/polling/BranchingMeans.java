package org.cycleplan.internal.queueing.polling;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.cycleplan.internal.probability.ErlangMixture;
import org.cycleplan.internal.probability.Pmf;
import org.cycleplan.internal.queueing.Matrices;
import org.cycleplan.internal.queueing.ModelException;
import org.cycleplan.internal.queueing.NotConvergedException;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Exact means for exhaustive and gated queues. A visit replaces each job found by a random set of
 * new ones, so the mean and covariance of the queue lengths pass linearly through a cycle.
 */
final class BranchingMeans {
  private static final int MOST_QUEUES = 400;

  private final List<PolledQueue> queues;
  private final int size;
  private final double[] jobRates;
  private double[] mean;
  private DMatrixRMaj covariance;

  private BranchingMeans(List<PolledQueue> queues) {
    this.queues = queues;
    size = queues.size();
    jobRates = queues.stream().mapToDouble(PolledQueue::jobRate).toArray();
    mean = new double[size];
    covariance = new DMatrixRMaj(size, size);
  }

  static PollingResult solve(PollingModel model) {
    if (model.queues().size() > MOST_QUEUES) {
      throw new ModelException(
          "queues",
          "too large: the limit is " + MOST_QUEUES + " queues; merge queues that are alike");
    }
    if (model.switchoverTime() > 0) {
      return new BranchingMeans(model.queues()).solve();
    }
    // Mean sojourns are linear in a constant switchover, so two of them give the value at none.
    double unit = model.queues().get(0).service().mean() / model.queues().size();
    PollingResult once = withSwitchovers(model, unit);
    PollingResult twice = withSwitchovers(model, 2 * unit);
    return new PollingResult(
        IntStream.range(0, once.queues().size())
            .mapToObj(
                i ->
                    new PollingResult.QueueResult(
                        2 * once.queues().get(i).meanSojourn()
                            - twice.queues().get(i).meanSojourn(),
                        0,
                        Pmf.EMPTY,
                        Pmf.EMPTY))
            .toList(),
        once.method(),
        once.estimatedError(),
        List.of());
  }

  private static PollingResult withSwitchovers(PollingModel model, double time) {
    return new BranchingMeans(
            model.queues().stream()
                .map(
                    queue ->
                        new PolledQueue(
                            queue.rate(),
                            queue.batch(),
                            queue.service(),
                            ErlangMixture.of(time, 0),
                            queue.discipline(),
                            0))
                .toList())
        .solve();
  }

  private PollingResult solve() {
    DMatrixRMaj gain = CommonOps_DDRM.identity(size);
    for (int queue = 0; queue < size; queue++) {
      replaceRow(gain, queue, offspring(queue));
    }
    cycle();
    double[] fixedMean = Matrices.solve(Matrices.identityMinus(gain), mean);
    mean = fixedMean.clone();
    covariance.zero();
    cycle();
    // V = A V Aᵀ + Q, summed by doubling.
    for (int doubling = 0;
        doubling < 60 && CommonOps_DDRM.elementMaxAbs(gain) > 1e-12;
        doubling++) {
      covariance =
          Matrices.plus(
              covariance,
              Matrices.times(
                  Matrices.times(gain, covariance), CommonOps_DDRM.transpose(gain, null)));
      gain = Matrices.times(gain, gain);
    }
    mean = fixedMean;
    List<PollingResult.QueueResult> results = cycle();
    double residual = conservationResidual(results);
    if (!(residual < 1e-6)) {
      throw new NotConvergedException(
          "the means break the pseudo-conservation law; the load is too close to 1");
    }
    return new PollingResult(results, "branching", residual, List.of());
  }

  private List<PollingResult.QueueResult> cycle() {
    List<PollingResult.QueueResult> results = new ArrayList<>();
    for (int index = 0; index < size; index++) {
      PolledQueue queue = queues.get(index);
      double found = mean[index];
      double factorial = factorialMoment(index);
      double[] offspring = offspring(index);
      replaceRow(covariance, index, offspring);
      CommonOps_DDRM.transpose(covariance);
      replaceRow(covariance, index, offspring);
      mean[index] = 0;
      addArrivals(
          found * timePerJob(queue),
          found * variancePerJob(queue),
          queue.discipline() == Discipline.EXHAUSTIVE ? index : -1);
      results.add(
          new PollingResult.QueueResult(
              queue.meanSojourn(found - mean[index], factorial - factorialMoment(index)),
              mean[index],
              Pmf.EMPTY,
              Pmf.EMPTY));
      addArrivals(queue.switchover().mean(), queue.switchover().variance(), -1);
    }
    return results;
  }

  private double factorialMoment(int index) {
    return covariance.get(index, index) + mean[index] * (mean[index] - 1);
  }

  /** A gated job takes its service, and an exhaustive one its whole busy period. */
  private static double timePerJob(PolledQueue queue) {
    return queue.service().mean() / (queue.discipline() == Discipline.GATED ? 1 : 1 - queue.load());
  }

  private static double variancePerJob(PolledQueue queue) {
    double service = queue.service().mean();
    return queue.discipline() == Discipline.GATED
        ? queue.service().variance()
        : (queue.service().variance() + queue.arrivalVariance() * Math.pow(service, 3))
            / Math.pow(1 - queue.load(), 3);
  }

  private double[] offspring(int index) {
    PolledQueue queue = queues.get(index);
    return IntStream.range(0, size)
        .mapToDouble(
            other ->
                other == index && queue.discipline() == Discipline.EXHAUSTIVE
                    ? 0
                    : jobRates[other] * timePerJob(queue))
        .toArray();
  }

  /**
   * Multiplies from the left by the visit's matrix, which hands the queue's row on to its
   * offspring.
   */
  private void replaceRow(DMatrixRMaj matrix, int index, double[] offspring) {
    for (int column = 0; column < size; column++) {
      double own = matrix.get(index, column);
      matrix.set(index, column, 0);
      for (int row = 0; row < size; row++) {
        matrix.add(row, column, offspring[row] * own);
      }
    }
  }

  private void addArrivals(double time, double variance, int except) {
    for (int row = 0; row < size; row++) {
      if (row != except) {
        mean[row] += jobRates[row] * time;
        covariance.add(row, row, queues.get(row).arrivalVariance() * time);
        for (int column = 0; column < size; column++) {
          covariance.add(
              row, column, column == except ? 0 : jobRates[row] * jobRates[column] * variance);
        }
      }
    }
  }

  /**
   * The relative gap between the work that the means imply and Boxma and Groenendijk's formula for
   * it.
   */
  private double conservationResidual(List<PollingResult.QueueResult> results) {
    double load = queues.stream().mapToDouble(PolledQueue::load).sum();
    double switching = queues.stream().mapToDouble(queue -> queue.switchover().mean()).sum();
    double switchingVariance =
        queues.stream().mapToDouble(queue -> queue.switchover().variance()).sum();
    double expected =
        load * (switchingVariance / switching + switching) / 2
            + switching * load * load / (2 * (1 - load));
    double implied = 0;
    for (int index = 0; index < size; index++) {
      PolledQueue queue = queues.get(index);
      double service = queue.service().mean();
      double inService = queue.jobRate() * queue.service().secondMoment() / 2;
      expected +=
          (inService + queue.load() * queue.batchAhead() * service) / (1 - load)
              + (queue.discipline() == Discipline.GATED ? 1 : -1)
                  * switching
                  * queue.load()
                  * queue.load()
                  / (2 * (1 - load));
      implied += queue.load() * (results.get(index).meanSojourn() - service) + inService;
    }
    return Math.abs(implied / expected - 1);
  }
}
