package org.cycleplan.internal.evaluation;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import org.cycleplan.internal.evaluation.lattice.Arrival;
import org.cycleplan.internal.evaluation.lattice.Cells;
import org.cycleplan.internal.evaluation.lattice.ExactLeftOver;
import org.cycleplan.internal.evaluation.lattice.Inflow;
import org.cycleplan.internal.evaluation.lattice.Lattice;
import org.cycleplan.internal.evaluation.lattice.LeftOver;
import org.cycleplan.internal.evaluation.lattice.LotQueue;
import org.cycleplan.internal.evaluation.lattice.ProductQueue;
import org.cycleplan.internal.evaluation.lattice.SmallLot;
import org.cycleplan.internal.evaluation.lattice.StockEdge;
import org.cycleplan.internal.evaluation.lattice.Tail;
import org.cycleplan.internal.plant.Product;
import org.cycleplan.internal.probability.MutablePmf;
import org.cycleplan.internal.probability.Pmf;
import org.jspecify.annotations.Nullable;

/**
 * How much is in stock and how old it is, from the shortfall at a random moment. Amounts are slots.
 */
final class StockOnHand {
  /** Beside a stock of so many lots, an error in what one leaves over does not show. */
  private static final double MANY_LOTS = 10;

  private final ProductQueue queue;
  private final ProductQueue.Horizon horizon;
  private final Lattice lattice;
  private final double shelfLifeHours;
  private final Pmf shortfall;
  private final double zero;

  /** The shortfall where it is not exactly 0, and no more rounded than it has to be. */
  private final Pmf spread;

  /** Where batches are too small for the lattice: the chance that the last one left some over. */
  private final double leftOverChance;

  /** How much that is, on average. */
  private final double leftOver;

  /** What the lattice misses of the mean stock, where a batch or a lot is below a slot. */
  private final double unresolved;

  /**
   * The steps in which exact sizes leave some of a batch over, where the lattice takes them as
   * smooth.
   */
  private final double grain;

  private final ProductQueue.Solved solved;
  private final boolean hasPlainLot;
  final boolean hasSmallLot;
  private @Nullable SmallLot smallLot;
  private @Nullable Tail tail;

  StockOnHand(
      Product product, ProductQueue.Solved solved, List<Arrival> arrivals, double shelfLifeHours) {
    this.solved = solved;
    queue = solved.queue();
    hasPlainLot = queue.lots.batch() == 0 && product.lots().minLot() > product.lots().batch();
    hasSmallLot = hasPlainLot && SmallLot.isTooSmallFor(queue);
    horizon = solved.horizon();
    lattice = queue.lattice;
    this.shelfLifeHours = shelfLifeHours;
    MutablePmf average = new MutablePmf();
    MutablePmf ofCells = new MutablePmf();
    double atZero = 0;
    for (Arrival arrival : arrivals) {
      for (Arrival.Part part : arrival.parts()) {
        average.add(part.found().rounded(), arrival.share());
        atZero += arrival.share() * part.found().zero();
        if (part.found() instanceof Cells own) {
          ofCells.add(own.allButZero(), arrival.share());
        }
      }
    }
    Pmf cells = ofCells.toPmf();
    shortfall = average.toPmf().normalise();
    zero = atZero;
    spread =
        queue instanceof LotQueue
            ? cells
            : shortfall.add(Pmf.ZERO, -Math.min(zero, shortfall.get(0)));
    double batch = queue.lots.batch() > 0 ? 0 : product.lotHours().batch();
    leftOverChance =
        batch == 0 ? 0 : queue.work.allExact ? 1 - queue.work.grainWith(batch) / batch : 1;
    leftOver = batch / lattice.slotHours / 2;
    grain =
        lattice.smooth && queue.work.allExact && queue.lots.batch() > 0
            ? queue.work.grainWith(queue.lots.batch()) / lattice.slotHours
            : 0;
    double shallower = lattice.smooth ? Math.max(0, 1 - queue.lots.least() / lattice.slotHours) : 0;
    unresolved = zero * leftOverChance * leftOver - cells.get(0) * shallower / 2;
  }

  /** At a base stock of which so much lies above the irregular backlogs, in whole blocks. */
  double mean(double baseStock, double geometric) {
    double mean = onLattice(baseStock, geometric);
    return hasSmallLot && showsLeftOver(mean) ? mean + missedOf(smallLot(), zero) : mean;
  }

  /** The same, with what lots leave over from elsewhere. */
  double mean(double baseStock, double geometric, LeftOver ofLots) {
    return onLattice(baseStock, geometric) + missedOf(ofLots, restsOnABatch(ofLots));
  }

  /** Where that suits the product and shows beside this base stock. */
  Optional<ExactLeftOver> exactLeftOver(double baseStock, double geometric) {
    return hasPlainLot && showsLeftOver(onLattice(baseStock, geometric))
        ? ExactLeftOver.of(solved)
        : Optional.empty();
  }

  private boolean showsLeftOver(double meanStock) {
    return meanStock * lattice.slotHours < MANY_LOTS * queue.lots.least();
  }

  private double missedOf(LeftOver ofLots, double restsOnABatch) {
    return ofLots.meanHours() / lattice.slotHours
        + restsOnABatch * leftOverChance * leftOver
        - onLattice(0, 0);
  }

  private SmallLot smallLot() {
    if (smallLot == null) {
      smallLot = new SmallLot(solved);
    }
    return smallLot;
  }

