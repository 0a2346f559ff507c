package org.cycleplan.internal.queueing.cycle;

import java.util.ArrayList;
import java.util.List;
import org.cycleplan.internal.probability.Pmf;
import org.cycleplan.internal.probability.WeightedSums;

/**
 * One order on its way through the queue: the distribution of its <em>backlog</em>, the work up to
 * and including its own. With a base stock S it is delivered once the backlog is at most S.
 *
 * <p>Whether overtime is worked also depends on the work that arrived behind the order (van Eenige
 * §6.3.2). So the backlog is split by that amount, until overtime has become certain. Instances are
 * changed in place.
 */
public final class WaitingOrder {
  /**
   * The rarest backlogs, up to so many times the negligible mass, lie far above the threshold and
   * count as certain of overtime. They would make every row twice as long.
   */
  private static final double FAR_OUT = 1e5;

  private static final double MOST_FAR_OUT = 1e-3;

  private final Overtime overtime;
  private final double floor;
  private final double stride;
  private final double negligible;

  /**
   * Row n is the backlog, less {@code origin}, when {@code behind} + n × stride waits behind it.
   */
  private List<Pmf> rows = new ArrayList<>();

  private Pmf certain = Pmf.EMPTY;
  private double origin;
  private double behind;
  private double keptBelowFloor;

  /**
   * Starts with no mass.
   *
   * @param floor the least base stock of interest; a backlog at or below it is dropped
   * @param stride the unit in which work behind the order is counted
   * @param origin what must be added to an index to get a backlog
   */
  public WaitingOrder(
      Overtime overtime, double floor, double stride, double origin, double negligible) {
    this.overtime = overtime;
    this.floor = floor;
    this.stride = stride;
    this.origin = origin;
    this.negligible = negligible;
  }

  /** Backlogs down to so far below the floor stay listed. */
  public void keepBelowFloor(double amount) {
    keptBelowFloor = amount;
  }

  /** Adds the case of this backlog with, independently of it, so many strides behind it. */
  public void add(Pmf backlog, Pmf stridesBehind) {
    Pmf waiting = undelivered(backlog);
    if (!isUncertain(0)) {
      certain = certain.add(waiting, 1);
      return;
    }
    int far =
        (int)
            Math.min(
                1e9,
                Math.max(
                    waiting.trim(Math.min(MOST_FAR_OUT, FAR_OUT * negligible)).max() + 1,
                    2 * overtime.threshold() - origin));
    certain = certain.add(waiting.from(far), 1);
    List<Pmf> added = spread(List.of(waiting.below(far)), stridesBehind);
    for (int row = 0; row < added.size(); row++) {
      if (row == rows.size()) {
        rows.add(Pmf.EMPTY);
      }
      rows.set(row, rows.get(row).add(added.get(row), 1));
    }
  }

  /** Becomes another order with this chance. */
  public void blend(WaitingOrder other, double chance) {
    Pmf shift = Pmf.rounded(other.origin - origin).scale(chance);
    certain = certain.scale(1 - chance).add(other.certain.convolve(shift), 1);
    rows.replaceAll(row -> row.scale(1 - chance));
    if (rows.isEmpty()) {
      behind = other.behind;
    }
    int offset = other.rows.isEmpty() ? 0 : (int) Math.round((other.behind - behind) / stride);
    for (; offset < 0; offset++) {
      rows.add(0, Pmf.EMPTY);
      behind -= stride;
    }
    for (int row = 0; row < other.rows.size(); row++) {
      while (rows.size() <= row + offset) {
        rows.add(Pmf.EMPTY);
      }
      rows.set(row + offset, rows.get(row + offset).add(other.rows.get(row).convolve(shift), 1));
    }
  }

  public double origin() {
    return origin;
  }

  /** The backlog less {@link #origin}, where the order is still undelivered. */
  public Pmf backlog() {
    return rows.isEmpty() ? certain : certain.add(WeightedSums.of(rows, row -> 1), 1);
  }

  /** Whether later arrivals can still change the order's fate. */
  public boolean dependsOnArrivals() {
    return !rows.isEmpty();
  }

  /** The number of parts into which the backlog is split. */
  public int parts() {
    return rows.size() + 1;
  }

  /**
   * Work arrives behind the order: so many strides, whose missing mass is large, and a constant.
   */
  public void arrive(Pmf strides, double constant) {
    behind += constant;
    List<Pmf> next = spread(rows, strides);
    int unused = 0;
    while (unused < next.size() && next.get(unused).isEmpty()) {
      unused++;
    }
    behind += unused * stride;
    rows = new ArrayList<>(next.subList(unused, next.size()));
  }

  /** The backlog changes by a random amount and a constant, whose sum is not positive. */
  public void serve(Pmf change, double constant) {
    origin += constant;
    certain = undelivered(certain.convolve(change));
    rows.replaceAll(row -> undelivered(row.convolve(change)));
  }

  public void workOvertime() {
    if (rows.isEmpty()) {
      serve(Pmf.ZERO, -overtime.amount());
      return;
    }
    certain = undelivered(certain.convolve(Pmf.rounded(-overtime.amount())));
    for (int row = 0; row < rows.size(); row++) {
      rows.set(row, undelivered(overtime.workOff(rows.get(row), origin + behind + row * stride)));
    }
  }

  /** Returns the rows after so many more strides, and moves what has become certain out of them. */
  private List<Pmf> spread(List<Pmf> from, Pmf strides) {
    int used = from.size();
    while (used > 0 && from.get(used - 1).isEmpty()) {
      used--;
    }
    int uncertain = 0;
    while (used > 0 && uncertain < used + strides.max() && isUncertain(uncertain)) {
      uncertain++;
    }
    int settled = uncertain;
    List<Pmf> next =
        WeightedSums.several(
            from,
            settled + 1,
            row ->
                source -> {
                  double chance =
                      row < settled
                          ? strides.get(row - source)
                          : 1 - strides.massBelow(row - source);
                  return row < settled || chance > 1e-13 ? chance : 0;
                });
    certain = certain.add(next.remove(settled), 1);
    return next;
  }

  private boolean isUncertain(int row) {
    return overtime.amount() > 0 && floor + behind + row * stride < overtime.threshold() - 1e-9;
  }

  private Pmf undelivered(Pmf backlog) {
    double highestDelivered = floor - keptBelowFloor - origin - (overtime.smooth() ? 0.5 : 0);
    return backlog
        .from((int) Math.min(1e9, Math.floor(highestDelivered + 1e-9)) + 1)
        .trim(negligible);
  }
}
