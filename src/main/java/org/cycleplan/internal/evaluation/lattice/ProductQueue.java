package org.cycleplan.internal.evaluation.lattice;

import java.util.List;
import org.cycleplan.internal.figures.Performance;
import org.cycleplan.internal.plant.Lots;
import org.cycleplan.internal.probability.Pmf;
import org.cycleplan.internal.queueing.cycle.Cycle;
import org.cycleplan.internal.queueing.cycle.GeometricTail;
import org.cycleplan.internal.queueing.cycle.Overtime;
import org.cycleplan.internal.queueing.cycle.Stationary;

/** One product's shortfall through the cycle, in slots. */
public abstract sealed class ProductQueue permits FlowQueue, LotQueue {
  /** No order is followed for longer. */
  public static final int MOST_CYCLES = 20_000;

  /** Behind so many more huge orders, the waits have become geometric. */
  private static final int IRREGULAR_ORDERS = 2;

  /** Of one cycle's change. */
  private static final int IRREGULAR_SDS = 6;

  /** Of the orders during a wait. */
  private static final int LATE_SDS = 3;

  private static final double NEVER = 1e-7;

  /** The slots of spare capacity in a cycle that GT's iteration reckons with. */
  private static final double USUAL_GAIN = 10;

  /** A {@link #solveCloser closer look} is then about this far off, which is too little to show. */
  private static final double LAST_CHANGE_IF_HUGE = 1.5e-3;

  public final OrderWork work;
  public final Lattice lattice;
  public final List<Window> windows;
  public final Overtime overtime;
  public final Resolution resolution;
  public final double cycleHours;

  /** In hours. */
  public final Lots lots;

  private final boolean hasHugeOrders;

  ProductQueue(
      OrderWork work,
      Lattice lattice,
      List<Window> windows,
      Overtime overtime,
      Lots lots,
      Resolution resolution) {
    this.work = work;
    this.lattice = lattice;
    this.windows = windows;
    this.overtime = overtime;
    this.lots = lots;
    this.resolution = resolution;
    cycleHours = windows.stream().mapToDouble(window -> window.hours).sum();
    hasHugeOrders =
        work.isHugeBeside(windows.stream().mapToDouble(window -> window.capacity(lots)).sum());
  }

  /**
   * The queue in equilibrium.
   *
   * @param lotStarts with lots, the shortfall at the start of each window
   */
  public record Solved(
      ProductQueue queue,
      Arrivals arrivals,
      List<Performance.RunUse> runs,
      double callOutsPerCycle,
      Stationary stationary,
      Horizon horizon,
      List<Cells> lotStarts) {

    /** Where the geometric tail starts, in slots of so many hours. */
    public double thresholdIn(double slotHours) {
      return queue.lattice.slotHours / slotHours * stationary.shortfall().threshold();
    }

    /**
     * With base stocks of up to so many slots, a backlog from here on outlasts the runs that are
     * followed. It matters only by its chance, and by what an order adds to its mean.
     */
    public int followedSlots(double highestStock) {
      return (int)
          Math.min(1e9, Math.max(highestStock, queue.overtime.threshold()) + horizon.reachSlots);
    }

    /** With this base stock, a backlog from here on is sure to miss the promise. */
    public int lateSlots(double stock, double promiseHours) {
      return (int)
          Math.min(1e9, stock + Deadline.reach(this, queue.wholeOnPeriods(), promiseHours));
    }
  }

  /** What orders find. */
  public interface Arrivals {
    /**
     * At no fewer than so many moments an hour.
     *
     * @param highestHours it need be right only up to this shortfall, which may be infinite
     */
    List<Arrival> at(double promiseHours, double leastPerHour, double highestHours);
  }

  /**
   * How far orders have to be followed.
   *
   * @param irregularSlots the backlog above which its chances are geometric
   * @param cyclesFollowed enough cycles to work that much off
   * @param reachSlots what so many cycles can work off at most
   * @param largestSlots a shortfall that is practically never exceeded at the start of a cycle
   * @param cycleRatio by how much one cycle lowers the chance that such a backlog is still waiting
   */
  public record Horizon(
      double irregularSlots,
      int cyclesFollowed,
      double reachSlots,
      double largestSlots,
      double tailExponent,
      double cycleRatio) {}

  abstract Cycle cycle();

  public abstract Solved solve(Method method);

  /** A closer look than the usual solution, in stretches that are so many times shorter. */
  public abstract Solved solveCloser(Solved usual, int timesFiner, Method method);

  /** Where a cycle gains many slots on huge orders, an error dies out that much sooner. */
  Stationary settled(GeometricTail solver, double tolerance) {
    return hasHugeOrders
        ? solver.solve(tolerance * Math.max(1, -cycle().drift() / USUAL_GAIN), LAST_CHANGE_IF_HUGE)
        : solver.solve();
  }

