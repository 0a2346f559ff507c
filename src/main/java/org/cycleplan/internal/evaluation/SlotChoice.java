package org.cycleplan.internal.evaluation;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cycleplan.internal.evaluation.lattice.Lattice;
import org.cycleplan.internal.evaluation.lattice.OrderWork;
import org.cycleplan.internal.evaluation.lattice.Resolution;
import org.cycleplan.internal.plant.GammaAmount;
import org.cycleplan.internal.plant.Product;
import org.cycleplan.internal.plant.Rule;
import org.cycleplan.internal.plant.Timetable;

/** Chooses the slot in which a product's work is counted. */
final class SlotChoice {
  /** With an SD of fewer orders between runs, a single one shows in the figures. */
  private static final double FEW_ORDERS = 3;

  private static final double MOST_PER_ORDER = 400;
  private static final double SLOTS_PER_HUGE_ORDER = 500;

  private SlotChoice() {}

  /** Given the mean hours per cycle that the runs have to spare. */
  static Lattice.Slot of(
      Product product,
      OrderWork work,
      Timetable timetable,
      Rule rule,
      GammaAmount fixedWork,
      double spare,
      Resolution resolution) {
    RunHours runHours =
        new RunHours(product, timetable, fixedWork, rule.overtimeHours(), work.commonest);
    Lattice.Slot usual = forAnyAmount(product, work, timetable, rule, runHours, spare, resolution);
    return product.lotHours().isAny()
        ? usual
        : new LotSlotChoice(product, work, timetable, rule, runHours, resolution)
            .insteadOf(usual, spare);
  }

  static boolean showsHugeOrders(OrderWork work, RunHours runHours, Resolution resolution) {
    return resolution == Resolution.FINE && work.isHugeBeside(runHours.inCycle());
  }

  /** A ladder of slot lengths lets candidates share tables. */
  static double onLadder(OrderWork work, double hours) {
    return work.mean * Math.pow(2, Math.round(2 * Math.log(hours / work.mean) / Math.log(2)) / 2.0);
  }

  /**
   * A slot that is small beside an order or, if that is more, beside the spread of the shortfall.
   */
  private static Lattice.Slot forAnyAmount(
      Product product,
      OrderWork work,
      Timetable timetable,
      Rule rule,
      RunHours runHours,
      double spare,
      Resolution resolution) {
    int runs = timetable.visits().size();
    double windowHours = timetable.cycleHours() / runs;
    double offHours = windowHours - runHours.inCycle() / runs;
    double idleShare = Math.max(1e-3, 1 - work.load());
    double busyHours =
        Math.min(
            windowHours, Math.max(0, offHours) / idleShare + Math.pow(work.sd(1) / idleShare, 2));
    double cycleSd = work.sd(timetable.cycleHours());
    double plainSpare = spare - runs * rule.overtimeHours();
    boolean restsAtTrigger = plainSpare < 0.05 * cycleSd;
    // Lots get slots of their own.
    boolean huge = product.lotHours().isAny() && showsHugeOrders(work, runHours, resolution);
    // Beside huge orders any spare time is little, yet it may keep them far below the trigger.
    double withoutOvertime =
        huge && plainSpare > 0 ? cycleSd * cycleSd / plainSpare : Double.POSITIVE_INFINITY;
    double reach =
        DoubleStream.of(
                work.largest,
                work.load() * busyHours,
                Math.min(cycleSd * cycleSd / spare, 200 * cycleSd),
                restsAtTrigger
                    ? Math.min(withoutOvertime, 2 * rule.overtimeTrigger() / product.unitsPerHour())
                    : 0)
            .max()
            .orElseThrow();
    double coarsest =
        Math.max(
            work.sd(busyHours) / resolution.slotsPerSd, reach / resolution.slotsPerLargestOrder);
    double grain =
        work.grain >= coarsest / 2
                && work.grain >= work.commonest / 200
                && work.grain >= work.mean / 200
            ? work.grain
            : work.commonest;
    // Exact sizes make the figures jump, so their slot is finer, and divides them.
    double usualOrder =
        resolution == Resolution.FINE && work.mostlyExact
            ? Math.max(work.mean / 3, Math.min(work.commonest, work.mean))
            : work.mean;
    double exactSlot = Math.max(coarsest / 2, usualOrder / resolution.slotsPerAlikeOrder);
    boolean roundsLittle = (work.allExact && grain == work.grain) || exactSlot <= work.mean / 4;
    if (roundsLittle
        && (grain >= 1.5 * exactSlot || (grain >= exactSlot / 4 && grain >= coarsest / 2))) {
      int perOrder = (int) Math.ceil(grain / exactSlot);
      if (resolution != Resolution.FINE) {
        return exactSlot(grain, perOrder, perOrder, runHours.toDivide());
      }
      int most = (product.lots().minLot() > 0 ? 4 : 2) * perOrder;
      double lack = runHours.leastLack(grain);
      // Rounding would let a run finish an order that it just misses, or blur how often it does.
      if (lack < grain / perOrder && work.sd(windowHours) < FEW_ORDERS * grain) {
        double finest = Math.max(grain / MOST_PER_ORDER, reach / resolution.slotsPerLargestOrder);
        perOrder = Math.max(perOrder, (int) Math.ceil(grain / Math.max(lack, finest) - 1e-7));
        most = Math.max(most, 5 * perOrder / 4);
      }
      return exactSlot(grain, perOrder, most, runHours.toDivide());
    }
    double finest =
        Math.min(
            work.mean / resolution.slotsPerOrder,
            Math.max(work.narrowestSd / 3, work.mean / resolution.slotsPerAlikeOrder));
    // A steady flow as fast as the line itself would leave no time for a tick.
    double wanted =
        Math.max(
            finest,
            work.load() < 0.99
                ? coarsest / (work.hasAlikeSizes() && work.sd(busyHours) < 6 * work.mean ? 2 : 1)
                : Math.min(coarsest, work.mean / (work.load() - 0.98) / 2));
    if (resolution == Resolution.FINE
        && work.secondMoment > 2.2 * work.mean * work.mean
        && work.sd(busyHours) < 6 * work.mean) {
      // Erratic sizes have many tiny orders, and the slot must show which of them fit into a run.
      wanted =
          Math.min(
              wanted,
              Math.max(
                  (windowHours - offHours) / 8, reach / (4 * resolution.slotsPerLargestOrder)));
    }
    if (huge) {
      // The usual slot can be several runs' work, and rounding each run to it lengthens the waits.
      wanted =
          Math.min(
              wanted,
              Math.max(work.mean / SLOTS_PER_HUGE_ORDER, reach / resolution.slotsPerLargestOrder));
    }
    return new Lattice.Slot(onLadder(work, wanted), 0);
  }

  /** Of the slots that divide the grain, the one that best divides those hours too. */
  static Lattice.Slot exactSlot(double grain, int fewest, int most, double[] hours) {
    int best =
        IntStream.rangeClosed(fewest, most)
            .boxed()
            .min(Comparator.comparingLong(perOrder -> misfit(hours, grain / perOrder)))
            .orElseThrow();
    return new Lattice.Slot(grain / best, best);
  }

  /** Rounded, so that of slots which fit equally well the longest is taken. */
  private static long misfit(double[] hours, double slot) {
    return Math.round(
        1e4 * Arrays.stream(hours).map(each -> Math.abs(Math.IEEEremainder(each / slot, 1))).sum());
  }
}
