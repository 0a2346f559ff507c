package org.cycleplan.internal.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.cycleplan.internal.figures.Performance;
import org.cycleplan.internal.figures.Simulated;
import org.cycleplan.internal.plant.OrderTrace;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.plant.Product;
import org.cycleplan.internal.plant.Rule;
import org.cycleplan.internal.plant.Timetable;

/**
 * Feeds a product's recorded orders through a plan, from full stock, and averages over evenly
 * spaced starting points of the cycle. Random changeovers and fixed-slot work are drawn with a
 * fixed seed.
 */
public final class Replay {
  public static final int STARTS = 8;

  private static final long SEED = 0;

  private final ProductTrial trial;
  private final OrderTrace trace;
  private final boolean[] replayed;

  private Replay(ProductTrial trial, OrderTrace trace) {
    this.trial = trial;
    this.trace = trace;
    replayed = new boolean[trial.product().customers().size() + 1];
    for (int customer = -1; customer + 1 < replayed.length; customer++) {
      replayed[customer + 1] = !trial.rule().fixedSlots().contains(customer);
    }
  }

  /** Empty for a product without a history. */
  public static Optional<Replay> of(Plant plant, Product product, Timetable timetable, Rule rule) {
    return Optional.ofNullable(product.history())
        .map(trace -> new Replay(new ProductTrial(plant, product, timetable, rule), trace));
  }

  /** The share of the orders that is on time, as a function of the base stock. */
  public DoubleUnaryOperator onTimeByStock(int starts) {
    double[] needed = new double[starts * trace.size()];
    int count = 0;
    for (int start = 0; start < starts; start++) {
      count = addNeededStocks(start * trial.timetable().cycleHours() / starts, needed, count);
    }
    int orders = count;
    return baseStock -> {
      double stock = baseStock / trial.product().unitsPerHour() + ProductProcess.SAME_HOURS;
      int onTime = 0;
      for (int i = 0; i < orders; i++) {
        onTime += needed[i] <= stock ? 1 : 0;
      }
      return orders == 0 ? 1 : (double) onTime / orders;
    };
  }

  public double onTime() {
    return onTimeByStock(STARTS).applyAsDouble(trial.rule().baseStock());
  }

  /** Every figure, with intervals that show the spread between the starting points. */
  public Simulated simulate() {
    List<Totals> batches = new ArrayList<>();
    OrderBook book = new OrderBook(trial.promiseHours());
    ProductProcess line = trial.line(0, new Samplers(SEED, 0), book);
    if (trial.timetable().visits().isEmpty() && trace.size() > 0) {
      return neverDelivered(new Performance.OvertimeUse(0, 0, 0, 1));
    }
    for (int start = 0; start < STARTS; start++) {
      line =
          trial.line(start * trial.timetable().cycleHours() / STARTS, new Samplers(SEED, 0), book);
      Totals before = Totals.of(0, line, book);
      for (int order = next(-1); order < trace.size(); order = next(order)) {
        line.advanceTo(trace.hours()[order]);
        book.place(trace.hours()[order], line.order(work(order)));
      }
      line.advanceTo(trace.spanHours());
      Totals atEnd = Totals.of(trace.spanHours(), line, book);
      // Orders that still wait when the history ends count with the lead times that they would get.
      for (int cycle = 1; book.waiting() > 0; cycle++) {
        if (cycle > 100_000) {
          return neverDelivered(
              atEnd.performance(trial.product(), trial.plant().calendar(), 1).overtime());
        }
        line.advanceTo(trace.spanHours() + cycle * trial.timetable().cycleHours());
      }
      batches.add(
          new Totals(
                  atEnd.hours(),
                  book.delivered,
                  book.onTime,
                  book.leadHours,
                  book.lateHours,
                  atEnd.stock(),
                  atEnd.overtimeHours(),
                  atEnd.callOuts(),
                  atEnd.overflowHours())
              .plus(before, -1));
    }
    Simulated result = trial.summarise(batches, line, book.histogram);
    return new Simulated(result.figures(), result.halfWidths(), result.orders() / STARTS, true);
  }

  /** Orders that are never made count too, as late ones. */
  private Simulated neverDelivered(Performance.OvertimeUse overtime) {
    long orders =
        Arrays.stream(trace.customers()).filter(customer -> replayed[customer + 1]).count();
    return new Simulated(
        trial.overloaded(overtime).figures(), Simulated.HalfWidths.NONE, orders, true);
  }

  /** For each order, the work ordered up to it less the work done by its due time. */
  private int addNeededStocks(double phaseHours, double[] needed, int from) {
    double[] made = new double[1];
    ProductProcess line =
        trial.line(
            phaseHours, new Samplers(SEED, 0), (hour, worked, overtime) -> made[0] += worked);
    double[] hours = trace.hours();
    double promise = trial.promiseHours();
    double ordered = 0;
    int count = from;
    int arriving = next(-1);
    for (int due = arriving; due < hours.length; due = next(due)) {
      for (;
          arriving < hours.length && hours[arriving] <= hours[due] + promise;
          arriving = next(arriving)) {
        line.advanceTo(hours[arriving]);
        line.order(work(arriving));
      }
      line.advanceTo(hours[due] + promise);
      ordered += work(due);
      needed[count++] = ordered - made[0];
    }
    return count;
  }

  private int next(int order) {
    int next = order + 1;
    while (next < trace.size() && !replayed[trace.customers()[next] + 1]) {
      next++;
    }
    return next;
  }

  private double work(int order) {
    return trace.units()[order] / trial.product().unitsPerHour();
  }
}
