package org.cycleplan.internal.evaluation.lattice;

import java.util.Arrays;
import org.cycleplan.internal.plant.GammaAmount;
import org.cycleplan.internal.probability.Pmf;

/**
 * The hours of work that a run has room for after its changeover and fixed-slot work.
 *
 * @param batch in hours, and 0 if any amount can be made
 */
record RunRoom(double runHours, GammaAmount changeover, GammaAmount fixedWork, double batch) {
  private static final double RARE = 1e-7;

  /** Before the random part of the delay. */
  double hours() {
    return runHours
        - (changeover.isConstant() ? changeover.mean() : 0)
        - (fixedWork.isConstant() ? fixedWork.mean() : 0);
  }

  double sd() {
    return Math.hypot(
        changeover.isConstant() ? 0 : changeover.sd(), fixedWork.isConstant() ? 0 : fixedWork.sd());
  }

  /** The listed on-period, with what it takes off a backlog from the delay's own distribution. */
  OnPeriodLeft refined(OnPeriodLeft listed, double slotHours) {
    Delay delay = new Delay(changeover, fixedWork, Resolution.FINE);
    boolean inBatches = LotLine.resolves(batch, slotHours);
    double step = inBatches ? batch : slotHours;
    double room = hours() - (inBatches ? 0 : batch / 2);
    int fewest = (int) (Math.max(0, room - delay.upper()) / step);
    int count = Math.max(1, (int) ((room - delay.lower()) / step) - fewest + 1);
    double[] changes = new double[count];
    double[] chances = new double[count];
    Arrays.setAll(changes, i -> -(fewest + i) * Math.rint(step / slotHours));
    Arrays.setAll(
        chances,
        i ->
            (i == 0 ? 1 : delay.cdf(room - (fewest + i) * step))
                - (i == count - 1 ? 0 : delay.cdf(room - (fewest + i + 1) * step)));
    // Without batches, whole slots stand for anything up to one more.
    return listed.with(Pmf.rounded(changes, chances).trim(RARE).normalise(), inBatches ? 0 : -0.5);
  }
}
