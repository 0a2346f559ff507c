package org.cycleplan.internal.simulation;

import java.util.List;
import java.util.Set;
import java.util.function.DoubleSupplier;
import org.cycleplan.internal.figures.Costs;
import org.cycleplan.internal.figures.Performance;
import org.cycleplan.internal.figures.Track;
import org.cycleplan.internal.plant.OrderTrace;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.plant.Product;
import org.cycleplan.internal.plant.Rule;
import org.cycleplan.internal.plant.StockState;
import org.cycleplan.internal.plant.Timetable;

/**
 * One product on a line that starts from any stock and order book, and changes plan between cycles.
 */
public final class RunningProduct {

  private final Plant plant;
  private final Product product;
  private final Samplers samplers;
  private final OrderBook book;
  private final ProductProcess line;
  private final double promiseHours;
  private double now;
  private double orderedWork;
  private double changeoverCost;
  private double slotCost;

  /** Nothing is made until it is given a plan. The orders that are open count in no figure. */
  public RunningProduct(Plant plant, int index, StockState start, long seed) {
    this.plant = plant;
    product = plant.product(index);
    samplers = new Samplers(seed, index);
    ProductTrial idle =
        new ProductTrial(
            plant,
            product,
            new Timetable(1, List.of(), false),
            Rule.plain(Set.of()).withStock(start.onHand()));
    promiseHours = idle.promiseHours();
    book = new OrderBook(promiseHours);
    line = idle.line(0, samplers, book);
    start
        .owed()
        .forEach(
            order ->
                book.place(
                    order.dueHour() - promiseHours,
                    line.order(order.units() / product.unitsPerHour())));
    book.leaveOutThoseSoFar();
  }

  public StockState state() {
    return new StockState(
        Math.max(0, line.netStock()) * product.unitsPerHour(),
        book.owed(now, product.unitsPerHour()));
  }

  /**
   * Runs one cycle, with the recorded orders that fall into it. The trace's clock is so far ahead.
   */
  public void run(
      Timetable timetable, Rule rule, OrderTrace trace, double aheadHours, double hours) {
    start(timetable, rule, hours);
    for (int order = 0; order < trace.size(); order++) {
      double hour = trace.hours()[order] - aheadHours;
      if (hour >= now
          && hour < now + hours
          && !rule.fixedSlots().contains(trace.customers()[order])) {
        order(hour, trace.units()[order] / product.unitsPerHour());
      }
    }
    end(timetable, hours);
  }

  /** Runs one cycle with random orders, at so many times the product's own rate. */
  public void run(Timetable timetable, Rule rule, double demandFactor) {
    double hours = timetable.cycleHours();
    start(timetable, rule, hours);
    double perHour =
        demandFactor
            * product.randomOrdersPerWeek(rule.fixedSlots())
            / plant.calendar().hoursPerWeek();
    if (perHour > 0) {
      DoubleSupplier work =
          samplers.orderHours(product.randomDemand(rule.fixedSlots()), product.unitsPerHour());
      for (double hour = samplers.exponential() / perHour;
          hour < hours;
          hour += samplers.exponential() / perHour) {
        order(now + hour, work.getAsDouble());
      }
    }
    end(timetable, hours);
  }

  /** Later orders still take stock and call for overtime, but count in no rate. */
  public void countNoLaterOrders() {
    book.countedUntil = now;
  }

  /** So far. An order that still waits counts as late once it is past its promise. */
  public Track track() {
    double overdue = book.overdue(now);
    return new Track(
        book.delivered + overdue,
        book.onTime,
        new Costs(
            changeoverCost,
            product.stocking().holdingCost()
                * line.stockHours
                * product.unitsPerHour()
                / plant.calendar().hoursPerWeek(),
            product.promise().latenessCost() * book.lateHours / plant.calendar().hoursPerDay(),
            product.overtime().costPerHour() * (line.overtimeHours + line.overflowHours)
                + product.overtime().callOutCost() * line.callOuts,
            slotCost));
  }

  public double unitsOrdered() {
    return orderedWork * product.unitsPerHour();
  }

  /** Of those, the ones that were not there when their order was due. */
  public double unitsLate() {
    return (book.lateWork + book.overdueWork(now)) * product.unitsPerHour();
  }

  private void start(Timetable timetable, Rule rule, double hours) {
    line.followOnce(timetable, rule);
    Costs weekly =
        Costs.of(
            plant,
            product,
            timetable,
            rule,
            Performance.withoutOrders(0, Performance.OvertimeUse.NONE));
    changeoverCost += weekly.changeover() * hours / plant.calendar().hoursPerWeek();
    slotCost += weekly.fixedSlots() * hours / plant.calendar().hoursPerWeek();
  }

  private void order(double hour, double work) {
    line.advanceTo(hour);
    orderedWork += hour <= book.countedUntil ? work : 0;
    book.place(hour, line.order(work));
  }

  private void end(Timetable timetable, double hours) {
    now += hours;
    line.endCycleAt(now);
    for (int run = 0; run < timetable.visits().size(); run++) {
      changeoverCost =
          Math.max(
              0,
              changeoverCost
                  - line.runsSkipped[run] * Costs.ofChangeover(plant, product, timetable, run));
    }
  }
}
