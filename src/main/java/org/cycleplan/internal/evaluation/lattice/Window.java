package org.cycleplan.internal.evaluation.lattice;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.cycleplan.internal.plant.GammaAmount;
import org.cycleplan.internal.plant.Lots;
import org.cycleplan.internal.probability.Pmf;
import org.cycleplan.internal.queueing.cycle.Jump;
import org.cycleplan.internal.queueing.cycle.OnPeriod;
import org.cycleplan.internal.queueing.cycle.Step;

/**
 * The time from the end of one of a product's runs to the end of the next: a subcycle. Its
 * on-period starts after the changeover and any fixed-slot work, at one of a few moments.
 */
public final class Window {
  public final double hours;

  /** The possible starts, in hours into the window and rising; the last may be its end. */
  final double[] starts;

  final double[] chances;

  /** In hours into the window. */
  final double runStart;

  Window(double hours, double runStart, double[] starts, double[] chances) {
    this.hours = hours;
    this.runStart = runStart;
    this.starts = starts;
    this.chances = chances;
  }

  /** With one start, which is so many hours into the window. */
  public static Window of(double hours, double runStart, double start) {
    return new Window(hours, runStart, new double[] {start}, new double[] {1});
  }

  /** With each start put off so that the on-period is whole batches. */
  Window inWholeBatches(Lots lots) {
    return new Window(
        hours,
        runStart,
        Arrays.stream(starts).map(start -> hours - lots.roundedDown(hours - start)).toArray(),
        chances);
  }

  /** The mean hours of work that the on-period has room for. */
  public double capacity(Lots lots) {
    return IntStream.range(0, starts.length)
        .mapToDouble(i -> chances[i] * lots.roundedDown(hours - starts[i]))
        .sum();
  }

  /** Its starts lie whole ticks apart. */
  public Window(
      Lattice lattice,
      double hours,
      double runHours,
      GammaAmount changeover,
      GammaAmount fixedWork,
      Resolution resolution) {
    runStart = hours - runHours;
    this.hours = hours;
    double sd =
        Math.min(
            Math.hypot(changeover.sd(), fixedWork.sd()),
            Math.max(runHours / 16, (runHours - fixedWork.mean() - changeover.mean()) / 4));
    int ticks = (int) Math.max(1, resolution.startSpacingInSds * sd / lattice.tickHours);
    Pmf delay =
        lattice
            .delay(changeover, ticks)
            .convolve(lattice.delay(fixedWork, ticks))
            .trim(100 * lattice.negligible);
    double earliest =
        hours
            - runHours
            + (changeover.isConstant() ? changeover.mean() : 0)
            + (fixedWork.isConstant() ? fixedWork.mean() : 0);
    double spacing = ticks * lattice.tickHours;
    int count =
        (int)
            Math.max(
                1,
                Math.min(delay.width(), Math.ceil((hours - earliest) / spacing) - delay.min() + 1));
    starts = new double[count];
    Arrays.setAll(starts, i -> Math.min(hours, earliest + (delay.min() + i) * spacing));
    chances = delay.shift(-delay.min()).toArray(count);
    chances[count - 1] += 1 - Pmf.of(0, chances).mass();
    if (changeover.isConstant() != fixedWork.isConstant()
        && starts[count - 1] == hours
        && count > 1) {
      // Cutting the rounded delay off at the end of the run shifts its mean, to which a heavy load
      // is sensitive.
      GammaAmount random = changeover.isConstant() ? fixedWork : changeover;
      double error =
          meanStart()
              - (earliest + random.mean() - GammaFunctions.excess(random, hours - earliest));
      double shift =
          Math.max(starts[count - 2] - hours, Math.min(starts[0], error / (1 - chances[count - 1])))
              * 0.999;
      Arrays.setAll(starts, i -> i == count - 1 ? hours : starts[i] - shift);
    }
  }

  double meanStart() {
    double mean = 0;
    for (int i = 0; i < starts.length; i++) {
      mean += chances[i] * starts[i];
    }
    return mean;
  }

  /**
   * The window as steps of a cycle, before overtime. A late start leaves the same shortfall at the
   * end as so much more work would. Service falls in the middle of each tick, which keeps the error
   * of slotting at second order, and the part of a tick that is left over is served first.
   */
  List<Step> steps(Lattice lattice) {
    double onTicks = (hours - starts[0]) / lattice.tickHours;
    int whole = (int) Math.min(2e9, onTicks + 1e-9);
    int later = Math.max(0, whole - 1);
    double[] changes = new double[starts.length];
    Arrays.setAll(
        changes,
        i ->
            lattice.steady(starts[0])
                + (starts[i] - starts[0]) / lattice.slotHours
                - (onTicks - later));
    double before = whole == 0 ? hours : hours - (whole - 0.5) * lattice.tickHours;
    Step first = new Jump(lattice.arrivals(before).convolve(Pmf.rounded(changes, chances)));
    return whole == 0
        ? List.of(first)
        : List.of(first, new OnPeriod(lattice.table, later), new Jump(lattice.halfTick));
  }
}
