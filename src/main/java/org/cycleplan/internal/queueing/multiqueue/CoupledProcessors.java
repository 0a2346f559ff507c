package org.cycleplan.internal.queueing.multiqueue;

import java.util.List;
import org.cycleplan.internal.queueing.ModelException;

/**
 * Two queues with a server each, which has one speed while the other is busy and another while it
 * is alone (§3.5 of the survey).
 */
public record CoupledProcessors(List<JobClass> classes, double[] speeds, double[] speedsAlone) {
  /** Each queue's mean sojourn time. */
  public Means solve() {
    requireStable();
    return new HeadsOfLines(classes)
        .sojourns(
            new QueueLengths(classes, false),
            state -> state[0] > 0 && state[1] > 0 ? speeds : speedsAlone);
  }

  /**
   * While one queue is long, the other is on its own, and its busy share sets the long one's mean
   * speed.
   */
  private void requireStable() {
    double[] busy = {classes.get(0).load() / speeds[0], classes.get(1).load() / speeds[1]};
    ModelException.requireStable("queues", Math.min(busy[0], busy[1]));
    for (int queue = 0; queue < 2; queue++) {
      double otherBusy = Math.min(1, busy[1 - queue]);
      if (otherBusy < 1) {
        ModelException.requireStable(
            "queues[" + queue + "]",
            classes.get(queue).load()
                / (otherBusy * speeds[queue] + (1 - otherBusy) * speedsAlone[queue]));
      }
    }
  }
}
