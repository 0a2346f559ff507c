package org.cycleplan.internal.queueing.periodic;

import org.cycleplan.internal.probability.Pmf;
import org.cycleplan.internal.probability.TwoMomentFit;
import org.cycleplan.internal.queueing.cycle.Moments;

/** Follows three numbers of the queue, and fits a distribution below a limit to them (§5.6). */
record MomentSlots(PeriodicModel model, int limit) implements SlotRules<Moments> {
  @Override
  public Moments offSlot(Moments queue, Arrivals arrivals) {
    return queue.plus(arrivals.summary().moments());
  }

  @Override
  public Moments onSlot(Moments queue, Arrivals arrivals) {
    return queue.afterOnSlot(arrivals.summary());
  }

  @Override
  public Moments blend(Moments first, Moments second, double chance) {
    return first.blend(second, chance);
  }

  @Override
  public Moments overtime(Moments queue) {
    return model.overtime().apply(queue);
  }

  @Override
  public Pmf distribution(Moments queue) {
    return queue.fittedBelow(Math.max(model.baseStock(), model.overtime().irregularBelow()));
  }

  @Override
  public Pmf backlog(Moments queue, Pmf upToOwn) {
    double mass = upToOwn.mass();
    Moments total = queue.plus(Moments.of(upToOwn.normalise()));
    int least = upToOwn.min() > 0 ? 1 : 0;
    return TwoMomentFit.of(Math.max(0, total.mean() - least), total.variance())
        .below(limit, 1e-8)
        .shift(least)
        .scale(mass);
  }
}
