package org.cycleplan.internal.evaluation.ahead;

import java.util.HashMap;
import java.util.Map;
import org.cycleplan.internal.evaluation.lattice.Inflow;
import org.cycleplan.internal.evaluation.lattice.OrderWork;
import org.cycleplan.internal.plant.DemandPath;
import org.cycleplan.internal.plant.GammaAmount;
import org.cycleplan.internal.plant.Lots;
import org.cycleplan.internal.plant.Outlook;
import org.cycleplan.internal.plant.Product;
import org.cycleplan.internal.probability.CompoundPoisson;
import org.cycleplan.internal.probability.Pmf;

/**
 * A product's coming orders in slots of work, with the variance that its outlook asks for.
 *
 * <p>Rougher demand comes in bunches of a geometric number of orders. For smoother demand, and to
 * undo what rounding to slots adds, some of the work flows in steadily. Not thread-safe.
 */
public final class OrderFlow {
  static final double NEGLIGIBLE = 1e-6;

  private static final double SLOTS_PER_LARGEST_ORDER = 20;
  private static final double RARE_SIZES = 2e-5;

  /** A smaller batch, as a share of a slot, does not show in the figures. */
  private static final double LEAST_BATCH = 0.25;

  final double slotHours;

  /** In hours. */
  final Lots lots;

  /** Whether an index stands for the unit interval around it, not for an exact amount. */
  final boolean smooth;

  /** An order, and those ahead of it in its bunch. */
  final Pmf ownWork;

  /** In slots. An order of a smooth stream finds less ahead of it than an onlooker would. */
  final double ownOffset;

  private final DemandPath units;
  private final double unitsPerHour;
  private final double variancePerWork;
  private final double steadyShare;
  private final double bunchesPerWork;
  private final double ordersPerWork;
  private final CompoundPoisson totals;
  private final Map<Long, Pmf> known = new HashMap<>();
  private final Map<Long, Inflow> inflows = new HashMap<>();

  /** A slot is so small a part of the SD of the work that comes in this many hours. */
  public OrderFlow(Outlook outlook, Product product, double hours, double slotsPerSd) {
    unitsPerHour = product.unitsPerHour();
    lots = product.lotHours();
    units = outlook.units();
    OrderWork work = new OrderWork(outlook.sizes(), unitsPerHour, 1);
    variancePerWork = outlook.spread() * work.secondMoment / work.mean;
    double sd =
        Math.max(
            work.mean,
            Math.sqrt(variancePerWork * Math.max(work(0, hours), work(hours, 2 * hours))));
    double wanted =
        Math.max(
            sd / slotsPerSd,
            Math.max(work.largest, lots.least()) / (SLOTS_PER_LARGEST_ORDER * slotsPerSd));
    boolean batched = lots.batch() >= LEAST_BATCH * wanted;
    double grain = work.allExact && batched ? work.grainWith(lots.batch()) : work.grain;
    smooth = !work.allExact || grain < wanted / (batched ? 8 : 2);
    slotHours =
        !smooth
            ? grain / Math.ceil(grain / wanted)
            : batched ? lots.batch() / Math.ceil(lots.batch() / wanted) : wanted;

    Pmf size = work.inSlots(slotHours);
    size = size.below(size.trim(RARE_SIZES * Math.min(1, size.mean())).max() + 1).normalise();
    double wantedVariance = variancePerWork / slotHours * size.mean();
    double extraOrders =
        Math.max(0, wantedVariance - size.secondMoment()) / (2 * size.mean() * size.mean());
    ownWork = extraOrders < 1e-3 ? size : bunch(size, extraOrders / (1 + extraOrders));
    steadyShare =
        wantedVariance > 0.999 * size.secondMoment() ? 0 : 1 - wantedVariance / size.secondMoment();
    bunchesPerWork = (1 - steadyShare) / slotHours / ownWork.mean();
    ordersPerWork = (1 - steadyShare) / work.mean * size.mean() / ownWork.mean();
    totals = new CompoundPoisson(ownWork);
    ownOffset =
        Math.max(
                -work.mean / 2,
                Math.min(0, outlook.spread() - 1) * work.secondMoment / work.mean / 2)
            / slotHours;
  }

  /** The mean hours of work that are ordered between two moments. */
  public double work(double fromHour, double toHour) {
    return units.between(fromHour, toHour) / unitsPerHour;
  }

  /** The SD of what comes when so much work is expected. */
  public double sd(double work) {
    return Math.sqrt(variancePerWork * work);
  }

  /** In hours: what an order adds to the work that came before it. */
  public GammaAmount ownHours() {
    return new GammaAmount(
        slotHours * Math.max(0, ownWork.mean() + ownOffset),
        slotHours * Math.sqrt(ownWork.variance()));
  }

  /** The slots that come in bunches when so much work is expected. */
  Pmf arrivals(double work) {
    double bunches = bunchesPerWork * work;
    return known.computeIfAbsent(
        Math.round(1e7 * bunches), key -> totals.total(bunches, NEGLIGIBLE));
  }

  /** The slots that flow in beside them. */
  double steady(double work) {
    return steadyShare * work / slotHours;
  }

  /** All that is ordered between two moments, in whole slots. */
  Inflow inflow(double fromHour, double toHour) {
    double work = work(fromHour, toHour);
    return inflows.computeIfAbsent(
        Math.round(1e7 * work / slotHours),
        key ->
            Inflow.of(
                share -> arrivals(share * work),
                bunchesPerWork * work * ownWork.mean(),
                bunchesPerWork * work * ownWork.secondMoment(),
                steady(work),
                ordersPerWork * work,
                smooth));
  }

  /** Solves B = (1 − q) × size + q × (size + B), where q is the chance of one more order. */
  private static Pmf bunch(Pmf size, double more) {
    double[] sizes = size.toArray(size.max() + 1);
    double[] chances =
        new double
            [size.max()
                + (int) (20 * size.secondMoment() / size.mean() + 14 * size.mean() / (1 - more))
                + 1];
    for (int total = 0; total < chances.length; total++) {
      double sum = 0;
      for (int last = Math.min(total, size.max()); last >= 1; last--) {
        sum += sizes[last] * chances[total - last];
      }
      chances[total] = ((1 - more) * size.get(total) + more * sum) / (1 - more * sizes[0]);
    }
    Pmf bunch = Pmf.of(0, chances);
    return bunch.below(bunch.trim(RARE_SIZES * Math.min(1, bunch.mean())).max() + 1).normalise();
  }
}
