package org.cycleplan.internal.evaluation.lattice;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.StreamSupport;
import org.cycleplan.internal.probability.Pmf;
import org.cycleplan.internal.queueing.cycle.Overtime;
import org.cycleplan.internal.queueing.cycle.WaitingOrder;

/** Follows arriving orders through the later runs until they are delivered. */
public final class CohortTracker {
  /** With so many slots to follow, sharing the work between cores pays. */
  private static final int MANY_SLOTS = 1_000;

  /** The clocks of pooled trails differ by up to a cycle, and an arrival has a width too. */
  private static final int CYCLES_AROUND = 5;

  /** So far above the ceiling, the cohorts still show where their figures jump. */
  public static final int SLOTS_BEYOND = 4;

  /**
   * How orders are followed. A backlog is dropped once it is at the lowest level, and only summed
   * if it stays above the highest up to the deadline.
   *
   * @param slotsBehind what waits behind them from the start
   */
  private record Course(Deadline deadline, double lowest, double highest, Pmf slotsBehind) {}

  private final ProductQueue.Solved solved;
  private final ProductQueue queue;
  private final Lattice lattice;
  private final double floor;
  private final double lowest;
  private final double ceiling;

  /** A higher backlog is neither delivered nor in doubt of overtime. */
  private final double regularFrom;

  private final double cycleRatio;
  private final int mostLegs;
  private final int stride;
  private final List<OnPeriodLeft> wholeOnPeriods;
  private final Map<Double, Pmf> wholeInflows = new ConcurrentHashMap<>();
  private final boolean usesAllCores;

  /** Smooth also where a run's delay has spread a backlog of exact sizes. */
  private final Overtime overtime;

  public double effort;

  /**
   * The cohorts will be right for base stocks from the lowest to the ceiling, in slots.
   *
   * @param floor no more than the lowest. Orders are followed down to it, so that a stock has the
   *     same figures as in a search, which asks about others too
   */
  public CohortTracker(ProductQueue.Solved solved, double floor, double lowest, double ceiling) {
    this.solved = solved;
    queue = solved.queue();
    lattice = queue.lattice;
    this.floor = floor;
    this.lowest = lowest;
    cycleRatio = solved.horizon().cycleRatio();
    mostLegs = solved.horizon().cyclesFollowed() * queue.windows.size() + 1;
    this.ceiling = ceiling + SLOTS_BEYOND;
    regularFrom = Math.max(ceiling, queue.overtime.threshold());
    usesAllCores =
        queue.resolution == Resolution.FINE
            && regularFrom + solved.horizon().reachSlots() > MANY_SLOTS;
    // Strides of whole orders keep exact sizes exact.
    int order = lattice.slotsPerExactOrder;
    stride = order * (int) Math.max(1, longestStride() / order);
    wholeOnPeriods = queue.wholeOnPeriods();
    overtime =
        new Overtime(
            queue.overtime.threshold(),
            queue.overtime.amount(),
            lattice.smooth || (queue.turnsOnDelays() && queue.lots.batch() == 0));
  }

  /** The slots in which the work behind an order may be counted. */
  private double longestStride() {
    boolean fine = queue.resolution == Resolution.FINE;
    double sd = queue.work.sd(queue.cycleHours / queue.windows.size()) / lattice.slotHours;
    double toTrigger = queue.overtime.threshold() - floor;
    double wanted =
        Math.max(sd * (fine ? 0.15 : 0.4), Math.min(toTrigger, 20 * sd) / (fine ? 24 : 6));
    // Most windows bring no huge order, and so nothing to round.
    double ifHuge =
        queue.hasHugeOrders()
            ? Math.min(queue.work.mean / lattice.slotHours / 4, toTrigger / 12)
            : 0;
    return Math.max(ifHuge, Math.min(wanted, Math.max(1, 0.8 * sd)));
  }

  /** Follows the orders, given the backlog of each part of the arrival with some index. */
  public List<Cohort> follow(
      List<Arrival> arrivals, IntFunction<List<Pmf>> backlogs, double promiseHours) {
    return follow(arrivals, backlogs, promiseHours, course(Double.POSITIVE_INFINITY, Pmf.ZERO));
  }

  /** The same, but only whether they keep the promise can be asked. */
  public List<Cohort> followToPromise(
      List<Arrival> arrivals, IntFunction<List<Pmf>> backlogs, double promiseHours) {
    Deadline deadline = new Deadline(solved, wholeOnPeriods, promiseHours);
    return follow(
        arrivals, backlogs, promiseHours, new Course(deadline, lowest, ceiling, Pmf.ZERO));
  }

