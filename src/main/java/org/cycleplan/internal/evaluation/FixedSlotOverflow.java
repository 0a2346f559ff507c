package org.cycleplan.internal.evaluation;

import org.cycleplan.internal.evaluation.lattice.GammaFunctions;
import org.cycleplan.internal.plant.GammaAmount;
import org.cycleplan.internal.plant.Timetable;
import org.cycleplan.internal.plant.Visit;

/**
 * The fixed-slot work that does not fit a product's runs: hours per cycle, and the least chance of
 * a fit.
 */
record FixedSlotOverflow(double hours, double fit) {
  private static final int CELLS = 48;

  static FixedSlotOverflow of(Timetable timetable, double changeoverSd, GammaAmount work) {
    if (work.mean() == 0 || timetable.visits().isEmpty()) {
      return new FixedSlotOverflow(work.mean(), work.mean() == 0 ? 1 : 0);
    }
    double hours = 0;
    double fit = 1;
    for (Visit visit : timetable.visits()) {
      FixedSlotOverflow run =
          of(visit.hours(), new GammaAmount(visit.changeoverHours(), changeoverSd), work);
      hours += run.hours;
      fit = Math.min(fit, run.fit);
    }
    return new FixedSlotOverflow(hours, fit);
  }

  private static FixedSlotOverflow of(double runHours, GammaAmount changeover, GammaAmount work) {
    if (GammaFunctions.upper(changeover) + GammaFunctions.upper(work) <= runHours) {
      return new FixedSlotOverflow(0, 1);
    }
    double from = Math.min(runHours, GammaFunctions.lower(changeover));
    if (changeover.isConstant()) {
      return new FixedSlotOverflow(
          GammaFunctions.excess(work, runHours - from), GammaFunctions.cdf(work, runHours - from));
    }
    double range = Math.min(runHours, GammaFunctions.upper(changeover)) - from;
    double hours = 0;
    double fit = 0;
    double covered = 0;
    double excess = GammaFunctions.excess(work, runHours - from);
    double edge = from;
    for (int cell = 1; cell <= CELLS && range > 0; cell++) {
      // The cells widen towards the changeover's long tail, where there is little mass.
      double nextEdge = from + range * Math.pow((double) cell / CELLS, 1.5);
      double chance = GammaFunctions.cdf(changeover, nextEdge) - covered;
      double nextExcess = GammaFunctions.excess(work, runHours - nextEdge);
      hours += chance * (excess + nextExcess) / 2;
      fit += chance * (1 - (nextExcess - excess) / (nextEdge - edge));
      covered += chance;
      excess = nextExcess;
      edge = nextEdge;
    }
    return new FixedSlotOverflow(hours + (1 - covered) * work.mean(), fit);
  }
}
