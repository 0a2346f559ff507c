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

  /**
   * What the run takes off a backlog beyond so many hours, as a change in slots: in whole batches,
   * or else to the nearest slot.
   */
  Pmf change(double beyondHours, double slotHours) {
    Delay delay = new Delay(changeover, fixedWork, Resolution.FINE);
    boolean inBatches = LotLine.resolves(batch, slotHours);
    double step = inBatches ? batch : slotHours;
    double room = hours() - beyondHours + (inBatches ? 0 : (slotHours - batch) / 2);
    int fewest = (int) Math.ceil(Math.max(-beyondHours, room - delay.upper() - step) / step - 1e-7);
    int count = Math.max(1, (int) ((room - delay.lower()) / step) - fewest + 1);
    double[] changes = new double[count];
    double[] chances = new double[count];
    Arrays.setAll(changes, i -> -(fewest + i) * Math.rint(step / slotHours));
    Arrays.setAll(
        chances,
        i ->
            (i == 0 ? 1 : delay.cdf(room - (fewest + i) * step))
                - (i == count - 1 ? 0 : delay.cdf(room - (fewest + i + 1) * step)));
    return Pmf.rounded(changes, chances).trim(1e-7).normalise();
  }
}
