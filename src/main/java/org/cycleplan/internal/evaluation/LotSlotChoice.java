package org.cycleplan.internal.evaluation;

import static org.cycleplan.internal.evaluation.SlotChoice.exactSlot;
import static org.cycleplan.internal.evaluation.SlotChoice.onLadder;
import static org.cycleplan.internal.evaluation.SlotChoice.showsHugeOrders;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cycleplan.internal.evaluation.lattice.ExactLeftOver;
import org.cycleplan.internal.evaluation.lattice.Lattice;
import org.cycleplan.internal.evaluation.lattice.OrderWork;
import org.cycleplan.internal.evaluation.lattice.Resolution;
import org.cycleplan.internal.plant.Lots;
import org.cycleplan.internal.plant.Product;
import org.cycleplan.internal.plant.Rule;
import org.cycleplan.internal.plant.Timetable;

/** The {@link SlotChoice} for a product that is made in batches or lots. */
record LotSlotChoice(
    Product product,
    OrderWork work,
    Timetable timetable,
    Rule rule,
    RunHours runHours,
    Resolution resolution) {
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

  private static final double SLOTS_PER_LOT = 16;
  private static final double CHEAP_SLOTS = 500;
  private static final double MOST_SLOTS = 1_200;

  /** Up to twice as many are let be. */
  private static final double SLOTS_BELOW_TRIGGER = 12_000;

  /** So many times the mean shortfall, with an order on top, has a chance of under 1e-7. */
  private static final double NEVER_IN_MEANS = 16.2;

  /** Given the slot that the product would have with no batch or lot, and its spare hours. */
  Lattice.Slot insteadOf(Lattice.Slot usual, double spare) {
    boolean huge = showsHugeOrders(work, runHours, resolution);
    Lattice.Slot slot = forLots(usual, huge);
    if (!huge) {
      return slot;
    }
    double least = hoursBelowTrigger(spare) / SLOTS_BELOW_TRIGGER;
    return slot.hours() < least / 2 ? ofAbout(least, product.lotHours()) : slot;
  }

  /** Each slot up to it is a state of its own. 0 if it is never reached. */
  private double hoursBelowTrigger(double spare) {
    double overtime = product.lotHours().roundedDown(rule.overtimeHours());
    double plainSpare = spare - timetable.visits().size() * overtime;
    double plainMean = Math.pow(work.sd(timetable.cycleHours()), 2) / Math.max(0, 2 * plainSpare);
    double trigger = rule.overtimeTrigger() / product.unitsPerHour();
    double never = NEVER_IN_MEANS * (plainMean + work.secondMoment / work.mean);
    return overtime > 0 && trigger < never ? trigger : 0;
  }

  /** It divides a batch, or else the lot, if that is long enough to show. */
  private Lattice.Slot ofAbout(double hours, Lots lots) {
    return new Lattice.Slot(
        DoubleStream.of(lots.batch(), lots.firstLot())
            .filter(amount -> amount >= LEAST_BATCH_IF_HUGE * hours)
            .map(amount -> amount / Math.rint(Math.max(1, amount / hours)))
            .findFirst()
            .orElse(onLadder(work, hours)),
        0);
  }

  private Lattice.Slot forLots(Lattice.Slot usual, boolean huge) {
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
    boolean followedApart = scraps && leavesExactScraps(lots, runHours.sure());
    // Beside a huge order, slots are many already, and its many runs blur its exact size.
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

  /** {@link ExactLeftOver} follows those with their batches, which then need no finer slot. */
  private boolean leavesExactScraps(Lots lots, double[] onHours) {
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
}