  /** The threshold is known by then, and the iteration alone goes a thousand times further. */
  double closerTolerance(double usual) {
    return hasHugeOrders ? 30 * usual : usual;
  }

  /** Roughly the multiplications that it has taken beyond those of any queue. */
  public double effort() {
    return 0;
  }

  /** By Lundberg's bound. Only huge orders take long to follow up to such a trigger. */
  public boolean neverReachesTrigger() {
    return hasHugeOrders
        && overtime.amount() > 0
        && overtime.threshold() * cycle().withoutOvertime().tailExponent() > -Math.log(NEVER);
  }

  public double spareHours() {
    return -cycle().drift() * lattice.slotHours;
  }

  /**
   * Whether a single order of one size shows in the figures, and the runs vary. It is then done in
   * a run or not by the very length of the delay.
   */
  boolean turnsOnDelays() {
    return resolution == Resolution.FINE
        && work.showsSingleOrders(cycleHours / windows.size())
        && windows.stream().allMatch(window -> window.room.sd() > lattice.slotHours / 2);
  }

  /** Whether rounding can decide if an order of an exact size is done in a run. */
  public boolean roundsExactAmounts() {
    return lattice.roundsExactAmounts || (work.grain > 0 && turnsOnDelays());
  }

  List<OnPeriodLeft> wholeOnPeriods() {
    return windows.stream().map(this::wholeOnPeriod).toList();
  }

  /** For an order that comes before the window's run is due. */
  OnPeriodLeft wholeOnPeriod(Window window) {
    OnPeriodLeft listed = OnPeriodLeft.of(window, 0, lots, lattice.slotHours);
    return turnsOnDelays() ? window.room.refined(listed, lattice.slotHours) : listed;
  }

  public boolean hasHugeOrders() {
    return hasHugeOrders;
  }

  double longestOnHours() {
    return windows.stream().mapToDouble(Window::onHours).max().orElseThrow();
  }

  /** The state with this number is a shortfall of 0. */
  Horizon horizon(Stationary stationary, int zero) {
    Cycle cycle = cycle();
    double demand = work.load() * cycleHours / lattice.slotHours;
    double capacity = demand - cycle.drift();
    double belowTrigger =
        Math.max(0, Math.min(stationary.shortfall().threshold(), cycle.threshold()) - zero);
    double halfLargest = work.largest / lattice.slotHours / 2;
    // A skipped run leaves a second cycle's demand.
    double rest =
        (lots.minLot() > 0 ? 2 : 1) * demand
            + Math.max(
                IRREGULAR_SDS * cycle.sd() + halfLargest,
                cycle.sd() + work.large / lattice.slotHours)
            + lots.batch() / lattice.slotHours
            + (hasHugeOrders ? IRREGULAR_ORDERS * work.mean / lattice.slotHours : 0);
    int cycles =
        (int)
            Math.min(
                MOST_CYCLES,
                cyclesToClear(belowTrigger, demand, capacity, cycle.sd())
                    + rest / capacity
                    + (lots.minLot() > 0 ? 3 : 2));
    return new Horizon(
        belowTrigger + rest + halfLargest + 2 * lattice.slotsPerExactOrder,
        cycles,
        (cycles + 1)
                * windows.stream()
                    .mapToDouble(window -> window.onHours() / lattice.slotHours + overtime.amount())
                    .sum()
            + 2,
        (double) stationary.shortfall().reach(lattice.negligible) - zero,
        stationary.tailExponent(),
        cycleRatio(stationary.tailExponent()));
  }

  /**
   * So many slots below the trigger, where there is only as much overtime as it takes to keep up.
   * They then last until as many more are ordered, which can take far longer than on average.
   */
  private double cyclesToClear(double slots, double demand, double capacity, double sd) {
    double plain = Math.max(0, capacity - windows.size() * overtime.amount());
    double shortOfMean = sd * Math.max(0, LATE_SDS * Math.sqrt(slots / demand) - IRREGULAR_SDS);
    return slots == 0 ? 0 : Math.min(slots / plain, (slots + shortOfMean) / demand);
  }

  /**
   * A long tail is gathered at one far point, from which no backlog can come down in time to
   * matter.
   */
  Pmf listed(Stationary stationary, Horizon horizon, int zero) {
    int far =
        (int)
            Math.min(
                1e9,
                Math.max(horizon.irregularSlots + zero, cycle().threshold())
                    + 2 * horizon.reachSlots);
    Pmf listed = stationary.shortfall().below(far, lattice.negligible);
    return listed
        .add(Pmf.point(far), horizon.largestSlots + zero > far ? Math.max(0, 1 - listed.mass()) : 0)
        .trim(lattice.negligible)
        .normalise();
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
                        * (lots.roundedDown(window.hours - window.starts[i]) / lattice.slotHours
                            + overtime.amount()));
      }
      ratio *= factor;
    }
    return ratio;
  }
}
