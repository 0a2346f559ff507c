package org.cycleplan.internal.simulation;

import java.util.function.DoubleSupplier;
import org.cycleplan.internal.plant.GammaAmount;
import org.cycleplan.internal.plant.Product;
import org.cycleplan.internal.plant.Rule;
import org.cycleplan.internal.plant.Timetable;
import org.cycleplan.internal.plant.Visit;
import org.cycleplan.internal.plant.WorkCalendar;

/** The line as one product sees it: its runs, overtime and shortfall, all in hours of work. */
final class ProductProcess {
  /**
   * Hears of production: so many hours of work from a moment on, which overtime does in no time.
   */
  interface Output {
    void made(double fromHour, double hours, boolean overtime);
  }

  /** Amounts of work closer than this are equal; constant sizes make exact ties ordinary. */
  static final double SAME_HOURS = 1e-7;

  private final Product product;
  private final WorkCalendar calendar;
  private final Samplers samplers;
  private final Output output;

  private Timetable timetable;
  private DoubleSupplier[] changeovers;
  private DoubleSupplier fixedWork;
  private double baseStock;
  private double trigger;
  private double overtimeLimit;

  private double now;
  private double cycleStart;
  private int run = -1;
  private double onFrom = Double.POSITIVE_INFINITY;
  private double runEnd = Double.POSITIVE_INFINITY;
  private double shortfall;
  private boolean once;

  double stockHours;
  double overtimeHours;
  double callOuts;
  double overflowHours;
  long[] runsStarted;
  long[] runsOverflowed;

  /** Starts at hour 0 with full stock, so many hours into the cycle. */
  ProductProcess(
      Product product,
      Timetable timetable,
      Rule rule,
      WorkCalendar calendar,
      double phaseHours,
      Samplers samplers,
      Output output) {
    this.product = product;
    this.calendar = calendar;
    this.samplers = samplers;
    this.output = output;
    follow(timetable, rule, phaseHours);
    shortfall = 0;
  }

  /** Goes on with one cycle of another plan, with the stock and orders as they are. */
  void followOnce(Timetable runs, Rule rule) {
    once = true;
    follow(runs, rule, 0);
  }

  private void follow(Timetable runs, Rule rule, double phaseHours) {
    timetable = runs;
    shortfall += rule.baseStock() / product.unitsPerHour() - baseStock;
    changeovers =
        timetable.visits().stream()
            .map(
                visit ->
                    samplers.of(
                        new GammaAmount(visit.changeoverHours(), product.changeover().sdHours())))
            .toArray(DoubleSupplier[]::new);
    fixedWork = samplers.of(timetable.fixedWork(product, rule.fixedSlots(), calendar));
    baseStock = rule.baseStock() / product.unitsPerHour();
    trigger = rule.overtimeTrigger() / product.unitsPerHour();
    overtimeLimit = rule.overtimeHours();
    runsStarted = new long[changeovers.length];
    runsOverflowed = new long[changeovers.length];
    cycleStart = now - phaseHours;
    run = -1;
    onFrom = Double.POSITIVE_INFINITY;
    runEnd = Double.POSITIVE_INFINITY;
    if (changeovers.length > 0) {
      do {
        startNextRun();
      } while (runEnd <= now);
    }
  }

  /** The stock on hand less what is owed. */
  double netStock() {
    return baseStock - shortfall;
  }

  /** Takes an order, and returns the work that must be done before it can be delivered. */
  double order(double hours) {
    shortfall += hours;
    return shortfall - baseStock;
  }

  void advanceTo(double hour) {
    while (runEnd <= hour) {
      pass(runEnd);
      if (overtimeLimit > 0 && shortfall > SAME_HOURS && shortfall >= trigger - SAME_HOURS) {
        double worked = Math.min(shortfall, overtimeLimit);
        shortfall -= worked;
        overtimeHours += worked;
        callOuts++;
        output.made(now, worked, true);
      }
      startNextRun();
    }
    pass(hour);
  }

  /** A run that ends with the cycle gets its overtime, whatever the rounding. */
  void endCycleAt(double hour) {
    advanceTo(hour + SAME_HOURS);
    now = hour;
  }

  /** Turns the clock back, so that a long simulation keeps its precision. */
  void rewind(double hours) {
    now -= hours;
    cycleStart -= hours;
    onFrom -= hours;
    runEnd -= hours;
  }

  private void pass(double hour) {
    double from = Math.max(now, onFrom);
    double worked = Math.min(shortfall, hour - from);
    if (worked > 0) {
      double stockBefore = Math.max(0, baseStock - shortfall);
      shortfall -= worked;
      double stockAfter = Math.max(0, baseStock - shortfall);
      stockHours +=
          stockBefore * (from - now)
              + (stockAfter * stockAfter - stockBefore * stockBefore) / 2
              + stockAfter * (hour - from - worked);
      output.made(from, worked, false);
    } else {
      stockHours += Math.max(0, baseStock - shortfall) * (hour - now);
    }
    now = hour;
  }

  private void startNextRun() {
    if (++run == changeovers.length) {
      if (once) {
        onFrom = Double.POSITIVE_INFINITY;
        runEnd = Double.POSITIVE_INFINITY;
        return;
      }
      run = 0;
      cycleStart += timetable.cycleHours();
    }
    Visit visit = timetable.visits().get(run);
    double busy = Math.min(visit.hours(), changeovers[run].getAsDouble()) + fixedWork.getAsDouble();
    runsStarted[run]++;
    if (busy > visit.hours() + SAME_HOURS) {
      overflowHours += busy - visit.hours();
      runsOverflowed[run]++;
    }
    onFrom = cycleStart + visit.start() + Math.min(busy, visit.hours());
    runEnd = cycleStart + visit.end();
  }
}
