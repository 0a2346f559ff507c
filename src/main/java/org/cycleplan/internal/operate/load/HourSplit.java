package org.cycleplan.internal.operate.load;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.cycleplan.internal.evaluation.ahead.Stint;
import org.cycleplan.internal.evaluation.lattice.GammaFunctions;
import org.cycleplan.internal.plant.GammaAmount;
import org.cycleplan.internal.plant.Run;
import org.cycleplan.internal.plant.Situation;
import org.cycleplan.internal.plant.Timetable;

/**
 * Divides a cycle between its runs. In each round every boundary may stay or move one stride, and
 * dynamic programming finds the best of all those combinations. The stride halves down to one step.
 */
final class HourSplit {
  /** Per hour by which a limit is broken: more than any product can mind. */
  private static final double BREACH = 1e6;

  /**
   * For moving an average product's SD of hours off the plan, on a line that never idles. Hours
   * move only for a reason, and idle ones need less of one.
   */
  private static final double UNREST = 0.35;

  private static final int MOST_ROUNDS = 200;

  private final Situation situation;
  private final Lineup lineup;
  private final List<Position> positions;
  private final List<HoursCost> costs;
  private final int[][] runsOf;
  private final double[] leeway;
  private final double stopLeeway;
  private final double unrestPerHour;
  private final double[] slotRoom;
  private double[] bounds;

  private HourSplit(
      Situation situation, Lineup lineup, List<Position> positions, List<HoursCost> costs) {
    this.situation = situation;
    this.lineup = lineup;
    this.positions = positions;
    this.costs = costs;
    bounds = lineup.bounds();
    runsOf =
        positions.stream().map(position -> lineup.runsOf(position.index)).toArray(int[][]::new);
    List<Timetable> planned = situation.plan().timetables(situation.plant());
    leeway =
        positions.stream()
            .mapToDouble(position -> leeway(position, planned.get(position.index)))
            .toArray();
    stopLeeway = stopLeeway();
    unrestPerHour = UNREST * busyShare() / Position.meanSd(positions);
    slotRoom = positions.stream().mapToDouble(this::slotRoom).toArray();
  }

  static Lineup best(
      Situation situation, Lineup start, List<Position> positions, List<HoursCost> costs) {
    return start.size() < 2
        ? start
        : start.withBounds(new HourSplit(situation, start, positions, costs).search());
  }

  private double[] search() {
    double step = lineup.stepHours();
    int stride =
        Integer.highestOneBit((int) Math.max(1, lineup.hours() / step / lineup.size() / 2));
    double cost = total(bounds);
    for (int round = 0; round < MOST_ROUNDS && stride >= 1; round++) {
      double[] moved = bestMove(stride * step);
      double movedCost = total(moved);
      if (movedCost < cost - 1e-9) {
        bounds = moved;
        cost = movedCost;
      } else {
        stride /= 2;
      }
    }
    return bounds;
  }

  private double[] bestMove(double hours) {
    int runs = lineup.size();
    double[] best = {Double.POSITIVE_INFINITY, 0, Double.POSITIVE_INFINITY};
    int[][] cameFrom = new int[runs][3];
    for (int run = 0; run < runs; run++) {
      double[] next = {
        Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY
      };
      for (int start = 0; start < 3; start++) {
        for (int end = 0; end < 3 && Double.isFinite(best[start]); end++) {
          if (run + 1 < runs || end == 1) {
            double from = bounds[run] + (start - 1) * hours;
            double to = bounds[run + 1] + (end - 1) * hours;
            double cost = best[start] + ofRun(run, from, to) + ofProduct(bounds, run, from, to);
            if (cost < next[end]) {
              next[end] = cost;
              cameFrom[run][end] = start;
            }
          }
        }
      }
      best = next;
    }
    double[] moved = bounds.clone();
    int choice = 1;
    for (int run = runs - 1; run > 0; run--) {
      choice = cameFrom[run][choice];
      moved[run] += (choice - 1) * hours;
    }
    return moved;
  }

