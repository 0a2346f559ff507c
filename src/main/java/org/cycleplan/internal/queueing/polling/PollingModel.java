package org.cycleplan.internal.queueing.polling;

import java.util.List;
import org.cycleplan.internal.queueing.ModelException;
import org.cycleplan.internal.queueing.NotConvergedException;

/**
 * A cyclic polling system (Al Hanbali et al. 2008, 2012).
 *
 * @param tandem whether a finished job joins the next queue
 */
public record PollingModel(List<PolledQueue> queues, boolean tandem) {
  /** Distributions come with the exact means only while their grid stays small. */
  private static final int MOST_QUEUES_WITH_DISTRIBUTIONS = 4;

  /** Solves it to a relative accuracy in the means. */
  public PollingResult solve(double accuracy) {
    requireStable();
    if (!isBranching()) {
      return new TransformIteration(this, accuracy).solve();
    }
    PollingResult exact = exactMeans();
    try {
      return queues.size() > MOST_QUEUES_WITH_DISTRIBUTIONS || waitsWhenIdle()
          ? exact
          : exact.withDistributionsOf(new TransformIteration(this, accuracy).solve());
    } catch (ModelException | NotConvergedException gridTooLarge) {
      return exact;
    }
  }

  /** The means of a system of exhaustive and gated queues. */
  public PollingResult exactMeans() {
    requireStable();
    return BranchingMeans.solve(this);
  }

  /** With no switchovers and no autonomous queue, visits to an empty system take no time. */
  public boolean waitsWhenIdle() {
    return switchoverTime() == 0
        && queues.stream().noneMatch(queue -> queue.discipline() == Discipline.AUTONOMOUS);
  }

  double switchoverTime() {
    return queues.stream().mapToDouble(queue -> queue.switchover().mean()).sum();
  }

  private boolean isBranching() {
    return queues.stream().allMatch(queue -> queue.discipline().isBranching());
  }

  private double throughput(PolledQueue queue) {
    return (tandem ? queues.get(0) : queue).jobRate();
  }

  private void requireStable() {
    double load = 0;
    double fixedTime = switchoverTime();
    for (PolledQueue queue : queues) {
      switch (queue.discipline()) {
        case AUTONOMOUS -> fixedTime += queue.limit();
        case TIME_LIMITED -> load += throughput(queue) * queue.limit() / queue.mostPerVisit();
        default -> load += queue.load();
      }
    }
    ModelException.requireStable("queues", load);
    for (int index = 0; index < queues.size(); index++) {
      ModelException.requireStable(
          "queues[" + index + "]",
          throughput(queues.get(index))
              * fixedTime
              / (1 - load)
              / queues.get(index).mostPerVisit());
    }
  }
}
