package org.cycleplan.internal.study;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.cycleplan.internal.constraints.PlanCheck;
import org.cycleplan.internal.figures.PlanFigures;
import org.cycleplan.internal.figures.ProductFigures;
import org.cycleplan.internal.figures.ProductOutcome;
import org.cycleplan.internal.figures.Simulated;
import org.cycleplan.internal.plant.Plan;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.plant.Timetable;
import org.cycleplan.internal.search.budget.RunContext;
import org.cycleplan.internal.simulation.Replay;
import org.cycleplan.internal.simulation.Simulator;
import org.cycleplan.internal.text.Wording;

/** A plan's figures by simulation, judged by the same constraints as computed ones. */
public record CrossCheck(PlanFigures simulated, List<Simulated> estimates) {
  /**
   * A plan is tuned to sit on its targets, so a simulation misses one only by more than its own
   * error.
   */
  private static final double RATE_ALLOWANCE = 0.0025;

  private static final double OVERTIME_ALLOWANCE = 0.01;

  public static CrossCheck withRandomOrders(Plant plant, Plan plan, RunContext context) {
    List<Simulated> estimates =
        new Simulator(context.seed(), Simulator.USUAL_MOST_ORDERS, context.stopRequested())
            .simulate(plant, plan);
    List<String> loose =
        estimates.stream()
            .filter(each -> !each.tight())
            .map(each -> each.figures().name())
            .toList();
    PlanFigures figures = judged(plant, plan, estimates, each -> RATE_ALLOWANCE + widest(each));
    return new CrossCheck(
        loose.isEmpty()
            ? figures
            : figures.warn(
                List.of(
                    "The simulation ended before the intervals of "
                        + Wording.list(loose)
                        + " were tight; read those figures with their ± range.")),
        estimates);
  }

  public static CrossCheck withRecordedOrders(Plant plant, Plan plan) {
    List<Timetable> timetables = plan.timetables(plant);
    List<Simulated> estimates =
        IntStream.range(0, plant.size())
            .parallel()
            .mapToObj(
                index ->
                    Replay.of(
                            plant,
                            plant.product(index),
                            timetables.get(index),
                            plan.rules().get(index))
                        .orElseThrow()
                        .simulate())
            .toList();
    return new CrossCheck(
        judged(plant, plan, estimates, each -> ProductOutcome.SAME_RATE), estimates);
  }

  private static PlanFigures judged(
      Plant plant,
      Plan plan,
      List<Simulated> estimates,
      ToDoubleFunction<Simulated> rateAllowance) {
    List<ProductFigures> products =
        estimates.stream()
            .map(
                estimate -> {
                  ProductFigures each = estimate.figures();
                  return new ProductFigures(
                      each.product(),
                      each.timetable(),
                      each.rule(),
                      each.performance(),
                      each.costs(),
                      Replay.of(plant, each.product(), each.timetable(), each.rule())
                          .map(Replay::rates)
                          .orElse(null),
                      each.onTimeWithin(),
                      rateAllowance.applyAsDouble(estimate),
                      false);
                })
            .toList();
    double overtimeAllowance =
        estimates.stream()
            .mapToDouble(
                each ->
                    each.halfWidths().overtimeHoursPerWeek()
                        + OVERTIME_ALLOWANCE * each.figures().performance().overtime().totalHours())
            .sum();
    return PlanCheck.of(plant, plan, products, overtimeAllowance);
  }

  /** Of the intervals of the rates that have a target. */
  private static double widest(Simulated estimate) {
    Simulated.HalfWidths half = estimate.halfWidths();
    return Math.max(
        Math.max(half.onTime(), half.fresh()),
        estimate.figures().product().promise().fillRateTarget() > 0 ? half.fillRate() : 0);
  }
}
