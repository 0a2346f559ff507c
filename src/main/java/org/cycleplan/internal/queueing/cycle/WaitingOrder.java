package org.cycleplan.internal.queueing.cycle;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.cycleplan.internal.probability.AlignedPmfs;
import org.cycleplan.internal.probability.MutablePmf;
import org.cycleplan.internal.probability.Pmf;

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
  private final List<MutablePmf> rows = new ArrayList<>();

  /**
   * The part of the backlog that has so far called for overtime on its own. The work behind it has
   * changed nothing yet, so the two are independent and are followed apart.
   */
  private MutablePmf high = new MutablePmf();

  /** Its chance of each row. With the missing chance, overtime is certain. */
  private Pmf rowsOfHigh = Pmf.EMPTY;

  private MutablePmf certain = new MutablePmf();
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
    Pmf waiting = backlog.from(firstUndelivered()).trim(negligible);
    if (!isUncertain(0)) {
      certain = certain.isEmpty() ? MutablePmf.of(waiting) : certain.add(waiting, 1);
      return;
    }
    int far =
        (int)
            Math.min(
                1e9,
                Math.max(
                    waiting.trim(Math.min(MOST_FAR_OUT, FAR_OUT * negligible)).max() + 1,
                    2 * overtime.threshold() - origin));
    boolean apart = high.isEmpty() && waiting.below(far).from(firstHigh()).width() > MANY_HIGH;
    if (apart) {
      high = MutablePmf.of(waiting.from(firstHigh()));
      rowsOfHigh = Pmf.ZERO;
      spreadHigh(stridesBehind);
    } else {
      certain.add(waiting.from(far), 1);
    }
    Pmf near = waiting.below(apart ? firstHigh() : far);
    int settled = near.isEmpty() ? 0 : firstCertain(1 + stridesBehind.max());
    for (int row = 0; row < settled; row++) {
      row(row).add(near, stridesBehind.get(row));
    }
    certain.add(near, chanceFrom(stridesBehind, settled));
  }

  private MutablePmf row(int number) {
    ensureRows(number + 1);
    return rows.get(number);
  }

  private void ensureRows(int count) {
    while (rows.size() < count) {
      rows.add(new MutablePmf());
    }
  }

  /** The first index that calls for overtime with nothing behind it. */
  private int firstHigh() {
    return (int) Math.min(1e9, Math.ceil(overtime.threshold() - origin - behind) + 1);
  }

  /** Becomes another order with this chance. */
  public void blend(WaitingOrder other, double chance) {
    Pmf shift = Pmf.rounded(other.origin - origin).scale(chance);
    certain.scale(1 - chance).addSum(other.certain, shift);
    rows.forEach(row -> row.scale(1 - chance));
    high.scale(1 - chance);
    if (!dependsOnArrivals()) {
      behind = other.behind;
    }
    int offset = other.dependsOnArrivals() ? (int) Math.round((other.behind - behind) / stride) : 0;
    for (; offset < 0; offset++) {
      rows.add(0, new MutablePmf());
      rowsOfHigh = rowsOfHigh.shift(1);
      behind -= stride;
    }
    for (int row = 0; row < other.rows.size(); row++) {
      row(row + offset).addSum(other.rows.get(row), shift);
    }
    if (!other.high.isEmpty()) {
      addHigh(other.high.toPmf().convolve(shift), other.rowsOfHigh.shift(offset));
    }
  }

  /** It keeps the chances of each backlog and of each row, but not their link. */
  private void addHigh(Pmf backlog, Pmf itsRows) {
    double share = backlog.mass() / (backlog.mass() + high.mass());
    rowsOfHigh = high.isEmpty() ? itsRows : rowsOfHigh.scale(1 - share).add(itsRows, share);
    high.add(backlog, 1);
  }

  /**
   * The same order in another unit, which is so many of its own. Its backlog is then smooth.
   *
   * @param zero the index of its own at which the new index 0 lies
   * @param recounted puts a backlog on the new indices
   */
  public WaitingOrder rescaled(double unit, double zero, UnaryOperator<Pmf> recounted) {
    WaitingOrder other =
        new WaitingOrder(
            new Overtime(overtime.threshold() / unit, overtime.amount() / unit, true),
            floor / unit,
            stride / unit,
            (origin + zero) / unit,
            negligible);
    rows.forEach(row -> other.rows.add(MutablePmf.of(recounted.apply(row.toPmf()))));
    other.high = MutablePmf.of(recounted.apply(high.toPmf()));
    other.rowsOfHigh = rowsOfHigh;
    other.certain = MutablePmf.of(recounted.apply(certain.toPmf()));
    other.behind = behind / unit;
    other.keptAboveFloor = keptAboveFloor / unit;
    return other;
  }

  public double origin() {
    return origin;
  }

  /** The backlog less {@link #origin}, where the order is still undelivered. */
  public Pmf backlog() {
    return dependsOnArrivals()
        ? new AlignedPmfs(rows).sum(row -> 1).add(high, 1).add(certain, 1).toPmf()
        : certain.toPmf();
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
    spreadRows(strides);
    spreadHigh(strides);
    int unused = 0;
    while (unused < rows.size()
        && rows.get(unused).isEmpty()
        && (high.isEmpty() || unused < rowsOfHigh.min())) {
      unused++;
    }
    behind += unused * stride;
    rowsOfHigh = rowsOfHigh.shift(-unused);
    rows.subList(0, unused).clear();
  }

  /** The backlog changes by a random amount and a constant, whose sum is not positive. */
  public void serve(Pmf change, double constant) {
    origin += constant;
    serve(certain, change);
    serve(high, change);
    for (MutablePmf row : rows) {
      serve(row, change);
    }
  }

  /** The same with no random amount. What that delivers stays listed until the next change. */
  public void serve(double constant) {
    origin += constant;
  }

  private void serve(MutablePmf backlog, Pmf change) {
    backlog.convolve(change);
    dropDelivered(backlog);
  }

  public void workOvertime() {
    workOvertime(1);
  }

  /** That of so many runs at once. */
  public void workOvertime(double runs) {
    Overtime worked = overtime.times(runs);
    if (!dependsOnArrivals()) {
      serve(Pmf.ZERO, -worked.amount());
      return;
    }
    Pmf fall = Pmf.rounded(-worked.amount());
    Pmf lowered = high.takeBelow(firstHigh());
    serve(certain.add(lowered, Math.max(0, 1 - rowsOfHigh.mass())), fall);
    for (int row = rowsOfHigh.min(); !lowered.isEmpty() && row <= rowsOfHigh.max(); row++) {
      row(row).add(lowered, rowsOfHigh.get(row));
    }
    serve(high, fall);
    for (int row = 0; row < rows.size(); row++) {
      worked.workOff(rows.get(row), origin + behind + row * stride);
      dropDelivered(rows.get(row));
    }
  }

  /** What has become certain leaves the rows. */
  private void spreadRows(Pmf strides) {
    int used = rows.size();
    while (used > 0 && rows.get(used - 1).isEmpty()) {
      used--;
    }
    int settled = used == 0 ? 0 : firstCertain(used + strides.max());
    ensureRows(settled);
    AlignedPmfs aligned = new AlignedPmfs(rows);
    certain.add(aligned.sum(row -> chanceFrom(strides, settled - row)), 1);
    aligned.spread(strides, settled);
    rows.subList(settled, rows.size()).clear();
  }

  /** Of so many strides or more, with the missing mass. */
  private static double chanceFrom(Pmf strides, int least) {
    double chance = 1 - strides.massBelow(least);
    return chance > 1e-13 ? chance : 0;
  }

  private void spreadHigh(Pmf strides) {
    if (high.isEmpty()) {
      return;
    }
    rowsOfHigh =
        rowsOfHigh.convolveBelow(strides, firstCertain(rowsOfHigh.max() + strides.max() + 1));
    if (rowsOfHigh.isEmpty()) {
      certain.add(high, 1);
      high = new MutablePmf();
    }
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

  /** The lowest index that is still listed after a change. */
  public int firstUndelivered() {
    double highestDelivered = floor + keptAboveFloor - origin - (overtime.smooth() ? 0.5 : 0);
    return (int) Math.min(1e9, Math.floor(highestDelivered + 1e-9)) + 1;
  }

  private void dropDelivered(MutablePmf backlog) {
    backlog.keepFrom(firstUndelivered());
    backlog.trim(negligible);
  }
}
