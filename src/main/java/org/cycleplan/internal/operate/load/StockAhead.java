package org.cycleplan.internal.operate.load;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.cycleplan.internal.evaluation.ahead.Stint;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.plant.Situation;
import org.cycleplan.internal.plant.StockState;

/**
 * Stock for later cycles whose work the line cannot do in time, with a margin for chance. It is
 * made as late as possible, and of the products that cost least to hold.
 */
final class StockAhead {
  /** In SDs of the line's work up to the worst moment. */
  private static final double MARGIN_SDS = 1.4;

  /** Runs come in whole steps and end early by chance, so not every hour can be used. */
  private static final double USABLE = 0.98;

  /** Of each product's SD, so much is lost when its run has reached the base stock and waits. */
  private static final double IDLE_SDS = 0.05;

  /**
   * Of a cycle's spare hours, so many get used for stock ahead; the rest are the other runs'
   * margins.
   */
  private static final double SPARE_USED = 0.7;

  /** With so many SDs of the line's work to spare, hours are not scarce at all. */
  private static final double AMPLE_SDS = 3;

  /** Of a product's expected demand, so much is sure enough to make ahead. */
  private static final double SURE_SHARE = 0.8;

  private static final double LEAST_WEEKS = 13;
  private static final double MOST_WEEKS = 52;

  private StockAhead() {}

  /** Sets each position's stock ahead, and returns how scarce hours are, from 0 to 1. */
  static double share(
      Situation situation, List<Position> positions, Lineup coming, Lineup following) {
    Plant plant = situation.plant();
    double cycle = situation.plan().cycleHours();
    double week = plant.calendar().hoursPerWeek();
    double overtime =
        Math.min(
            plant.settings().maxOvertimeHoursPerWeek() * cycle / week,
            positions.stream()
                .mapToDouble(each -> each.overtimeHours * following.runsOf(each.index).length)
                .sum());
    double slots = positions.stream().mapToDouble(each -> each.slotWork).sum();
    // On average, half a batch of each run's hours is too little for another.
    double ragged =
        positions.stream()
            .mapToDouble(each -> each.lots.batch() / 2 * following.runsOf(each.index).length)
            .sum();
    double room =
        Math.min(USABLE * (cycle - following.lostHours()), cycle - following.lostHours() - ragged)
            - slots
            + overtime;
    double known =
        positions.stream().mapToDouble(each -> each.outlook.units().lastChange()).max().orElse(0);
    double[] ends =
        positions.stream().mapToDouble(each -> lastEnd(each, coming, following)).toArray();

    double lack = -positions.stream().mapToDouble(each -> backlogAllowed(each, following)).sum();
    double variance = 0;
    double wanted = 0;
    int worst = 0;
    for (int later = 1;
        later == 1
            || later * cycle <= Math.min(MOST_WEEKS * week, Math.max(LEAST_WEEKS * week, known));
        later++) {
      double over = -room;
      for (Position each : positions) {
        double from = ends[each.index] + later * cycle - Math.min(cycle, each.promiseHours);
        double work = each.flow.work(from, from + cycle);
        over += work + leftForLater(situation, each, later) + IDLE_SDS * each.flow.sd(work);
        variance += Math.pow(each.flow.sd(work), 2);
      }
      lack += over > 0 ? over : SPARE_USED * over;
      if (lack + MARGIN_SDS * Math.sqrt(variance) > wanted) {
        wanted = lack + MARGIN_SDS * Math.sqrt(variance);
        worst = later;
      }
    }

    double spare = situation.comingHours() - coming.lostHours() - slots;
    for (Position each : positions) {
      double surplus = each.net - each.flow.work(0, ends[each.index]) - each.baseStock;
      each.stockAhead =
          Math.max(0, Math.min(Math.min(wanted, surplus), most(situation, each, ends, worst)));
      wanted -= each.stockAhead;
      spare -= Math.max(0, -surplus);
    }
    double left = Math.min(wanted, spare);
    double lineSd = Math.sqrt(positions.stream().mapToDouble(each -> each.sd * each.sd).sum());
    double scarcity =
        Math.max(0, Math.min(1, (wanted - spare + AMPLE_SDS * lineSd) / (2 * lineSd)));
    for (Position each :
        positions.stream()
            .filter(each -> coming.runsOf(each.index).length > 0)
            .sorted(Comparator.comparingDouble(Position::holdingCost))
            .toList()) {
      double more =
          Math.max(0, Math.min(left, most(situation, each, ends, worst) - each.stockAhead));
      each.stockAhead += more;
      left -= more;
    }
    // What the hours do not reach is asked of any run that would otherwise end early and wait.
    double lacking = wanted - Math.max(0, spare);
    double sds = positions.stream().mapToDouble(each -> each.sd).sum();
    for (Position each : positions) {
      each.stockAhead +=
          Math.max(
              0,
              Math.min(
                  each.sd * Math.min(1, lacking / sds),
                  most(situation, each, ends, worst) - each.stockAhead));
    }
    return scarcity;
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

  private static double most(Situation situation, Position position, double[] ends, int cycles) {
    double from = ends[position.index] + position.cycleHours;
    return Math.min(
        position.mostStock - position.baseStock,
        SURE_SHARE * position.flow.work(from, from + cycles * position.cycleHours)
            + IntStream.rangeClosed(1, cycles)
                .mapToDouble(later -> leftForLater(situation, position, later))
                .sum());
  }

  /** The work of the open orders that are not taken now, and must be made in this later cycle. */
  private static double leftForLater(Situation situation, Position position, int cycle) {
    return position.work(
        situation.stocks().get(position.index).owed().stream()
            .skip(position.stock.owed().size())
            .filter(
                order ->
                    Math.max(1, Math.floor(order.dueHour() / position.cycleHours) - 1) == cycle)
            .mapToDouble(StockState.Owed::units)
            .sum());
  }

  private static double lastEnd(Position position, Lineup coming, Lineup following) {
    Lineup lineup = coming.runsOf(position.index).length > 0 ? coming : following;
    return Arrays.stream(lineup.runsOf(position.index))
        .mapToDouble(run -> lineup.bounds()[run + 1])
        .max()
        .orElse(0);
  }
}
