package org.cycleplan.internal.evaluation.lattice;

import org.cycleplan.internal.probability.Pmf;

/**
 * A shortfall that can be negative. Index k stands for the slots from k − 1 up to k, or on an exact
 * lattice for k itself. A shortfall of exactly 0 is kept apart, since the least order decides
 * whether a run is skipped.
 *
 * @param trace the chance of a shortfall just above 0. Erratic sizes have many tiny orders, and
 *     these would count as half a slot in the first cell
 */
public record Cells(Pmf chances, double zero, double trace, boolean smooth)
    implements Arrival.Found {
  private Cells(Pmf chances, double zero, boolean smooth) {
    this(chances, zero, 0, smooth);
  }

  /**
   * A known amount. It keeps its sign, and the number of batches that it takes.
   *
   * @param batchSlots 0 if there are none
   */
  public static Cells of(double slots, int batchSlots, boolean smooth) {
    if (Math.abs(slots) < 1e-7) {
      return new Cells(Pmf.EMPTY, 1, smooth);
    }
    double index = slots + (smooth ? 0.5 : 0);
    if (slots < 0) {
      return new Cells(Pmf.rounded(Math.min(0, index)), 0, smooth);
    }
    double covered =
        batchSlots == 0
            ? Double.POSITIVE_INFINITY
            : batchSlots * Math.ceil(slots / batchSlots - 1e-7);
    double least = batchSlots == 0 ? 1 : Math.max(1, covered - batchSlots + 1);
    return new Cells(Pmf.rounded(Math.max(least, Math.min(covered, index))), 0, smooth);
  }

  /**
   * From states that count from 0, of which number {@code depth} is the exact zero, and the one
   * before it the trace.
   */
  static Cells ofStates(Pmf states, int depth, boolean smooth) {
    return new Cells(
        states.below(depth - 1).shift(2 - depth).add(states.from(depth + 1).shift(-depth), 1),
        states.get(depth),
        states.get(depth - 1),
        smooth);
  }

  Pmf toStates(int depth) {
    return chances
        .below(1)
        .shift(depth - 2)
        .add(Pmf.of(depth - 1, trace, zero), 1)
        .add(chances.from(1).shift(depth), 1)
        .floorAtZero();
  }

  Cells none() {
    return new Cells(Pmf.EMPTY, 0, smooth);
  }

  @Override
  public double mass() {
    return chances.mass() + zero + trace;
  }

  boolean isEmpty() {
    return chances.isEmpty() && zero == 0 && trace == 0;
  }

  double mean() {
    return chances.mean() - (smooth ? chances.mass() / 2 : 0);
  }

  @Override
  public Cells aboveZero() {
    return new Cells(chances.from(1), 0, trace, smooth);
  }

  @Override
  public Cells zeroOrLess() {
    return new Cells(chances.below(1), zero, smooth);
  }

  /** The part below a cell above 0. */
  Cells below(int cell) {
    return new Cells(chances.below(cell), zero, trace, smooth);
  }

  /** The part from a cell above 0 on. */
  Cells from(int cell) {
    return new Cells(chances.from(cell), 0, smooth);
  }

  /** The part above 0 that is at least this. */
  Cells atLeast(double slots) {
    int first = (int) Math.max(1, Math.min(1e9, Math.ceil(slots - 1e-7)));
    double share = smooth ? Math.max(0, Math.min(1, first - slots)) : 1;
    return new Cells(
        chances.from(first + 1).add(Pmf.point(first), share * chances.get(first)),
        0,
        slots < 1e-7 ? trace : 0,
        smooth);
  }

  Cells plus(Cells other, double factor) {
    return new Cells(
        chances.add(other.chances, factor),
        zero + factor * other.zero,
        trace + factor * other.trace,
        smooth);
  }

  /** With a change in the chances of its cells. */
  Cells with(Pmf change) {
    return new Cells(chances.add(change, 1), zero, trace, smooth);
  }

  @Override
  public Cells times(double factor) {
    return new Cells(chances.scale(factor), factor * zero, factor * trace, smooth);
  }

  /**
   * The cells from the ceiling on are dropped.
   *
   * @param traceShare of the orders that round to no slot, so many leave a trace
   */
  Cells after(Inflow orders, double traceShare, int ceiling, double negligible) {
    double tiny = smooth ? traceShare * Math.max(0, orders.change().get(0) - orders.none()) : 0;
    Pmf fromZero =
        zero + trace == 0 ? Pmf.EMPTY : orders.fromZero().below(ceiling).add(Pmf.point(1), -tiny);
    return new Cells(
        chances.convolveAndAdd(orders.change(), ceiling, fromZero, zero + trace).trim(negligible),
        zero * orders.none(),
        (zero + trace) * tiny + trace * orders.none(),
        smooth);
  }

  /**
   * The cells to which an order's slots are added, if an idle line starts on it sooner or later by
   * up to so many.
   */
  Pmf beforeOrder(int slots) {
    return chances.add(Pmf.rounded(smooth ? 0.5 : 0).convolve(Inflow.evenly(slots)), zero + trace);
  }

  /** After so many slots are made, needed or not. */
  Cells less(double slots) {
    return slots == 0
        ? this
        : new Cells(
            chances
                .add(Pmf.ZERO, zero)
                .convolve(Pmf.rounded(-slots))
                .add(Pmf.rounded(Math.min(0, 0.5 - slots)), trace),
            0,
            smooth);
  }

  /**
   * After up to so many slots are made as they are needed, in whole batches if those have slots.
   */
  Cells served(double slots, int batchSlots) {
    int whole = (int) Math.min(1e9, slots + 1e-7);
    double part = slots - whole;
    if (batchSlots == 0 && part > 1e-7 && whole < 1e9) {
      return served(whole, 0).times(1 - part).plus(served(whole + 1.0, 0), part);
    }
    if (whole == 0) {
      return this;
    }
    Pmf cleared = chances.from(1).below(whole + 1).add(Pmf.point(1), trace);
    Pmf rest = chances.below(1).add(chances.from(whole + 1).shift(-whole), 1);
    if (batchSlots == 0 || cleared.isEmpty()) {
      return new Cells(rest, zero + cleared.mass(), smooth);
    }
    double[] leftOver = new double[batchSlots];
    for (int cell = cleared.min(); cell <= cleared.max(); cell++) {
      leftOver[(cell - 1) % batchSlots] += cleared.get(cell);
    }
    return new Cells(rest.add(Pmf.of(1 - batchSlots, leftOver), 1), zero, smooth);
  }

  @Override
  public Pmf rounded() {
    return (smooth ? chances.convolve(Pmf.rounded(-0.5)) : chances).add(Pmf.ZERO, zero + trace);
  }

  @Override
  public double origin() {
    return 0;
  }

  @Override
  public Pmf withOrder(Lattice lattice, int limit) {
    return lattice.withOwnWork(this, limit);
  }

  @Override
  public Pmf ahead(Lattice lattice) {
    return chances;
  }

  /** With the trace in the first cell. */
  public Pmf allButZero() {
    return chances.add(Pmf.point(1), trace);
  }
}
