package org.cycleplan.internal.evaluation.lattice;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.StreamSupport;
import org.cycleplan.internal.probability.Pmf;

/** Follows arriving orders through the later runs until they are delivered. */
public final class CohortTracker {
  /** With so many slots to follow, sharing the work between cores pays. */
  private static final int MANY_SLOTS = 1_000;

  /** So far above the ceiling, the cohorts still show where their figures jump. */
  public static final int SLOTS_BEYOND = 4;

  private final ProductQueue.Solved solved;
  private final double floor;
  private final double lowest;
  private final double ceiling;
  private final boolean usesAllCores;

  public double effort;

  /**
   * The cohorts will be right for base stocks from the lowest to the ceiling, in slots.
   *
   * @param floor no more than the lowest. Orders are followed down to it, so that a stock has the
   *     same figures as in a search, which asks about others too
   */
  public CohortTracker(ProductQueue.Solved solved, double floor, double lowest, double ceiling) {
    this.solved = solved;
    this.floor = floor;
    this.lowest = lowest;
    this.ceiling = ceiling;
    usesAllCores =
        solved.queue().resolution == Resolution.FINE && solved.followedSlots(ceiling) > MANY_SLOTS;
  }

  /** Follows the orders, given the backlog of each part of the arrival with some index. */
  public List<Cohort> follow(
      List<Arrival> arrivals, IntFunction<List<Pmf>> backlogs, double promiseHours) {
    return follow(arrivals, backlogs, promiseHours, Course.Question.ANY);
  }

  /** The same, but only whether they keep the promise can be asked. */
  public List<Cohort> followToPromise(
      List<Arrival> arrivals, IntFunction<List<Pmf>> backlogs, double promiseHours) {
    return follow(arrivals, backlogs, promiseHours, Course.Question.ON_TIME);
  }

  /**
   * Follows the work ahead of them, behind which they wait themselves, for so many hours. Only what
   * it lacks by then can be asked for.
   */
  public List<Cohort> followAhead(List<Arrival> arrivals, double hours) {
    Lattice lattice = solved.queue().lattice;
    return follow(
        arrivals,
        index ->
            arrivals.get(index).parts().stream().map(part -> part.found().ahead(lattice)).toList(),
        hours,
        Course.Question.LACK_AHEAD);
  }

  private List<Cohort> follow(
      List<Arrival> arrivals,
      IntFunction<List<Pmf>> backlogs,
      double promiseHours,
      Course.Question question) {
    Course course = new Course(solved, floor, lowest, ceiling, promiseHours, question);
    double lastHour = course.deadline.hour;
    Trail[] trails = new Trail[arrivals.size()];
    TrailPools.Alone alone =
        (index, runs) -> {
          Arrival arrival = arrivals.get(index);
          trails[index] = new Trail(arrival, backlogs.apply(index), course);
          trails[index].follow(lastHour + arrival.widthHours(), runs);
          return trails[index];
        };
    if (Pooling.pays(course.queue, course.mostLegs)) {
      Pooling pooling = new Pooling(solved, promiseHours, course.cycleSdHours(), course.mostLegs);
      new TrailPools(pooling, lastHour, usesAllCores).follow(arrivals, alone, floor);
    } else {
      StreamSupport.intStream(IntStream.range(0, trails.length).spliterator(), usesAllCores)
          .forEach(index -> alone.follow(index, Integer.MAX_VALUE));
    }
    List<Cohort> cohorts = new ArrayList<>();
    for (Trail trail : trails) {
      effort += trail.effort;
      cohorts.add(trail.cohort());
    }
    return cohorts;
  }
}
