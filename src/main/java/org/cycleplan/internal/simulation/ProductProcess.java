package org.cycleplan.internal.simulation;

import java.util.function.DoubleSupplier;
import org.cycleplan.internal.plant.GammaAmount;
import org.cycleplan.internal.plant.Lots;
import org.cycleplan.internal.plant.Product;
import org.cycleplan.internal.plant.Rule;
import org.cycleplan.internal.plant.Timetable;
import org.cycleplan.internal.plant.Visit;
import org.cycleplan.internal.plant.WorkCalendar;
import org.jspecify.annotations.Nullable;

/** The line as one product sees it: its runs, overtime and shortfall, all in hours of work. */
final class ProductProcess {
  /**
   * Hears of production: so many hours of work from a moment on, which a batch or overtime brings
   * at once.
   */
  interface Output {
    void made(double fromHour, double hours, boolean atOnce);
  }

  /** Amounts of work closer than this are equal; constant sizes make exact ties ordinary. */
  static final double SAME_HOURS = 1e-7;

  private final Product product;
  private final WorkCalendar calendar;
  private final Samplers samplers;
  private final Output output;
  private final Lots lots;
  private final double shelfLife;

  /** Kept only for a product that perishes. */
  private final @Nullable Shelf shelf;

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

  /** When it is decided whether the coming run is skipped; infinite once that is known. */
  private double decideAt = Double.POSITIVE_INFINITY;

  private boolean skipped;
  private double lotLeft;
  private double batchEnd = Double.POSITIVE_INFINITY;
  private double shortfall;

  /** What rounding has kept of the work made. Over many small batches, it would undo a tie. */
  private double unbookedWork;

  /** The same for the hours of the batches. */
  private double unbookedHours;

  private boolean once;

