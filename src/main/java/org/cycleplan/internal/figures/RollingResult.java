package org.cycleplan.internal.figures;

import java.util.List;

/**
 * The later part of a history, run through one plan twice: left alone, and loaded before every
 * cycle.
 *
 * @param cycleEndWeeks when each cycle ended, in weeks from the start of the test
 */
public record RollingResult(List<Double> cycleEndWeeks, Trial leftAlone, Trial loaded) {
  /** For each product over the whole test, and for the line up to the end of each cycle. */
  public record Trial(List<Track> products, List<Track> lineByCycle) {
    public Trial {
      products = List.copyOf(products);
      lineByCycle = List.copyOf(lineByCycle);
    }

    public Track line() {
      return products.stream().reduce(Track.NONE, Track::plus);
    }

    /** Over the products that had orders. */
    public double meanOnTime() {
      return products.stream()
          .filter(each -> each.orders() > 0)
          .mapToDouble(Track::onTime)
          .average()
          .orElse(1);
    }

    /** Of the orders that were settled in one cycle. */
    public double onTimeIn(int cycle) {
      return onTimeAfter(cycle - 1, cycle);
    }

    /** Of those that were settled after one cycle, up to the end of another. */
    public double onTimeAfter(int cycle, int lastCycle) {
      Track before = cycle < 0 ? Track.NONE : lineByCycle.get(cycle);
      Track after = lineByCycle.get(lastCycle);
      return after.orders() == before.orders()
          ? 1
          : (after.ordersOnTime() - before.ordersOnTime()) / (after.orders() - before.orders());
    }
  }

  public RollingResult {
    cycleEndWeeks = List.copyOf(cycleEndWeeks);
  }

  public double weeks() {
    return cycleEndWeeks.get(cycleEndWeeks.size() - 1);
  }

  public double costPerWeek(Track track) {
    return track.costs().total() / weeks();
  }
}
