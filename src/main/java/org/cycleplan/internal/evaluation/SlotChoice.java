package org.cycleplan.internal.evaluation;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cycleplan.internal.evaluation.lattice.ExactLeftOver;
import org.cycleplan.internal.evaluation.lattice.Lattice;
import org.cycleplan.internal.evaluation.lattice.OrderWork;
import org.cycleplan.internal.evaluation.lattice.Resolution;
import org.cycleplan.internal.plant.GammaAmount;
import org.cycleplan.internal.plant.Lots;
import org.cycleplan.internal.plant.Product;
import org.cycleplan.internal.plant.Rule;
import org.cycleplan.internal.plant.Timetable;

/** Chooses the slot in which a product's work is counted. */
final class SlotChoice {
  /** A batch of under this share of a slot does not show in the figures. */
  private static final double LEAST_BATCH = 0.25;

  private static final double LEAST_BATCH_IF_HUGE = 0.5;

  /** A lot of so many batches leaves as much over as one of any amount. */
  private static final int MANY_BATCHES = 12;

  /** The most slots that exact sizes are worth, as a multiple of those of the largest order. */
  private static final double MOST_EXACT = 1.5;

  /** A lot of fewer slots than this needs a whole number of them. */
  private static final double FEW_SLOTS = 6;

  /** The share of a batch by which an order of an exact size may be rounded. */
  private static final double MOST_BLUR = 0.03;

  /** With an SD of fewer orders between runs, a single one shows in the figures. */
  private static final double FEW_ORDERS = 3;

  private static final double MOST_PER_ORDER = 400;
  private static final double SLOTS_PER_HUGE_ORDER = 500;

  private static final double SLOTS_PER_LOT = 16;
  private static final double CHEAP_SLOTS = 500;
  private static final double MOST_SLOTS = 1_200;

  /** Up to twice as many are let be. */
  private static final double SLOTS_BELOW_TRIGGER = 12_000;

