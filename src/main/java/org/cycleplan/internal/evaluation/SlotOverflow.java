package org.cycleplan.internal.evaluation;

import org.cycleplan.internal.plant.Amount;
import org.cycleplan.internal.plant.Timetable;
import org.cycleplan.internal.plant.Visit;

/**
 * The fixed-slot work that does not fit a product's runs: hours per cycle, and the least chance of
 * a fit.
 */
record SlotOverflow(double hours, double fit) {
  private static final int CELLS = 48;

  static SlotOverflow of(Timetable timetable, double changeoverSd, Amount work) {
    if (work.mean() == 0 || timetable.visits().isEmpty()) {
      return new SlotOverflow(work.mean(), work.mean() == 0 ? 1 : 0);
    }
    double hours = 0;
    double fit = 1;
    for (Visit visit : timetable.visits()) {
      SlotOverflow run = of(visit.hours(), new Amount(visit.changeoverHours(), changeoverSd), work);
      hours += run.hours;
      fit = Math.min(fit, run.fit);
    }
    return new SlotOverflow(hours, fit);
  }

  private static SlotOverflow of(double runHours, Amount changeover, Amount work) {
    if (Amounts.upper(changeover) + Amounts.upper(work) <= runHours) {
      return new SlotOverflow(0, 1);
    }
    double from = Math.min(runHours, Amounts.lower(changeover));
    if (changeover.isConstant()) {
      return new SlotOverflow(
          Amounts.excess(work, runHours - from), Amounts.cdf(work, runHours - from));
    }
    double range = Math.min(runHours, Amounts.upper(changeover)) - from;
    double hours = 0;
    double fit = 0;
    double covered = 0;
    double excess = Amounts.excess(work, runHours - from);
    double edge = from;
    for (int cell = 1; cell <= CELLS && range > 0; cell++) {
      // The cells widen towards the changeover's long tail, where there is little mass.
      double nextEdge = from + range * Math.pow((double) cell / CELLS, 1.5);
      double chance = Amounts.cdf(changeover, nextEdge) - covered;
      double nextExcess = Amounts.excess(work, runHours - nextEdge);
      hours += chance * (excess + nextExcess) / 2;
      fit += chance * (1 - (nextExcess - excess) / (nextEdge - edge));
      covered += chance;
      excess = nextExcess;
      edge = nextEdge;
    }
    return new SlotOverflow(hours + (1 - covered) * work.mean(), fit);
  }
}
