package org.cycleplan.internal.operate.load;

import java.util.Arrays;
import java.util.List;
import org.cycleplan.internal.evaluation.ahead.OrderFlow;
import org.cycleplan.internal.evaluation.ahead.Stint;
import org.cycleplan.internal.evaluation.ahead.Supply;
import org.cycleplan.internal.plant.GammaAmount;

/**
 * Two-moment estimates for one product, quick enough to try thousands of ways to split the hours.
 * An order is late if the runs so far cannot have made it, or if the base stock has run out since
 * the last one. No figure that is reported comes from here.
 */
final class RoughRisk {
  /**
   * Where a stretch is looked at, from the end at which most orders are late: just before a run.
   */
  private static final double[] POINTS = {1e-6, 0.05, 0.12, 0.25, 0.5, 1 - 1e-6};

  /**
   * Of the orders that are late for the rarer of the two reasons, so many are for that one alone.
   */
  private static final double ALONE = 0.5;

  private final Position position;
  private final OrderFlow flow;
  private final GammaAmount own;
  private final double startHour;
  private final double knownHour;

  /**
   * Its clock starts so many hours from now.
   *
   * @param knownHour on that clock, when the net stock is known; 0 or before
   */
  RoughRisk(Position position, double startHour, double knownHour) {
    this.knownHour = knownHour;
    this.position = position;
    this.startHour = startHour;
    flow = position.flow;
    own = flow.ownHours();
  }

  double work(double fromHour, double toHour) {
    return flow.work(startHour + fromHour, startHour + toHour);
  }

  /** The late orders among those that arrive between two hours, as a share of a cycle's orders. */
  double late(Supply supply, double net, double baseStock, double fromHour, double toHour) {
    double promise = position.promiseHours;
    List<Stint> stints = supply.upTo(toHour + promise);
    double[] kinks = new double[2 * stints.size() + 2];
    for (int stint = 0; stint < stints.size(); stint++) {
      kinks[2 * stint] = Math.max(fromHour, Math.min(toHour, stints.get(stint).from() - promise));
      kinks[2 * stint + 1] = Math.max(fromHour, Math.min(toHour, stints.get(stint).to() - promise));
    }
    kinks[kinks.length - 2] = fromHour;
    kinks[kinks.length - 1] = Math.max(fromHour, toHour);
    Arrays.sort(kinks);
    double late = 0;
    for (int kink = 1; kink < kinks.length; kink++) {
      double from = kinks[kink - 1];
      double to = kinks[kink];
      double work = work(from, to);
      boolean dueInRun =
          supply.workBy(to + promise, 0) - supply.workBy(from + promise, 0) > (to - from) / 2;
      double before = 0;
      for (int point = 0; work > 1e-9 && point < POINTS.length; point++) {
        double chance =
            1e-12
                + lateAt(
                    supply,
                    stints,
                    net,
                    baseStock,
                    dueInRun
                        ? from + POINTS[point] * (to - from)
                        : to - POINTS[point] * (to - from));
        late +=
            point == 0
                ? 0
                : work * (POINTS[point] - POINTS[point - 1]) * logarithmicMean(before, chance);
        before = chance;
      }
    }
    return late == 0 ? 0 : late / (work(0, 2 * position.cycleHours) / 2 + 1e-12);
  }

  /** The least base stock for the target, if each run reaches it. */
  double baseStock(Supply supply) {
    double from = supply.coming().isEmpty() ? 0 : supply.coming().get(0).to();
    return new Bisection(
            0, Math.min(position.mostStock, work(0, supply.horizon()) + 8 * position.sd))
        .narrowed(
            12,
            stock ->
                late(supply, Double.POSITIVE_INFINITY, stock, from, supply.horizon())
                    <= position.aimedLate)
        .fails();
  }

  /** The mean shortfall that is left when a run ends, before its overtime. */
  double shortfall(Supply supply, double net, double baseStock, double endHour) {
    double work = work(0, endHour);
    double gap = baseStock - net + work - supply.workBy(endHour, 0);
    // The logistic curve's mean excess, at the same variance.
    double scale = 0.55 * flow.sd(work) + 1e-3;
    return Math.max(0, gap) + scale * Math.log1p(Math.exp(-Math.abs(gap) / scale));
  }

  private double lateAt(
      Supply supply, List<Stint> stints, double net, double baseStock, double hour) {
    double byDue = supply.workBy(hour + position.promiseHours, 1);
    double forHours = exceeds(work(knownHour, hour), net + byDue);
    double lastEnd = -1;
    for (Stint stint : stints) {
      lastEnd = stint.to() <= hour ? stint.to() : lastEnd;
    }
    double sinceRun = byDue - supply.workBy(lastEnd, 1);
    double forStock = lastEnd < 0 ? 0 : exceeds(work(lastEnd, hour), baseStock + sinceRun);
    if (lastEnd >= 0 && position.overtimeHours > 0) {
      // A run that ends short by less than the trigger gets no overtime.
      double withoutOvertime =
          exceeds(work(knownHour, hour), net + supply.workBy(lastEnd, 0) + sinceRun);
      double atTrigger = exceeds(work(lastEnd, hour), baseStock - position.trigger + sinceRun);
      forHours = Math.max(forHours, Math.min(withoutOvertime, atTrigger));
    }
    double more = Math.max(forHours, forStock);
    return more + ALONE * Math.min(forHours, forStock) * (1 - more);
  }

  /**
   * The chance that this expected work and one more order exceed a level, by Wilson and Hilferty.
   */
  private double exceeds(double work, double level) {
    if (level <= 0 || Double.isInfinite(level)) {
      return level <= 0 ? 1 : 0;
    }
    double mean = work + own.mean() + 1e-12;
    double sd = flow.sd(work);
    double ninth = Math.min(0.5, (sd * sd + own.sd() * own.sd()) / (9 * mean * mean) + 1e-6);
    double z = (Math.exp(Math.log(level / mean) / 3) - 1 + ninth) / Math.sqrt(ninth);
    return 1 / (1 + Math.exp(z * (1.5976 + 0.0706 * z * z)));
  }

  /** The mean of a chance that changes by a steady factor between two values. */
  private static double logarithmicMean(double first, double second) {
    return Math.abs(first - second) < 1e-6 * first
        ? first
        : (first - second) / Math.log(first / second);
  }
}
