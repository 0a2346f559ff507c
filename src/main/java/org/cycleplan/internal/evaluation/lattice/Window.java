package org.cycleplan.internal.evaluation.lattice;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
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

  /** Where a random delay is cut into cases, in SDs from its mean. */
  private static final List<Double> FINE_CUTS = List.of(-1.2, -0.5, 0.1, 0.8, 1.7, 3.0);

  private static final List<Double> COARSE_CUTS = List.of(0.3);

  /**
   * More cuts, in SDs from the end of the run, where the delay gets there with a notable chance.
   */
  private static final List<Double> LAST_CUTS = List.of(0.1, 0.2, 0.35, 0.55, 0.8, 1.2, 2.0);

  private static final double NOTABLE = 2e-4;
  private static final int MOST_BATCH_CUTS = 10;
  private static final double SHORT_RUN_SDS = 4;
  private static final int SHORT_RUN_CASES = 48;
  private static final double RARE = 1e-5;

  private Window(double hours, double runStart, double[] starts, double[] chances) {
    this.hours = hours;
    this.runStart = runStart;
    this.starts = starts;
    this.chances = chances;
  }

  /** With one start, which is so many hours into the window. */
  public static Window of(double hours, double runStart, double start) {
    return new Window(hours, runStart, new double[] {start}, new double[] {1});
  }

  /**
   * For lots, in hours. Its starts lie anywhere, and each is the mean of delays that leave room for
   * the same batches.
   */
  public static Window forLots(
      double hours,
      double runHours,
      GammaAmount changeover,
      GammaAmount fixedWork,
      Lots lots,
      Resolution resolution) {
    double certain =
        (changeover.isConstant() ? changeover.mean() : 0)
            + (fixedWork.isConstant() ? fixedWork.mean() : 0);
    GammaAmount delay =
        new GammaAmount(
            Math.max(0, changeover.mean() + fixedWork.mean() - certain),
            Math.hypot(
                changeover.isConstant() ? 0 : changeover.sd(),
                fixedWork.isConstant() ? 0 : fixedWork.sd()));
    double room = runHours - certain;
    if (changeover.isConstant() && fixedWork.isConstant()) {
      return of(hours, hours - runHours, hours - Math.max(0, room));
    }

    double[] edges =
        DoubleStream.concat(
                cuts(delay, room, resolution),
                DoubleStream.iterate(
                        room
                            - lots.roundedDown(room - Math.max(0, delay.mean() - 1.5 * delay.sd())),
                        edge -> edge + lots.batch())
                    .limit(
                        delay.sd() > (resolution == Resolution.FINE ? 4 : 1.5) * lots.batch()
                            ? 0
                            : MOST_BATCH_CUTS))
            .filter(edge -> edge > 0 && edge < room)
            .sorted()
            .toArray();
    DoubleStream.Builder starts = DoubleStream.builder();
    DoubleStream.Builder chances = DoubleStream.builder();
    double chanceAbove = 1;
    double meanAbove = delay.mean();
    for (int cut = 0; cut <= edges.length + 1; cut++) {
      double edge = cut < edges.length ? edges[cut] : Math.max(0, room);
      double chance = cut > edges.length ? 0 : 1 - GammaFunctions.cdf(delay, edge);
      double mean = cut > edges.length ? 0 : GammaFunctions.excess(delay, edge) + edge * chance;
      if (chanceAbove - chance > RARE) {
        starts.add(hours - Math.max(0, room - (meanAbove - mean) / (chanceAbove - chance)));
        chances.add(chanceAbove - chance);
        chanceAbove = chance;
        meanAbove = mean;
      }
    }
    double[] weights = chances.build().toArray();
    return new Window(
        hours,
        hours - runHours,
        starts.build().toArray(),
        Pmf.of(0, weights).normalise().toArray(weights.length));
  }

  /**
   * Where the delay can take much of the run, what is left of it decides what a lot leaves over,
   * and whether orders miss the run.
   */
  private static DoubleStream cuts(GammaAmount delay, double room, Resolution resolution) {
    if (resolution != Resolution.FINE) {
      return COARSE_CUTS.stream().mapToDouble(sds -> delay.mean() + sds * delay.sd());
    }
    if (room < SHORT_RUN_SDS * delay.sd()) {
      return IntStream.range(1, SHORT_RUN_CASES)
          .mapToDouble(cut -> room * (1 - Math.pow((double) cut / SHORT_RUN_CASES, 2)));
    }
    return DoubleStream.concat(
        FINE_CUTS.stream().mapToDouble(sds -> delay.mean() + sds * delay.sd()),
        LAST_CUTS.stream()
            .mapToDouble(sds -> room - sds * delay.sd())
            .filter(edge -> 1 - GammaFunctions.cdf(delay, edge) > NOTABLE));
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
