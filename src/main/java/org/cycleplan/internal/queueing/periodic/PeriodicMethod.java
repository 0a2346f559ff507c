package org.cycleplan.internal.queueing.periodic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.util.ArithmeticUtils;
import org.cycleplan.internal.probability.Pmf;
import org.cycleplan.internal.probability.TailedPmf;
import org.cycleplan.internal.queueing.ModelException;
import org.cycleplan.internal.queueing.cycle.Cycle;
import org.cycleplan.internal.queueing.cycle.GeometricTail;
import org.cycleplan.internal.queueing.cycle.MomentIteration;
import org.cycleplan.internal.queueing.cycle.Moments;
import org.cycleplan.internal.queueing.cycle.Stationary;
import org.cycleplan.internal.queueing.cycle.Step;

/**
 * The ways to solve a {@link PeriodicModel}. All but MI are exact, and share the sojourn algorithm.
 */
public enum PeriodicMethod {
  GT,
  MI,
  MATRIX_GEOMETRIC,
  ROOTS;

  private static final double TOLERANCE = 2e-7;
  private static final double LONGEST_HORIZON = 2e7;

  /** Phases times slots times the work of a slot; about half a minute's worth. */
  private static final double MOST_SLOT_WORK = 3e10;

  public PeriodicResult solve(PeriodicModel model) {
    if (model.meanCapacity() == 0
        || model.subcycles().stream().allMatch(subcycle -> subcycle.on().max() == 0)) {
      throw new ModelException("subcycles", "the cycle has no on-period for the orders");
    }
    if (model.ordersPerCycle() == 0) {
      throw new ModelException("arrivals", "no order ever arrives");
    }
    ModelException.requireStable("arrivals", model.load());
    requireAffordable(model);
    if ((model.trafficLight()
            || this == MATRIX_GEOMETRIC
            || (this == MI && model.continuation() > 0))
        && model.hasOthers()) {
      throw new ModelException(
          "otherArrivals",
          "a second class needs no traffic light, and method gt or roots, or mi without geometric"
              + " phases");
    }
    return switch (this) {
      case GT -> exactly(model, new GeometricTail(model.cycle(), 1, TOLERANCE).solve());
      case MI -> byMoments(model);
      case MATRIX_GEOMETRIC -> exactly(model, MatrixGeometric.solve(model));
      case ROOTS -> exactly(model, Roots.solve(model));
    };
  }

  private static void requireAffordable(PeriodicModel model) {
    double work = model.overSlots(slot -> 4 + Math.min(slot.size().width(), 300));
    double variance = model.overSlots(slot -> slot.summary().moments().variance());
    if (work * (model.meanWork() + 20 * Math.sqrt(variance)) > MOST_SLOT_WORK) {
      throw new ModelException(
          "subcycles",
          "too large: the cycle has too many slots and phases; use fewer, longer slots");
    }
  }

  private static PeriodicResult exactly(PeriodicModel model, Stationary queue) {
    TailedPmf start = queue.shortfall();
    return withSojourns(
        model,
        queue,
        start.threshold(),
        TOLERANCE,
        (horizon, limit) ->
            new CyclePass<>(
                model, new ExactSlots(model, limit), start.below(limit, 1e-15), horizon));
  }

  private static PeriodicResult byMoments(PeriodicModel model) {
    if (model.trafficLight()) {
      throw new ModelException("method", "mi does not cover the traffic light; use gt");
    }
    if (model.continuation() > 0) {
      return GeometricPhases.solveByMoments(model);
    }
    List<Step> steps = new ArrayList<>();
    for (Subcycle subcycle : model.subcycles()) {
      steps.add(new SlotBySlot(model, subcycle));
      steps.add(model.overtime());
    }
    Cycle cycle = new Cycle(steps);
    Moments start = MomentIteration.solve(cycle);
    Stationary queue =
        new Stationary(TailedPmf.finite(start.fitted()), cycle.tailExponent(), Double.NaN);
    return withSojourns(
        model,
        queue,
        start.mean() + 3 * Math.sqrt(start.variance()),
        1e-3,
        (horizon, limit) -> new CyclePass<>(model, new MomentSlots(model, limit), start, horizon));
  }

  private interface Pass {
    CyclePass<?> run(int horizon, int queueLimit);
  }

  /**
   * Far out, sojourn times are geometric from cycle to cycle. So they are computed up to a horizon,
   * which is doubled until the mean no longer depends on where the continuation starts.
   */
  private static PeriodicResult withSojourns(
      PeriodicModel model, Stationary queue, double irregularPhases, double tolerance, Pass pass) {
    int span =
        model.subcycles().stream()
            .flatMap(Subcycle::kinds)
            .map(slot -> slot.work().span())
            .reduce(0, ArithmeticUtils::gcd);
    int period =
        span <= 1 || model.continuation() > 0
            ? 1
            : span / ArithmeticUtils.gcd(span, model.largestCapacity());
    for (double cycles = Math.floor(irregularPhases / model.meanCapacity()) + 2 * period;
        ;
        cycles *= 2) {
      // What the horizon can serve, and one cycle's worth by which the queue falls in the pass.
      double limit =
          Math.max(model.baseStock(), model.overtime().threshold())
              + (cycles + 1) * model.largestCapacity()
              + model.overtime().amount()
              + 1;
      if (cycles * model.length() > LONGEST_HORIZON) {
        throw new ModelException(
            "subcycles",
            "too large: sojourn times run to millions of slots; use fewer, longer slots");
      }
      CyclePass<?> result = pass.run((int) (cycles * model.length()), (int) Math.min(1e9, limit));
      double[] chances = result.sojournChances();
      int block = period * model.length();
      TailedPmf sojourn = continued(chances, block);
      double earlier = continued(Arrays.copyOf(chances, chances.length - block), block).mean();
      if (Math.abs(earlier - sojourn.mean()) <= tolerance * Math.max(1, earlier)
          && sojourn.chanceAbove(-1) > 1 - tolerance) {
        return new PeriodicResult(queue, sojourn, result.meanStock(), result.overtime());
      }
    }
  }

  /** Repeats the last block with the ratio that makes the chances add up to 1. */
  private static TailedPmf continued(double[] chances, int block) {
    double missing = 1 - Pmf.of(0, chances).mass();
    double last = Pmf.of(0, chances).from(chances.length - block).mass();
    boolean roundingOnly =
        missing < 1e-11 || last < 1e-7 * missing || (missing < 1e-7 && last < 1e-2 * missing);
    return new TailedPmf(chances, block, roundingOnly ? 0 : missing / (missing + last));
  }
}
