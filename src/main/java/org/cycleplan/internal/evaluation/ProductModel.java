package org.cycleplan.internal.evaluation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.cycleplan.internal.evaluation.lattice.FlowQueue;
import org.cycleplan.internal.evaluation.lattice.GammaFunctions;
import org.cycleplan.internal.evaluation.lattice.Lattice;
import org.cycleplan.internal.evaluation.lattice.LotQueue;
import org.cycleplan.internal.evaluation.lattice.LotWindows;
import org.cycleplan.internal.evaluation.lattice.Method;
import org.cycleplan.internal.evaluation.lattice.OrderWork;
import org.cycleplan.internal.evaluation.lattice.ProductQueue;
import org.cycleplan.internal.evaluation.lattice.Resolution;
import org.cycleplan.internal.evaluation.lattice.TriggerEdge;
import org.cycleplan.internal.evaluation.lattice.Window;
import org.cycleplan.internal.figures.Performance;
import org.cycleplan.internal.figures.Rates;
import org.cycleplan.internal.plant.GammaAmount;
import org.cycleplan.internal.plant.Lots;
import org.cycleplan.internal.plant.Product;
import org.cycleplan.internal.plant.Rule;
import org.cycleplan.internal.plant.Timetable;
import org.cycleplan.internal.plant.Visit;
import org.cycleplan.internal.plant.WorkCalendar;
import org.cycleplan.internal.queueing.ModelException;
import org.cycleplan.internal.queueing.cycle.Overtime;

/**
 * Solves one product for any runs and rule. It keeps the tables that solves share, and is
 * thread-safe.
 */
public final class ProductModel {
  /**
   * Spare capacity per cycle, in SDs of its demand, below which waits run to hundreds of cycles.
   */
  private static final double LEAST_SLACK = 1 / 1000.0;

  private static final int MOST_LATTICES = 100;

  private record LatticeKey(Set<Integer> fixedSlots, Lattice.Slot slot, Resolution resolution) {}

  private final Product product;
  private final WorkCalendar calendar;
  private final Map<Set<Integer>, OrderWork> works = new ConcurrentHashMap<>();
  private final Map<LatticeKey, Lattice> lattices = new ConcurrentHashMap<>();

  public ProductModel(Product product, WorkCalendar calendar) {
    this.product = product;
    this.calendar = calendar;
  }

  public Product product() {
    return product;
  }

  /** The SD of the hours of random work that arrive in so many hours. */
  public double workSd(Set<Integer> fixedSlots, double hours) {
    return work(fixedSlots).sd(hours);
  }

  /** The mean hours per cycle by which runs and overtime exceed the random orders' work. */
  public double spareHours(Timetable timetable, Rule rule) {
    GammaAmount fixedWork = timetable.fixedWork(product, rule.fixedSlots(), calendar);
    double spare = -work(rule.fixedSlots()).load() * timetable.cycleHours();
    Lots lots = product.lotHours();
    for (Visit visit : timetable.visits()) {
      if (lots.batch() > 0) {
        spare +=
            LotWindows.of(
                        visit.hours(),
                        visit.hours(),
                        changeover(visit),
                        fixedWork,
                        lots,
                        Resolution.SCREEN)
                    .capacity(lots)
                + overtimeHours(rule);
        continue;
      }
      GammaAmount delay =
          new GammaAmount(
              visit.changeoverHours() + fixedWork.mean(),
              Math.hypot(
                  changeover(visit).isConstant() ? 0 : changeover(visit).sd(), fixedWork.sd()));
      double lost =
          delay.mean()
              - (GammaFunctions.upper(delay) < visit.hours()
                  ? 0
                  : GammaFunctions.excess(delay, visit.hours()));
      spare += visit.hours() - lost + rule.overtimeHours();
    }
    return spare;
  }

  /** The overtime of a product that never catches up. */
  public Performance.OvertimeUse overtimeWhenOverloaded(Timetable timetable, Rule rule) {
    FixedSlotOverflow overflow =
        FixedSlotOverflow.of(
            timetable,
            product.changeover().sdHours(),
            timetable.fixedWork(product, rule.fixedSlots(), calendar));
    double cyclesPerWeek = calendar.hoursPerWeek() / timetable.cycleHours();
    double callOuts = overtimeHours(rule) > 0 ? timetable.visits().size() * cyclesPerWeek : 0;
    return new Performance.OvertimeUse(
        callOuts * overtimeHours(rule), callOuts, overflow.hours() * cyclesPerWeek, overflow.fit());
  }

  /** The product's figures for the rule's base stock alone. */
  public StockOptions solve(Timetable timetable, Rule rule, Resolution resolution, Method method) {
    return solve(timetable, rule, StockRange.only(rule.baseStock()), resolution, method);
  }

  /** The product's figures for any base stock up to the highest, which may be infinite. */
  public StockOptions solve(
      Timetable timetable, Rule rule, double highestStock, Resolution resolution, Method method) {
    return solve(timetable, rule, new StockRange(0, highestStock, false), resolution, method);
  }

  /** The on-time rate alone, which is quicker. */
  double onTime(Timetable timetable, Rule rule, Method method) {
    double stock = rule.baseStock();
    return solve(timetable, rule, new StockRange(stock, stock, true), Resolution.FINE, method)
        .onTimeAlone(stock);
  }

