package org.cycleplan.internal.queueing.multiqueue;

import org.cycleplan.internal.queueing.ModelException;
import org.cycleplan.internal.queueing.multiqueue.StripChain.State;

/**
 * Each job splits in two, one part for each exponential server, and is done when both parts are.
 */
public record ForkJoin(double rate, double firstServiceRate, double secondServiceRate) {
  /** The mean sojourn time, and then each queue's mean length. */
  public Means solve() {
    double slow = Math.min(firstServiceRate, secondServiceRate);
    double fast = Math.max(firstServiceRate, secondServiceRate);
    ModelException.requireStable("rate", rate / slow);
    // Equal servers have Nelson and Tantawi's closed form.
    Means sojourn =
        slow == fast
            ? new Means(new double[] {(12 - rate / slow) / 8 / (slow - rate)}, "closed-form", 0)
            : StripChain.converge(
                Math.min(330, StripChain.widthFor(rate / fast)), most -> onStrip(slow, fast, most));
    return new Means(
        new double[] {
          sojourn.values()[0], rate / (firstServiceRate - rate), rate / (secondServiceRate - rate)
        },
        sojourn.method(),
        sojourn.estimatedError());
  }

  /** The jobs in the system are as many as the parts in the longer queue. */
  private double[] onStrip(double slow, double fast, int most) {
    return new StripChain(
            State.of(0, 0),
            1,
            (state, to) -> {
              to.accept(State.of(state.level() + 1, Math.min(most, state.get(0) + 1)), rate);
              to.accept(State.of(state.level() - 1, state.get(0)), state.level() > 0 ? slow : 0);
              to.accept(State.of(state.level(), state.get(0) - 1), state.get(0) > 0 ? fast : 0);
            })
        .means(most, state -> new double[] {Math.max(state.level(), state.get(0)) / rate});
  }
}
