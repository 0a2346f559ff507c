package org.cycleplan.internal.evaluation.lattice;

import java.util.ArrayList;
import java.util.List;
import org.cycleplan.internal.probability.Pmf;
import org.jspecify.annotations.Nullable;

/** The orders of one arrival, at the end of a run. */
final class Trail {
  /** The clocks of pooled trails differ by up to a cycle, and an arrival has a width too. */
  private static final int CYCLES_AROUND = 5;

  final Arrival arrival;
  final List<Leg> legs = new ArrayList<>();
  private final List<Legs.Joined> joined = new ArrayList<>();
  private GrainedOrder order;

  /** The chance of a backlog beyond the reach. */
  private final double farOut;

  /** Like the order, it may come to stand for a whole pool. */
  private FarBacklog far = FarBacklog.NONE;

  /** From the arrival to the end of its run, likewise. */
  private double firstHours;

  double elapsed;
  private double repeatRatio;
  double effort;
  boolean waits = true;
  int runs = 1;
  private final Course course;
  private final ProductQueue queue;
  private final Lattice lattice;

  /** Whether the backlog has been through a whole run, with its delay. */
  private boolean isSpread;

  /** The backlog less the order's origin, for the runs that coast since it last changed. */
  private @Nullable Tail coasting;

  Trail(Arrival arrival, List<Pmf> backlogs, Course course) {
    this.arrival = arrival;
    this.course = course;
    queue = course.queue;
    lattice = queue.lattice;
    Window window = queue.windows.get(arrival.window());
    elapsed = window.hours - arrival.hour();
    double origin = arrival.parts().get(0).found().origin() + lattice.backlogOrigin();
    double constant = arrival.parts().get(0).on().constant();
    Pmf served = Pmf.EMPTY;
    for (int part = 0; part < backlogs.size(); part++) {
      OnPeriodLeft on = arrival.parts().get(part).on();
      Pmf backlog = backlogs.get(part).below(course.limit);
      FarBacklog beyond = FarBacklog.of(backlogs.get(part).from(course.limit), origin);
      far = far.plus(beyond.after(on), 1);
      effort += effort(backlog, on, 1);
      legs.add(leg(0, elapsed, on, backlog, origin, beyond));
      // The parts' on-periods differ by whole batches, and so by whole slots.
      served =
          served.add(
              backlog.convolve(on.change()).shift((int) Math.round(on.constant() - constant)), 1);
    }
    farOut = far.chance();
    order = course.emptyOrder(origin + constant);
    dropWhatIsSureAt(elapsed, Pmf.ZERO);
    order.start(served);
    isSpread = arrival.hour() <= window.runStart;
    firstHours = elapsed;
  }

  /** It waits until the trail goes on, so that a pool of all its members needs it only once. */
  private void endFirstRun() {
    if (order.dependsOnArrivals()) {
      order.arrive(course.firstInflow(firstHours), lattice.steady(firstHours));
    }
    if (arrival.hasOvertime()) {
      workOvertime(1);
      far = far.changedBy(-queue.overtime.amount());
    }
  }

  /** Until the orders are delivered, an hour has passed, or so many runs have. */
  void follow(double lastHour, int mostRuns) {
    while (waits && runs < mostRuns) {
      if (runs == 1) {
        endFirstRun();
      }
      int run = arrival.window() + runs;
      double hours = queue.windows.get(run % queue.windows.size()).hours;
      OnPeriodLeft on = course.wholeOnPeriods.get(run % queue.windows.size());
      Leaps.Step step = course.leaps.step(run);
      boolean asked = isAskedAbout(lastHour);
      boolean delivered = false;
      if (asked && step.coasts()) {
        legs.add(coastingLeg(run, hours, on));
      } else if (asked || step.startsLeap()) {
        Pmf backlog = order.backlog();
        effort += effort(backlog, on, order.parts());
        delivered = backlog.mass() + far.chance() < 10 * lattice.negligible;
        if (delivered || asked) {
          legs.add(wholeLeg(hours, on, backlog, step.leftOut()));
        }
        if (step.startsLeap() && order.dependsOnArrivals()) {
          order.coarsenIfEven(backlog, course.largestGrain(run));
        }
      }
      if (delivered || ++runs >= course.mostLegs || elapsed > lastHour) {
        repeatRatio = delivered ? 0 : course.cycleRatio;
        waits = false;
        letGoOfRows();
        return;
      }
      if (step.coasts()) {
        order.serve(step.constant());
      } else {
        dropWhatIsSureAt(elapsed + hours, course.leaps.step(run + 1).leftOut());
        pass(step);
      }
      far = far.after(on).changedBy(-queue.overtime.amount());
      elapsed += hours;
    }
  }

