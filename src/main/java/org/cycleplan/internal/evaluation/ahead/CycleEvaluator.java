package org.cycleplan.internal.evaluation.ahead;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import java.util.function.LongPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.cycleplan.internal.evaluation.lattice.GammaFunctions;
import org.cycleplan.internal.figures.CycleProspect;
import org.cycleplan.internal.figures.ExpectedRun;
import org.cycleplan.internal.figures.LoadedCycle;
import org.cycleplan.internal.figures.Performance;
import org.cycleplan.internal.plant.GammaAmount;
import org.cycleplan.internal.plant.Outlook;
import org.cycleplan.internal.plant.Product;
import org.cycleplan.internal.plant.Rule;
import org.cycleplan.internal.plant.Situation;
import org.cycleplan.internal.plant.StockState;
import org.cycleplan.internal.plant.Timetable;
import org.cycleplan.internal.plant.Visit;
import org.cycleplan.internal.plant.WorkCalendar;
import org.cycleplan.internal.text.Wording;

/** Computes what a product can expect of a loaded cycle, from today's stock and open orders. */
public final class CycleEvaluator {
  private static final double SLOTS_PER_SD = 20;

  /**
   * A cycle often brings such a product no order or one, and then a few units decide on a batch or
   * on overtime.
   */
  private static final double SLOTS_PER_SD_OF_RARE_ORDERS = 120;

  private static final double RARE_ORDERS_PER_CYCLE = 1.5;

  /** With fewer in a cycle, it shows whether the stock just covers one more of them. */
  private static final double FEW_ORDERS_OF_ONE_SIZE = 8;

  /** A random changeover or fixed-slot work is cut into so many equally likely slices: a prime. */
  private static final int DELAYS = 13;

  /** A delay can cost a whole batch, so its chance must be known more finely. */
  private static final int DELAYS_WITH_BATCHES = 43;

  private static final double BLURRED_SLOTS = 1.5;

  private static final List<Integer> STRIDES = List.of(1, 5, 3, 9, 7, 4);

  /** A rate that shows as the target, to a tenth of a point, meets it. */
  private static final double SAME_RATE = 5e-4;

  private static final int LONGEST_PROMISE_CYCLES = 4;

  private final Product product;
  private final Rule rule;
  private final StockState stock;
  private final WorkCalendar calendar;
  private final double comingHours;
  private final double cycleHours;
  private final OrderFlow flow;
  private final GammaAmount slotWork;
  private final Supply supply;
  private final List<Supply> delayed;

  private CycleEvaluator(LoadedCycle cycle, int index) {
    Situation situation = cycle.situation();
    product = situation.plant().product(index);
    rule = cycle.rules().get(index);
    stock = situation.stocks().get(index).dueBy(cycle.takenUntilHour());
    calendar = situation.plant().calendar();
    comingHours = situation.comingHours();
    cycleHours = situation.plan().cycleHours();

    Outlook outlook = situation.outlooks().get(index);
    flow = new OrderFlow(outlook, product, cycleHours, slotsPerSd(outlook));
    slotWork = cycle.timetable(index).fixedWork(product, rule.fixedSlots(), calendar);
    supply =
        new Supply(
            comingHours,
            cycleHours,
            stints(cycle.timetable(index)),
            stints(cycle.followingTimetable(index)));
    boolean random = product.changeover().sdHours() > 0 || !slotWork.isConstant();
    delayed =
        random ? delayed(cycle.timetable(index), cycle.followingTimetable(index)) : List.of(supply);
  }

  public static List<CycleProspect> of(LoadedCycle cycle) {
    return IntStream.range(0, cycle.rules().size())
        .parallel()
        .mapToObj(index -> new CycleEvaluator(cycle, index).prospect())
        .toList();
  }