  /**
   * Follows the work ahead of them, behind which they wait themselves, for so many hours. Only what
   * it lacks by then can be asked for.
   */
  public List<Cohort> followAhead(List<Arrival> arrivals, double hours) {
    return follow(
        arrivals,
        index ->
            arrivals.get(index).parts().stream().map(part -> part.found().ahead(lattice)).toList(),
        hours,
        course(hours, lattice.order()));
  }

  private Course course(double lastHour, Pmf slotsBehind) {
    return new Course(
        new Deadline(solved, wholeOnPeriods, lastHour), floor, regularFrom, slotsBehind);
  }

  private List<Cohort> follow(
      List<Arrival> arrivals, IntFunction<List<Pmf>> backlogs, double promiseHours, Course course) {
    double lastHour = course.deadline.hour;
    Leaps leaps = new Leaps(queue, wholeOnPeriods, stride, promiseHours, mostLegs);
    Trail[] trails = new Trail[arrivals.size()];
    TrailPools.Alone alone =
        (index, runs) -> {
          Arrival arrival = arrivals.get(index);
          trails[index] = new Trail(arrival, backlogs.apply(index), course, leaps);
          trails[index].follow(lastHour + arrival.widthHours(), runs);
          return trails[index];
        };
    if (Pooling.pays(queue, mostLegs)) {
      Pooling pooling = new Pooling(solved, promiseHours, cycleSdHours(), mostLegs);
      new TrailPools(pooling, lastHour, usesAllCores).follow(arrivals, alone, floor);
    } else {
      StreamSupport.intStream(IntStream.range(0, trails.length).spliterator(), usesAllCores)
          .forEach(index -> alone.follow(index, Integer.MAX_VALUE));
    }
    List<Cohort> cohorts = new ArrayList<>();
    for (Trail trail : trails) {
      effort += trail.effort;
      cohorts.add(
          new Cohort(
              trail.arrival,
              new Legs(trail.legs, trail.joined),
              queue,
              trail.repeatRatio,
              trail.farOut));
    }
    return cohorts;
  }

  private double cycleSdHours() {
    return lattice.slotHours
        * Math.sqrt(wholeOnPeriods.stream().mapToDouble(on -> on.change().variance()).sum());
  }

  /** The orders of one arrival, at the end of a run. */
  final class Trail {
    final Arrival arrival;
    final List<Leg> legs = new ArrayList<>();
    private final List<Legs.Joined> joined = new ArrayList<>();
    private WaitingOrder order;

    /** The chance of a backlog beyond the reach. */
    private final double farOut;

    /** Like the order, it may come to stand for a whole pool. */
    private FarBacklog far = FarBacklog.NONE;

    double elapsed;
    private double repeatRatio;
    private double effort;
    boolean waits = true;
    int runs = 1;
    private final Course course;
    private final Leaps leaps;

    /** Whether the backlog has been through a whole run, with its delay. */
    private boolean isSpread;

    Trail(Arrival arrival, List<Pmf> backlogs, Course course, Leaps leaps) {
      this.leaps = leaps;
      this.arrival = arrival;
      this.course = course;
      Window window = queue.windows.get(arrival.window());
      elapsed = window.hours - arrival.hour();
      double origin = arrival.parts().get(0).found().origin() + lattice.backlogOrigin();
      double constant = arrival.parts().get(0).on().constant();
      int limit = (int) Math.min(1e9, course.highest + course.deadline.reach);
      Pmf served = Pmf.EMPTY;
      for (int part = 0; part < backlogs.size(); part++) {
        OnPeriodLeft on = arrival.parts().get(part).on();
        Pmf backlog = backlogs.get(part).below(limit);
        FarBacklog beyond = FarBacklog.of(backlogs.get(part).from(limit), origin);
        far = far.plus(beyond.after(on), 1);
        effort += effort(backlog, on, 1);
        legs.add(leg(0, elapsed, on, backlog, origin, beyond));
        // The parts' on-periods differ by whole batches, and so by whole slots.
        served =
            served.add(
                backlog.convolve(on.change()).shift((int) Math.round(on.constant() - constant)), 1);
      }
      farOut = far.chance();
      order =
          new WaitingOrder(overtime, course.lowest, stride, origin + constant, lattice.negligible);
      dropWhatIsSureAt(elapsed, Pmf.ZERO);
      order.add(served, Pmf.ZERO);
      isSpread = arrival.hour() <= window.runStart;
      if (order.dependsOnArrivals()) {
        order.arrive(inflow(elapsed, course.slotsBehind), lattice.steady(elapsed));
      }
      if (queue.overtime.amount() > 0 && arrival.hasOvertime()) {
        workOvertime();
      }
    }

