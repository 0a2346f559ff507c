package org.cycleplan.internal.evaluation.lattice;

/** The stretch up to the end of a run, with the backlog at its start, in slots. */
record Leg(double fromHour, double toHour, OnPeriodLeft on, Tail backlog, FarBacklog far) {
  Leg later(double hours) {
    return new Leg(fromHour + hours, toHour + hours, on, backlog, far);
  }

  /** The mean hours of it, after this one, in which the backlog stays above a stock. */
  double waitBeyond(double stock, double hour, double slotHours) {
    return toHour > hour
        ? on.waited(backlog, stock, Math.max(hour, fromHour), toHour, slotHours)
        : 0;
  }
}
