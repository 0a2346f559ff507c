package org.cycleplan.internal.operate.load;

import java.util.Arrays;
import java.util.List;
import org.cycleplan.internal.evaluation.ahead.Course;
import org.cycleplan.internal.evaluation.ahead.OrderFlow;
import org.cycleplan.internal.evaluation.ahead.Stint;
import org.cycleplan.internal.evaluation.ahead.Supply;
import org.cycleplan.internal.evaluation.ahead.TransientQueue;
import org.cycleplan.internal.plant.GammaAmount;
import org.cycleplan.internal.plant.Lots;
import org.cycleplan.internal.plant.Outlook;
import org.cycleplan.internal.plant.Product;
import org.cycleplan.internal.plant.Rule;
import org.cycleplan.internal.plant.Situation;
import org.cycleplan.internal.plant.StockState;
import org.cycleplan.internal.plant.WorkCalendar;
import org.cycleplan.internal.text.Wording;

/** One product while a cycle is being loaded. Amounts are hours of work, unless they say units. */
final class Position {
  private static final double SLOTS_PER_SD = 8;
  private static final double MARGIN_SDS = 1.65;

  /** A target of 0% would otherwise make any lateness free. */
  private static final double MOST_LATE = 0.5;

  final int index;
  final Product product;
  final Rule planned;
  final Outlook outlook;
  final StockState stock;
  final OrderFlow flow;
  final double comingHours;
  final double cycleHours;
  final double promiseHours;
  final double net;
  final Lots lots;
  final double mostOvertime;

  /** The SD of a cycle's demand, and at least an order. */
  final double sd;

  /** The fixed-slot work of a cycle. */
  final double slotWork;

  /** Kept free after a delay that varies, since a longer one would cost a whole batch. */
  private final double margin;

  /** The open orders that are not taken now. */
  private final List<StockState.Owed> notTaken;

  /** The share of late orders that it is stocked for: less than is allowed if lateness is dear. */
  double aimedLate;

  /** The highest base stock that its limits and its shelf life allow. */
  double mostStock;

  double baseStock;
  double stockAhead;
  double trigger;
  double overtimeHours;

  Position(Situation situation, int index, double takenUntilHour) {
    this.index = index;
    product = situation.plant().product(index);
    planned = situation.plan().rules().get(index);
    outlook = situation.outlooks().get(index);
    stock = situation.stocks().get(index).dueBy(takenUntilHour);
    notTaken = situation.stocks().get(index).owed().stream().skip(stock.owed().size()).toList();
    comingHours = situation.comingHours();
    cycleHours = situation.plan().cycleHours();
    WorkCalendar calendar = situation.plant().calendar();
    promiseHours = product.promise().leadTimeDays() * calendar.hoursPerDay();
    net = work(stock.net());
    lots = product.lotHours();
    flow = new OrderFlow(outlook, product, cycleHours, SLOTS_PER_SD);
    sd = Math.max(work(outlook.meanSize()), flow.sd(flow.work(0, 2 * cycleHours) / 2));
    GammaAmount fixed =
        product.fixedWork(planned.fixedSlots(), cycleHours / calendar.hoursPerWeek());
    slotWork = fixed.mean();
    margin =
        Math.min(
            lots.batch() / 2, MARGIN_SDS * Math.hypot(product.changeover().sdHours(), fixed.sd()));
    mostOvertime =
        lots.roundedDown(situation.plant().mostOvertimeHours(index)) == 0
            ? 0
            : situation.plant().mostOvertimeHours(index);
    overtimeHours = Math.min(planned.overtimeHours(), mostOvertime);
    mostStock = work(product.maxBaseStock());
    trigger = work(planned.overtimeTrigger());
    baseStock = work(planned.baseStock());
    aimedLate = allowedLate();
  }

  static double meanSd(List<Position> positions) {
    return positions.stream().mapToDouble(each -> each.sd).average().orElseThrow();
  }

  double work(double units) {
    return units / product.unitsPerHour();
  }

  /** By the stricter of its targets. */
  double allowedLate() {
    return Math.min(
        MOST_LATE,
        1 - Math.max(product.promise().onTimeTarget(), product.promise().fillRateTarget()));
  }

  /**
   * The share of late orders, or of late units where that matters more, on the scale of {@link
   * #allowedLate}.
   */
  double late(Course course, double stock) {
    Product.Promise promise = product.promise();
    if (promise.fillRateTarget() == 0) {
      return course.late(stock);
    }
    double byUnits = course.unitsLate(stock) / Math.max(1e-9, 1 - promise.fillRateTarget());
    return allowedLate()
        * (promise.onTimeTarget() == 0
            ? byUnits
            : Math.max(byUnits, course.late(stock) / Math.max(1e-9, 1 - promise.onTimeTarget())));
  }

  /** Money per week for an hour's work in stock. */
  double holdingCost() {
    return product.stocking().holdingCost() * product.unitsPerHour();
  }

  /** The work of the open orders that are not taken now, and must be made in this later cycle. */
  double leftForLater(int cycle) {
    return work(
        notTaken.stream()
            .filter(order -> Math.max(1, Math.floor(order.dueHour() / cycleHours) - 1) == cycle)
            .mapToDouble(StockState.Owed::units)
            .sum());
  }

  boolean isWanted() {
    return net < 0 || slotWork > 0 || flow.work(0, 3 * cycleHours) > 0;
  }

  Supply supply(Lineup coming, Lineup following) {
    return new Supply(
        comingHours,
        cycleHours,
        stints(coming, coming.bounds()),
        stints(following, following.bounds()));
  }

  List<Stint> stints(Lineup lineup, double[] bounds) {
    int[] runs = lineup.runsOf(index);
    return Arrays.stream(runs)
        .mapToObj(run -> stint(bounds[run], lineup.changeover(run), bounds[run + 1], runs.length))
        .toList();
  }

  Stint stint(double start, double changeover, double end, int runs) {
    return new Stint(
        start,
        start + changeover + slotWork / runs + (changeover + slotWork > 0 ? margin : 0),
        end,
        overtimeHours,
        lots);
  }

  TransientQueue queue(Supply supply) {
    return new TransientQueue(flow, supply, promiseHours, trigger);
  }

  /** Stock that is built ahead raises the trigger with it, so that it calls for no overtime. */
  Rule rule() {
    double unit = product.stockUnit();
    double units =
        Math.min(
            Math.ceil((baseStock + stockAhead) * product.unitsPerHour() / unit - 1e-6),
            Math.floor(mostStock * product.unitsPerHour() / unit + 1e-6));
    return planned
        .withStock(Wording.tidy(Math.max(0, units) * unit))
        .withOvertime(
            Wording.tidy(Math.rint((trigger + stockAhead) * product.unitsPerHour() / unit) * unit),
            overtimeHours);
  }
}
