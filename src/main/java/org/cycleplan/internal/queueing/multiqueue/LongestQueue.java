package org.cycleplan.internal.queueing.multiqueue;

import static org.cycleplan.internal.queueing.multiqueue.QueueLengths.with;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.ObjDoubleConsumer;
import org.cycleplan.internal.queueing.multiqueue.StripChain.State;

/**
 * One server that serves the longest queue. With preemption equal queues share it; without, it
 * chooses after each job, and splits ties evenly.
 */
public record LongestQueue(List<JobClass> classes, boolean preemptive) {
  /** Each queue's mean sojourn time. */
  public Means solve() {
    JobClass.requireStable(classes, 1);
    if (preemptive && JobClass.areTwoExponential(classes)) {
      return onStrip();
    }
    QueueLengths lengths = QueueLengths.closeTogether(classes);
    return preemptive
        ? new HeadsOfLines(classes).sojourns(lengths, state -> shares(lengths.longestQueues(state)))
        : jobByJob(lengths);
  }

  private double[] shares(int[] longest) {
    double[] shares = new double[classes.size()];
    Arrays.stream(longest).forEach(queue -> shares[queue] = 1.0 / longest.length);
    return shares;
  }

  /** After the lengths, the state has the queue in service and its job's phase. */
  private Means jobByJob(QueueLengths lengths) {
    List<ServicePhases> services = ServicePhases.of(classes);
    int served = classes.size();
    int phase = served + 1;
    return lengths.sojourns(
        2,
        (state, admitsTo, to) -> {
          ObjDoubleConsumer<int[]> choose =
              (free, rate) -> {
                int[] longest = lengths.longestQueues(free);
                to.accept(new int[free.length], longest.length == 0 ? rate : 0);
                for (int queue : longest) {
                  double[] start = services.get(queue).start();
                  for (int first = 0; first < start.length; first++) {
                    to.accept(
                        with(with(free, served, queue), phase, first),
                        rate * start[first] / longest.length);
                  }
                }
              };
          boolean busy = lengths.longest(state) > 0;
          for (int queue = 0; queue < classes.size(); queue++) {
            (busy ? to : choose)
                .accept(
                    with(state, queue, state[queue] + 1),
                    admitsTo.test(queue) ? classes.get(queue).rate() : 0);
          }
          if (busy) {
            ServicePhases service = services.get(state[served]);
            int next = service.next()[state[phase]];
            if (next >= 0) {
              to.accept(with(state, phase, next), service.rates()[state[phase]]);
            } else {
              choose.accept(
                  with(state, state[served], state[state[served]] - 1),
                  service.rates()[state[phase]]);
            }
          }
        });
  }

  /** The level is the shorter queue, and the phase the lead. */
  private Means onStrip() {
    JobClass first = classes.get(0);
    JobClass second = classes.get(1);
    BiFunction<Integer, Integer, State> at = (one, two) -> State.of(Math.min(one, two), one - two);
    return StripChain.converge(
        8,
        most ->
            new StripChain(
                    at.apply(0, 0),
                    1,
                    (state, to) -> {
                      int lead = state.get(0);
                      int one = state.level() + Math.max(0, lead);
                      int two = one - lead;
                      double share = lead == 0 ? 0.5 : lead > 0 ? 1 : 0;
                      to.accept(at.apply(one + 1, two), lead < most ? first.rate() : 0);
                      to.accept(at.apply(one, two + 1), -lead < most ? second.rate() : 0);
                      to.accept(at.apply(one - 1, two), one > 0 ? share * first.serviceRate() : 0);
                      to.accept(
                          at.apply(one, two - 1), two > 0 ? (1 - share) * second.serviceRate() : 0);
                    })
                .means(
                    0,
                    state ->
                        new double[] {
                          (state.level() + Math.max(0, state.get(0))) / first.rate(),
                          (state.level() + Math.max(0, -state.get(0))) / second.rate()
                        }));
  }
}
