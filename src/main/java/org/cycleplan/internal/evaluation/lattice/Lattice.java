package org.cycleplan.internal.evaluation.lattice;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleFunction;
import org.cycleplan.internal.plant.GammaAmount;
import org.cycleplan.internal.probability.CompoundPoisson;
import org.cycleplan.internal.probability.Pmf;
import org.cycleplan.internal.queueing.cycle.IdleTable;
import org.jspecify.annotations.Nullable;

/**
 * A product's order stream with work counted in whole slots.
 *
 * <p>Rounding orders to slots adds variance, without bound once a slot is longer than an order. So
 * some of the work is taken out of the orders and flows in steadily, just enough to restore the
 * true mean and variance. That lets the slot follow the spread of a cycle's demand, not the order
 * size, which bounds the cost of a solve.
 */
public final class Lattice {
  /**
   * A slot length.
   *
   * @param perOrder the slots in an order of the exact size that the slot divides, or 0 if the
   *     sizes are treated as continuous
   */
  public record Slot(double hours, int perOrder) {}

  public final Slot slot;
  public final double slotHours;
  public final int slotsPerExactOrder;

  /** Whether an index stands for the unit interval around it, not for an exact amount. */
  public final boolean smooth;

  /** In hours: a batch that is not whole slots, and so is taken as any amount. */
  final double hiddenBatch;

  /** Whether some orders have an exact size, and sizes or batches are rounded to slots. */
  public final boolean roundsExactAmounts;

  /** Hours of work per hour that flow in steadily. */
  final double flow;

  /** The time in which the line gains one slot on the steady flow. */
  final double tickHours;

  final Pmf halfTick;
  final double negligible;

  /** Those that bring a shortfall of 0 above it. */
  final double ordersPerHour;

  /** The orders that do not flow in steadily, and the slots of one. */
  final double jumpsPerHour;

  final Pmf jumps;
  private final CompoundPoisson totals;
  private final Pmf ownWork;
  private final Pmf roundedOrder;
  private final Pmf ownWorkFromEmpty;
  private final RecentArrivals recent = new RecentArrivals();
  private final Map<Double, Inflow> demands = new ConcurrentHashMap<>();
  private final Map<List<Object>, Pmf> delays = new ConcurrentHashMap<>();
  private @Nullable IdleTable table;

  /** The batch is in hours, and 0 if any amount can be made. */
  public Lattice(OrderWork work, Slot slot, double batch, double negligible) {
    this.negligible = negligible;
    this.slot = slot;
    slotHours = slot.hours;
    slotsPerExactOrder = Math.max(1, slot.perOrder);
    smooth = slot.perOrder == 0;
    hiddenBatch = LotLine.resolves(batch, slotHours) ? 0 : batch;
    roundsExactAmounts =
        work.grain > 0 && (smooth || hiddenBatch > 0 || !LotLine.resolves(work.grain, slotHours));
    // A batch below a slot leaves some over at a shortfall of 0, and that fills the smallest
    // orders.
    double tiny = smooth && hiddenBatch > 0 ? work.chanceBelowUniform(batch) : 0;
    ordersPerHour = (1 - tiny) * work.ordersPerHour;
    Pmf rounded =
        work.inSlots(slotHours).trim(0.1 * negligible * Math.min(1, work.mean / slotHours));
    roundedOrder = rounded.normalise();
    Pmf kept =
        smooth
            ? thinned(rounded.from(1), work)
            : rounded.from(1).scale(work.mean / slotHours / rounded.mean());
    jumpsPerHour = work.ordersPerHour * kept.mass();
    jumps = kept.normalise();
    totals = new CompoundPoisson(jumps);
    flow = smooth ? work.load() - work.ordersPerHour * kept.mean() * slotHours : 0;
    tickHours = slotHours / (1 - flow);
    halfTick = arrivals(tickHours / 2);
    if (smooth) {
      ownWork =
          GammaFunctions.rounded(
                  x -> work.excess(x - slotHours / 2), 0, work.largest + slotHours, slotHours)
              .trim(negligible)
              .normalise();
      double[] cells = new double[ownWork.max() + 1];
      Arrays.setAll(cells, cell -> work.cdf((cell + 1) * slotHours) - work.cdf(cell * slotHours));
      cells[0] -= tiny;
      ownWorkFromEmpty = Pmf.of(1, cells).add(Pmf.ZERO, tiny).normalise();
    } else {
      ownWork = rounded.shift(-1).floorAtZero().shift(1).normalise();
      ownWorkFromEmpty = ownWork;
    }
  }

  /**
   * Takes out what rounding added to the second moment; from one-slot jumps if orders are small.
   */
  private Pmf thinned(Pmf rounded, OrderWork work) {
    double wanted = work.secondMoment / (slotHours * slotHours);
    double surplus = Math.max(0, rounded.secondMoment() - wanted);
    double fromOnes = work.mean < slotHours ? Math.min(surplus, rounded.get(1)) : 0;
    return rounded.add(Pmf.point(1), -fromOnes).scale(wanted / (wanted + surplus - fromOnes));
  }

