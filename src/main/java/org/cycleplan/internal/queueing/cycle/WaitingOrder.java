package org.cycleplan.internal.queueing.cycle;

import java.util.ArrayList;
import java.util.List;
import org.cycleplan.internal.probability.Pmf;
import org.cycleplan.internal.probability.RunningSum;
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

  /** With fewer backlogs above the threshold, keeping them apart does not pay. */
  private static final int MANY_HIGH = 100;

  private final Overtime overtime;
  private final double floor;
  private final double stride;
  private final double negligible;

  /**
   * Row n is the backlog, less {@code origin}, when {@code behind} + n × stride waits behind it.
   */
  private List<Pmf> rows = new ArrayList<>();

  private HighBacklog high = HighBacklog.NONE;
  private Pmf certain = Pmf.EMPTY;
  private double origin;
  private double behind;
  private double keptAboveFloor;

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

  /** From now on, only backlogs so far above the floor stay listed. It may be negative. */
  public void keepAboveFloor(double amount) {
    keptAboveFloor = amount;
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
    Pmf near = waiting.below(far);
    if (high.isEmpty() && near.from(firstHigh()).width() > MANY_HIGH) {
      high = spread(new HighBacklog(near.from(firstHigh()), Pmf.ZERO), stridesBehind);
      near = near.below(firstHigh());
    }
    List<Pmf> added = spread(List.of(near), stridesBehind);
    for (int row = 0; row < added.size(); row++) {
      addToRow(row, added.get(row), 1);
    }
  }

  private void addToRow(int row, Pmf backlog, double chance) {
    while (rows.size() <= row) {
      rows.add(Pmf.EMPTY);
    }
    rows.set(row, rows.get(row).add(backlog, chance));
  }

  /** The first index that calls for overtime with nothing behind it. */
  private int firstHigh() {
    return (int) Math.min(1e9, Math.ceil(overtime.threshold() - origin - behind) + 1);
  }

  /** Becomes another order with this chance. */
  public void blend(WaitingOrder other, double chance) {
    Pmf shift = Pmf.rounded(other.origin - origin).scale(chance);
    certain = certain.scale(1 - chance).add(other.certain.convolve(shift), 1);
    rows.replaceAll(row -> row.scale(1 - chance));
    high = high.with(high.backlog().scale(1 - chance));
    if (!dependsOnArrivals()) {
      behind = other.behind;
    }
    int offset = other.dependsOnArrivals() ? (int) Math.round((other.behind - behind) / stride) : 0;
    for (; offset < 0; offset++) {
      rows.add(0, Pmf.EMPTY);
      high = high.shiftRows(1);
      behind -= stride;
    }
    for (int row = 0; row < other.rows.size(); row++) {
      addToRow(row + offset, other.rows.get(row).convolve(shift), 1);
    }
    high = high.plus(other.high.with(other.high.backlog().convolve(shift)).shiftRows(offset));
  }

  public double origin() {
    return origin;
  }

  /** The backlog less {@link #origin}, where the order is still undelivered. */
  public Pmf backlog() {
    if (!dependsOnArrivals()) {
      return certain;
    }
    RunningSum sum = new RunningSum().add(certain, 1).add(high.backlog(), high.rows().mass());
    for (Pmf row : rows) {
      sum.add(row, 1);
    }
    return sum.total();
  }

  /** Whether later arrivals can still change the order's fate. */
  public boolean dependsOnArrivals() {
    return !rows.isEmpty() || !high.isEmpty();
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
    high = spread(high, strides);
    int unused = 0;
    while (unused < next.size()
        && next.get(unused).isEmpty()
        && (high.isEmpty() || unused < high.rows().min())) {
      unused++;
    }
    behind += unused * stride;
    high = high.shiftRows(-unused);
    rows = new ArrayList<>(next.subList(unused, next.size()));
  }

  /** The backlog changes by a random amount and a constant, whose sum is not positive. */
  public void serve(Pmf change, double constant) {
    origin += constant;
    certain = undelivered(certain.convolve(change));
    rows.replaceAll(row -> undelivered(row.convolve(change)));
    high = high.with(undelivered(high.backlog().convolve(change)));
  }

  public void workOvertime() {
    if (!dependsOnArrivals()) {
      serve(Pmf.ZERO, -overtime.amount());
      return;
    }
    certain = undelivered(certain.convolve(Pmf.rounded(-overtime.amount())));
    Pmf lowered = high.backlog().below(firstHigh());
    for (int row = high.rows().min(); !lowered.isEmpty() && row <= high.rows().max(); row++) {
      addToRow(row, lowered, high.rows().get(row));
    }
    high =
        high.with(
            undelivered(
                high.backlog().from(firstHigh()).convolve(Pmf.rounded(-overtime.amount()))));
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
    int settled = used == 0 ? 0 : firstCertain(used + strides.max());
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

  private HighBacklog spread(HighBacklog from, Pmf strides) {
    if (from.isEmpty()) {
      return HighBacklog.NONE;
    }
    Pmf next =
        from.rows().convolveBelow(strides, firstCertain(from.rows().max() + strides.max() + 1));
    certain = certain.add(from.backlog(), Math.max(0, from.rows().mass() - next.mass()));
    return next.isEmpty() ? HighBacklog.NONE : new HighBacklog(from.backlog(), next);
  }

  /** Of so many rows; that number if there is none. */
  private int firstCertain(int count) {
    int row = 0;
    while (row < count && isUncertain(row)) {
      row++;
    }
    return row;
  }

  private boolean isUncertain(int row) {
    return overtime.amount() > 0 && floor + behind + row * stride < overtime.threshold() - 1e-9;
  }

  private Pmf undelivered(Pmf backlog) {
    double highestDelivered = floor + keptAboveFloor - origin - (overtime.smooth() ? 0.5 : 0);
    return backlog
        .from((int) Math.min(1e9, Math.floor(highestDelivered + 1e-9)) + 1)
        .trim(negligible);
  }
}
