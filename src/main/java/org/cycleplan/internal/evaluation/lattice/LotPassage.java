package org.cycleplan.internal.evaluation.lattice;

import java.util.List;
import java.util.stream.IntStream;
import org.cycleplan.internal.probability.Pmf;
import org.cycleplan.internal.probability.WeightedSums;
import org.cycleplan.internal.queueing.cycle.Overtime;
import org.cycleplan.internal.queueing.cycle.Step;
import org.jspecify.annotations.Nullable;

/**
 * A window with its overtime, as one step, since a skipped run has none.
 *
 * <p>Where an order can be more than a run, most states are ones that the run cannot clear. Those
 * all move alike, and only the few below them are taken through the run's stretches.
 */
final class LotPassage implements Step {
  /** Of a fine solve. */
  private static final int USUAL_PASSES = 50;

  /** For each busy cell, with what an iteration does to it. */
  private static final double BUSY_EFFORT = 500;

  /** The same among many more cells, whose long convolutions take most of the time. */
  private static final double FINE_BUSY_EFFORT = 2_500;

  private final ProductQueue queue;
  private final LotLine line;
  private final Lattice lattice;
  private final Window window;
  private final Pmf served;
  private final Pmf ordered;
  private final Overtime overtime;
  private final int depth;

  /** The first state that keeps the line busy for the whole run. */
  private final int busyFrom;

  /** Null where too few of the states are such. */
  private final BusyCases.@Nullable Run busyRun;

  /** What becomes of each lower state, once they are sure to be asked for often enough to pay. */
  private List<Pmf> outcomes = List.of();

  /** Each counts by the share of the outcomes that it was asked for. */
  private double passes;

  private int calls;

  private double busyCells;

  /** The state with the number {@code depth} is a shortfall of 0. */
  LotPassage(ProductQueue queue, LotLine line, Window window, Overtime overtime, int depth) {
    this.queue = queue;
    this.line = line;
    lattice = queue.lattice;
    this.window = window;
    served = window.served(queue.lots, lattice.slotHours);
    ordered = lattice.inflow(window.hours).change();
    this.overtime = overtime;
    this.depth = depth;
    busyFrom =
        depth
            + Math.max(-served.min(), (int) Math.ceil(window.onHours() / lattice.slotHours))
            + BusyCases.SPARE_SLOTS;
    busyRun =
        2 * busyFrom < queue.work.largest / lattice.slotHours
            ? new BusyCases.Run(
                window,
                busyFrom - depth,
                served,
                ordered.convolve(served),
                new BigOrders(lattice, busyFrom),
                queue.work.ordersPerHour)
            : null;
  }

  @Override
  public Pmf apply(Pmf states) {
    return applyBelow(states, Integer.MAX_VALUE);
  }

  @Override
  public Pmf applyBelow(Pmf states, int limit) {
    if (busyRun == null) {
      return byStretches(states, limit);
    }
    return passBusy(busyRun, states.from(busyFrom).shift(-depth), limit - depth)
        .shortfall()
        .toStates(depth)
        .add(cleared(states.below(busyFrom), limit), 1);
  }

  /** With what the run did. */
  LotLine.Passed pass(Cells shortfall) {
    if (busyRun == null) {
      return line.pass(shortfall, 0, window, overtime);
    }
    int first = busyRun.firstCell();
    return passBusy(busyRun, shortfall.chances().from(first), Integer.MAX_VALUE)
        .plus(line.passBelow(shortfall.below(first), window, overtime, Integer.MAX_VALUE, busyRun));
  }

  /** Roughly the multiplications so far, beside those of its line. */
  double effort() {
    return busyCells * (queue.resolution == Resolution.FINE ? FINE_BUSY_EFFORT : BUSY_EFFORT);
  }

  private LotLine.Passed passBusy(BusyCases.Run run, Pmf cells, int limit) {
    busyCells += cells.width();
    return line.passBusy(cells, run, overtime, limit, lattice.smooth);
  }

  private Pmf cleared(Pmf states, int limit) {
    int toCome = queue.resolution == Resolution.FINE ? Math.max(0, USUAL_PASSES - calls++) : 0;
    double share = Math.min(1, (double) limit / ordered.width());
    passes += share;
    if (outcomes.isEmpty() && passes + share * toCome >= busyFrom) {
      outcomes =
          IntStream.range(0, busyFrom)
              .mapToObj(state -> byStretches(Pmf.point(state), Integer.MAX_VALUE))
              .toList();
    }
    return outcomes.isEmpty()
        ? byStretches(states, limit)
        : WeightedSums.of(outcomes.stream().map(each -> each.below(limit)).toList(), states::get);
  }

  private Pmf byStretches(Pmf states, int limit) {
    return states.isEmpty()
        ? states
        : line.passBelow(
                Cells.ofStates(states, depth, lattice.smooth),
                window,
                overtime,
                limit - depth + 1,
                busyRun)
            .shortfall()
            .toStates(depth);
  }

  @Override
  public List<Increment> increments() {
    return List.of(
        new Increment(ordered, 1),
        new Increment(served, 1),
        new Increment(Pmf.rounded(-overtime.amount()), 1));
  }

  @Override
  public double overtimeFrom() {
    return overtime.amount() > 0 ? depth + overtime.threshold() : 0;
  }

  @Override
  public Step withoutOvertime() {
    return new LotPassage(queue, line, window, Overtime.NONE, depth);
  }
}
