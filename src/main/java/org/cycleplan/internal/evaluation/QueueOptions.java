package org.cycleplan.internal.evaluation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import org.cycleplan.internal.evaluation.lattice.ArrivalTimes;
import org.cycleplan.internal.evaluation.lattice.Cohort;
import org.cycleplan.internal.evaluation.lattice.CohortTracker;
import org.cycleplan.internal.evaluation.lattice.Lattice;
import org.cycleplan.internal.evaluation.lattice.ProductQueue;
import org.cycleplan.internal.evaluation.lattice.Resolution;
import org.cycleplan.internal.evaluation.lattice.ShortfallPath;
import org.cycleplan.internal.evaluation.lattice.Window;
import org.cycleplan.internal.figures.Performance;
import org.cycleplan.internal.figures.Rates;
import org.cycleplan.internal.plant.Product;
import org.cycleplan.internal.plant.WorkCalendar;
import org.cycleplan.internal.probability.Pmf;

/** A solved queue's figures in the planner's units. */
final class QueueOptions implements StockOptions {
  /** A whole distribution needs more moments of arrival than one due time does. */
  private static final int MOMENTS_FOR_DISTRIBUTION = 48;

  private final ProductQueue.Solved solved;
  private final ProductQueue queue;
  private final double unitsPerSlot;
  private final double hoursPerDay;
  private final double promiseHours;
  private final Performance.OvertimeUse overtime;
  private final List<CohortTracker.Arrival> arrivals;
  private final Pmf shortfall;
  private final double highestStock;
  private double effort;
  private final Map<Boolean, List<Cohort>> cohortsByOvertimeCertain = new HashMap<>();

  QueueOptions(
      Product product,
      WorkCalendar calendar,
      ProductQueue.Solved solved,
      FixedSlotOverflow overflow,
      double highestStock) {
    this.highestStock = highestStock;
    this.solved = solved;
    queue = solved.queue();
    unitsPerSlot = product.unitsPerHour() * queue.lattice.slotHours;
    hoursPerDay = calendar.hoursPerDay();
    promiseHours = product.promise().leadTimeDays() * hoursPerDay;
    double cyclesPerWeek = calendar.hoursPerWeek() / queue.cycleHours;
    overtime =
        new Performance.OvertimeUse(
            solved.overtimeHoursPerCycle() * cyclesPerWeek,
            solved.callOutsPerCycle() * cyclesPerWeek,
            overflow.hours() * cyclesPerWeek,
            overflow.fit());
    arrivals = arrivals(0);
    Pmf average = Pmf.EMPTY;
    for (CohortTracker.Arrival arrival : arrivals) {
      effort += 200.0 * arrival.backlog().width();
      average =
          average.add(
              arrival.view().shortfall().convolve(Pmf.rounded(arrival.view().origin())),
              arrival.share());
    }
    shortfall = average.normalise();
  }

  @Override
  public double ampleStock() {
    double listed =
        arrivals.stream()
            .mapToDouble(arrival -> arrival.backlog().max() + arrival.view().origin() + 1)
            .max()
            .orElseThrow();
    return unitsPerSlot * Math.max(listed, solved.largestSlots());
  }

  @Override
  public double onTime(double baseStock) {
    double late = overOrders(baseStock, (cohort, stock) -> cohort.waiting(stock, promiseHours));
    return baseStock == 0 && promiseHours == 0 ? 0 : Math.max(0, Math.min(1, 1 - late));
  }

  @Override
  public double tardinessDays(double baseStock) {
    return daysBeyond(baseStock, promiseHours);
  }

  @Override
  public double meanStock(double baseStock) {
    double skipped = skipped(baseStock);
    double stock = baseStock / unitsPerSlot - skipped;
    if (skipped == 0) {
      return unitsPerSlot * stockInSlots(stock);
    }
    int block = queue.lattice.slotsPerExactOrder;
    double lostInLastBlock = Math.max(0, block - stockInSlots(stock) + stockInSlots(stock - block));
    double ratio = Math.exp(-solved.tailExponent() * block);
    return unitsPerSlot
        * (stockInSlots(stock)
            + skipped
            - lostInLastBlock * ratio * (1 - Math.pow(ratio, skipped / block)) / (1 - ratio));
  }

  private double stockInSlots(double stock) {
    int cell = (int) Math.min(1e9, stock);
    // The lattice is exact at whole slots; between them, the true stock curves with the density.
    double density =
        cell == 0
            ? Math.min(shortfall.get(0), shortfall.get(1))
            : (shortfall.get(cell) + shortfall.get(cell + 1)) / 2;
    double sag = queue.lattice.smooth ? density * (stock - cell) * (cell + 1 - stock) / 2 : 0;
    return Math.max(0, shortfall.meanBelow(stock) - sag);
  }

