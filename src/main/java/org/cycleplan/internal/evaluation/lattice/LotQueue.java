package org.cycleplan.internal.evaluation.lattice;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.util.ArithmeticUtils;
import org.cycleplan.internal.figures.Performance;
import org.cycleplan.internal.plant.Lots;
import org.cycleplan.internal.probability.Pmf;
import org.cycleplan.internal.queueing.cycle.Cycle;
import org.cycleplan.internal.queueing.cycle.GeometricTail;
import org.cycleplan.internal.queueing.cycle.Overtime;
import org.cycleplan.internal.queueing.cycle.Stationary;

/**
 * The queue of a product that is made in batches or lots. Its shortfall can be negative, so the
 * states count from the most that a lot can leave over. Far out, every run makes all that it can,
 * and GT applies as ever.
 */
public final class LotQueue extends ProductQueue {
  /**
   * Each step's orders are rounded on their own, so the tail's rate is not as exact as elsewhere.
   */
  private static final double FINE_TOLERANCE = 5e-4;

  /** Beside a lot of so many slots, one more or less hardly shows. */
  private static final int MANY_SLOTS = 24;

  private static final int FEW_LOTS = 4;

  /** In hours, before any rounding to slots. */
  final Lots given;

  final ByHours<Inflow> inflows;
  private final int depth;
  private final LotGrids grids;
  private final LotLine solving;
  private final List<LotPassage> passages;
  private final Cycle cycle;
  private double effort;

  /** The lots are in hours. */
  public LotQueue(
      OrderWork work,
      Lattice lattice,
      List<Window> windows,
      Overtime overtime,
      Lots lots,
      Resolution resolution) {
    super(
        work,
        lattice,
        windows.stream()
            .map(
                window ->
                    lots.batch() == LotLine.resolved(lots, lattice.slotHours).batch()
                        ? window
                        : window.inWholeBatches(lots))
            .toList(),
        overtime,
        onItsSide(LotLine.resolved(lots, lattice.slotHours), lattice),
        resolution);
    given = lots;
    inflows = new ByHours<>(lattice::inflow);
    depth = (int) Math.ceil(this.lots.least() / lattice.slotHours - 1e-7) + 2;
    grids = new LotGrids(this, 1);
    solving = line(grids.forSolving());
    passages = passages(solving);
    cycle = new Cycle(passages);
  }

  private List<LotPassage> passages(LotLine line) {
    return windows.stream()
        .map(window -> new LotPassage(this, line, window, overtime, depth))
        .toList();
  }

  /**
   * A few lots may just cover whole orders of an exact size, or just fail to, which sets off
   * another. Rounding must not change that, so such a lot is taken as the whole slots that do the
   * same.
   */
  private static Lots onItsSide(Lots lots, Lattice lattice) {
    double slots = lots.firstLot() / lattice.slotHours;
    if (lattice.smooth || lots.batch() > 0 || slots < MANY_SLOTS) {
      return lots;
    }
    int order = lattice.slotsPerExactOrder;
    int fewer = (int) (slots + 1e-7);
    for (int count = 1; count <= Math.min(FEW_LOTS, order / FEW_LOTS); count++) {
      int covered = (int) (count * slots + 1e-7) / order;
      boolean fewerDo = count * fewer / order == covered;
      boolean moreDo = count * (fewer + 1) / order == covered;
      if (fewerDo != moreDo) {
        return new Lots(0, (fewerDo ? fewer : fewer + 1) * lattice.slotHours);
      }
    }
    return lots;
  }

  /** To whole slots, since a few lots all but match whole orders. */
  public boolean hasRoundedLot() {
    return lots.firstLot() != given.firstLot();
  }

  /** Whether a base stock of so many hours needs a closer look. */
  public boolean blurs(double stockHours) {
    return grids.blurs(stockHours);
  }

  @Override
  Cycle cycle() {
    return cycle;
  }

  @Override
  public double effort() {
    return effort + effortOf(solving, passages);
  }

  private static double effortOf(LotLine line, List<LotPassage> passages) {
    return line.effort() + passages.stream().mapToDouble(LotPassage::effort).sum();
  }