  private double total(double[] at) {
    double cost = 0;
    for (int run = 0; run < lineup.size(); run++) {
      boolean first = lineup.product(run) != Run.STOP && runsOf[lineup.product(run)][0] == run;
      cost +=
          ofRun(run, at[run], at[run + 1]) + (first ? ofProduct(at, run, at[run], at[run + 1]) : 0);
    }
    return cost;
  }

  /** With this run's hours as given, and the product's other runs as they are. */
  private double ofProduct(double[] at, int run, double from, double to) {
    int product = lineup.product(run);
    if (product == Run.STOP) {
      return 0;
    }
    List<Stint> stints = new ArrayList<>();
    for (int own : runsOf[product]) {
      stints.add(
          positions
              .get(product)
              .stint(
                  own == run ? from : at[own],
                  lineup.changeover(own),
                  own == run ? to : at[own + 1],
                  runsOf[product].length));
    }
    return costs.get(product).of(stints);
  }

  private double ofRun(int run, double from, double to) {
    int product = lineup.product(run);
    double hours = to - from;
    double off = Math.abs(hours - lineup.plannedHours(run));
    double lacking = Math.max(0, lineup.leastHours(run) - hours - 1e-9);
    double free = lineup.opensTurn(run) ? 0 : product == Run.STOP ? stopLeeway : leeway[product];
    double astray =
        Double.isNaN(lineup.plannedStart(run)) || (run == 0 && lineup.opensTurn(run))
            ? 0
            : Math.max(0, Math.abs(from - lineup.plannedStart(run)) - free - 1e-9);
    if (product == Run.STOP) {
      return BREACH * (lacking + off / 100 + astray / 10);
    }
    double slotsLack =
        slotRoom[product] == 0
            ? 0
            : Math.max(0, lineup.changeover(run) + slotRoom[product] - hours - 1e-9);
    return BREACH * (lacking + (astray + slotsLack) / 10) + unrestPerHour * off;
  }

  private double busyShare() {
    double work = positions.stream().mapToDouble(each -> each.flow.work(0, lineup.hours())).sum();
    double changeovers = IntStream.range(0, lineup.size()).mapToDouble(lineup::changeover).sum();
    return Math.min(1, (work + changeovers) / lineup.hours());
  }

  /** How far a run may start from its planned hour, so that no delivery gap gets too long. */
  private double leeway(Position position, Timetable planned) {
    double longest =
        position.planned.fixedSlots().stream()
                .mapToDouble(
                    customer ->
                        position.product.customers().get(customer).maxDaysBetweenDeliveries())
                .min()
                .orElse(Double.POSITIVE_INFINITY)
            * situation.plant().calendar().hoursPerDay();
    return Double.isInfinite(longest)
        ? longest
        : Math.max(0, longest - planned.longestGapHours()) / 2;
  }

  /** Likewise for a stop, so that two are never too far apart. */
  private double stopLeeway() {
    double[] gaps =
        situation.plant().settings().stopGaps(situation.plan().visits(situation.plant()));
    return Math.max(
            0,
            situation.plant().settings().longestStopGapHours()
                - Arrays.stream(gaps).max().orElse(0))
        / 2;
  }

  /**
   * The hours that hold a run's changeover delay and fixed-slot work as often as the target asks.
   */
  private double slotRoom(Position position) {
    double weeks =
        lineup.hours()
            / situation.plant().calendar().hoursPerWeek()
            / Math.max(1, runsOf[position.index].length);
    GammaAmount work = position.product.fixedWork(position.planned.fixedSlots(), weeks);
    return work.mean() == 0
        ? 0
        : GammaFunctions.quantile(
            new GammaAmount(
                work.mean(), Math.hypot(work.sd(), position.product.changeover().sdHours())),
            position.product.promise().mainTarget());
  }
}