  /** A random changeover blurs batches, and the overtime trigger up to its own spread. */
  private double slotsPerSd(Outlook outlook) {
    double blur = product.changeover().sdHours() / 2;
    if (blur == 0) {
      boolean oneSize = outlook.sizes().stream().allMatch(size -> size.sizeSd() == 0);
      return (oneSize && ordersPerCycle() < FEW_ORDERS_OF_ONE_SIZE)
              || (hasRareOrders() && (product.lots().batch() > 0 || rule.overtimeHours() > 0))
          ? SLOTS_PER_SD_OF_RARE_ORDERS
          : SLOTS_PER_SD;
    }
    return delayDecidesOvertime()
        ? Math.max(
            SLOTS_PER_SD, Math.min(SLOTS_PER_SD_OF_RARE_ORDERS, work(outlook.meanSize()) / blur))
        : SLOTS_PER_SD;
  }

  private boolean hasRareOrders() {
    return ordersPerCycle() < RARE_ORDERS_PER_CYCLE;
  }

  private double ordersPerCycle() {
    return product.ordersPerWeek() * cycleHours / calendar.hoursPerWeek();
  }

  private boolean delayDecidesOvertime() {
    return hasRareOrders() && rule.overtimeHours() > 0;
  }

  private CycleProspect prospect() {
    List<Course> courses = follow(product.promise().leadTimeDays());
    return new CycleProspect(
        onTime(courses, 0),
        fillRate(courses, 0),
        IntStream.range(0, supply.coming().size()).mapToObj(run -> expected(courses, run)).toList(),
        filled(),
        meets(courses, 0)
            ? Optional.empty()
            : Optional.of(new CycleProspect.Remedy(moreUnits(courses), longerPromise())));
  }

  private ExpectedRun expected(List<Course> courses, int run) {
    Performance.RunUse use =
        courses.stream()
            .map(course -> course.use(run))
            .reduce(
                new Performance.RunUse(0, 0, 0),
                (sum, each) -> sum.plus(each, 1.0 / courses.size()));
    return ExpectedRun.of(product, slotWork.mean(), use);
  }

  /**
   * While no order comes, batches take today's shortfall through known amounts. The slots blur
   * those, so a trigger that is close to one is moved clear of it.
   */
  private double trigger() {
    double trigger = work(rule.overtimeTrigger());
    double batch = flow.lots.batch();
    if (batch == 0 || !flow.smooth || !hasRareOrders()) {
      return trigger;
    }
    double known =
        trigger + Math.IEEEremainder(work(rule.baseStock() - stock.net()) - trigger, batch);
    double covered = flow.lots.roundedUp(known);
    double blur = BLURRED_SLOTS * flow.slotHours;
    return known >= trigger - Stint.SAME_HOURS
        ? Math.min(trigger, Math.max(0, Math.max(covered - batch, known - blur)))
        : Math.max(trigger, Math.min(covered, known + blur));
  }

  private List<Course> follow(double promiseDays) {
    double trigger = trigger();
    return delayed.stream()
        .map(
            each ->
                new TransientQueue(flow, each, promiseDays * calendar.hoursPerDay(), trigger)
                    .follow(work(rule.baseStock()), 0, work(stock.net()), 0, comingHours))
        .toList();
  }

  private double onTime(List<Course> courses, double moreUnits) {
    return Math.max(
        0, 1 - mean(courses, course -> course.late(work(rule.baseStock() + moreUnits))));
  }

  private double fillRate(List<Course> courses, double moreUnits) {
    return Math.max(
        0, 1 - mean(courses, course -> course.unitsLate(work(rule.baseStock() + moreUnits))));
  }

  private boolean meets(List<Course> courses, double moreUnits) {
    Product.Promise promise = product.promise();
    return onTime(courses, moreUnits) >= promise.onTimeTarget() - SAME_RATE
        && (promise.fillRateTarget() == 0
            || fillRate(courses, moreUnits) >= promise.fillRateTarget() - SAME_RATE);
  }

  private double moreUnits(List<Course> courses) {
    double unit = product.stockUnit();
    return Wording.tidy(unit * least(1L << 50, units -> meets(courses, unit * units)));
  }

  private OptionalDouble longerPromise() {
    double now = Math.floor(product.promise().leadTimeDays());
    long most = (long) Math.ceil(LONGEST_PROMISE_CYCLES * cycleHours / calendar.hoursPerDay());
    long more = least(most + 1, days -> meets(follow(now + days), 0));
    return more > most ? OptionalDouble.empty() : OptionalDouble.of(now + more);
  }

