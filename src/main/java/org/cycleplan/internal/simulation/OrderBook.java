package org.cycleplan.internal.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.cycleplan.internal.plant.StockState;

/** The orders that wait, first come first served, and the lead times of those delivered. */
final class OrderBook implements ProductProcess.Output {
  private final double promiseHours;
  private double[] arrivals = new double[64];
  private double[] marks = new double[64];
  private int first;
  private int waiting;
  private double made;

  /** The first so many waiting orders count in no figure. */
  private int uncounted;

  /** Orders that arrive after this hour count in no figure either. */
  double countedUntil = Double.POSITIVE_INFINITY;

  final LeadTimeHistogram histogram = new LeadTimeHistogram();
  double delivered;
  double onTime;
  double leadHours;
  double lateHours;

  /** The work that was done after its order was due. */
  double lateWork;

  OrderBook(double promiseHours) {
    this.promiseHours = promiseHours;
  }

  int waiting() {
    return waiting;
  }

  /** An order that is delivered once so much more work is done. */
  void place(double hour, double workNeeded) {
    if (workNeeded <= ProductProcess.SAME_HOURS) {
      if (hour <= countedUntil) {
        deliver(0);
      }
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

  void deliverAtOnce(int orders) {
    delivered += orders;
    onTime += orders;
    histogram.addImmediate(orders);
  }

  @Override
  public void made(double fromHour, double hours, boolean atOnce) {
    double reached = made;
    while (waiting > 0 && marks[first] <= made + hours + ProductProcess.SAME_HOURS) {
      countLateWork(fromHour, reached, marks[first], atOnce);
      reached = marks[first];
      if (uncounted > 0) {
        uncounted--;
      } else if (arrivals[first] <= countedUntil) {
        deliver(fromHour + (atOnce ? 0 : marks[first] - made) - arrivals[first]);
      }
      first = (first + 1) & (arrivals.length - 1);
      waiting--;
    }
    if (waiting > 0) {
      countLateWork(fromHour, reached, made + hours, atOnce);
    }
    made = waiting == 0 ? 0 : made + hours;
  }

  /** For the first waiting order, which gets the work between two marks. */
  private void countLateWork(double fromHour, double fromMark, double toMark, boolean atOnce) {
    double past = fromHour + (atOnce ? 0 : toMark - made) - arrivals[first] - promiseHours;
    if (past > ProductProcess.SAME_HOURS && uncounted == 0 && arrivals[first] <= countedUntil) {
      lateWork += atOnce ? toMark - fromMark : Math.min(past, toMark - fromMark);
    }
  }

  /**
   * For each waiting order, the work that it still needs, and its due time counted from this hour.
   */
  List<StockState.Owed> owed(double hour, double unitsPerHour) {
    List<StockState.Owed> owed = new ArrayList<>();
    double before = made;
    for (int order = 0; order < waiting; order++) {
      int place = (first + order) & (arrivals.length - 1);
      owed.add(
          new StockState.Owed(
              Math.max(0, marks[place] - before) * unitsPerHour,
              arrivals[place] + promiseHours - hour));
      before = marks[place];
    }
    return owed;
  }

  void leaveOutThoseSoFar() {
    uncounted = waiting;
    delivered = 0;
    onTime = 0;
  }

  /** How many waiting orders are past their promise at this hour. */
  long overdue(double hour) {
    return IntStream.range(uncounted, waiting)
        .mapToDouble(order -> arrivals[(first + order) & (arrivals.length - 1)])
        .filter(arrival -> arrival + promiseHours < hour && arrival <= countedUntil)
        .count();
  }

  /** The work that they still need. */
  double overdueWork(double hour) {
    List<StockState.Owed> owed = owed(hour, 1);
    return owed.subList(uncounted, waiting).stream()
        .filter(
            order -> order.dueHour() < 0 && hour + order.dueHour() - promiseHours <= countedUntil)
        .mapToDouble(StockState.Owed::units)
        .sum();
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
