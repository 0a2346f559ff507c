package org.cycleplan.internal.evaluation.lattice;

import java.util.Arrays;
import java.util.List;
import org.cycleplan.internal.plant.Lots;
import org.cycleplan.internal.probability.Pmf;

/**
 * The on-period that a waiting order still has before a run ends.
 *
 * @param hours its possible lengths, the longest first
 * @param lots in hours; of them only the batch matters here
 * @param headStart for work that goes on from the order's arrival, how long before that its batch
 *     began; NaN for an on-period that lies at the end of the run
 * @param change the slots that it takes off a backlog, with {@code constant}
 */
public record OnPeriodLeft(
    double[] hours, double[] chances, Lots lots, double headStart, Pmf change, double constant) {
  /** With more batches than this, waits are those of a steady flow that is half a batch late. */
  private static final int MANY_BATCHES = 24;

  static OnPeriodLeft of(
      double[] hours, double[] chances, Lots lots, double headStart, double slotHours) {
    double[] changes = new double[hours.length];
    double shortest = lots.roundedDown(hours[hours.length - 1]);
    Arrays.setAll(changes, i -> (shortest - lots.roundedDown(hours[i])) / slotHours);
    return new OnPeriodLeft(
        hours, chances, lots, headStart, Pmf.rounded(changes, chances), -shortest / slotHours);
  }

  static OnPeriodLeft of(double hours, Lots lots, double headStart, double slotHours) {
    return of(new double[] {hours}, new double[] {1}, lots, headStart, slotHours);
  }

  /** Given that the on-period starts at none of the window's first so many moments. */
  static OnPeriodLeft of(Window window, int passed, Lots lots, double slotHours) {
    double[] hours = new double[window.starts.length - passed];
    Arrays.setAll(hours, i -> window.hours - window.starts[passed + i]);
    double[] chances = Pmf.of(-passed, window.chances).from(0).normalise().toArray(hours.length);
    return of(hours, chances, lots, Double.NaN, slotHours);
  }

  OnPeriodLeft with(Pmf otherChange, double otherConstant) {
    return new OnPeriodLeft(hours, chances, lots, headStart, otherChange, otherConstant);
  }

  public boolean followsArrival() {
    return !Double.isNaN(headStart);
  }

  /**
   * The work that is there by an hour, for one of the lengths. Hours count from the order's
   * arrival.
   */
  public double madeBy(int length, double hour, double endHour) {
    return lots.roundedDown(Math.max(0, Math.min(hours[length], hour - start(length, endHour))));
  }

  /** The same for work that goes on from an arrival, which has missed so many of these hours. */
  double madeSinceArrival(int length, double waited, double missed) {
    return lots.roundedDown(Math.max(0, Math.min(hours[length] - missed, waited + headStart)));
  }

  /** Of the slots that they make together. */
  static double variance(List<OnPeriodLeft> runs) {
    return runs.stream().mapToDouble(on -> on.change.variance()).sum();
  }

  /** The mean hours that a backlog stays above a stock, from an hour to the end of the run. */
  double waited(Tail backlog, double stock, double fromHour, double endHour, double slotHours) {
    double waits = backlog.chanceAbove(stock);
    if (waits <= 0) {
      return 0;
    }
    if (lots.batch() > 0
        && hours.length > 1
        && endHour - hours[0] >= fromHour
        && !followsArrival()) {
      return waitedForBatches(backlog, stock, fromHour, endHour, slotHours);
    }
    double excess = backlog.meanAbove(stock);
    double sum = 0;
    for (int length = 0; length < hours.length; length++) {
      double untilStart = endHour - hours[length] - fromHour;
      // Most waits are for a whole run that is still to come.
      sum +=
          chances[length]
              * (untilStart >= 0 && lots.batch() == 0 && !followsArrival()
                  ? untilStart * waits
                      + slotHours * (excess - backlog.meanAbove(stock + hours[length] / slotHours))
                  : waited(length, backlog, stock, fromHour, endHour, slotHours));
    }
    return sum;
  }

  /** For a whole run that is still to come. Its longer lengths go on from the shorter ones. */
  private double waitedForBatches(
      Tail backlog, double stock, double fromHour, double endHour, double slotHours) {
    double batch = lots.batch();
    double waits = backlog.chanceAbove(stock);
    double made = 0;
    double stillWaits = waits;
    double inBatches = 0;
    double sum = 0;
    for (int length = hours.length - 1; length >= 0; length--) {
      double capacity = lots.roundedDown(hours[length]);
      if (capacity > MANY_BATCHES * batch) {
        sum += chances[length] * waited(length, backlog, stock, fromHour, endHour, slotHours);
        continue;
      }
      while (made < capacity - batch / 2) {
        inBatches += batch * stillWaits;
        made += batch;
        stillWaits = backlog.chanceAbove(stock + made / slotHours);
      }
      double untilStart = endHour - hours[length] - fromHour;
      sum +=
          chances[length] * (untilStart * waits + inBatches + (hours[length] - made) * stillWaits);
    }
    return sum;
  }

  private double waited(
      int length, Tail backlog, double stock, double fromHour, double endHour, double slotHours) {
    double start = start(length, endHour);
    double capacity = lots.roundedDown(hours[length]);
    double batch = lots.batch();
    if (batch == 0 || capacity > MANY_BATCHES * batch) {
      start += batch / 2;
      double first = Math.max(0, Math.min(capacity, fromHour - start));
      double last = Math.max(first, Math.min(capacity, endHour - start));
      return Math.max(0, start - fromHour) * backlog.chanceAbove(stock)
          + slotHours
              * (backlog.meanAbove(stock + first / slotHours)
                  - backlog.meanAbove(stock + last / slotHours))
          + (batch == 0
              ? 0
              : Math.max(0, endHour - Math.max(fromHour, start + capacity))
                  * backlog.chanceAbove(stock + capacity / slotHours));
    }
    double waited = 0;
    double hour = fromHour;
    for (double made = madeBy(length, fromHour, endHour); hour < endHour; made += batch) {
      double next = made > capacity - batch / 2 ? endHour : Math.min(endHour, start + made + batch);
      waited += (next - hour) * backlog.chanceAbove(stock + made / slotHours);
      hour = next;
    }
    return waited;
  }

  private double start(int length, double endHour) {
    return followsArrival() ? -headStart : endHour - hours[length];
  }
}
