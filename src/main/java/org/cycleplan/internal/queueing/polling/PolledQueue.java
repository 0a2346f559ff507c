package org.cycleplan.internal.queueing.polling;

import org.cycleplan.internal.probability.ErlangMixture;
import org.cycleplan.internal.probability.Pmf;

/**
 * One queue of a polling system.
 *
 * @param rate Poisson batches per time unit
 * @param switchover follows every visit to this queue
 * @param limit the mean of the exponential timer, or the most jobs of a k-limited visit
 */
public record PolledQueue(
    double rate,
    Pmf batch,
    ErlangMixture service,
    ErlangMixture switchover,
    Discipline discipline,
    double limit) {
  double jobRate() {
    return rate * batch.mean();
  }

  double load() {
    return jobRate() * service.mean();
  }

  double timerRate() {
    return discipline.isTimed() ? 1 / limit : 0;
  }

  /** The variance of the number of jobs that arrive in one time unit. */
  double arrivalVariance() {
    return rate * batch.secondMoment();
  }

  /** The mean number of jobs ahead of a job within its own batch. */
  double batchAhead() {
    return (batch.variance() / batch.mean() + batch.mean() - 1) / 2;
  }

  /** Larger ones add no more than this share to the mean queue, which goes by their squares. */
  int largestBatch(double negligible) {
    double allowed = negligible * batch.secondMoment();
    int size = batch.max();
    while ((allowed -= batch.get(size) * size * size) > 0) {
      size--;
    }
    return size;
  }

  /** The mean number of jobs that a visit to a long queue serves. */
  double mostPerVisit() {
    double completes = service.transform(timerRate());
    return discipline.isTimed()
        ? completes / (1 - completes)
        : discipline == Discipline.K_LIMITED ? limit : Double.POSITIVE_INFINITY;
  }

  /** Without a timer, from the first two factorial moments at the start and the end of a visit. */
  double meanSojourn(double served, double factorialDrop) {
    double length =
        load()
            - batchAhead()
            + factorialDrop / (2 * served)
            + (jobRate() * jobRate() * service.secondMoment() + 2 * load() * batchAhead())
                / (2 * (1 - load()));
    return length / jobRate();
  }

  /** With a timer, from the mean length at the end of a visit that leaves jobs behind. */
  double meanSojournWithTimer(double meanLeftBehind) {
    double completes = service.transform(timerRate());
    double length =
        meanLeftBehind
            - 1
            - batchAhead()
            - jobRate()
                * (limit - service.discountedMean(timerRate()) / (completes * (1 - completes)));
    return length / jobRate();
  }
}
