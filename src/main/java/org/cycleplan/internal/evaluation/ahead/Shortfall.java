package org.cycleplan.internal.evaluation.ahead;

import java.util.List;
import java.util.stream.Stream;
import org.cycleplan.internal.probability.Pmf;
import org.cycleplan.internal.queueing.cycle.Jump;
import org.cycleplan.internal.queueing.cycle.Overtime;

/**
 * The distribution of a product's shortfall as time passes, in slots, from a known start. It is
 * below 0 while the stock is above the base stock, and nothing is made then.
 */
final class Shortfall {
  /** The shortfall is the index plus the origin. */
  record Part(Pmf chances, double origin) {}

  private final OrderFlow flow;

  /** The cases in which nothing has been made yet. They keep today's exact amount. */
  private Pmf untouched = Pmf.ZERO;

  private double untouchedOrigin;
  private Pmf served = Pmf.EMPTY;
  private double servedOrigin;

  /** The part of a slot by which the service so far was rounded, to be made good later. */
  private double unserved;

  Shortfall(OrderFlow flow, double slots) {
    this.flow = flow;
    untouchedOrigin = Math.min(1e8, slots);
  }

  List<Part> parts() {
    return Stream.of(new Part(untouched, untouchedOrigin), new Part(served, servedOrigin))
        .filter(part -> !part.chances.isEmpty())
        .toList();
  }

  double mean() {
    return untouched.mean()
        + untouched.mass() * untouchedOrigin
        + served.mean()
        + served.mass() * servedOrigin;
  }

  void order(double work) {
    Pmf arrivals = flow.arrivals(work);
    untouched = untouched.convolve(arrivals).trim(OrderFlow.NEGLIGIBLE);
    served = served.convolve(arrivals).trim(OrderFlow.NEGLIGIBLE);
    untouchedOrigin += flow.steady(work);
    servedOrigin += flow.steady(work);
  }

  /** Returns the mean slots that were made. */
  double serve(double slots) {
    double before = mean() + served.mass() * unserved;
    int first = (int) Math.max(-1e9, Math.min(1e9, Math.floor(-untouchedOrigin + 1e-7) + 1));
    Pmf joining = untouched.from(first);
    if (!joining.isEmpty()) {
      served =
          served.add(joining.convolve(Pmf.rounded(untouchedOrigin - servedOrigin - unserved)), 1);
      untouched = untouched.below(first);
    }
    double change = Math.max(-2e8, servedOrigin + unserved - slots);
    served = new Jump(Pmf.point((int) Math.round(change))).apply(served);
    servedOrigin = 0;
    unserved = change - Math.round(change);
    return before - mean() - served.from(1).mass() * unserved;
  }

  /** Returns the mean slots of overtime. */
  double endRun(Overtime overtime) {
    served = new Jump(Pmf.rounded(unserved)).apply(served.from(1)).add(Pmf.ZERO, served.get(0));
    unserved = 0;
    double before = served.mean();
    served = served.isEmpty() ? served : overtime.apply(served);
    return before - served.mean();
  }
}
