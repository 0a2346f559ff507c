package org.cycleplan.internal.evaluation.lattice;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.cycleplan.internal.figures.Performance;
import org.cycleplan.internal.plant.Lots;
import org.cycleplan.internal.probability.Pmf;
import org.cycleplan.internal.probability.TailedPmf;
import org.cycleplan.internal.queueing.cycle.Cycle;
import org.cycleplan.internal.queueing.cycle.GeometricTail;
import org.cycleplan.internal.queueing.cycle.MomentIteration;
import org.cycleplan.internal.queueing.cycle.Overtime;
import org.cycleplan.internal.queueing.cycle.Stationary;
import org.cycleplan.internal.queueing.cycle.Step;

/** The queue of a product that is made in any amount. */
public final class FlowQueue extends ProductQueue {
  /**
   * For a cycle of on-periods: whether an order of an exact size is on time turns in an instant.
   */
  private static final double LEAST_MOMENTS_AT_STEPS = 150;

  private final List<List<Step>> steps;
  private final Cycle cycle;

  /** Index 0 is an empty queue, and the others are rounded amounts. */
  private record Rounded(Pmf shortfall, double origin) implements Arrival.Found {
    @Override
    public Pmf rounded() {
      return shortfall.convolve(Pmf.rounded(origin));
    }

    @Override
    public double zero() {
      return origin < 0.5 ? shortfall.get(0) : 0;
    }

    @Override
    public Rounded zeroOrLess() {
      return new Rounded(origin < 0.5 ? shortfall.below(1) : Pmf.EMPTY, origin);
    }

    @Override
    public Rounded aboveZero() {
      return origin < 0.5 ? new Rounded(shortfall.from(1), origin) : this;
    }

    @Override
    public double mass() {
      return shortfall.mass();
    }

    @Override
    public Rounded times(double factor) {
      return new Rounded(shortfall.scale(factor), origin);
    }

    @Override
    public Pmf withOrder(Lattice lattice, int limit) {
      return lattice.withOwnWork(shortfall, limit);
    }

    @Override
    public Pmf ahead(Lattice lattice) {
      // Once work has flowed in steadily, index 0 is an amount like any other.
      return !lattice.smooth
          ? shortfall
          : aboveZero().shortfall.convolve(Pmf.rounded(0.5)).add(Pmf.ZERO, zero());
    }
  }

  public FlowQueue(
      OrderWork work,
      Lattice lattice,
      List<Window> windows,
      Overtime overtime,
      Resolution resolution) {
    super(work, lattice, windows, overtime, Lots.ANY, resolution);
    steps = windows.stream().map(window -> window.steps(lattice)).toList();
    cycle =
        new Cycle(
            steps.stream()
                .flatMap(window -> Stream.concat(window.stream(), Stream.of(overtime)))
                .toList());
  }

  @Override
  Cycle cycle() {
    return cycle;
  }

  @Override
  public Solved solve(Method method) {
    return solved(stationary(method));
  }

  /** The usual solution has found the threshold, so GT need not search for it again. */
  @Override
  public Solved solveCloser(Solved usual, int timesFiner, Method method) {
    return method == Method.MI
        ? solve(method)
        : solved(
            solver(closerTolerance(resolution.tolerance))
                .solveOnce(usual.thresholdIn(lattice.slotHours)));
  }

  private Solved solved(Stationary stationary) {
    Horizon horizon = horizon(stationary, 0);
    Pmf shortfall = listed(stationary, horizon, 0);
    List<Pmf> starts = new ArrayList<>();
    List<Performance.RunUse> runs = new ArrayList<>();
    double callOuts = 0;
    for (List<Step> window : steps) {
      double wanted =
          shortfall.mean() * lattice.slotHours + work.load() * windows.get(starts.size()).hours;
      starts.add(shortfall);
      for (Step step : window) {
        shortfall = step.apply(shortfall);
      }
      shortfall = shortfall.trim(lattice.negligible).normalise();
      runs.add(
          new Performance.RunUse(
              0,
              Math.max(0, wanted - shortfall.mean() * lattice.slotHours),
              overtime.amount() > 0 ? overtime.meanWorked(shortfall) * lattice.slotHours : 0));
      if (overtime.amount() > 0) {
        double tiny = shortfall.get(0) - lattice.trulyEmpty(shortfall.get(0));
        callOuts +=
            overtime.triggered(shortfall.from(1), 0).mass()
                + tiny * Math.max(0, 1 - 2 * overtime.threshold());
        shortfall = overtime.apply(shortfall);
      }
    }
    return new Solved(
        this,
        (promiseHours, leastPerHour, highestHours) -> arrivals(starts, promiseHours, leastPerHour),
        runs,
        callOuts,
        stationary,
        horizon,
        List.of());
  }

  private Stationary stationary(Method method) {
    if (method == Method.MI) {
      return new Stationary(
          TailedPmf.finite(MomentIteration.solve(cycle).fitted()),
          cycle.tailExponent(),
          Double.NaN);
    }
    GeometricTail solver = solver(resolution.tolerance);
    return resolution == Resolution.FINE
        ? settled(solver, resolution.tolerance)
        : solver.solveOnce();
  }

  private GeometricTail solver(double tolerance) {
    return new GeometricTail(cycle, lattice.slotsPerExactOrder, tolerance);
  }

  private List<Arrival> arrivals(List<Pmf> starts, double promiseHours, double leastPerHour) {
    double spread = Math.max(work.sd(cycleHours / windows.size()), 2 * lattice.slotHours);
    boolean stepped =
        resolution == Resolution.FINE && work.hasAlikeSizes() && spread < 8 * work.mean;
    double perHourOfWork =
        stepped
            ? Math.max(
                LEAST_MOMENTS_AT_STEPS / cycleHours,
                resolution.cohortsPerSd / Math.max(spread / 16, work.mean / 8))
            : resolution.cohortsPerSd / spread;
    List<Arrival> all = new ArrayList<>();
    for (int index = 0; index < windows.size(); index++) {
      Window window = windows.get(index);
      ShortfallPath path = new ShortfallPath(lattice, window, starts.get(index));
      OnPeriodLeft whole = wholeOnPeriod(window);
      double perHour = Math.max(leastPerHour, 2 * resolution.cohortsPerSd / window.hours);
      for (ArrivalTimes.Moment moment :
          ArrivalTimes.of(
              windows, index, promiseHours, work.load(), perHourOfWork, perHour, resolution)) {
        for (ShortfallPath.View view : path.at(moment.hour())) {
          OnPeriodLeft on =
              view.on()
                  ? OnPeriodLeft.of(window.hours - moment.hour(), lots, 0, lattice.slotHours)
                  : view.startsPassed() == 0
                      ? whole
                      : OnPeriodLeft.of(window, view.startsPassed(), lots, lattice.slotHours);
          all.add(
              new Arrival(
                  index,
                  moment.hour(),
                  moment.widthHours(),
                  view.chance() * moment.widthHours() / cycleHours,
                  List.of(
                      new Arrival.Part(
                          new Rounded(view.shortfall().normalise(), view.origin()), on)),
                  true));
        }
      }
    }
    return FreeLine.parted(all, this, promiseHours);
  }
}
