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
    ModelException.requireStable("queues", Math.min(busy(0), busy(1)));
    double[] loads = loadsWhileLong();
    for (int queue = 0; queue < 2; queue++) {
      ModelException.requireStable("queues[" + queue + "]", loads[queue]);
    }
    return new HeadsOfLines(classes)
        .sojourns(
            QueueLengths.apart(classes, loads),
            state -> state[0] > 0 && state[1] > 0 ? speeds : speedsAlone);
  }

  /**
   * While one queue is long, the other is on its own, and its busy share sets the long one's mean
   * speed.
   */
  double[] loadsWhileLong() {
    double[] loads = new double[2];
    for (int queue = 0; queue < 2; queue++) {
      double otherBusy = Math.min(1, busy(1 - queue));
      loads[queue] =
          classes.get(queue).load()
              / (otherBusy * speeds[queue] + (1 - otherBusy) * speedsAlone[queue]);
    }
    return loads;
  }

  private double busy(int queue) {
    return classes.get(queue).load() / speeds[queue];
  }
}