  double stockHours;
  double overtimeHours;
  double callOuts;
  double overflowHours;
  double orderedHours;
  double staleOrders;
  double[] runsSkipped;
  double[] workInRun;
  double[] workAfterRun;
  private boolean hasFixedWork;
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
    lots = product.lotHours();
    shelfLife = product.stocking().shelfLifeHours(calendar);
    shelf = product.stocking().perishes() ? new Shelf() : null;
    follow(timetable, rule, phaseHours);
    shortfall = 0;
    if (shelf != null) {
      shelf.add(0, baseStock, true);
    }
  }

  /** Goes on with one cycle of another plan, with the stock and orders as they are. */
  void followOnce(Timetable runs, Rule rule) {
    once = true;
    follow(runs, rule, 0);
  }

  private void follow(Timetable runs, Rule rule, double phaseHours) {
    timetable = runs;
    addToShortfall(rule.baseStock() / product.unitsPerHour() - baseStock);
    changeovers =
        timetable.visits().stream()
            .map(
                visit ->
                    samplers.of(
                        new GammaAmount(visit.changeoverHours(), product.changeover().sdHours())))
            .toArray(DoubleSupplier[]::new);
    GammaAmount slots = timetable.fixedWork(product, rule.fixedSlots(), calendar);
    fixedWork = samplers.of(slots);
    hasFixedWork = slots.mean() > 0;
    baseStock = rule.baseStock() / product.unitsPerHour();
    trigger = rule.overtimeTrigger() / product.unitsPerHour();
    overtimeLimit = lots.roundedDown(rule.overtimeHours());
    runsSkipped = new double[changeovers.length];
    workInRun = new double[changeovers.length];
    workAfterRun = new double[changeovers.length];
    runsStarted = new long[changeovers.length];
    runsOverflowed = new long[changeovers.length];
    cycleStart = now - phaseHours;
    run = -1;
    awaitNoRun();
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
    addToShortfall(hours);
    orderedHours += hours;
    if (shelf != null && now - shelf.take(hours) > shelfLife + SAME_HOURS) {
      staleOrders++;
    }
    return shortfall - baseStock;
  }

  /** The hour until which the line goes on as it does, idle or making, whatever is ordered. */
  double steadyUntil() {
    if (now < onFrom) {
      double change = decideAt < onFrom ? decideAt : onFrom;
      return runEnd < change ? runEnd : change;
    }
    return !lots.isAny() ? now : now + shortfall < runEnd ? now + shortfall : runEnd;
  }

  /** Of the run that is coming or under way. */
  double runEnd() {
    return runEnd;
  }

  /** Whether the run is not over by this hour, and cannot have made all that is owed. */
  boolean owesUntil(double hour) {
    double mostMade = hour <= onFrom ? 0 : hour - (onFrom > now ? onFrom : now) + lots.batch();
    return hour < runEnd && hour < decideAt && mostMade + SAME_HOURS < shortfall - baseStock;
  }

  /**
   * While the line is steady, takes the orders up to an hour, which the stock covers. They count
   * with the stock that they leave on average.
   */
  void fillFromStock(double hour, double work) {
    double hours = hour - now;
    double made = now < onFrom ? 0 : hours;
    stockHours += hours * (netStock() + (made - work) / 2);
    addToShortfall(work - made);
    orderedHours += work;
    now = hour;
    if (made > 0) {
      workInRun[run] += made;
    }
    if (runEnd <= hour) {
      endRun();
    } else if (decideAt <= hour) {
      pass(hour);
    }
  }

  void advanceTo(double hour) {
    // Most orders come between runs, when time only passes.
    if (hour < onFrom && hour < decideAt && hour < runEnd) {
      hold(hour);
    } else {
      workUntil(hour);
    }
  }

  private void workUntil(double hour) {
    while (runEnd <= hour) {
      pass(runEnd);
      endRun();
    }
    pass(hour);
  }

  private void endRun() {
    if (overtimeLimit > 0
        && !skipped
        && shortfall > SAME_HOURS
        && shortfall >= trigger - SAME_HOURS) {
      double worked = Math.min(Math.max(lots.batch(), lots.roundedUp(shortfall)), overtimeLimit);
      overtimeHours += worked;
      workAfterRun[run] += worked;
      callOuts++;
      make(now, worked, true);
    }
    startNextRun();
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
    decideAt -= hours;
    batchEnd -= hours;
    if (shelf != null) {
      shelf.rewind(hours);
    }
  }

  private void pass(double hour) {
    if (decideAt <= hour) {
      hold(Math.max(now, decideAt));
      decideAt = Double.POSITIVE_INFINITY;
      skipped = shortfall <= 0;
      lotLeft = skipped ? 0 : lots.firstLot();
      onFrom = skipped ? Double.POSITIVE_INFINITY : onFrom;
      // Fixed-slot work still needs its changeover.
      runsSkipped[run] += skipped && !hasFixedWork ? 1 : 0;
    }
    if (lots.batch() > 0) {
      makeBatchesUntil(hour);
    } else {
      makeUntil(hour);
    }
    hold(hour);
  }

  private void makeUntil(double hour) {
    double from = Math.max(now, onFrom);
    double worked = Math.min(Math.max(shortfall, lotLeft), hour - from);
    if (worked > 0) {
      hold(from);
      double before = onHand();
      make(from, worked, false);
      stockHours += (onHand() * onHand() - before * before) / 2;
      workInRun[run] += worked;
      now = from + worked;
    }
  }

  private void makeBatchesUntil(double hour) {
    while (true) {
      double start = Math.max(now, onFrom);
      if (Double.isInfinite(batchEnd)
          && start <= hour
          && Math.max(shortfall, lotLeft) > SAME_HOURS
          && start + lots.batch() <= runEnd + SAME_HOURS) {
        double hours = lots.batch() + unbookedHours;
        unbookedHours = hours - (start + hours - start);
        batchEnd = Math.min(runEnd, start + hours);
      }
      if (batchEnd > hour + SAME_HOURS) {
        return;
      }
      hold(Math.min(hour, batchEnd));
      batchEnd = Double.POSITIVE_INFINITY;
      workInRun[run] += lots.batch();
      make(now, lots.batch(), true);
    }
  }

  private void make(double fromHour, double work, boolean atOnce) {
    double before = onHand();
    double booked = work + unbookedWork;
    unbookedWork = booked - (shortfall - (shortfall - booked));
    addToShortfall(-booked);
    lotLeft = Math.max(0, lotLeft - work);
    if (shelf != null) {
      double added = onHand() - before;
      shelf.add(atOnce ? fromHour : fromHour + work - added, added, atOnce);
    }
    output.made(fromHour, work, atOnce);
  }

  /** A tie leaves exactly 0, while an order is a shortfall however small it is. */
  private void addToShortfall(double work) {
    double sum = shortfall + work;
    shortfall = Math.abs(sum) < SAME_HOURS && Math.abs(work) > SAME_HOURS ? 0 : sum;
  }

  private void hold(double hour) {
    stockHours += onHand() * (hour - now);
    now = hour;
  }

  private double onHand() {
    return baseStock > shortfall ? baseStock - shortfall : 0;
  }

  private void awaitNoRun() {
    onFrom = Double.POSITIVE_INFINITY;
    runEnd = Double.POSITIVE_INFINITY;
    decideAt = Double.POSITIVE_INFINITY;
    batchEnd = Double.POSITIVE_INFINITY;
  }

  private void startNextRun() {
    if (++run == changeovers.length) {
      if (once) {
        awaitNoRun();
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
    decideAt = lots.minLot() > 0 ? cycleStart + visit.start() : Double.POSITIVE_INFINITY;
  }
}
