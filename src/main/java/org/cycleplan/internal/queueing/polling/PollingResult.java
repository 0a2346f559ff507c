package org.cycleplan.internal.queueing.polling;

import java.util.List;
import java.util.stream.IntStream;
import org.cycleplan.internal.probability.Pmf;

/**
 * A solved polling system.
 *
 * @param estimatedError from the grid's truncation, or the pseudo-conservation law's residual
 * @param truncation the grid's size for each queue; empty if no grid was used
 */
public record PollingResult(
    List<QueueResult> queues, String method, double estimatedError, List<Integer> truncation) {
  /** The distributions are those of the queue's own length, and empty if they were not computed. */
  public record QueueResult(
      double meanSojourn, double meanAtVisitEnd, Pmf atVisitStart, Pmf atVisitEnd) {}

  PollingResult withDistributionsOf(PollingResult grid) {
    return new PollingResult(
        IntStream.range(0, queues.size())
            .mapToObj(
                i ->
                    new QueueResult(
                        queues.get(i).meanSojourn,
                        queues.get(i).meanAtVisitEnd,
                        grid.queues.get(i).atVisitStart,
                        grid.queues.get(i).atVisitEnd))
            .toList(),
        method,
        estimatedError,
        grid.truncation);
  }
}