  private void pass(Leaps.Step step) {
    order.serve(step.change(), step.constant());
    workOvertime(step.overtimeBefore());
    if (step.startsLeap() && order.dependsOnArrivals()) {
      order.arrive(course.wholeInflow(step.inflowHours()), lattice.steady(step.inflowHours()));
    }
    workOvertime(step.overtimeAfter());
    isSpread = true;
    coasting = null;
  }

  /** From now on it stands for the other one too, which has this share of them. */
  void takeOver(Trail other, double share) {
    order.blend(other.order, share);
    far = far.blend(other.far, share);
    firstHours += share * (other.firstHours - firstHours);
    coasting = null;
    other.letGoOfRows();
  }

  /** Takes the legs that another has had since this hour of its clock. */
  void goOnLike(Trail other, Legs.Shared itsLegs, double fromHour) {
    joined.add(new Legs.Joined(itsLegs, elapsed - fromHour));
    elapsed += other.elapsed - fromHour;
    repeatRatio = farOut < 10 * lattice.negligible ? other.repeatRatio : course.cycleRatio;
  }

  Cohort cohort() {
    return new Cohort(arrival, new Legs(legs, joined), queue, repeatRatio, farOut);
  }

  private void letGoOfRows() {
    order = course.emptyOrder(0);
  }

  private void dropWhatIsSureAt(double endOfRun, Pmf leftOut) {
    order.keepAboveFloor(
        course.deadline.surelyMadeAfter(endOfRun)
            - arrival.runSwingHours() / lattice.slotHours
            - (leftOut.max() - leftOut.mean()));
  }

  private void workOvertime(double ofRuns) {
    if (ofRuns * queue.overtime.amount() > 0) {
      order.workOvertime(ofRuns);
    }
  }

  /** Given a last hour, only the legs around it are, or the last cycle, which is repeated. */
  private boolean isAskedAbout(double lastHour) {
    return Double.isInfinite(lastHour)
        || elapsed > lastHour - CYCLES_AROUND * queue.cycleHours
        || runs + CYCLES_AROUND * queue.windows.size() > course.mostLegs;
  }

  private Leg wholeLeg(double hours, OnPeriodLeft on, Pmf backlog, Pmf leftOut) {
    double origin = order.origin() - leftOut.mean();
    int limit = (int) Math.min(1e9, highestAsked(on) - origin + CohortTracker.SLOTS_BEYOND);
    Pmf whole =
        leftOut.width() == 1
            ? backlog.shift(leftOut.min())
            : backlog.convolveGathered(leftOut, limit);
    return leg(elapsed, elapsed + hours, on, whole, origin, far);
  }

  private Leg coastingLeg(int run, double hours, OnPeriodLeft on) {
    if (coasting == null) {
      Pmf backlog = order.backlog();
      effort += effort(backlog, on, order.parts());
      double beyond =
          course.leaps.choice.reachFrom(run) + queue.longestOnHours() / lattice.slotHours;
      coasting = tail(backlog, order.origin(), highestAsked(on) + beyond).shift(-order.origin());
    }
    return new Leg(elapsed, elapsed + hours, on, coasting.shift(order.origin()), far);
  }

  private double highestAsked(OnPeriodLeft on) {
    return course.ceiling + (arrival.runSwingHours() + on.hours()[0]) / lattice.slotHours;
  }

  private Leg leg(
      double fromHour,
      double toHour,
      OnPeriodLeft on,
      Pmf backlog,
      double origin,
      FarBacklog beyond) {
    return new Leg(fromHour, toHour, on, tail(backlog, origin, highestAsked(on)), beyond);
  }

  private Tail tail(Pmf backlog, double origin, double highest) {
    double swing = arrival.runSwingHours() / lattice.slotHours;
    return new Tail(
        backlog.from((int) (course.lowest - swing - origin) - CohortTracker.SLOTS_BEYOND),
        origin,
        isSpread ? course.overtime.smooth() : lattice.smooth,
        highest);
  }

  private static double effort(Pmf backlog, OnPeriodLeft on, int parts) {
    return (backlog.width() + 30.0) * parts * (10 + on.change().width() + parts);
  }
}
