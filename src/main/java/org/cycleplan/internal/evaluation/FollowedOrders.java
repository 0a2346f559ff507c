package org.cycleplan.internal.evaluation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.cycleplan.internal.evaluation.lattice.Arrival;
import org.cycleplan.internal.evaluation.lattice.Cohort;
import org.cycleplan.internal.evaluation.lattice.CohortTracker;
import org.cycleplan.internal.evaluation.lattice.ProductQueue;
import org.cycleplan.internal.probability.Pmf;
import org.jspecify.annotations.Nullable;

/**
 * A solved queue's orders, followed to their delivery when they are first asked about. Stocks are
 * in slots, and cohorts are in the order of their arrivals.
 */
final class FollowedOrders {
  /** A whole distribution needs more moments of arrival than one due time does. */
  private static final int MOMENTS_FOR_DISTRIBUTION = 48;

  /** For each slot of a backlog. */
  private static final double BACKLOG_EFFORT = 200;

  /** Beyond so many in all, backlogs are found again when they are needed, to save memory. */
  private static final int MOST_SLOTS_KEPT = 4_000_000;

  private final ProductQueue.Solved solved;
  private final double promiseHours;
  private final double lowestStock;
  private final double highestStock;
  private final int followedSlots;
  private List<Arrival> arrivals = List.of();

  /** For each arrival, the backlog of an order in each of its parts. */
  private final List<@Nullable List<Pmf>> backlogs = new ArrayList<>();

  /** For each arrival, the slots of those backlogs; 0 until they have been needed. */
  private int[] backlogSlots = {};

  private final Map<Boolean, List<Cohort>> cohortsByOvertimeCertain = new HashMap<>();
  private final Map<Boolean, List<Cohort>> aheadByOvertimeCertain = new HashMap<>();
  private double effort;

  /** Stocks are from the lowest to the highest. Backlogs are right below so many slots. */
  FollowedOrders(
      ProductQueue.Solved solved,
      double promiseHours,
      double lowestStock,
      double highestStock,
      int followedSlots) {
    this.solved = solved;
    this.promiseHours = promiseHours;
    this.lowestStock = lowestStock;
    this.highestStock = Math.min(highestStock, solved.horizon().irregularSlots());
    this.followedSlots = followedSlots;
  }

  /** What they find need be right only up to a shortfall of so many hours. */
  List<Arrival> arrivalsBelow(double highestHours) {
    return highestHours < followedHours()
        ? solved.arrivals().at(promiseHours, 0, highestHours)
        : arrivals();
  }

  /** What the orders of a cohort find, or those in its first part. */
  Arrival.Found found(int cohort) {
    return arrivals().get(cohort).parts().get(0).found();
  }

  double largestBacklog() {
    double largest = 0;
    for (int arrival = 0; arrival < arrivals().size(); arrival++) {
      for (Pmf backlog : backlogs(arrival)) {
        largest = Math.max(largest, backlog.max() + found(arrival).origin() + 1);
      }
    }
    return largest;
  }

  List<Cohort> cohorts(double stock) {
    return tracked(
        cohortsByOvertimeCertain,
        stock,
        tracker -> tracker.follow(arrivals(), this::backlogs, promiseHours));
  }

  /** Only whether they keep the promise can be asked. */
  List<Cohort> toPromise(double stock) {
    return tracked(
        new HashMap<>(),
        stock,
        tracker -> tracker.followToPromise(arrivals(), this::backlogs, promiseHours));
  }

  /** The work ahead of the orders. Only what it lacks at the promise can be asked. */
  List<Cohort> ahead(double stock) {
    return tracked(
        aheadByOvertimeCertain, stock, tracker -> tracker.followAhead(arrivals(), promiseHours));
  }

  /** From more arrivals of their own, and for this stock alone. */
  List<Cohort> forDistribution(double stock) {
    List<Arrival> dense = arrivalsAt(MOMENTS_FOR_DISTRIBUTION / solved.queue().cycleHours);
    return follow(
        stock,
        stock,
        tracker -> tracker.follow(dense, index -> withOrder(dense.get(index)), promiseHours));
  }

  /** Roughly the multiplications so far. */
  double effort() {
    return effort + BACKLOG_EFFORT * Arrays.stream(backlogSlots).asLongStream().sum();
  }

  /**
   * With a stock of at least the trigger, a waiting order always gets overtime, which is far
   * cheaper.
   */
  private List<Cohort> tracked(
      Map<Boolean, List<Cohort>> known,
      double stock,
      Function<CohortTracker, List<Cohort>> follow) {
    double trigger = solved.queue().overtime.threshold();
    return known.computeIfAbsent(
        stock >= trigger,
        certain ->
            follow(
                certain ? trigger : 0,
                certain ? highestStock : Math.min(trigger, highestStock),
                follow));
  }

  private List<Cohort> follow(
      double floor, double ceiling, Function<CohortTracker, List<Cohort>> follow) {
    CohortTracker tracker = new CohortTracker(solved, floor, Math.max(floor, lowestStock), ceiling);
    List<Cohort> followed = follow.apply(tracker);
    effort += tracker.effort;
    return followed;
  }

  private List<Arrival> arrivals() {
    if (arrivals.isEmpty()) {
      arrivals = arrivalsAt(0);
      backlogs.addAll(Collections.nCopies(arrivals.size(), null));
      backlogSlots = new int[arrivals.size()];
    }
    return arrivals;
  }

  private List<Arrival> arrivalsAt(double leastPerHour) {
    return solved.arrivals().at(promiseHours, leastPerHour, followedHours());
  }

  private double followedHours() {
    return followedSlots * solved.queue().lattice.slotHours;
  }

  /** Several threads may ask, each about its own arrivals. */
  private List<Pmf> backlogs(int arrival) {
    List<Pmf> own = backlogs.get(arrival);
    if (own == null) {
      own = withOrder(arrivals().get(arrival));
      backlogSlots[arrival] = own.stream().mapToInt(Pmf::width).sum();
      if (backlogSlots[arrival] < MOST_SLOTS_KEPT / backlogs.size()) {
        backlogs.set(arrival, own);
      }
    }
    return own;
  }

  private List<Pmf> withOrder(Arrival arrival) {
    return arrival.parts().stream()
        .map(part -> part.found().withOrder(solved.queue().lattice, followedSlots))
        .toList();
  }
}
