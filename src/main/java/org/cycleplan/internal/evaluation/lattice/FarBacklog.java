package org.cycleplan.internal.evaluation.lattice;

import org.cycleplan.internal.probability.Pmf;

/**
 * Backlogs that outlast all the runs which are followed, and so need only be summed.
 *
 * @param slots their sum, each times its chance
 */
record FarBacklog(double chance, double slots) {
  static final FarBacklog NONE = new FarBacklog(0, 0);

  static FarBacklog of(Pmf backlog, double origin) {
    return new FarBacklog(backlog.mass(), backlog.mean()).changedBy(origin);
  }

  FarBacklog changedBy(double change) {
    return new FarBacklog(chance, slots + chance * change);
  }

  FarBacklog after(OnPeriodLeft on) {
    return chance == 0 ? this : changedBy(on.change().mean() + on.constant());
  }

  FarBacklog plus(FarBacklog other, double factor) {
    return new FarBacklog(chance + factor * other.chance, slots + factor * other.slots);
  }

  /** The other with this share, and otherwise this one. */
  FarBacklog blend(FarBacklog other, double share) {
    return plus(this, -share).plus(other, share);
  }

  double meanAbove(double level) {
    return slots - chance * level;
  }
}
