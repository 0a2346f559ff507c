package org.cycleplan.internal.queueing.multiqueue;

import org.cycleplan.internal.queueing.ModelException;

/**
 * The 2 × 2 clocked switch, by the compensation method: the joint distribution is two alternating
 * series of products of geometric terms, one starting from each queue's own geometric law.
 *
 * @param rates each input's chance of a job in a slot
 * @param toFirst each input's chance of choosing output 1
 */
public record ClockedSwitch(double[] rates, double[] toFirst) {
  /** For one output: the chances that it gets both jobs, and that it gets the only job. */
  private record Output(double both, double only) {}

  /** The chance that both queues are empty, and then each queue's mean length. */
  public Means solve() {
    Output first = output(toFirst[0], toFirst[1]);
    Output second = output(1 - toFirst[0], 1 - toFirst[1]);
    double firstRatio = ratio(first, second);
    double secondRatio = ratio(second, first);
    double empty = 1 + series(firstRatio, first, second) + series(secondRatio, second, first);
    return new Means(
        new double[] {empty, firstRatio / (1 - firstRatio), secondRatio / (1 - secondRatio)},
        "compensation",
        0);
  }

  private Output output(double fromFirst, double fromSecond) {
    ModelException.requireStable("rates", rates[0] * fromFirst + rates[1] * fromSecond);
    return new Output(
        rates[0] * rates[1] * fromFirst * fromSecond,
        rates[0] * (1 - rates[1]) * fromFirst + rates[1] * (1 - rates[0]) * fromSecond);
  }

  private double noJob() {
    return (1 - rates[0]) * (1 - rates[1]);
  }

  private double ratio(Output own, Output other) {
    return own.both / (other.both + other.only + noJob());
  }

  /** One series at the origin. Each new factor is the other root of the interior equation. */
  private double series(double firstFactor, Output own, Output other) {
    double sum = 0;
    double alpha = firstFactor;
    double beta = 1;
    while (alpha > 1e-17) {
      beta =
          other.both
              * alpha
              * alpha
              / (own.both + own.only * alpha + noJob() * alpha * alpha)
              / beta;
      double next =
          beta == 0
              ? 0
              : own.both
                  * beta
                  * beta
                  / (other.both + other.only * beta + noJob() * beta * beta)
                  / alpha;
      sum += (1 - beta) * (next - alpha);
      alpha = next;
    }
    return sum;
  }
}