  /** So many times the mean shortfall, with an order on top, has a chance of under 1e-7. */
  private static final double NEVER_IN_MEANS = 16.2;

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
    Lots lots = product.lotHours();
    if (lots.isAny()) {
      return usual;
    }
    Lattice.Slot slot = forLots(product, work, timetable, rule, runHours, usual, resolution);
    double least = hoursBelowTrigger(product, work, timetable, rule, spare) / SLOTS_BELOW_TRIGGER;
    return showsHugeOrders(work, runHours, resolution) && slot.hours() < least / 2
        ? ofAbout(least, lots, work)
        : slot;
  }

  /** Each slot up to it is a state of its own. 0 if it is never reached. */
  private static double hoursBelowTrigger(
      Product product, OrderWork work, Timetable timetable, Rule rule, double spare) {
    double overtime = product.lotHours().roundedDown(rule.overtimeHours());
    double plainSpare = spare - timetable.visits().size() * overtime;
    double plainMean = Math.pow(work.sd(timetable.cycleHours()), 2) / Math.max(0, 2 * plainSpare);
    double trigger = rule.overtimeTrigger() / product.unitsPerHour();
    double never = NEVER_IN_MEANS * (plainMean + work.secondMoment / work.mean);
    return overtime > 0 && trigger < never ? trigger : 0;
  }

  /** It divides a batch, or else the lot, if that is long enough to show. */
  private static Lattice.Slot ofAbout(double hours, Lots lots, OrderWork work) {
    return new Lattice.Slot(
        DoubleStream.of(lots.batch(), lots.firstLot())
            .filter(amount -> amount >= LEAST_BATCH_IF_HUGE * hours)
            .map(amount -> amount / Math.rint(Math.max(1, amount / hours)))
            .findFirst()
            .orElse(onLadder(work, hours)),
        0);
  }

  private static Lattice.Slot forLots(
      Product product,
      OrderWork work,
      Timetable timetable,
      Rule rule,
      RunHours runHours,
      Lattice.Slot usual,
      Resolution resolution) {
    Lots lots = product.lotHours();
    double windowHours = timetable.cycleHours() / timetable.visits().size();
    // A run that is skipped, or too short for another batch, leaves a whole window's demand.
    double coarsest =
        Math.max(
            2 * lots.least() / resolution.slotsPerLargestOrder,
            onLadder(work, work.sd(windowHours) / resolution.slotsPerSd / 2));
    double range =
        lots.least() + work.largest + work.load() * windowHours + 6 * work.sd(windowHours);
    boolean lotBinds =
        lots.minLot() > 0 && work.load() * windowHours - 2 * work.sd(windowHours) < lots.firstLot();
    // Far below an order, a lot decides on scraps that a lattice of exact sizes would round away.
    boolean scraps =
        lotBinds
            && product.lots().minLot() > 1
            && lots.firstLot() >= range / MOST_SLOTS / 2
            && lots.firstLot() < FEW_SLOTS * Math.max(usual.hours(), coarsest);
    // A lattice of exact sizes rounds small orders to none, and those set off lots too.
    boolean keepsExact =
        usual.perOrder() > 0 && (work.mostlyExact || resolution != Resolution.FINE);
    // With no base stock, all stock is what a lot leaves over, so it is shown finely where that is
    // cheap.
    double fine =
        resolution == Resolution.FINE && (!keepsExact || scraps || lots.batch() > 0)
            ? onLadder(
                work,
                Math.max(lots.least() / SLOTS_PER_LOT, range / (scraps ? MOST_SLOTS : CHEAP_SLOTS)))
            : Double.POSITIVE_INFINITY;
    double wanted = Math.min(fine, Math.max(usual.hours(), coarsest));
    boolean followedApart =
        scraps && leavesExactScraps(lots, work, timetable, rule, runHours.sure());
    // Beside a huge order, slots are many already, and its many runs blur its exact size.
    boolean huge = showsHugeOrders(work, runHours, resolution);
    boolean batched =
        lots.batch() >= (followedApart ? 1 : huge ? LEAST_BATCH_IF_HUGE : LEAST_BATCH) * wanted;
    if (work.allExact) {
      double grain =
          batched
              ? work.grainWith(lots.batch())
              : lots.firstLot() > work.grain ? work.grainWith(lots.firstLot()) : work.grain;
      if (grain * MOST_EXACT * resolution.slotsPerLargestOrder >= range) {
        int fewest = batched ? 1 : (int) Math.ceil(grain / wanted - 1e-7);
        double hours =
            exactSlot(
                    grain,
                    fewest,
                    resolution != Resolution.FINE || batched
                        ? fewest
                        : scraps ? 5 * fewest / 4 : 4 * fewest,
                    runHours.toDivide())
                .hours();
        return new Lattice.Slot(hours, (int) Math.round(work.grain / hours));
      }
    }
    if (batched) {
      int most =
          resolution == Resolution.FINE && !huge
              ? (int) (MOST_EXACT * MOST_SLOTS * lots.batch() / range)
              : 0;
      double perBatch = lots.batch() / wanted;
      // Where slots are many already, one more in each batch would cost much.
      int fewest =
          resolution == Resolution.FINE && perBatch > most
              ? (int) Math.max(1, Math.rint(perBatch))
              : (int) Math.ceil(perBatch - 1e-7);
      return new Lattice.Slot(
          lots.batch() / slotsPerBatch(work.commonest / lots.batch(), fewest, most), 0);
    }
    double exactSize = usual.perOrder() * usual.hours();
    if (keepsExact && !lotBinds && usual.hours() < wanted && exactSize >= wanted) {
      // A run that makes more than its lot ends on whole orders, so those matter more than the lot.
      int perOrder = (int) Math.ceil(exactSize / wanted - 1e-7);
      return new Lattice.Slot(exactSize / perOrder, perOrder);
    }
    if ((!keepsExact || wanted == fine)
        && lots.firstLot() >= LEAST_BATCH * wanted
        && lots.firstLot() < FEW_SLOTS * wanted) {
      return new Lattice.Slot(lots.firstLot() / Math.ceil(lots.firstLot() / wanted - 1e-7), 0);
    }
    if (usual.hours() == wanted && keepsExact) {
      return usual;
    }
    if (resolution != Resolution.FINE || work.commonest < FEW_SLOTS * wanted) {
      return new Lattice.Slot(wanted, 0);
    }
    // A base stock is often just so many orders of an exact size.
    int perOrder = (int) Math.ceil(work.commonest / wanted - 1e-7);
    return new Lattice.Slot(work.commonest / perOrder, work.mostlyExact && !scraps ? perOrder : 0);
  }

  private static boolean showsHugeOrders(OrderWork work, RunHours runHours, Resolution resolution) {
    return resolution == Resolution.FINE && work.isHugeBeside(runHours.inCycle());
  }

  /** {@link ExactLeftOver} follows those with their batches, which then need no finer slot. */
  private static boolean leavesExactScraps(
      Lots lots, OrderWork work, Timetable timetable, Rule rule, double[] onHours) {
    return MANY_BATCHES * lots.batch() <= lots.minLot()
        && rule.fixedSlots().isEmpty()
        && onHours.length == timetable.visits().size()
        && IntStream.range(0, onHours.length)
            .allMatch(
                run ->
                    ExactLeftOver.suits(
                        work, lots.firstLot(), onHours[run], timetable.hoursUpToEndOf(run)));
  }

  /**
   * The fewest at which an order of an exact size, given in batches, is all but whole slots too.
   * Rounding it blurs the step in the figures where the stock just covers such an order.
   */
  private static int slotsPerBatch(double order, int fewest, int most) {
    return IntStream.rangeClosed(fewest, most)
        .filter(slots -> Math.abs(Math.IEEEremainder(order * slots, 1)) <= MOST_BLUR * slots)
        .findFirst()
        .orElse(Math.max(fewest, most));
  }

  /** A ladder of slot lengths lets candidates share tables. */
  private static double onLadder(OrderWork work, double hours) {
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
  private static Lattice.Slot exactSlot(double grain, int fewest, int most, double[] hours) {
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
