package org.cycleplan.internal.evaluation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.cycleplan.internal.evaluation.lattice.Arrival;
import org.cycleplan.internal.evaluation.lattice.Cohort;
import org.cycleplan.internal.evaluation.lattice.CohortTracker;
import org.cycleplan.internal.evaluation.lattice.LeftOver;
import org.cycleplan.internal.evaluation.lattice.LotQueue;
import org.cycleplan.internal.evaluation.lattice.ProductQueue;
import org.cycleplan.internal.evaluation.lattice.StockEdge;
import org.cycleplan.internal.figures.Performance;
import org.cycleplan.internal.figures.Rates;
import org.cycleplan.internal.plant.Product;
import org.cycleplan.internal.plant.WorkCalendar;
import org.cycleplan.internal.probability.Pmf;
import org.jspecify.annotations.Nullable;

/** A solved queue's figures in the planner's units. */
final class QueueOptions implements StockOptions {
  /** A whole distribution needs more moments of arrival than one due time does. */
  private static final int MOMENTS_FOR_DISTRIBUTION = 48;

  /**
   * Unless the mean wait is so many cycles, beside which the moment of arrival hardly shows. With
   * lots, the usual moments are as many already.
   */
  private static final double LONG_WAIT_CYCLES = 2;

  /** What an order lacks is the work up to and with it that is not made, less that ahead of it. */
  private record Lack(Cohort withOrder, Cohort ahead, double findsFullStock) {}

  final ProductQueue.Solved solved;
  private final ProductQueue.Horizon horizon;
  private final boolean hasFillTarget;
  final List<Performance.RunUse> runs;
  final StockOnHand onHand;
  final ProductQueue queue;
  private final double unitsPerSlot;
  private final double hoursPerDay;
  private final double promiseHours;
  final Performance.OvertimeUse overtime;
  final int arrivalCount;

  /** Null until they are needed whole. */
  private @Nullable List<Arrival> arrivals;

  /** For each arrival, the backlog of an order in each of its parts. */
  private final IdentityHashMap<Arrival, List<Pmf>> backlogs = new IdentityHashMap<>();

  private final StockRange stocks;
  private double effort;
  private final Map<Boolean, List<Cohort>> cohortsByOvertimeCertain = new HashMap<>();
  private final Map<Boolean, List<Lack>> lacksByOvertimeCertain = new HashMap<>();

  /** A highest shortfall that the stock can show saves work, if only the stock is asked for. */
  QueueOptions(
      Product product,
      WorkCalendar calendar,
      ProductQueue.Solved solved,
      FixedSlotOverflow overflow,
      boolean hasFixedWork,
      StockRange stocks,
      double highestHours) {
    horizon = solved.horizon();
    hasFillTarget = product.promise().fillRateTarget() > 0;
    // Fixed-slot work still needs its changeover.
    runs =
        solved.runs().stream()
            .map(
                run ->
                    new Performance.RunUse(
                        hasFixedWork ? 0 : Math.max(0, Math.min(1, run.skipped())),
                        run.hours(),
                        run.overtimeHours()))
            .toList();
    this.stocks = stocks;
    this.solved = solved;
    queue = solved.queue();
    unitsPerSlot = product.unitsPerHour() * queue.lattice.slotHours;
    hoursPerDay = calendar.hoursPerDay();
    promiseHours = product.promise().leadTimeDays() * hoursPerDay;
    double cyclesPerWeek = calendar.hoursPerWeek() / queue.cycleHours;
    overtime =
        new Performance.OvertimeUse(
            runs.stream().mapToDouble(Performance.RunUse::overtimeHours).sum() * cyclesPerWeek,
            solved.callOutsPerCycle() * cyclesPerWeek,
            overflow.hours() * cyclesPerWeek,
            overflow.fit());
    List<Arrival> seen = solved.arrivals().at(promiseHours, 0, highestHours);
    arrivalCount = seen.size();
    arrivals = Double.isInfinite(highestHours) ? seen : null;
    effort = queue.effort();
    onHand = new StockOnHand(product, solved, seen, product.stocking().shelfLifeHours(calendar));
  }

  private List<Arrival> arrivals() {
    if (arrivals == null) {
      arrivals = solved.arrivals().at(promiseHours, 0, Double.POSITIVE_INFINITY);
    }
    return arrivals;
  }

  @Override
  public double ampleStock() {
    double largest = horizon.largestSlots();
    for (Arrival arrival : arrivals()) {
      for (Pmf backlog : backlogs(arrival)) {
        largest = Math.max(largest, backlog.max() + arrival.parts().get(0).found().origin() + 1);
      }
    }
    return unitsPerSlot * largest;
  }

  @Override
  public double onTime(double baseStock) {
    return onTime(baseStock, cohorts(followedStock(baseStock)));
  }