    /** Until the orders are delivered, an hour has passed, or so many runs have. */
    void follow(double lastHour, int mostRuns) {
      while (waits && runs < mostRuns) {
        int run = arrival.window() + runs;
        double hours = queue.windows.get(run % queue.windows.size()).hours;
        OnPeriodLeft on = wholeOnPeriods.get(run % queue.windows.size());
        Leaps.Step step = leaps.step(run);
        boolean asked = isAskedAbout(lastHour);
        boolean delivered = false;
        if (asked || step.startsLeap()) {
          Pmf backlog = order.backlog();
          effort += effort(backlog, on, order.parts());
          delivered = backlog.mass() + far.chance() < 10 * lattice.negligible;
          if (delivered || asked) {
            legs.add(wholeLeg(hours, on, backlog, step.leftOut()));
          }
        }
        if (delivered || ++runs >= mostLegs || elapsed > lastHour) {
          repeatRatio = delivered ? 0 : cycleRatio;
          waits = false;
          order = none();
          return;
        }
        dropWhatIsSureAt(elapsed + hours, leaps.step(run + 1).leftOut());
        order.serve(step.change(), step.constant());
        far = far.after(on);
        isSpread = true;
        if (step.startsLeap() && order.dependsOnArrivals()) {
          order.arrive(wholeInflow(step.inflowHours()), lattice.steady(step.inflowHours()));
        }
        if (queue.overtime.amount() > 0) {
          workOvertime();
        }
        elapsed += hours;
      }
    }

    /** From now on it stands for the other one too, which has this share of them. */
    void takeOver(Trail other, double share) {
      order.blend(other.order, share);
      far = far.blend(other.far, share);
      other.order = none();
    }

    /** Takes the legs that another has had since this hour of its clock. */
    void goOnLike(Trail other, Legs.Shared itsLegs, double fromHour) {
      joined.add(new Legs.Joined(itsLegs, elapsed - fromHour));
      elapsed += other.elapsed - fromHour;
      repeatRatio = farOut < 10 * lattice.negligible ? other.repeatRatio : cycleRatio;
    }

    private void dropWhatIsSureAt(double endOfRun, Pmf leftOut) {
      order.keepAboveFloor(
          course.deadline.surelyMadeAfter(endOfRun)
              - arrival.runSwingHours() / lattice.slotHours
              - (leftOut.max() - leftOut.mean()));
    }

    private void workOvertime() {
      order.workOvertime();
      far = far.changedBy(-overtime.amount());
    }

    /** Given a last hour, only the legs around it are, or the last cycle, which is repeated. */
    private boolean isAskedAbout(double lastHour) {
      return Double.isInfinite(lastHour)
          || elapsed > lastHour - CYCLES_AROUND * queue.cycleHours
          || runs + CYCLES_AROUND * queue.windows.size() > mostLegs;
    }

    private Leg wholeLeg(double hours, OnPeriodLeft on, Pmf backlog, Pmf leftOut) {
      double origin = order.origin() - leftOut.mean();
      int limit = (int) Math.min(1e9, highestAsked(on) - origin + SLOTS_BEYOND);
      Pmf whole =
          leftOut.width() == 1
              ? backlog.shift(leftOut.min())
              : backlog.convolveGathered(leftOut, limit);
      return leg(elapsed, elapsed + hours, on, whole, origin, far);
    }

    private double highestAsked(OnPeriodLeft on) {
      return ceiling + (arrival.runSwingHours() + on.hours()[0]) / lattice.slotHours;
    }

    private Leg leg(
        double fromHour,
        double toHour,
        OnPeriodLeft on,
        Pmf backlog,
        double origin,
        FarBacklog beyond) {
      double swing = arrival.runSwingHours() / lattice.slotHours;
      return new Leg(
          fromHour,
          toHour,
          on,
          new Tail(
              backlog.from((int) (lowest - swing - origin) - SLOTS_BEYOND),
              origin,
              isSpread ? overtime.smooth() : lattice.smooth,
              highestAsked(on)),
          beyond);
    }
  }

  private static double effort(Pmf backlog, OnPeriodLeft on, int parts) {
    return (backlog.width() + 30.0) * parts * (10 + on.change().width() + parts);
  }

  /** Lets go of an order's rows. */
  private WaitingOrder none() {
    return new WaitingOrder(overtime, floor, stride, 0, lattice.negligible);
  }

  private Pmf wholeInflow(double hours) {
    return wholeInflows.computeIfAbsent(hours, key -> inflow(key, Pmf.ZERO));
  }

  /** In strides, and no more of them than it takes to make overtime certain. */
  private Pmf inflow(double hours, Pmf further) {
    return lattice.arrivals(
        hours, further, stride, (int) Math.min(1e9, (overtime.threshold() - floor) / stride + 2));
  }
}
