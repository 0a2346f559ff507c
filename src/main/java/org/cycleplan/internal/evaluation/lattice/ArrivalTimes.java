package org.cycleplan.internal.evaluation.lattice;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/**
 * The moments within a window at which arriving orders are followed: Gauss points, between the
 * kinks where an order's arrival or its due time passes the start or the end of an on-period.
 */
public final class ArrivalTimes {
  /** A moment, and the length of time that it stands for. */
  public record Moment(double hour, double widthHours) {}

  /** Of a cycle. Small orders that are due before the mean start are on time for that share. */
  private static final double NOTABLY_EARLY = 0.002;

  private static final int MOST_POINTS = 12;
  private static final int MOST_PER_PIECE = 72;
  private static final List<GaussIntegrator> RULES =
      IntStream.rangeClosed(1, MOST_POINTS)
          .mapToObj(new GaussIntegratorFactory()::legendre)
          .toList();

  private ArrivalTimes() {}

  /**
   * Chooses the moments of one window.
   *
   * @param perHourOfWork how many moments it takes to follow a change of one hour in the backlog
   * @param perHour how many moments an hour gets in any case
   */
  public static List<Moment> of(
      List<Window> windows,
      int index,
      double promiseHours,
      double load,
      double perHourOfWork,
      double perHour,
      Resolution resolution) {
    Window window = windows.get(index);
    double cycleHours = windows.stream().mapToDouble(each -> each.hours).sum();
    double[] dueOnFrom = new double[windows.size()];
    double[] dueOnHours = new double[windows.size()];
    double[] kinks = new double[3 * windows.size() + 3];
    double offset = -promiseHours;
    for (int i = 0; i < windows.size(); i++) {
      Window later = windows.get((index + i) % windows.size());
      boolean startsEarly =
          resolution == Resolution.FINE && later.meanHoursEarly() > NOTABLY_EARLY * cycleHours;
      dueOnFrom[i] = offset + (startsEarly ? later.starts[0] : later.meanStart());
      dueOnHours[i] = offset + later.hours - dueOnFrom[i];
      kinks[3 * i] = Math.min(window.hours, wrap(dueOnFrom[i], cycleHours));
      kinks[3 * i + 1] = Math.min(window.hours, wrap(offset + later.meanStart(), cycleHours));
      offset += later.hours;
      kinks[3 * i + 2] = Math.min(window.hours, wrap(offset, cycleHours));
    }
    kinks[kinks.length - 1] = window.hours;
    kinks[kinks.length - 2] = Math.min(window.hours, window.meanStart());
    Arrays.sort(kinks);
    List<Moment> moments = new ArrayList<>();
    for (int k = 1; k < kinks.length; k++) {
      double length = kinks[k] - kinks[k - 1];
      double middle = kinks[k] - length / 2;
      boolean on = middle > window.meanStart();
      boolean dueOn = false;
      for (int i = 0; i < windows.size(); i++) {
        dueOn |= wrap(middle - dueOnFrom[i], cycleHours) < dueOnHours[i];
      }
      double slope = Math.max(Math.abs(load - (on ? 1 : 0)), Math.abs(load - (dueOn ? 1 : 0)));
      if (length > 1e-9 * cycleHours) {
        double wanted =
            Math.max(Math.min(MOST_PER_PIECE, length * slope * perHourOfWork), length * perHour);
        addPiece(
            moments,
            kinks[k - 1],
            length,
            (int) (wanted + (length > 0.03 * window.hours ? 2 : 1.5)));
      }
    }
    return moments;
  }

  private static void addPiece(List<Moment> moments, double from, double length, int count) {
    int panels = (count - 1) / MOST_POINTS + 1;
    GaussIntegrator rule = RULES.get((count - 1) / panels);
    double half = length / panels / 2;
    for (int panel = 0; panel < panels; panel++) {
      for (int i = 0; i < rule.getNumberOfPoints(); i++) {
        moments.add(
            new Moment(from + (2 * panel + 1 + rule.getPoint(i)) * half, rule.getWeight(i) * half));
      }
    }
  }

  private static double wrap(double hour, double cycleHours) {
    return hour - cycleHours * Math.floor(hour / cycleHours);
  }
}