  /** Later orders cannot delay these, and can only bring more overtime than is counted here. */
  private List<CycleProspect.Filled> filled() {
    double shortfall = work(rule.baseStock() - stock.net());
    List<Stint> sure = new ArrayList<>();
    for (Stint stint : supply.coming()) {
      shortfall -= stint.hours();
      double overtime =
          shortfall >= work(rule.overtimeTrigger()) - 1e-9 ? stint.overtimeHours() : 0;
      shortfall -= overtime;
      sure.add(stint.withOvertime(overtime));
    }
    Supply certain =
        new Supply(
            comingHours,
            cycleHours,
            sure,
            supply.later().stream()
                .map(
                    stint ->
                        stint.withOvertime(
                            rule.overtimeTrigger() <= rule.baseStock() ? stint.overtimeHours() : 0))
                .toList());
    List<CycleProspect.Filled> filled = new ArrayList<>();
    double needed = -stock.onHand();
    for (StockState.Owed order : stock.owed()) {
      needed = Wording.tidy(needed + order.units());
      filled.add(
          new CycleProspect.Filled(
              certain.hourOf(work(needed), 1),
              Math.max(0, needed - product.unitsPerHour() * certain.workBy(order.dueHour(), 1))));
    }
    return filled;
  }

  /**
   * Each run goes through all of its delays, in an order of its own, so that they do not move
   * together.
   */
  private List<Supply> delayed(Timetable coming, Timetable following) {
    List<double[]> first = delays(coming);
    List<double[]> later = delays(following);
    return IntStream.range(0, delayCount())
        .mapToObj(
            trial ->
                new Supply(
                    comingHours,
                    cycleHours,
                    stints(coming, run -> first.get(run)[slice(trial, run)]),
                    stints(following, run -> later.get(run)[slice(trial, first.size() + run)])))
        .toList();
  }

  private int delayCount() {
    return product.lots().batch() == 0 ? DELAYS : DELAYS_WITH_BATCHES;
  }

  private int slice(int trial, int run) {
    return (trial * STRIDES.get(run % STRIDES.size()) + 2 * run) % delayCount();
  }

  private List<double[]> delays(Timetable timetable) {
    GammaAmount slots = timetable.fixedWork(product, rule.fixedSlots(), calendar);
    return timetable.visits().stream()
        .map(
            visit ->
                GammaFunctions.sliceMeans(
                    new GammaAmount(
                        visit.changeoverHours() + slots.mean(),
                        Math.hypot(
                            visit.changeoverHours() == 0 ? 0 : product.changeover().sdHours(),
                            slots.sd())),
                    delayCount()))
        .toList();
  }

  private List<Stint> stints(Timetable timetable, IntToDoubleFunction delay) {
    return IntStream.range(0, timetable.visits().size())
        .mapToObj(
            run -> {
              Visit visit = timetable.visits().get(run);
              return new Stint(
                  visit.start(),
                  visit.start() + delay.applyAsDouble(run),
                  visit.end(),
                  rule.overtimeHours(),
                  product.lotHours());
            })
        .toList();
  }

  private List<Stint> stints(Timetable timetable) {
    double slots = timetable.fixedWork(product, rule.fixedSlots(), calendar).mean();
    return stints(timetable, run -> timetable.visits().get(run).changeoverHours() + slots);
  }

  private double work(double units) {
    return units / product.unitsPerHour();
  }

  private static double mean(List<Course> courses, ToDoubleFunction<Course> figure) {
    return courses.stream().mapToDouble(figure).average().orElseThrow();
  }

  /** The least whole number from 1 that is enough, or else the most. */
  private static long least(long most, LongPredicate enough) {
    long low = 0;
    long high = 1;
    while (high < most && !enough.test(high)) {
      low = high;
      high = Math.min(most, 2 * high);
    }
    while (high - low > 1) {
      long middle = (low + high) / 2;
      if (enough.test(middle)) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return high;
  }
}
