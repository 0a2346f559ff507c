package org.cycleplan.internal.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.cycleplan.internal.figures.Performance;
import org.cycleplan.internal.figures.Rates;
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

  /** The rates of the recorded orders, as a function of the base stock. */
  public DoubleFunction<Rates> ratesByStock(int starts) {
    Product product = trial.product();
    double[] work =
        IntStream.iterate(next(-1), order -> order < trace.size(), this::next)
            .mapToDouble(this::work)
            .toArray();
    double allWork = starts * Arrays.stream(work).sum();
    List<double[]> lackingWhenDue = new ArrayList<>();
    List<double[]> lackingWhenFresh = new ArrayList<>();
    for (int start = 0; start < starts; start++) {
      double phase = start * trial.timetable().cycleHours() / starts;
      lackingWhenDue.add(lacking(phase, trial.promiseHours(), work.length));
      if (product.stocking().perishes()) {
        lackingWhenFresh.add(
            lacking(
                phase,
                -product.stocking().shelfLifeHours(trial.plant().calendar())
                    - 2 * ProductProcess.SAME_HOURS,
                work.length));
      }
    }
    return baseStock -> {
      double stock = baseStock / product.unitsPerHour();
      int late = 0;
      int stale = 0;
      double lateWork = 0;
      for (double[] lacking : lackingWhenDue) {
        for (int order = 0; order < work.length; order++) {
          if (lacking[order] > stock + ProductProcess.SAME_HOURS) {
            late++;
            lateWork += Math.min(work[order], lacking[order] - stock);
          }
        }
      }
      // An order's first unit is too old if it was there already a shelf life earlier.
      for (double[] lacking : lackingWhenFresh) {
        for (int order = 0; order < work.length; order++) {
          stale += lacking[order] - work[order] < stock - 4 * ProductProcess.SAME_HOURS ? 1 : 0;
        }
      }
      double orders = (double) starts * work.length;
      return allWork == 0
          ? Rates.FAULTLESS
          : new Rates(
              (orders - late) / orders,
              Math.max(0, 1 - lateWork / allWork),
              (orders - stale) / orders);
    };
  }

  public Rates rates() {
    return ratesByStock(STARTS).apply(trial.rule().baseStock());
  }

  /** Every figure, with intervals that show the spread between the starting points. */
  public Simulated simulate() {
    List<Totals> batches = new ArrayList<>();
    OrderBook book = new OrderBook(trial.promiseHours());
    ProductProcess line = trial.line(0, new Samplers(SEED, 0), book);
    if (trial.timetable().visits().isEmpty() && trace.size() > 0) {
      return neverDelivered(Performance.OvertimeUse.NONE);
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
          return neverDelivered(atEnd.performance(trial, 1).overtime());
        }
        line.advanceTo(trace.spanHours() + cycle * trial.timetable().cycleHours());
      }
      batches.add(
          new Totals(atEnd.hours(), Totals.Deliveries.of(book), atEnd.line()).plus(before, -1));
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

  /**
   * For each order, the work ordered up to it less the work done so many hours after it came;
   * infinite if that is before the history.
   */
  private double[] lacking(double phaseHours, double laterHours, int orders) {
    double[] made = new double[1];
    ProductProcess line =
        trial.line(phaseHours, new Samplers(SEED, 0), (hour, worked, atOnce) -> made[0] += worked);
    double[] hours = trace.hours();
    double[] lacking = new double[orders];
    double ordered = 0;
    int count = 0;
    int arriving = next(-1);
    for (int order = arriving; order < hours.length; order = next(order)) {
      double then = hours[order] + laterHours;
      for (; arriving < hours.length && hours[arriving] <= then; arriving = next(arriving)) {
        line.advanceTo(hours[arriving]);
        line.order(work(arriving));
      }
      line.advanceTo(Math.max(0, then));
      ordered += work(order);
      lacking[count++] = then < 0 ? Double.POSITIVE_INFINITY : ordered - made[0];
    }
    return lacking;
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
