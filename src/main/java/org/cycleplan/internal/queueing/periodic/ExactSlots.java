package org.cycleplan.internal.queueing.periodic;

import org.cycleplan.internal.probability.Pmf;

/** Follows the queue's whole distribution below a limit. */
record ExactSlots(PeriodicModel model, int limit) implements SlotRules<Pmf> {
  @Override
  public Pmf offSlot(Pmf queue, Arrivals arrivals) {
    return queue.convolveBelow(arrivals.work(), limit).trim(1e-19);
  }

  @Override
  public Pmf onSlot(Pmf queue, Arrivals arrivals) {
    if (model.continuation() == 0 && !model.trafficLight()) {
      return queue.convolveFloored(arrivals.work().shift(-1), limit - 1).trim(1e-19);
    }
    Pmf joined = offSlot(model.trafficLight() ? queue.from(1) : queue, arrivals);
    Pmf served =
        model.continuation() == 0
            ? joined.shift(-1)
            : joined.convolve(Pmf.of(-1, 1 - model.continuation(), model.continuation()));
    return served.floorAtZero().add(Pmf.ZERO, model.trafficLight() ? queue.get(0) : 0);
  }

  @Override
  public Pmf blend(Pmf first, Pmf second, double chance) {
    return first.scale(1 - chance).add(second, chance);
  }

  @Override
  public Pmf overtime(Pmf queue) {
    return model.overtime().apply(queue);
  }

  @Override
  public Pmf distribution(Pmf queue) {
    return queue;
  }

  @Override
  public Pmf backlog(Pmf queue, Pmf upToOwn) {
    return queue.convolve(upToOwn);
  }
}
