package org.cycleplan.internal.evaluation.lattice;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.cycleplan.internal.probability.Pmf;
import org.cycleplan.internal.probability.TailedPmf;
import org.cycleplan.internal.queueing.cycle.Cycle;
import org.cycleplan.internal.queueing.cycle.GeometricTail;
import org.cycleplan.internal.queueing.cycle.MomentIteration;
import org.cycleplan.internal.queueing.cycle.Overtime;
import org.cycleplan.internal.queueing.cycle.Stationary;
import org.cycleplan.internal.queueing.cycle.Step;

/** One product's shortfall through the cycle, in slots. */
public final class ProductQueue {
  private static final int MOST_CYCLES = 2_000;

  public final OrderWork work;
  public final Lattice lattice;
  public final List<Window> windows;
  public final Overtime overtime;
  public final Resolution resolution;
  public final double cycleHours;

  private final List<List<Step>> steps;
  private final Cycle cycle;

  public ProductQueue(
      OrderWork work,
      Lattice lattice,
      List<Window> windows,
      Overtime overtime,
      Resolution resolution) {
    this.work = work;
    this.lattice = lattice;
    this.windows = windows;
    this.overtime = overtime;
    this.resolution = resolution;
    cycleHours = windows.stream().mapToDouble(window -> window.hours).sum();
    steps = windows.stream().map(Window::steps).toList();
    cycle =
        new Cycle(
            steps.stream()
                .flatMap(window -> Stream.concat(window.stream(), Stream.of(overtime)))
                .toList());
  }

  /**
   * The queue in equilibrium.
   *
   * @param starts the shortfall at the start of each window
   * @param irregularSlots the backlog above which its chances are geometric
   * @param cyclesFollowed enough cycles to work that much off
   * @param reachSlots what so many cycles can work off at most
   * @param largestSlots a shortfall that is practically never exceeded at the start of a cycle
   * @param cycleRatio by how much one cycle lowers the chance that such a backlog is still waiting
   */
  public record Solved(
      ProductQueue queue,
      List<Pmf> starts,
      double overtimeHoursPerCycle,
      double callOutsPerCycle,
      double irregularSlots,
      int cyclesFollowed,
      double reachSlots,
      double largestSlots,
      double tailExponent,
      double cycleRatio) {}

  public double spareHours() {
    return -cycle.drift() * lattice.slotHours;
  }

  public Solved solve(Method method) {
    Stationary stationary = stationary(method);
    double demand = work.load() * cycleHours / lattice.slotHours;
    double capacity = demand - cycle.drift();
    double belowTrigger = Math.min(stationary.shortfall().threshold(), cycle.threshold());
    double halfLargest = work.largest / lattice.slotHours / 2;
    double rest = demand + 6 * cycle.sd() + halfLargest;
    double irregular = belowTrigger + rest + halfLargest + 2 * lattice.slotsPerExactOrder;
    // Below the trigger there is only as much overtime as it takes to keep up.
    int cycles =
        (int)
            Math.min(
                MOST_CYCLES,
                belowTrigger / Math.max(demand, capacity - windows.size() * overtime.amount())
                    + rest / capacity
                    + 2);
    double reach =
        (cycles + 1)
                * windows.stream()
                    .mapToDouble(
                        window ->
                            (window.hours - window.starts[0]) / lattice.slotHours
                                + overtime.amount())
                    .sum()
            + 2;
    // A long tail is gathered at one far point, from which no backlog can come down in time to
    // matter.
    int far = (int) Math.min(1e9, Math.max(irregular, cycle.threshold()) + 2 * reach);
    int largest = stationary.shortfall().reach(lattice.negligible);
    Pmf listed = stationary.shortfall().below(far, lattice.negligible);
    Pmf shortfall =
        listed
            .add(Pmf.point(far), largest > far ? Math.max(0, 1 - listed.mass()) : 0)
            .trim(lattice.negligible)
            .normalise();
    List<Pmf> starts = new ArrayList<>();
    double slots = 0;
    double callOuts = 0;
    for (List<Step> window : steps) {
      starts.add(shortfall);
      for (Step step : window) {
        shortfall = step.apply(shortfall);
      }
      shortfall = shortfall.trim(lattice.negligible).normalise();
      if (overtime.amount() > 0) {
        slots += overtime.meanWorked(shortfall);
        double tiny = shortfall.get(0) - lattice.trulyEmpty(shortfall.get(0));
        callOuts +=
            overtime.triggered(shortfall.from(1), 0).mass()
                + tiny * Math.max(0, 1 - 2 * overtime.threshold());
        shortfall = overtime.apply(shortfall);
      }
    }
    return new Solved(
        this,
        starts,
        slots * lattice.slotHours,
        callOuts,
        irregular,
        cycles,
        reach,
        largest,
        stationary.tailExponent(),
        cycleRatio(stationary.tailExponent()));
  }

  private Stationary stationary(Method method) {
    if (method == Method.MI) {
      return new Stationary(
          TailedPmf.finite(MomentIteration.solve(cycle).fitted()),
          cycle.tailExponent(),
          Double.NaN);
    }
    GeometricTail solver =
        new GeometricTail(cycle, lattice.slotsPerExactOrder, resolution.tolerance);
    return resolution == Resolution.FINE ? solver.solve() : solver.solveOnce();
  }

  private double cycleRatio(double tailExponent) {
    double ratio = Double.isFinite(tailExponent) ? 1 : 0;
    for (Window window : windows) {
      double factor = 0;
      for (int i = 0; ratio > 0 && i < window.starts.length; i++) {
        factor +=
            window.chances[i]
                * Math.exp(
                    -tailExponent
                        * ((window.hours - window.starts[i]) / lattice.slotHours
                            + overtime.amount()));
      }
      ratio *= factor;
    }
    return ratio;
  }
}