  /** By GT, whatever the method: MI's fit knows no shortfall below 0. */
  @Override
  public Solved solve(Method method) {
    Stationary stationary =
        resolution == Resolution.FINE
            ? settled(solver(cycle, FINE_TOLERANCE), FINE_TOLERANCE)
            : solver(cycle, resolution.tolerance).solveOnce();
    return solved(stationary, grids, passages, 0);
  }

  /** Where orders soon set the low states afresh, only the last cycles need the short stretches. */
  @Override
  public Solved solveCloser(Solved usual, int timesFiner, Method method) {
    LotGrids closer = new LotGrids(this, timesFiner);
    LotLine ending = line(closer.forEnds());
    List<LotPassage> closely = passages(ending);
    boolean lasts = grids.leaveALastingBlur();
    Stationary stationary =
        usual.queue().lattice.slotHours == lattice.slotHours && !lasts
            ? usual.stationary()
            : solver(lasts ? new Cycle(closely) : cycle, closerTolerance(FINE_TOLERANCE))
                .solveOnce(usual.thresholdIn(lattice.slotHours));
    Solved solved = solved(stationary, closer, closely, lasts ? 0 : 1);
    effort += effortOf(ending, closely);
    return solved;
  }

  private GeometricTail solver(Cycle steps, double tolerance) {
    return new GeometricTail(steps, tailBlock(steps.span()), tolerance, atRest());
  }

  /**
   * Orders of about one size leave ripples in the chances, as long as an order or a batch, or for
   * huge orders as what a cycle makes. A tail that went on from a single state would take a crest
   * or a trough for their level. The block is a multiple of the cycle's span, or the tail would
   * repeat only after their product.
   */
  private int tailBlock(int span) {
    if (!lattice.smooth || !work.hasAlikeSizes() || resolution != Resolution.FINE) {
      return lattice.slotsPerExactOrder;
    }
    double hours = Math.max(lots.batch(), lots.roundedDown(Math.min(work.mean, longestOnHours())));
    double slots =
        hasHugeOrders()
            ? windows.stream()
                .mapToDouble(
                    window -> window.capacity(lots) / lattice.slotHours + overtime.amount())
                .sum()
            : hours / lattice.slotHours;
    return span * (int) Math.max(1, Math.round(slots / span));
  }

  private Solved solved(
      Stationary stationary, LotGrids watched, List<LotPassage> steps, int cyclesFirst) {
    Horizon horizon = horizon(stationary, depth);
    Cells shortfall = Cells.ofStates(listed(stationary, horizon, depth), depth, lattice.smooth);
    for (int index = 0; index < cyclesFirst * windows.size(); index++) {
      shortfall = steps.get(index).pass(shortfall).shortfall();
    }
    List<Cells> starts = new ArrayList<>();
    List<Performance.RunUse> runs = new ArrayList<>();
    double callOuts = 0;
    for (LotPassage passage : steps) {
      starts.add(shortfall);
      LotLine.Passed passed = passage.pass(shortfall);
      shortfall = passed.shortfall();
      runs.add(passed.use());
      callOuts += passed.callOuts();
    }
    return new Solved(
        this,
        (promiseHours, leastPerHour, highestHours) -> {
          LotArrivals arrivals = new LotArrivals(this, watched, starts, promiseHours, highestHours);
          effort += arrivals.effort();
          return FreeLine.parted(arrivals.all(), this, promiseHours);
        },
        runs,
        callOuts,
        stationary,
        horizon,
        starts);
  }

  /** Evenly over what a lot can leave, as far as exact sizes can reach it. */
  private Pmf atRest() {
    int stride = ArithmeticUtils.gcd(lattice.slotsPerExactOrder, depth - 2);
    double[] chances = new double[depth - 1];
    Arrays.setAll(chances, state -> state > 0 && (depth - 2 - state) % stride == 0 ? 1 : 0);
    chances[depth - 2] = 1;
    return Pmf.of(0, chances).normalise();
  }

  private LotLine line(LotLine.Grid grid) {
    return new LotLine((from, to) -> inflows.get(to - from), lots, grid, null);
  }
}
