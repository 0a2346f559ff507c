package org.cycleplan.internal.evaluation.lattice;

import java.util.List;

/** The orders that arrive around one moment of the cycle, followed from run to run. */
public final class Cohort {
  /** The stretch up to the end of a run, with the backlog at its start, in slots. */
  record Leg(double fromHour, double toHour, OnPeriodLeft on, Tail backlog) {}

  public final double share;
  public final double widthHours;

  private final List<Leg> legs;
  private final double slotHours;
  private final double cycleHours;
  private final double repeatRatio;
  private final double farOut;

  /**
   * Takes the legs in order.
   *
   * @param repeatRatio by how much each further cycle repeats the last one that the legs cover
   * @param farOut the mass of backlogs too large for the legs to list
   */
  Cohort(
      double share,
      double widthHours,
      List<Leg> legs,
      double slotHours,
      double cycleHours,
      double repeatRatio,
      double farOut) {
    this.share = share;
    this.widthHours = widthHours;
    this.legs = legs;
    this.slotHours = slotHours;
    this.cycleHours = cycleHours;
    this.repeatRatio = repeatRatio;
    this.farOut = farOut;
  }

  /**
   * For orders that arrive during an on-period, how far so many hours reach past its end; for
   * others, the hours. Within that on-period a wait does not depend on the very moment of arrival.
   */
  public double hoursPastOwnRun(double hours) {
    Leg first = legs.get(0);
    return first.on.hours()[0] < first.toHour ? hours : Math.max(0, hours - first.toHour);
  }

  /** The chance of still waiting so many hours after arrival, with a base stock in slots. */
  public double waiting(double stock, double hours) {
    double repeats = repeats(hours);
    if (repeats > 0) {
      return Math.pow(repeatRatio, repeats)
          * waiting(stock, Math.min(hours - repeats * cycleHours, Math.nextDown(end())));
    }
    int index = 0;
    while (legs.get(index).toHour <= hours) {
      index++;
    }
    Leg leg = legs.get(index);
    double chance = farOut;
    for (int i = 0; i < leg.on.hours().length; i++) {
      double worked = Math.max(0, leg.on.hours()[i] - (leg.toHour - hours));
      chance += leg.on.chances()[i] * leg.backlog.chanceAbove(stock + worked / slotHours);
    }
    return chance;
  }

  /** The mean time spent waiting beyond so many hours after arrival. */
  public double waitBeyond(double stock, double hours) {
    double repeats = repeats(hours);
    if (repeats > 0) {
      return Math.pow(repeatRatio, repeats)
          * waitBeyond(stock, Math.min(hours - repeats * cycleHours, Math.nextDown(end())));
    }
    double repeated =
        repeatRatio == 0
            ? 0
            : waitWithinLegs(stock, end() - cycleHours) * repeatRatio / (1 - repeatRatio);
    return waitWithinLegs(stock, hours) + repeated;
  }

  private double waitWithinLegs(double stock, double hours) {
    double sum = farOut * (end() - hours);
    for (Leg leg : legs) {
      double left = leg.toHour - Math.max(hours, leg.fromHour);
      double waiting = left <= 0 ? 0 : leg.backlog.chanceAbove(stock);
      double excess = waiting <= 0 ? 0 : leg.backlog.meanAbove(stock);
      for (int i = 0; waiting > 0 && i < leg.on.hours().length; i++) {
        double on = leg.on.hours()[i];
        double before = on > left ? leg.backlog.meanAbove(stock + (on - left) / slotHours) : excess;
        sum +=
            leg.on.chances()[i]
                * (Math.max(0, left - on) * waiting
                    + slotHours * (before - leg.backlog.meanAbove(stock + on / slotHours)));
      }
    }
    return sum;
  }

  private double repeats(double hours) {
    return hours < end() ? 0 : Math.floor((hours - end()) / cycleHours) + 1;
  }

  private double end() {
    return legs.get(legs.size() - 1).toHour;
  }
}