  private double onLattice(double baseStock, double geometric) {
    double stock = baseStock - geometric;
    double missed = unresolved - (grain == 0 ? 0 : grain / 2 * (1 - atLeast(baseStock)));
    if (geometric == 0) {
      return Math.max(0, listedMean(stock) + missed);
    }
    int block = lattice.slotsPerExactOrder;
    double lostInLastBlock = Math.max(0, block - listedMean(stock) + listedMean(stock - block));
    double ratio = Math.exp(-horizon.tailExponent() * block);
    return listedMean(stock)
        + missed
        + geometric
        - lostInLastBlock * ratio * (1 - Math.pow(ratio, geometric / block)) / (1 - ratio);
  }

  private double listedMean(double stock) {
    int cell = (int) Math.min(1e9, stock);
    // The lattice is exact at whole slots; between them, the true stock curves with the density.
    double density =
        cell == 0
            ? Math.min(shortfall.get(0), shortfall.get(1))
            : (shortfall.get(cell) + shortfall.get(cell + 1)) / 2;
    double sag = lattice.smooth ? density * (stock - cell) * (cell + 1 - stock) / 2 : 0;
    return Math.max(0, shortfall.meanBelow(stock) - sag);
  }

  /**
   * Stock leaves oldest first. So an order gets a unit that is too old just if the stock of a shelf
   * life ago was more than has been ordered since.
   */
  double fresh(double baseStock) {
    return fresh(baseStock, hasSmallLot ? this::smallLot : null);
  }

  /** The same, with what lots leave over from elsewhere, if that is all the stock. */
  double fresh(double baseStock, @Nullable Supplier<LeftOver> ofLots) {
    double most = baseStock + queue.lots.least() / lattice.slotHours;
    if (Double.isInfinite(shelfLifeHours)
        || most + leftOverChance == 0
        || most * lattice.slotHours
            < queue.work.load() * shelfLifeHours
                - 8 * queue.work.sd(shelfLifeHours)
                - lattice.slotHours) {
      return 1;
    }
    if (ofLots != null && baseStock == 0) {
      return Math.max(0, 1 - stale(ofLots.get()));
    }
    // What a batch leaves over is stock too, and stays behind when whole orders just use up the
    // rest.
    double fresh = freshAt(baseStock);
    return leftOverChance == 0
        ? fresh
        : fresh - leftOverChance * (fresh - freshAt(baseStock + leftOver));
  }

  /** Where nothing is owed and no lot has left any over, the last batch has. */
  private double restsOnABatch(LeftOver ofLots) {
    return Math.max(0, zero + spread.massBelow(1) - ofLots.stale(0));
  }

  private double stale(LeftOver ofLots) {
    double ofBatch = leftOverChance * restsOnABatch(ofLots);
    return ofLots.stale(shelfLifeHours) + ofBatch * lattice.demand(shelfLifeHours).none();
  }

  private double freshAt(double baseStock) {
    Inflow since = lattice.demand(shelfLifeHours);
    double fresh = since.none() * atLeast(baseStock - grain);
    // Cells are linear between whole slots, so rounding that keeps the mean is exact for them, even
    // for tiny orders.
    boolean linear = queue instanceof LotQueue && lattice.smooth;
    for (int cell = since.fromZero().min(); cell <= since.fromZero().max(); cell++) {
      fresh +=
          since.fromZero().get(cell)
              * overCell(baseStock - cell, linear ? this::zeroAtLeast : this::atLeast);
    }
    for (int slots = since.change().min(); linear && slots <= since.change().max(); slots++) {
      fresh +=
          (since.change().get(slots) - (slots == 0 ? since.none() : 0))
              * spreadAtLeast(baseStock - slots);
    }
    if (linear) {
      double orders = queue.work.ordersPerHour * shelfLifeHours;
      StockEdge edge = new StockEdge(queue, baseStock);
      fresh +=
          zero * edge.usedUpByExactOrders(orders)
              - orders * Math.exp(-orders) * edge.coveredOfExactSize(spread, grain);
    }
    return Math.max(0, Math.min(1, fresh));
  }

  /** The mean of a chance that jumps at 0, over the cell that begins at so many slots. */
  private double overCell(double slots, DoubleUnaryOperator chance) {
    if (!lattice.smooth || slots <= -1 || slots >= 0) {
      return chance.applyAsDouble(slots + (lattice.smooth ? 0.5 : 0));
    }
    return -slots * chance.applyAsDouble(slots / 2)
        + (1 + slots) * chance.applyAsDouble((1 + slots) / 2);
  }

  private double atLeast(double slots) {
    return slots < 1e-6 && !(queue instanceof LotQueue)
        ? 1
        : zeroAtLeast(slots) + spreadAtLeast(slots);
  }

  private double zeroAtLeast(double slots) {
    return slots < 1e-6 ? zero : 0;
  }

  private double spreadAtLeast(double slots) {
    boolean hasLots = queue instanceof LotQueue;
    if (tail == null) {
      tail =
          new Tail(
              spread,
              hasLots && lattice.smooth ? -0.5 : 0,
              lattice.smooth,
              Double.POSITIVE_INFINITY);
    }
    int block = lattice.slotsPerExactOrder;
    double geometric = block * Math.ceil(Math.max(0, slots - horizon.irregularSlots()) / block);
    return tail.chanceAbove(slots - geometric - 1e-6)
        * (geometric == 0 ? 1 : Math.exp(-horizon.tailExponent() * geometric));
  }
}