  @Override
  public double onTimeAlone(double baseStock) {
    return onTime(
        baseStock,
        tracked(
            new HashMap<>(),
            followedStock(baseStock),
            tracker -> tracker.followToPromise(arrivals(), backlogs(arrivals()), promiseHours)));
  }

  private double onTime(double baseStock, List<Cohort> cohorts) {
    double late =
        overOrders(baseStock, cohorts, (cohort, stock) -> cohort.waiting(stock, promiseHours))
            - coveredUnseen(baseStock / unitsPerSlot, cohorts);
    return isHopeless(baseStock) ? 0 : Math.max(0, Math.min(1, 1 - late));
  }

  /**
   * The orders that count as late, but would be on time with next to no more work: those within two
   * slots, less those within the two after. Rounding can have put them on either side.
   */
  double barelyLate(double baseStock) {
    // What the stock alone covers is known exactly.
    if (promiseHours == 0 || !queue.roundsExactAmounts()) {
      return 0;
    }
    double near = CohortTracker.SLOTS_BEYOND / 2.0;
    return overOrders(
        baseStock,
        (cohort, stock) ->
            cohort.waiting(stock, promiseHours)
                - 2 * cohort.waiting(stock + near, promiseHours)
                + cohort.waiting(stock + 2 * near, promiseHours));
  }

  /** The orders that count as late only because their sizes are rounded. */
  double coveredUnseen(double stock) {
    return coveredUnseen(stock, cohorts(stock));
  }

  private double coveredUnseen(double stock, List<Cohort> cohorts) {
    StockEdge edge = new StockEdge(queue, stock);
    if (!edge.shows() || stock > horizon.irregularSlots()) {
      return 0;
    }
    double covered = 0;
    for (int index = 0; index < cohorts.size(); index++) {
      Cohort cohort = cohorts.get(index);
      covered +=
          cohort.share
              * cohort.unserved(promiseHours)
              * edge.covered(arrivals().get(index).parts().get(0).found());
    }
    return covered;
  }

  private boolean isHopeless(double baseStock) {
    return baseStock == 0 && promiseHours == 0 && queue.lots.isAny();
  }

  @Override
  public double fillRate(double baseStock) {
    double stock = followedStock(baseStock);
    double order = queue.work.mean / queue.lattice.slotHours;
    double unseen = StockEdge.lackedOfFullStock(queue, stock);
    double roundedUp = queue.lattice.roundedUpFromNothing();
    double late = 0;
    List<Cohort> withOrder = cohorts(stock);
    for (Lack each : tracked(lacksByOvertimeCertain, stock, tracker -> lacks(tracker, withOrder))) {
      double lacking =
          each.withOrder.lacking(stock, promiseHours)
              - each.ahead.lacking(stock, promiseHours)
              - (roundedUp == 0 ? 0 : roundedUp * each.ahead.waiting(stock, promiseHours))
              + each.findsFullStock * each.withOrder.unserved(promiseHours) * unseen;
      late += each.withOrder.share * Math.max(0, Math.min(1, lacking / order));
    }
    return isHopeless(baseStock) ? 0 : Math.max(0, 1 - discount(baseStock) * late);
  }

  @Override
  public double fresh(double baseStock) {
    return onHand.fresh(baseStock / unitsPerSlot);
  }

  @Override
  public double tardinessDays(double baseStock) {
    return daysBeyond(baseStock, promiseHours);
  }

  @Override
  public double meanStock(double baseStock) {
    return unitsPerSlot * onHand.mean(baseStock / unitsPerSlot, skipped(baseStock));
  }

  @Override
  public Performance performance(double baseStock) {
    return new Performance(
        new Rates(onTime(baseStock), hasFillTarget ? fillRate(baseStock) : 1, fresh(baseStock)),
        meanLeadTimeDays(baseStock),
        List.of(),
        tardinessDays(baseStock),
        meanStock(baseStock),
        overtime,
        runs);
  }

  /** Where it suits the product, and shows beside this base stock. */
  Optional<LeftOver> exactLeftOver(double baseStock) {
    return onHand.exactLeftOver(baseStock / unitsPerSlot, skipped(baseStock));
  }

  /** These figures, with what lots leave over from elsewhere. */
  Performance withLeftOver(Performance figures, double baseStock, LeftOver ofLots) {
    double stock = baseStock / unitsPerSlot;
    Rates rates = figures.rates();
    return figures
        .with(
            new Rates(rates.onTime(), rates.fillRate(), onHand.fresh(stock, () -> ofLots)),
            figures.runs())
        .withStock(unitsPerSlot * onHand.mean(stock, skipped(baseStock), ofLots));
  }

  double meanLeadTimeDays(double baseStock) {
    return daysBeyond(baseStock, 0);
  }

