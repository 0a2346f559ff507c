package org.cycleplan.internal.queueing.multiqueue;

import java.util.List;
import java.util.function.BiFunction;
import org.cycleplan.internal.queueing.multiqueue.StripChain.State;

/** Two exponential queues that share one server. Each method gives their mean sojourn times. */
public record SharedServer(List<JobClass> classes) {
  public SharedServer {
    JobClass.requireTwoExponential(classes, 1);
  }

  /**
   * The longer queue is served, and equal queues share. The level is the shorter, the phase the
   * lead.
   */
  public Means longestQueueFirst() {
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

  /** Generalized processor sharing. The phase is the queue that its weight serves more amply. */
  public Means byWeights(double firstWeight, double secondWeight) {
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
