package org.cycleplan.internal.operate.load;

import java.util.Arrays;
import java.util.List;
import org.cycleplan.internal.evaluation.ahead.Stint;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.plant.Situation;

/**
 * The work that the line cannot do in time in later cycles, with a margin for chance.
 *
 * @param hours to be in stock by the end of the coming cycle
 * @param cycles after the coming one, up to the worst moment
 */
record LaterLack(double hours, int cycles) {
  /** In SDs of the line's work up to the worst moment. */
  private static final double MARGIN_SDS = 1.9;

  /** Less does before a peak, whose stock is built over many cycles. */
  private static final double PEAK_MARGIN_SDS = 1.6;

  /** Of the variance in a cycle with hours to spare, so much is not made good in the next. */
  private static final double LASTING_VARIANCE = 0.25;

  /** Runs come in whole steps and end early by chance, so not every hour can be used. */
  private static final double USABLE = 0.98;

  /** Of each product's SD, so much is lost when its run has reached the base stock and waits. */
  private static final double IDLE_SDS = 0.05;

  private static final double LEAST_WEEKS = 13;
  private static final double MOST_WEEKS = 52;

  /** Given the hour at which each product's last run of the coming cycle ends. */
  static LaterLack of(
      Situation situation, List<Position> positions, Lineup following, double[] ends) {
    double cycle = situation.plan().cycleHours();
    double week = situation.plant().calendar().hoursPerWeek();
    double known =
        positions.stream().mapToDouble(each -> each.outlook.units().lastChange()).max().orElse(0);
    double lastHour =
        Math.max(cycle, Math.min(MOST_WEEKS * week, Math.max(LEAST_WEEKS * week, known)));
    double room = room(situation, positions, following);
    double lack = -positions.stream().mapToDouble(each -> backlogAllowed(each, following)).sum();
    double variance = 0;
    boolean peak = false;
    LaterLack worst = new LaterLack(0, 0);
    for (int later = 1; later * cycle <= lastHour; later++) {
      double[] works = new double[positions.size()];
      double over = -room;
      double added = 0;
      for (Position each : positions) {
        double from = ends[each.index] + later * cycle - Math.min(cycle, each.promiseHours);
        works[each.index] = each.flow.work(from, from + cycle);
        double sd = each.flow.sd(works[each.index]);
        over += works[each.index] + each.leftForLater(later) + IDLE_SDS * sd;
        added += sd * sd;
      }
      lack += over;
      peak |= over > 0;
      variance += over > 0 || later == 1 ? added : LASTING_VARIANCE * added;
      double hours =
          lack
              + (peak ? PEAK_MARGIN_SDS : MARGIN_SDS) * Math.sqrt(variance)
              - (over > 0 ? moreBacklogAllowed(positions, works) : 0);
      worst = hours > worst.hours ? new LaterLack(hours, later) : worst;
    }
    return worst;
  }

  /** The hours of a cycle that the random orders can have. */
  private static double room(Situation situation, List<Position> positions, Lineup following) {
    Plant plant = situation.plant();
    double cycle = situation.plan().cycleHours();
    double overtime =
        Math.min(
            plant.settings().maxOvertimeHoursPerWeek() * cycle / plant.calendar().hoursPerWeek(),
            positions.stream()
                .mapToDouble(each -> each.overtimeHours * following.runsOf(each.index).length)
                .sum());
    // On average, half a batch of each run's hours is too little for another.
    double ragged =
        positions.stream()
            .mapToDouble(each -> each.lots.batch() / 2 * following.runsOf(each.index).length)
            .sum();
    double running = cycle - following.lostHours();
    return Math.min(USABLE * running, running - ragged)
        + overtime
        - positions.stream().mapToDouble(each -> each.slotWork).sum();
  }

  /**
   * A promise that is longer than the wait for a run lets orders pile up, which does what stock
   * does.
   */
  private static double backlogAllowed(Position position, Lineup following) {
    List<Stint> stints = position.stints(following, following.bounds());
    double wait =
        (position.cycleHours
                - stints.stream().mapToDouble(stint -> stint.to() - stint.from()).sum())
            / Math.max(1, stints.size());
    return position.baseStock > 0
        ? 0
        : Math.max(0, position.flow.work(0, position.promiseHours - wait) - position.sd);
  }

  /**
   * In a peak the runs of large products get longer. Within its promise, an order can wait for such
   * a run, or come during it.
   */
  private static double moreBacklogAllowed(List<Position> positions, double[] works) {
    double all = Arrays.stream(works).sum() + 1e-9;
    double backlog = 0;
    for (Position each : positions) {
      double work = works[each.index];
      double run = work / all;
      double promise = Math.min(1, each.promiseHours / each.cycleHours);
      backlog +=
          work * Math.max(0, promise - (1 - run))
              + Math.max(0, work - each.flow.work(0, each.cycleHours)) * Math.min(run, promise);
    }
    return backlog;
  }
}
