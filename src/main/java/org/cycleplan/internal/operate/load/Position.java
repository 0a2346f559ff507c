package org.cycleplan.internal.operate.load;

import java.util.Arrays;
import java.util.List;
import org.cycleplan.internal.evaluation.ahead.OrderFlow;
import org.cycleplan.internal.evaluation.ahead.Supply;
import org.cycleplan.internal.evaluation.ahead.TransientQueue;
import org.cycleplan.internal.plant.Outlook;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.plant.Product;
import org.cycleplan.internal.plant.Rule;
import org.cycleplan.internal.plant.Situation;
import org.cycleplan.internal.plant.StockState;
import org.cycleplan.internal.plant.WorkCalendar;
import org.cycleplan.internal.text.Wording;

/** One product while a cycle is being loaded. Amounts are hours of work, unless they say units. */
final class Position {
  private static final double SLOTS_PER_SD = 8;

  /** A target of 0% would otherwise make any lateness free. */
  private static final double MOST_LATE = 0.5;

  final int index;
  final Product product;
  final Rule planned;
  final Outlook outlook;
  final StockState stock;
  final OrderFlow flow;
  final double cycleHours;
  final double promiseHours;
  final double net;

  /** The SD of a cycle's demand, and at least an order. */
  final double sd;

  /** The fixed-slot work of a cycle. */
  final double slotWork;

  /** The share of late orders that it is stocked for: less than is allowed if lateness is dear. */
  double aimedLate;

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
    cycleHours = situation.cycleHours();
    WorkCalendar calendar = situation.plant().calendar();
    promiseHours = product.promise().leadTimeDays() * calendar.hoursPerDay();
    net = work(stock.net());
    flow = new OrderFlow(outlook, product.unitsPerHour(), cycleHours, SLOTS_PER_SD);
    sd = Math.max(work(outlook.meanSize()), flow.sd(flow.work(0, 2 * cycleHours) / 2));
    slotWork = product.fixedWork(planned.fixedSlots(), cycleHours / calendar.hoursPerWeek()).mean();
    overtimeHours = Math.min(planned.overtimeHours(), mostOvertime(situation.plant()));
    trigger = work(planned.overtimeTrigger());
    baseStock = work(planned.baseStock());
    aimedLate = allowedLate();
  }

  double work(double units) {
    return units / product.unitsPerHour();
  }

  double mostOvertime(Plant plant) {
    return plant.settings().maxOvertimeHoursPerWeek() == 0
        ? 0
        : Math.min(product.overtime().maxHoursPerRun(), plant.calendar().freeHoursPerDay());
  }

  double mostStock() {
    return work(product.stocking().maxStock());
  }

  double allowedLate() {
    return Math.min(MOST_LATE, 1 - product.promise().onTimeTarget());
  }

  /** Money per week for an hour's work in stock. */
  double holdingCost() {
    return product.stocking().holdingCost() * product.unitsPerHour();
  }

  boolean isWanted() {
    return net < 0 || slotWork > 0 || flow.work(0, 3 * cycleHours) > 0;
  }

  Supply supply(Lineup coming, Lineup following) {
    return new Supply(
        cycleHours, turns(coming, coming.bounds()), turns(following, following.bounds()));
  }

  List<Supply.Turn> turns(Lineup lineup, double[] bounds) {
    int[] runs = lineup.runsOf(index);
    return Arrays.stream(runs)
        .mapToObj(run -> turn(bounds[run] + lineup.changeover(run), bounds[run + 1], runs.length))
        .toList();
  }

  Supply.Turn turn(double changedOver, double end, int runs) {
    return new Supply.Turn(Math.min(end, changedOver + slotWork / runs), end, overtimeHours);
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
            Math.floor(product.stocking().maxStock() / unit + 1e-9));
    return planned
        .withStock(Wording.tidy(Math.max(0, units) * unit))
        .withOvertime(
            Wording.tidy(Math.rint((trigger + stockAhead) * product.unitsPerHour() / unit) * unit),
            overtimeHours);
  }
}
