package org.cycleplan.internal.evaluation;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import org.cycleplan.internal.evaluation.lattice.Arrival;
import org.cycleplan.internal.evaluation.lattice.Cohort;
import org.cycleplan.internal.evaluation.lattice.CohortTracker;
import org.cycleplan.internal.evaluation.lattice.ExactLeftOver;
import org.cycleplan.internal.evaluation.lattice.LeftOver;
import org.cycleplan.internal.evaluation.lattice.LotQueue;
import org.cycleplan.internal.evaluation.lattice.ProductQueue;
import org.cycleplan.internal.evaluation.lattice.StockEdge;
import org.cycleplan.internal.figures.Performance;
import org.cycleplan.internal.figures.Rates;
import org.cycleplan.internal.plant.Product;
import org.cycleplan.internal.plant.WorkCalendar;

/** A solved queue's figures in the planner's units. */
final class QueueOptions implements StockOptions {
  /**
   * Beside a mean wait of so many cycles, the moment of arrival hardly shows in the distribution.
   * With lots, the usual moments are enough anyway.
   */
  private static final double LONG_WAIT_CYCLES = 2;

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

  private final FollowedOrders orders;

  /** Up to the arrivals that the stock is from. */
  private final double solvingEffort;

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
                        hasFixedWork ? 0 : asShare(run.skipped()),
                        run.hours(),
                        run.overtimeHours()))
            .toList();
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
    double highestStock = stocks.highest() / unitsPerSlot;
    int followedSlots =
        stocks.onTimeAlone()
            ? solved.lateSlots(highestStock, promiseHours)
            : solved.followedSlots(highestStock);
    orders =
        new FollowedOrders(
            solved, promiseHours, followedStock(stocks.lowest()), highestStock, followedSlots);
    List<Arrival> seen = orders.arrivalsBelow(highestHours);
    arrivalCount = seen.size();
    solvingEffort = queue.effort();
    onHand = new StockOnHand(product, solved, seen, product.stocking().shelfLifeHours(calendar));
  }

  @Override
  public double ampleStock() {
    return unitsPerSlot * Math.max(horizon.largestSlots(), orders.largestBacklog());
  }

  @Override
  public double onTime(double baseStock) {
    return onTime(baseStock, orders.cohorts(followedStock(baseStock)));
  }

  @Override
  public double onTimeAlone(double baseStock) {
    return onTime(baseStock, orders.toPromise(followedStock(baseStock)));
  }

  private double onTime(double baseStock, List<Cohort> cohorts) {
    double late =
        overOrders(baseStock, cohorts, (cohort, stock) -> cohort.waiting(stock, promiseHours))
            - coveredUnseen(baseStock / unitsPerSlot, cohorts);
    return isHopeless(baseStock) ? 0 : asShare(1 - late);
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
    return coveredUnseen(stock, orders.cohorts(stock));
  }

  private double coveredUnseen(double stock, List<Cohort> cohorts) {
    StockEdge edge = new StockEdge(queue, stock);
    if (!edge.shows() || stock > horizon.irregularSlots()) {
      return 0;
    }
    double covered = 0;
    for (int index = 0; index < cohorts.size(); index++) {
      Cohort cohort = cohorts.get(index);
      covered += cohort.share * cohort.unserved(promiseHours) * edge.covered(orders.found(index));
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
    // Huge orders can be followed as one up to the promise, and are then right only in sum.
    boolean inSum = queue.hasHugeOrders();
    double late = 0;
    List<Cohort> cohorts = orders.cohorts(stock);
    List<Cohort> allAhead = orders.ahead(stock);
    for (int index = 0; index < cohorts.size(); index++) {
      // An order lacks the work up to and with it that is not made, less that ahead of it.
      Cohort withOrder = cohorts.get(index);
      Cohort ahead = allAhead.get(index);
      double lacking =
          withOrder.lacking(stock, promiseHours)
              - ahead.lacking(stock, promiseHours)
              - (roundedUp == 0 ? 0 : roundedUp * ahead.waiting(stock, promiseHours))
              + orders.found(index).zero() * withOrder.unserved(promiseHours) * unseen;
      late += withOrder.share * (inSum ? lacking / order : asShare(lacking / order));
    }
    return isHopeless(baseStock) ? 0 : asShare(1 - discount(baseStock) * late);
  }

  private static double asShare(double value) {
    return Math.max(0, Math.min(1, value));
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
  Optional<ExactLeftOver> exactLeftOver(double baseStock) {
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
    return overOrders(baseStock, orders.cohorts(followedStock(baseStock)), waiting);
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

  @Override
  public DoubleUnaryOperator leadTimeDistribution(double baseStock) {
    double stock = followedStock(baseStock);
    List<Cohort> cohorts =
        queue instanceof LotQueue
                || meanLeadTimeDays(baseStock) * hoursPerDay > LONG_WAIT_CYCLES * queue.cycleHours
            ? orders.cohorts(stock)
            : orders.forDistribution(stock);
    return days ->
        1
            - discount(baseStock)
                * average(cohorts, cohort -> cohort.waitingSmoothly(stock, days * hoursPerDay));
  }

  @Override
  public double effort() {
    return solvingEffort + orders.effort();
  }

  private static double average(List<Cohort> cohorts, ToDoubleFunction<Cohort> figure) {
    double sum = 0;
    for (Cohort cohort : cohorts) {
      sum += cohort.share * figure.applyAsDouble(cohort);
    }
    return sum;
  }
}