  private double daysBeyond(double baseStock, double hours) {
    return Math.max(0, overOrders(baseStock, (cohort, stock) -> cohort.waitBeyond(stock, hours)))
        / hoursPerDay;
  }

  private double overOrders(double baseStock, ToDoubleBiFunction<Cohort, Double> waiting) {
    return overOrders(baseStock, cohorts(followedStock(baseStock)), waiting);
  }

  private double overOrders(
      double baseStock, List<Cohort> cohorts, ToDoubleBiFunction<Cohort, Double> waiting) {
    Double stock = followedStock(baseStock);
    return discount(baseStock) * average(cohorts, cohort -> waiting.applyAsDouble(cohort, stock));
  }

  /** In slots, without those that are skipped. */
  private double followedStock(double baseStock) {
    return baseStock / unitsPerSlot - skipped(baseStock);
  }

  /**
   * The slots of stock above the irregular backlogs, where every measure of waiting is geometric.
   */
  private double skipped(double baseStock) {
    int block = queue.lattice.slotsPerExactOrder;
    return block
        * Math.ceil(Math.max(0, baseStock / unitsPerSlot - horizon.irregularSlots()) / block);
  }

  private double discount(double baseStock) {
    return skipped(baseStock) == 0 ? 1 : Math.exp(-horizon.tailExponent() * skipped(baseStock));
  }

  private double highestFollowed() {
    return Math.min(stocks.highest() / unitsPerSlot, horizon.irregularSlots());
  }

  /**
   * With a stock of at least the trigger, a waiting order always gets overtime, which is far
   * cheaper.
   */
  private <T> List<T> tracked(
      Map<Boolean, List<T>> known, double stock, Function<CohortTracker, List<T>> follow) {
    double trigger = queue.overtime.threshold();
    return known.computeIfAbsent(
        stock >= trigger,
        certain ->
            follow(
                certain ? trigger : 0,
                certain ? highestFollowed() : Math.min(trigger, highestFollowed()),
                follow));
  }

  private List<Cohort> cohorts(double stock) {
    return tracked(
        cohortsByOvertimeCertain,
        stock,
        tracker -> tracker.follow(arrivals(), backlogs(arrivals()), promiseHours));
  }

  /** Given the cohorts for the same stocks. */
  private List<Lack> lacks(CohortTracker tracker, List<Cohort> withOrder) {
    List<Cohort> ahead = tracker.followAhead(arrivals(), promiseHours);
    return IntStream.range(0, ahead.size())
        .mapToObj(
            index ->
                new Lack(
                    withOrder.get(index),
                    ahead.get(index),
                    arrivals().get(index).parts().get(0).found().zero()))
        .toList();
  }

  @Override
  public DoubleUnaryOperator leadTimeDistribution(double baseStock) {
    double stock = followedStock(baseStock);
    List<Cohort> cohorts =
        queue instanceof LotQueue
                || meanLeadTimeDays(baseStock) * hoursPerDay > LONG_WAIT_CYCLES * queue.cycleHours
            ? cohorts(stock)
            : follow(
                stock,
                stock,
                tracker -> {
                  List<Arrival> dense =
                      solved
                          .arrivals()
                          .at(
                              promiseHours,
                              MOMENTS_FOR_DISTRIBUTION / queue.cycleHours,
                              Double.POSITIVE_INFINITY);
                  return tracker.follow(dense, backlogs(dense), promiseHours);
                });
    return days ->
        1
            - discount(baseStock)
                * average(cohorts, cohort -> cohort.waitingSmoothly(stock, days * hoursPerDay));
  }

  private <T> List<T> follow(
      double floor, double ceiling, Function<CohortTracker, List<T>> follow) {
    CohortTracker tracker =
        new CohortTracker(solved, floor, Math.max(floor, followedStock(stocks.lowest())), ceiling);
    List<T> followed = follow.apply(tracker);
    effort += tracker.effort;
    return followed;
  }

  @Override
  public double effort() {
    return effort;
  }

  /** Worked out beforehand, since several threads may ask. */
  private Function<Arrival, List<Pmf>> backlogs(List<Arrival> all) {
    all.forEach(this::backlogs);
    return this::backlogs;
  }

  private List<Pmf> backlogs(Arrival arrival) {
    return backlogs.computeIfAbsent(
        arrival,
        key -> {
          List<Pmf> own = new ArrayList<>();
          for (Arrival.Part part : key.parts()) {
            Pmf backlog = part.found().withOrder(queue.lattice);
            own.add(backlog);
            effort += 200.0 * backlog.width();
          }
          return own;
        });
  }

  private static double average(List<Cohort> cohorts, ToDoubleFunction<Cohort> figure) {
    double sum = 0;
    for (Cohort cohort : cohorts) {
      sum += cohort.share * figure.applyAsDouble(cohort);
    }
    return sum;
  }
}