  @Override
  public Performance performance(double baseStock) {
    return new Performance(
        new Rates(onTime(baseStock), 1, 1),
        daysBeyond(baseStock, 0),
        List.of(),
        tardinessDays(baseStock),
        meanStock(baseStock),
        overtime,
        List.of());
  }

  private double daysBeyond(double baseStock, double hours) {
    return Math.max(0, overOrders(baseStock, (cohort, stock) -> cohort.waitBeyond(stock, hours)))
        / hoursPerDay;
  }

  private double overOrders(double baseStock, ToDoubleBiFunction<Cohort, Double> waiting) {
    Double stock = baseStock / unitsPerSlot - skipped(baseStock);
    return discount(baseStock)
        * average(cohorts(stock), cohort -> waiting.applyAsDouble(cohort, stock));
  }

  /**
   * The slots of stock above the irregular backlogs, where every measure of waiting is geometric.
   */
  private double skipped(double baseStock) {
    int block = queue.lattice.slotsPerExactOrder;
    return block
        * Math.ceil(Math.max(0, baseStock / unitsPerSlot - solved.irregularSlots()) / block);
  }

  private double discount(double baseStock) {
    return skipped(baseStock) == 0 ? 1 : Math.exp(-solved.tailExponent() * skipped(baseStock));
  }

  private double highestFollowed() {
    return Math.min(highestStock / unitsPerSlot, solved.irregularSlots());
  }

  /**
   * With a stock of at least the trigger, a waiting order always gets overtime, which is far
   * cheaper.
   */
  private List<Cohort> cohorts(double stock) {
    double trigger = queue.overtime.threshold();
    return cohortsByOvertimeCertain.computeIfAbsent(
        stock >= trigger,
        certain ->
            follow(
                arrivals,
                certain ? trigger : 0,
                certain ? highestFollowed() : Math.min(trigger, highestFollowed())));
  }

  @Override
  public DoubleUnaryOperator leadTimeDistribution(double baseStock) {
    double stock = baseStock / unitsPerSlot - skipped(baseStock);
    List<Cohort> cohorts =
        follow(arrivals(MOMENTS_FOR_DISTRIBUTION / queue.cycleHours), stock, stock);
    return days -> {
      double hours = days * hoursPerDay;
      // A cohort's orders do not all arrive at one instant; averaging over its width removes the
      // steps.
      return 1
          - discount(baseStock)
              * average(
                  cohorts,
                  cohort -> {
                    double half = Math.min(cohort.hoursPastOwnRun(hours), cohort.widthHours / 2);
                    return half < 1e-6
                        ? cohort.waiting(stock, hours)
                        : (cohort.waitBeyond(stock, hours - half)
                                - cohort.waitBeyond(stock, hours + half))
                            / (2 * half);
                  });
    };
  }

  private List<Cohort> follow(List<CohortTracker.Arrival> all, double floor, double ceiling) {
    CohortTracker tracker = new CohortTracker(solved, floor, ceiling);
    List<Cohort> cohorts = all.stream().map(tracker::follow).toList();
    effort += tracker.effort;
    return cohorts;
  }

  @Override
  public double effort() {
    return effort;
  }

  private List<CohortTracker.Arrival> arrivals(double leastPerHour) {
    Lattice lattice = queue.lattice;
    double spread =
        Math.max(queue.work.sd(queue.cycleHours / queue.windows.size()), 2 * lattice.slotHours);
    boolean stepped =
        queue.resolution == Resolution.FINE
            && queue.work.narrowestSd < 0.15 * queue.work.mean
            && spread < 8 * queue.work.mean;
    double perHourOfWork =
        queue.resolution.cohortsPerSd
            / (stepped ? Math.max(spread / 16, queue.work.mean / 8) : spread);
    List<CohortTracker.Arrival> all = new ArrayList<>();
    for (int index = 0; index < queue.windows.size(); index++) {
      Window window = queue.windows.get(index);
      ShortfallPath path = new ShortfallPath(lattice, window, solved.starts().get(index));
      double perHour = Math.max(leastPerHour, 2 * queue.resolution.cohortsPerSd / window.hours);
      for (ArrivalTimes.Moment moment :
          ArrivalTimes.of(
              queue.windows, index, promiseHours, queue.work.load(), perHourOfWork, perHour)) {
        for (ShortfallPath.View view : path.at(moment.hour())) {
          double share = view.chance() * moment.widthHours() / queue.cycleHours;
          all.add(
              new CohortTracker.Arrival(
                  index, moment, view, share, lattice.withOwnWork(view.shortfall()).normalise()));
        }
      }
    }
    return all;
  }

  private static double average(List<Cohort> cohorts, ToDoubleFunction<Cohort> figure) {
    double sum = 0;
    for (Cohort cohort : cohorts) {
      sum += cohort.share * figure.applyAsDouble(cohort);
    }
    return sum;
  }
}
