package org.cycleplan.internal.evaluation.lattice;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cycleplan.internal.plant.GammaAmount;
import org.cycleplan.internal.plant.Lots;

/** Cuts the random delay before a run into the few cases that a {@link LotQueue} follows. */
public final class LotWindows {
  /** Where a random delay is cut into cases, in SDs from its mean. */
  private static final List<Double> FINE_CUTS = List.of(-1.2, -0.5, 0.1, 0.8, 1.7, 3.0);

  /** Orders see only the mean of a case, so a long tail needs several. */
  private static final List<Double> TAIL_CUTS = List.of(4.5, 6.5, 9.0);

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

  /** With more batches than this in an SD of the delay, rounding to them does not show. */
  private static final int MANY_BATCHES = 25;

  private LotWindows() {}

  /**
   * In hours. Its starts lie anywhere, and each is the mean of delays that leave room for the same
   * batches.
   */
  public static Window of(
      double hours,
      double runHours,
      GammaAmount changeover,
      GammaAmount fixedWork,
      Lots lots,
      Resolution resolution) {
    RunRoom runRoom = new RunRoom(runHours, changeover, fixedWork, lots.batch());
    double room = runRoom.hours();
    if (changeover.isConstant() && fixedWork.isConstant()) {
      return Window.of(hours, hours - runHours, hours - Math.max(0, room));
    }

    Delay delay = new Delay(changeover, fixedWork, resolution);
    // A long batch that fits only after a rare, quick changeover still adds much to a busy line.
    double sdsEarly = resolution == Resolution.FINE && lots.batch() > delay.sd() ? 4 : 1.5;
    double[] edges =
        DoubleStream.concat(
                cuts(delay, room, resolution),
                DoubleStream.iterate(
                        room
                            - lots.roundedDown(
                                room - Math.max(0, delay.mean() - sdsEarly * delay.sd())),
                        edge -> edge + lots.batch())
                    .limit(
                        delay.sd() > (resolution == Resolution.FINE ? 4 : 1.5) * lots.batch()
                            ? 0
                            : MOST_BATCH_CUTS))
            .filter(edge -> edge > 0 && edge < room)
            .sorted()
            .toArray();

    List<Window.Start> starts = new ArrayList<>();
    double shortest = delay.lower();
    double chanceAbove = 1;
    double meanAbove = delay.mean();
    for (int cut = 0; cut <= edges.length + 1; cut++) {
      double edge = cut < edges.length ? edges[cut] : Math.max(0, room);
      double chance = cut > edges.length ? 0 : 1 - delay.cdf(edge);
      double mean = cut > edges.length ? 0 : delay.excess(edge) + edge * chance;
      if (chanceAbove - chance > RARE) {
        double start = hours - Math.max(0, room - (meanAbove - mean) / (chanceAbove - chance));
        double longest = Math.min(edge, delay.upper());
        starts.add(
            resolution == Resolution.FINE && longest > shortest
                ? new Window.Start(
                    start, chanceAbove - chance, longest - shortest, delay.shape(shortest, longest))
                : new Window.Start(start, chanceAbove - chance));
        shortest = longest;
        chanceAbove = chance;
        meanAbove = mean;
      }
    }
    Window window = Window.of(hours, runRoom, starts);
    return resolution == Resolution.FINE && delay.sd() < MANY_BATCHES * lots.batch()
        ? withTrueCapacity(window, delay, room, lots)
        : window;
  }

  /**
   * Where the delay can take much of the run, what is left of it decides what a lot leaves over,
   * and whether orders miss the run.
   */
  private static DoubleStream cuts(Delay delay, double room, Resolution resolution) {
    if (resolution != Resolution.FINE) {
      return COARSE_CUTS.stream().mapToDouble(sds -> delay.mean() + sds * delay.sd());
    }
    if (room < SHORT_RUN_SDS * delay.sd()) {
      return IntStream.range(1, SHORT_RUN_CASES)
          .mapToDouble(cut -> room * (1 - Math.pow((double) cut / SHORT_RUN_CASES, 2)));
    }
    return DoubleStream.concat(
        FINE_CUTS.stream().mapToDouble(sds -> delay.mean() + sds * delay.sd()),
        DoubleStream.concat(
                TAIL_CUTS.stream().mapToDouble(sds -> delay.mean() + sds * delay.sd()),
                LAST_CUTS.stream().mapToDouble(sds -> room - sds * delay.sd()))
            .filter(edge -> 1 - delay.cdf(edge) > NOTABLE));
  }

  /**
   * A case that spans several numbers of batches has room for just one of them. A heavy load is
   * sensitive to that, so some of the cases get a batch more or less.
   */
  private static Window withTrueCapacity(Window window, Delay delay, double room, Lots lots) {
    double batch = lots.batch();
    double sure = lots.roundedDown(Math.max(0, room - delay.upper()));
    double batches =
        DoubleStream.iterate(
                sure + batch, made -> made < room - delay.lower(), made -> made + batch)
            .map(made -> delay.cdf(room - made))
            .sum();
    double missing = batches + (sure - window.capacity(lots)) / batch;
    List<Window.Start> cases = new ArrayList<>();
    for (Window.Start start : window.cases()) {
      double other = start.hour() - Math.signum(missing) * batch;
      boolean possible =
          Math.abs(missing) > NOTABLE && other >= window.hours - room && other <= window.hours;
      double moved = possible ? Math.min(Math.abs(missing), start.chance()) : 0;
      missing -= Math.signum(missing) * moved;
      cases.add(start.at(other, moved));
      cases.add(start.at(start.hour(), start.chance() - moved));
    }
    return Window.of(window.hours, window.room, cases);
  }
}