  private StockOptions solve(
      Timetable timetable, Rule rule, StockRange stocks, Resolution resolution, Method method) {
    OrderWork work = work(rule.fixedSlots());
    GammaAmount fixedWork = timetable.fixedWork(product, rule.fixedSlots(), calendar);
    if (work.ordersPerHour == 0) {
      Performance.OvertimeUse overflowOnly =
          overtimeWhenOverloaded(timetable, rule.withOvertime(0, 0));
      boolean skipped = product.lots().minLot() > 0 && fixedWork.mean() == 0;
      List<Performance.RunUse> runs =
          Collections.nCopies(
              timetable.visits().size(), new Performance.RunUse(skipped ? 1 : 0, 0, 0));
      return new FlatOptions(
          stock -> Performance.withoutOrders(stock, overflowOnly).with(Rates.FAULTLESS, runs));
    }
    double spare = spareHours(timetable, rule);
    if (spare <= leastSpare(timetable, rule)) {
      return overloaded(timetable, rule);
    }
    if (needsOvertimeTooLate(timetable, rule, stocks)) {
      if (!stocks.onTimeAlone()) {
        throw new ModelException("", "only overtime keeps up, and its trigger is far too high");
      }
      return overloaded(timetable, rule);
    }
    Lattice.Slot slot = SlotChoice.of(product, work, timetable, rule, fixedWork, spare, resolution);
    ProductQueue queue = queue(slot, timetable, rule, resolution);
    return queue.spareHours() <= leastSpare(timetable, rule) / 2
        ? overloaded(timetable, rule)
        : options(queue.solve(method), timetable, rule, stocks, Double.POSITIVE_INFINITY);
  }

  /** The figures as they are reported, given the fine solution for this rule. */
  Refinement.Reported reported(Timetable timetable, Rule rule, StockOptions fine, Method method) {
    return Refinement.of(
        product,
        rule.baseStock(),
        fine,
        (usual, slot, timesFiner, highestHours) ->
            Optional.of(queue(slot, timetable, rule, Resolution.FINE))
                .filter(queue -> queue.spareHours() > leastSpare(timetable, rule) / 2)
                .map(queue -> queue.solveCloser(usual, timesFiner, method))
                .map(
                    solved ->
                        options(
                            solved,
                            timetable,
                            rule,
                            StockRange.only(rule.baseStock()),
                            highestHours)));
  }

  private ProductQueue queue(
      Lattice.Slot slot, Timetable timetable, Rule rule, Resolution resolution) {
    OrderWork work = work(rule.fixedSlots());
    GammaAmount fixedWork = timetable.fixedWork(product, rule.fixedSlots(), calendar);
    Lattice lattice = lattice(rule.fixedSlots(), slot, resolution);
    Lots lots = product.lotHours();
    List<Window> windows = new ArrayList<>();
    for (Visit visit : timetable.visits()) {
      double hours = timetable.hoursUpToEndOf(windows.size());
      windows.add(
          lots.isAny()
              ? new Window(lattice, hours, visit.hours(), changeover(visit), fixedWork, resolution)
              : LotWindows.of(
                  hours, visit.hours(), changeover(visit), fixedWork, lots, resolution));
    }
    Overtime overtime =
        new Overtime(
            rule.overtimeTrigger() / product.unitsPerHour() / lattice.slotHours,
            overtimeHours(rule) / lattice.slotHours,
            lattice.smooth);
    if (resolution == Resolution.FINE) {
      overtime = TriggerEdge.onItsSide(overtime, work, lattice, windows, lots);
    }
    ProductQueue queue =
        lots.isAny()
            ? new FlowQueue(work, lattice, windows, overtime, resolution)
            : new LotQueue(work, lattice, windows, overtime, lots, resolution);
    return queue.neverReachesTrigger()
        ? queue(slot, timetable, rule.withOvertime(0, 0), resolution)
        : queue;
  }

  private QueueOptions options(
      ProductQueue.Solved solved,
      Timetable timetable,
      Rule rule,
      StockRange stocks,
      double highestHours) {
    GammaAmount fixedWork = timetable.fixedWork(product, rule.fixedSlots(), calendar);
    return new QueueOptions(
        product,
        calendar,
        solved,
        FixedSlotOverflow.of(timetable, product.changeover().sdHours(), fixedWork),
        fixedWork.mean() > 0,
        stocks,
        highestHours);
  }

  /** Whether only overtime keeps up, and orders would wait for it longer than any is followed. */
  private boolean needsOvertimeTooLate(Timetable timetable, Rule rule, StockRange stocks) {
    double hours = (rule.overtimeTrigger() - stocks.highest()) / product.unitsPerHour();
    double perCycle = work(rule.fixedSlots()).load() * timetable.cycleHours();
    return hours > ProductQueue.MOST_CYCLES * perCycle
        && spareHours(timetable, rule.withOvertime(0, 0)) <= leastSpare(timetable, rule);
  }

  private double leastSpare(Timetable timetable, Rule rule) {
    return LEAST_SLACK * workSd(rule.fixedSlots(), timetable.cycleHours());
  }

  private StockOptions overloaded(Timetable timetable, Rule rule) {
    return new FlatOptions(
        stock -> Performance.overloaded(overtimeWhenOverloaded(timetable, rule)));
  }

  private double overtimeHours(Rule rule) {
    return product.lotHours().roundedDown(rule.overtimeHours());
  }

  private GammaAmount changeover(Visit visit) {
    return new GammaAmount(visit.changeoverHours(), product.changeover().sdHours());
  }

  private OrderWork work(Set<Integer> fixedSlots) {
    return works.computeIfAbsent(
        fixedSlots,
        slots ->
            new OrderWork(
                product.randomDemand(slots), product.unitsPerHour(), calendar.hoursPerWeek()));
  }

  private Lattice lattice(Set<Integer> fixedSlots, Lattice.Slot slot, Resolution resolution) {
    if (lattices.size() > MOST_LATTICES) {
      lattices.clear();
    }
    return lattices.computeIfAbsent(
        new LatticeKey(fixedSlots, slot, resolution),
        key ->
            new Lattice(work(fixedSlots), slot, product.lotHours().batch(), resolution.negligible));
  }
}
