package org.cycleplan.internal.evaluation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cycleplan.internal.evaluation.lattice.GammaFunctions;
import org.cycleplan.internal.evaluation.lattice.Lattice;
import org.cycleplan.internal.evaluation.lattice.Method;
import org.cycleplan.internal.evaluation.lattice.OrderWork;
import org.cycleplan.internal.evaluation.lattice.ProductQueue;
import org.cycleplan.internal.evaluation.lattice.Resolution;
import org.cycleplan.internal.evaluation.lattice.Window;
import org.cycleplan.internal.figures.Performance;
import org.cycleplan.internal.plant.GammaAmount;
import org.cycleplan.internal.plant.Product;
import org.cycleplan.internal.plant.Rule;
import org.cycleplan.internal.plant.Timetable;
import org.cycleplan.internal.plant.Visit;
import org.cycleplan.internal.plant.WorkCalendar;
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
    for (Visit visit : timetable.visits()) {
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
    double callOuts = rule.overtimeHours() > 0 ? timetable.visits().size() * cyclesPerWeek : 0;
    return new Performance.OvertimeUse(
        callOuts * rule.overtimeHours(),
        callOuts,
        overflow.hours() * cyclesPerWeek,
        overflow.fit());
  }

  /** The product's figures for any base stock up to the rule's. */
  public StockOptions solve(Timetable timetable, Rule rule, Resolution resolution, Method method) {
    return solve(timetable, rule, rule.baseStock(), resolution, method);
  }

  /** The product's figures for any base stock up to the highest, which may be infinite. */
  public StockOptions solve(
      Timetable timetable, Rule rule, double highestStock, Resolution resolution, Method method) {
    OrderWork work = work(rule.fixedSlots());
    GammaAmount fixedWork = timetable.fixedWork(product, rule.fixedSlots(), calendar);
    if (work.ordersPerHour == 0) {
      Performance.OvertimeUse overflowOnly =
          overtimeWhenOverloaded(timetable, rule.withOvertime(0, 0));
      return new FlatOptions(stock -> Performance.withoutOrders(stock, overflowOnly));
    }
    double spare = spareHours(timetable, rule);
    double leastSpare = LEAST_SLACK * work.sd(timetable.cycleHours());
    if (spare > leastSpare) {
      Lattice lattice =
          lattice(rule.fixedSlots(), slot(work, timetable, rule, spare, resolution), resolution);
      List<Window> windows = new ArrayList<>();
      for (Visit visit : timetable.visits()) {
        windows.add(
            new Window(
                lattice,
                timetable.hoursUpToEndOf(windows.size()),
                visit.hours(),
                changeover(visit),
                fixedWork,
                resolution));
      }
      Overtime overtime =
          new Overtime(
              rule.overtimeTrigger() / product.unitsPerHour() / lattice.slotHours,
              rule.overtimeHours() / lattice.slotHours,
              lattice.smooth);
      ProductQueue queue = new ProductQueue(work, lattice, windows, overtime, resolution);
      if (queue.spareHours() > leastSpare / 2) {
        return new QueueOptions(
            product,
            calendar,
            queue.solve(method),
            FixedSlotOverflow.of(timetable, product.changeover().sdHours(), fixedWork),
            highestStock);
      }
    }
    return new FlatOptions(
        stock -> Performance.overloaded(overtimeWhenOverloaded(timetable, rule)));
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
        key -> new Lattice(work(fixedSlots), slot, resolution.negligible));
  }

  /**
   * A slot that is small beside an order or, if that is more, beside the spread of the shortfall.
   */
  private Lattice.Slot slot(
      OrderWork work, Timetable timetable, Rule rule, double spare, Resolution resolution) {
    int runs = timetable.visits().size();
    double windowHours = timetable.cycleHours() / runs;
    double offHours =
        windowHours
            - timetable.visits().stream()
                    .mapToDouble(visit -> visit.hours() - visit.changeoverHours())
                    .sum()
                / runs;
    double idleShare = Math.max(1e-3, 1 - work.load());
    double busyHours =
        Math.min(
            windowHours, Math.max(0, offHours) / idleShare + Math.pow(work.sd(1) / idleShare, 2));
    double cycleSd = work.sd(timetable.cycleHours());
    boolean restsAtTrigger = spare - runs * rule.overtimeHours() < 0.05 * cycleSd;
    double reach =
        DoubleStream.of(
                work.largest,
                work.load() * busyHours,
                Math.min(cycleSd * cycleSd / spare, 200 * cycleSd),
                restsAtTrigger ? 2 * rule.overtimeTrigger() / product.unitsPerHour() : 0)
            .max()
            .orElseThrow();
    double coarsest =
        Math.max(
            work.sd(busyHours) / resolution.slotsPerSd, reach / resolution.slotsPerLargestOrder);
    double grain =
        work.grain >= coarsest
                && work.grain >= work.commonest / 200
                && work.grain >= work.mean / 200
            ? work.grain
            : work.commonest;
    // Exact sizes make the figures jump, so their slot is finer, and divides them.
    double exactSlot = Math.max(coarsest / 2, work.mean / resolution.slotsPerAlikeOrder);
    boolean roundsLittle = (work.allExact && grain == work.grain) || exactSlot <= work.mean / 4;
    if (roundsLittle
        && (grain >= 1.5 * exactSlot || (grain >= exactSlot / 4 && grain >= coarsest))) {
      int perOrder = (int) Math.ceil(grain / exactSlot);
      return exactSlot(
          grain,
          perOrder,
          resolution == Resolution.FINE ? 2 * perOrder : perOrder,
          timetable,
          rule);
    }
    double finest =
        Math.min(
            work.mean / resolution.slotsPerOrder,
            Math.max(work.narrowestSd / 3, work.mean / resolution.slotsPerAlikeOrder));
    // A steady flow as fast as the line itself would leave no time for a tick.
    double wanted =
        Math.max(
            finest,
            work.load() < 0.99
                ? coarsest
                    / (work.narrowestSd < 0.15 * work.mean && work.sd(busyHours) < 6 * work.mean
                        ? 2
                        : 1)
                : Math.min(coarsest, work.mean / (work.load() - 0.98) / 2));
    if (resolution == Resolution.FINE
        && work.secondMoment > 2.2 * work.mean * work.mean
        && work.sd(busyHours) < 6 * work.mean) {
      // Erratic sizes have many tiny orders, and the slot must show which of them fit into a run.
      wanted =
          Math.min(
              wanted,
              Math.max(
                  (windowHours - offHours) / 8, reach / (4 * resolution.slotsPerLargestOrder)));
    }
    // A ladder of slot lengths lets candidates share tables.
    return new Lattice.Slot(
        work.mean * Math.pow(2, Math.round(2 * Math.log(wanted / work.mean) / Math.log(2)) / 2.0),
        0);
  }

  /**
   * Of the slots that divide the grain, the one that best divides the on-periods and overtime too.
   */
  private static Lattice.Slot exactSlot(
      double grain, int fewest, int most, Timetable timetable, Rule rule) {
    int best =
        IntStream.rangeClosed(fewest, most)
            .boxed()
            .min(
                Comparator.comparingLong(
                    perOrder -> {
                      DoubleStream hours =
                          DoubleStream.concat(
                              DoubleStream.of(rule.overtimeHours()),
                              timetable.visits().stream()
                                  .mapToDouble(visit -> visit.hours() - visit.changeoverHours()));
                      return Math.round(
                          1e4
                              * hours
                                  .map(
                                      each ->
                                          Math.abs(Math.IEEEremainder(each * perOrder / grain, 1)))
                                  .sum());
                    }))
            .orElseThrow();
    return new Lattice.Slot(grain / best, best);
  }
}