  /** Made when it is first needed, since a product with lots never does. */
  synchronized IdleTable table() {
    if (table == null) {
      table =
          new IdleTable(
              totals.total(jumpsPerHour * tickHours, 1e-3 * negligible),
              IdleTable.LONGEST,
              0.1 * negligible);
    }
    return table;
  }

  /** The slots that arrive in so many hours, without the steady flow. */
  Pmf arrivals(double hours) {
    return recent.get(hours, () -> totals.total(jumpsPerHour * hours, negligible));
  }

  /**
   * The same with further slots, in strides. Only the sum is rounded: rounding each order would
   * multiply the variance. So many strides or more count as just that many.
   */
  Pmf arrivals(double hours, Pmf further, int stride, int mostStrides) {
    int limit = (int) Math.min(1e9, (double) mostStrides * stride);
    Pmf ordered = arrivals(hours);
    Pmf listed = ordered.convolveBelow(further, limit).dividedBy(stride);
    double beyond = ordered.mass() * further.mass() - listed.mass();
    return listed
        .add(Pmf.point(limit / stride), beyond > negligible ? beyond : 0)
        .trim(1_000 * negligible)
        .normalise();
  }

  /** The slots that flow in steadily in so many hours. */
  double steady(double hours) {
    return flow * hours / slotHours;
  }

  /** What must be added to an index of {@link #withOwnWork} to get a backlog. */
  double backlogOrigin() {
    return smooth ? -0.5 : 0;
  }

  /**
   * The shortfall just after an order; an empty queue is exactly empty, not spread over a slot.
   * From a limit on, only its mass and mean are right.
   */
  Pmf withOwnWork(Pmf shortfall, int limit) {
    return shortfall
        .from(1)
        .convolveGathered(ownWork, limit)
        .add(ownWorkFromEmpty, shortfall.get(0));
  }

  /** The same for a shortfall that is known by its cells. */
  Pmf withOwnWork(Cells shortfall, int limit) {
    return shortfall
        .chances()
        .convolveGathered(smooth ? roundedOrder : ownWork, limit)
        .add(ownWorkFromEmpty, shortfall.zero() + shortfall.trace());
  }

  /** The share of the orders that count as no more than so many slots, if sizes are exact. */
  double ordersUpTo(double slots) {
    return ownWork.massBelow((int) Math.min(1e9, slots + 1e-7) + 1);
  }

  /** The mean slots by which an order that finds no shortfall counts as more than so many. */
  double orderAbove(double slots) {
    return new Tail(ownWorkFromEmpty, backlogOrigin(), smooth, slots).meanAbove(slots);
  }

  /** The share of the orders that bring no slot, but count as one in their own backlog. */
  public double roundedUpFromNothing() {
    return smooth ? 0 : roundedOrder.get(0);
  }

  /** The slots of one order. */
  Pmf order() {
    return roundedOrder;
  }

  /** All that is ordered in so many hours. */
  Inflow inflow(double hours) {
    return inflow(hours, this::arrivals);
  }

  /** The same, given the jumps in any number of hours. */
  Inflow inflow(double hours, DoubleFunction<Pmf> arrivals) {
    return Inflow.of(
        share -> arrivals.apply(share * hours),
        jumpsPerHour * hours * jumps.mean(),
        jumpsPerHour * hours * jumps.secondMoment(),
        steady(hours),
        ordersPerHour * hours,
        smooth);
  }

  /** The same, for a length of time that is asked for again and again. */
  public Inflow demand(double hours) {
    return demands.computeIfAbsent(hours, this::inflow);
  }

  /** The chance of a true shortfall of 0, given the lattice's, which also holds tiny amounts. */
  double trulyEmpty(double chanceOfZero) {
    return chanceOfZero * (1 - flow) * halfTick.get(0);
  }

  /**
   * A random delay in multiples of so many ticks. The search asks for the same few again and again.
   */
  Pmf delay(GammaAmount hours, int ticks) {
    if (hours.isConstant()) {
      return Pmf.ZERO;
    }
    return delays.computeIfAbsent(
        List.of(hours, ticks),
        key -> {
          double step = ticks * tickHours;
          // Rounding adds a sixth of the squared step to the variance, so that much is taken out
          // first.
          GammaAmount narrower =
              new GammaAmount(
                  hours.mean(),
                  Math.sqrt(
                      Math.max(
                          0.1 * hours.sd() * hours.sd(),
                          hours.sd() * hours.sd() - step * step / 6)));
          return GammaFunctions.rounded(
                  x -> GammaFunctions.excess(narrower, x),
                  GammaFunctions.lower(narrower),
                  GammaFunctions.upper(narrower),
                  step)
              .trim(10 * negligible)
              .normalise();
        });
  }
}
