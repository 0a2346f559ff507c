package org.cycleplan.internal.simulation;

import java.util.Arrays;

/** The orders that wait, first come first served, and the lead times of those delivered. */
final class OrderBook implements ProductProcess.Output {
  private final double promiseHours;
  private double[] arrivals = new double[64];
  private double[] marks = new double[64];
  private int first;
  private int waiting;
  private double made;

  final LeadTimeHistogram histogram = new LeadTimeHistogram();
  double delivered;
  double onTime;
  double leadHours;
  double lateHours;

  OrderBook(double promiseHours) {
    this.promiseHours = promiseHours;
  }

  int waiting() {
    return waiting;
  }

  /** An order that is delivered once so much more work is done. */
  void place(double hour, double workNeeded) {
    if (workNeeded <= ProductProcess.SAME_HOURS) {
      deliver(0);
      return;
    }
    if (waiting == arrivals.length) {
      arrivals = doubled(arrivals);
      marks = doubled(marks);
    }
    int place = (first + waiting++) & (arrivals.length - 1);
    arrivals[place] = hour;
    marks[place] = made + workNeeded;
  }

  @Override
  public void made(double fromHour, double hours, boolean overtime) {
    while (waiting > 0 && marks[first] <= made + hours + ProductProcess.SAME_HOURS) {
      deliver(fromHour + (overtime ? 0 : marks[first] - made) - arrivals[first]);
      first = (first + 1) & (arrivals.length - 1);
      waiting--;
    }
    made = waiting == 0 ? 0 : made + hours;
  }

  void rewind(double hours) {
    Arrays.setAll(arrivals, place -> arrivals[place] - hours);
  }

  private void deliver(double lead) {
    delivered++;
    leadHours += lead;
    if (lead <= promiseHours + ProductProcess.SAME_HOURS) {
      onTime++;
    } else {
      lateHours += lead - promiseHours;
    }
    histogram.add(lead);
  }

  /** Two copies in a row keep every place in the ring valid. */
  private static double[] doubled(double[] ring) {
    double[] twice = Arrays.copyOf(ring, 2 * ring.length);
    System.arraycopy(ring, 0, twice, ring.length, ring.length);
    return twice;
  }
}
