package org.cycleplan.internal.evaluation.lattice;

/** The orders that arrive around one moment of the cycle, followed from run to run. */
public final class Cohort {
  /** Batches make a wait jump with the moment of arrival. */
  private static final int FINE_MOMENTS_WITH_LOTS = 7;

  private static final int COARSE_MOMENTS_WITH_LOTS = 3;

  public final double share;
  private final double widthHours;
  private final double runSwingHours;

  /** At how many moments of their stretch the orders are taken to arrive. */
  private final int moments;

  private final Legs legs;
  private final double end;
  private final double slotHours;
  private final double cycleHours;
  private final double repeatRatio;
  private final double farOut;

  /**
   * Takes the legs in order; the first run has one for each part.
   *
   * @param repeatRatio by how much each further cycle repeats the last one that the legs cover
   * @param farOut the mass of backlogs too large for the legs to list
   */
  Cohort(Arrival arrival, Legs legs, ProductQueue queue, double repeatRatio, double farOut) {
    share = arrival.share();
    widthHours = arrival.widthHours();
    runSwingHours = arrival.runSwingHours();
    moments =
        !(queue instanceof LotQueue)
            ? 1
            : queue.resolution == Resolution.FINE
                ? FINE_MOMENTS_WITH_LOTS
                : COARSE_MOMENTS_WITH_LOTS;
    this.legs = legs;
    end = legs.get(legs.count - 1).toHour();
    slotHours = queue.lattice.slotHours;
    cycleHours = queue.cycleHours;
    this.repeatRatio = repeatRatio;
    this.farOut = farOut;
  }

  /**
   * As {@link #waiting}, but without steps in the hours: the orders do not all arrive at one
   * instant.
   */
  public double waitingSmoothly(double stock, double hours) {
    if (moments > 1 && hours > cycleHours) {
      // So late, the cohorts lie close enough together for a quantile.
      return when(stock, hours, hours, 0, false);
    }
    Leg first = legs.get(0);
    // Within its own on-period, a wait does not depend on the very moment of arrival.
    double half =
        Math.min(
            widthHours / 2,
            first.on().followsArrival() ? Math.max(0, hours - first.toHour()) : hours);
    return half < 1e-6 || moments > 1
        ? waiting(stock, hours)
        : waitBetween(stock, hours - half, hours + half) / (2 * half);
  }

  /**
   * As the difference of two waits beyond an hour, but without the legs and runs that add the same
   * to both.
   */
  private double waitBetween(double stock, double from, double to) {
    if (to >= end) {
      return waitBeyond(stock, from) - waitBeyond(stock, to);
    }
    double sum = farOut * (to - from);
    for (int index = legs.firstBeyond(from);
        index < legs.count && legs.get(index).fromHour() < to;
        index++) {
      Leg leg = legs.get(index);
      boolean beforeItsRun = !leg.on().followsArrival() && to <= leg.toHour() - leg.on().hours()[0];
      sum +=
          beforeItsRun
              ? (to - Math.max(from, leg.fromHour())) * leg.backlog().chanceAbove(stock)
              : leg.waitBeyond(stock, from, slotHours) - leg.waitBeyond(stock, to, slotHours);
    }
    return sum;
  }

  /** The chance of still waiting so many hours after arrival, with a base stock in slots. */
  public double waiting(double stock, double hours) {
    return overMoments(stock, hours, false);
  }

  /** The chance that the run which is coming or under way makes nothing within so many hours. */
  public double unserved(double hours) {
    Leg first = legs.get(0);
    double unserved = 0;
    for (int i = 0; hours < first.toHour() && i < first.on().hours().length; i++) {
      unserved += first.on().madeBy(i, hours, first.toHour()) == 0 ? first.on().chances()[i] : 0;
    }
    return unserved;
  }

  /** The mean slots that are still lacking then. */
  public double lacking(double stock, double hours) {
    return overMoments(stock, hours, true);
  }

  private double overMoments(double stock, double hours, boolean inSlots) {
    double sum = 0;
    for (int moment = 0; moment < moments; moment++) {
      double later = (moment + 0.5) / moments - 0.5;
      sum +=
          when(
              stock,
              hours,
              Math.max(0, hours + widthHours * later),
              2 * runSwingHours * later,
              inSlots);
    }
    return sum / moments;
  }

  /**
   * For an order that has waited so many hours at this hour of the cohort's clock.
   *
   * @param missed the hours of its first run that went unused, since it came after the middle
   */
  private double when(double stock, double waited, double hour, double missed, boolean inSlots) {
    double repeats = repeats(hour);
    if (repeats > 0) {
      return Math.pow(repeatRatio, repeats)
          * when(
              stock,
              waited,
              Math.min(hour - repeats * cycleHours, Math.nextDown(end)),
              missed,
              inSlots);
    }
    double sum = inSlots ? 0 : farOut;
    for (int index = legs.firstBeyond(hour);
        index < legs.count && legs.get(index).fromHour() <= hour;
        index++) {
      Leg leg = legs.get(index);
      for (int i = 0; i < leg.on().hours().length; i++) {
        double made =
            leg.on().followsArrival()
                ? leg.on().madeSinceArrival(i, waited, missed)
                : leg.on().madeBy(i, hour, leg.toHour()) - missed;
        double level = stock + made / slotHours;
        sum +=
            leg.on().chances()[i]
                * (inSlots
                    ? leg.backlog().meanAbove(level) + leg.far().meanAbove(level)
                    : leg.backlog().chanceAbove(level));
      }
    }
    return sum;
  }

  /** The mean time spent waiting beyond so many hours after arrival. */
  public double waitBeyond(double stock, double hours) {
    double repeats = repeats(hours);
    if (repeats > 0) {
      return Math.pow(repeatRatio, repeats)
          * waitBeyond(stock, Math.min(hours - repeats * cycleHours, Math.nextDown(end)));
    }
    double repeated =
        repeatRatio == 0
            ? 0
            : waitWithinLegs(stock, end - cycleHours) * repeatRatio / (1 - repeatRatio);
    return waitWithinLegs(stock, hours) + repeated;
  }

  private double waitWithinLegs(double stock, double hours) {
    return farOut * (end - hours) + legs.waitBeyond(stock, hours, slotHours);
  }

  private double repeats(double hours) {
    return hours < end ? 0 : Math.floor((hours - end) / cycleHours) + 1;
  }
}
