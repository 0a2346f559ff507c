package org.cycleplan.internal.queueing.multiqueue;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.cycleplan.internal.queueing.multiqueue.StripChain.State;

/** Classes of jobs in falling priority; an interrupted job resumes. */
public record Priority(List<JobClass> classes, int servers, boolean preemptive) {
  /** Each class's mean sojourn time. */
  public Means solve() {
    if (servers == 1) {
      return withOneServer();
    }
    JobClass.requireTwoExponential(classes, servers);
    JobClass high = classes.get(0);
    JobClass low = classes.get(1);
    int first = StripChain.widthFor(high.rate() / (servers * high.serviceRate()));
    return StripChain.converge(
        first,
        width -> preemptive ? preempting(high, low, servers + width) : waiting(high, low, width));
  }

  /** Cobham's formulas. */
  private Means withOneServer() {
    JobClass.requireStable(classes, 1);
    ToDoubleFunction<JobClass> residual = each -> each.rate() * each.service().secondMoment() / 2;
    double[] sojourns = new double[classes.size()];
    double higher = 0;
    for (int index = 0; index < sojourns.length; index++) {
      JobClass own = classes.get(index);
      double inService =
          (preemptive ? classes.subList(0, index + 1) : classes)
              .stream().mapToDouble(residual).sum();
      sojourns[index] =
          inService / ((1 - higher) * (1 - higher - own.load()))
              + own.service().mean() / (preemptive ? 1 - higher : 1);
      higher += own.load();
    }
    return new Means(sojourns, "closed-form", 0);
  }

  /** The level counts the low jobs, and the phase the high ones. */
  private double[] preempting(JobClass high, JobClass low, int most) {
    return new StripChain(
            State.of(0, 0),
            servers,
            (state, to) -> {
              int highs = state.get(0);
              to.accept(State.of(state.level(), highs + 1), highs < most ? high.rate() : 0);
              to.accept(State.of(state.level() + 1, highs), low.rate());
              to.accept(
                  State.of(state.level(), highs - 1),
                  Math.min(highs, servers) * high.serviceRate());
              to.accept(
                  State.of(state.level() - 1, highs),
                  Math.min(state.level(), Math.max(0, servers - highs)) * low.serviceRate());
            })
        .means(0, state -> new double[] {state.get(0) / high.rate(), state.level() / low.rate()});
  }

  /**
   * The level counts the waiting low jobs; the phase has all high jobs, and the low ones in
   * service.
   */
  private double[] waiting(JobClass high, JobClass low, int mostWaiting) {
    return new StripChain(
            State.of(0, 0, 0),
            1,
            (state, to) -> {
              int level = state.level();
              int highs = state.get(0);
              int lows = state.get(1);
              int lowStarts = highs + lows == servers && level > 0 ? 1 : 0;
              to.accept(
                  State.of(level, highs + 1, lows),
                  highs + lows < servers + mostWaiting ? high.rate() : 0);
              to.accept(
                  highs + lows < servers
                      ? State.of(level, highs, lows + 1)
                      : State.of(level + 1, highs, lows),
                  low.rate());
              to.accept(
                  State.of(level - lowStarts, highs - 1, lows + lowStarts),
                  Math.min(highs, servers - lows) * high.serviceRate());
              to.accept(
                  State.of(level - lowStarts, highs, lows - 1 + lowStarts),
                  lows * low.serviceRate());
            })
        .means(
            0,
            state ->
                new double[] {
                  state.get(0) / high.rate(), (state.level() + state.get(1)) / low.rate()
                });
  }
}
