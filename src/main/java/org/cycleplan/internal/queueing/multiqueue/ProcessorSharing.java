package org.cycleplan.internal.queueing.multiqueue;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.cycleplan.internal.queueing.multiqueue.StripChain.State;

/**
 * One server, of which a queue's share goes by its weight × min(jobs, limit). Within a queue it is
 * first come, first served.
 */
public record ProcessorSharing(List<JobClass> classes, double[] weights, int[] limits) {
  /** Each queue's mean sojourn time. */
  public Means solve() {
    JobClass.requireStable(classes, 1);
    if (classes.size() > 2 && roughStates() > 3.0 * Truncation.MOST_STATES) {
      throw Truncation.tooLarge();
    }
    return JobClass.areTwoExponential(classes) && limits[0] == 1 && limits[1] == 1
        ? onStrip(weights[0], weights[1])
        : new HeadsOfLines(classes)
            .sojourns(QueueLengths.apart(classes, leastLoads()), this::shares);
  }

  /** Two long queues are coupled processors; with more, each has at least its own load. */
  private double[] leastLoads() {
    return classes.size() == 2
        ? new CoupledProcessors(classes, shares(limits), new double[] {1, 1}).loadsWhileLong()
        : classes.stream().mapToDouble(JobClass::load).toArray();
  }

  /** The queues share the reach of the total, but for one that its least share keeps short. */
  private double roughStates() {
    double claims =
        IntStream.range(0, weights.length)
            .mapToDouble(queue -> weights[queue] * limits[queue])
            .sum();
    double each =
        (double) StripChain.widthFor(classes.stream().mapToDouble(JobClass::load).sum())
            / classes.size();
    return IntStream.range(0, weights.length)
        .mapToDouble(queue -> classes.get(queue).load() * claims / weights[queue])
        .map(load -> load < 1 ? Math.min(each, StripChain.widthFor(load)) : each)
        .reduce(1, (product, width) -> product * width);
  }

  private double[] shares(int[] state) {
    double[] claims =
        IntStream.range(0, weights.length)
            .mapToDouble(queue -> weights[queue] * Math.min(state[queue], limits[queue]))
            .toArray();
    double all = Arrays.stream(claims).sum();
    return Arrays.stream(claims).map(claim -> claim == 0 ? 0 : claim / all).toArray();
  }

  /** The phase is the queue that its weight serves more amply. */
  private Means onStrip(double firstWeight, double secondWeight) {
    double[] shares = {
      firstWeight / (firstWeight + secondWeight), secondWeight / (firstWeight + secondWeight)
    };
    int light = classes.get(0).load() / shares[0] <= classes.get(1).load() / shares[1] ? 0 : 1;
    JobClass inPhase = classes.get(light);
    JobClass inLevel = classes.get(1 - light);
    return StripChain.converge(
        Math.min(330, StripChain.widthFor(inPhase.load() / shares[light])),
        most ->
            new StripChain(
                    State.of(0, 0),
                    1,
                    (state, to) -> {
                      int jobs = state.get(0);
                      double share = jobs == 0 ? 0 : state.level() == 0 ? 1 : shares[light];
                      to.accept(
                          State.of(state.level(), jobs + 1), jobs < most ? inPhase.rate() : 0);
                      to.accept(State.of(state.level() + 1, jobs), inLevel.rate());
                      to.accept(State.of(state.level(), jobs - 1), share * inPhase.serviceRate());
                      to.accept(
                          State.of(state.level() - 1, jobs),
                          state.level() > 0 ? (1 - share) * inLevel.serviceRate() : 0);
                    })
                .means(
                    0,
                    state -> {
                      double[] sojourns = new double[2];
                      sojourns[light] = state.get(0) / inPhase.rate();
                      sojourns[1 - light] = state.level() / inLevel.rate();
                      return sojourns;
                    }));
  }
}
