package org.cycleplan.internal.queueing.cycle;

import org.cycleplan.internal.probability.Pmf;

/**
 * The part of a {@link WaitingOrder}'s backlog that has so far called for overtime on its own. The
 * work behind it has changed nothing yet, so the two are independent and are followed apart.
 *
 * @param rows the chance of each row of work behind; the missing ones have made overtime certain
 */
record HighBacklog(Pmf backlog, Pmf rows) {
  static final HighBacklog NONE = new HighBacklog(Pmf.EMPTY, Pmf.EMPTY);

  boolean isEmpty() {
    return backlog.isEmpty() || rows.isEmpty();
  }

  /** Over all of its rows. */
  Pmf total() {
    return isEmpty() ? Pmf.EMPTY : backlog.scale(rows.mass());
  }

  HighBacklog with(Pmf otherBacklog) {
    return new HighBacklog(otherBacklog, rows);
  }

  HighBacklog shiftRows(int distance) {
    return new HighBacklog(backlog, rows.shift(distance));
  }

  /** Both together. It keeps the chances of each backlog and of each row, but not their link. */
  HighBacklog plus(HighBacklog other) {
    if (isEmpty() || other.isEmpty()) {
      return isEmpty() ? other : this;
    }
    return new HighBacklog(
        total().add(other.total(), 1),
        rows.scale(backlog.mass()).add(other.rows, other.backlog.mass()).normalise());
  }
}
