package org.cycleplan.internal.study;

import java.util.List;
import java.util.stream.IntStream;
import org.cycleplan.internal.constraints.PlanCheck;
import org.cycleplan.internal.figures.PlanFigures;
import org.cycleplan.internal.figures.ProductFigures;
import org.cycleplan.internal.figures.ProductOutcome;
import org.cycleplan.internal.figures.Simulated;
import org.cycleplan.internal.search.wheel.RunContext;
import org.cycleplan.internal.simulation.Replay;
import org.cycleplan.internal.simulation.Simulator;
import org.cycleplan.internal.text.Wording;

/** A plan's figures by simulation, with the computed ones to set beside them. */
public record CrossCheck(
    PlanFigures simulated, List<Simulated> estimates, PlanFigures computed, boolean replay) {
  /**
   * A plan is tuned to sit on its targets, so a simulation misses one only by more than its own
   * error.
   */
  private static final double RATE_ALLOWANCE = 0.0025;

  public static CrossCheck withRandomOrders(PlanFigures computed, RunContext context) {
    List<Simulated> estimates =
        new Simulator(context.seed(), Simulator.USUAL_MOST_ORDERS, context.stopRequested())
            .simulate(computed.plant(), computed.plan());
    List<String> loose =
        estimates.stream()
            .filter(each -> !each.tight())
            .map(each -> each.figures().name())
            .toList();
    List<String> warnings =
        loose.isEmpty()
            ? List.of()
            : List.of(
                "The simulation ended before the intervals of "
                    + Wording.list(loose)
                    + " were tight; read those figures with their ± range.");
    return of(computed, estimates, false, warnings);
  }

  public static CrossCheck withRecordedOrders(PlanFigures computed) {
    List<Simulated> estimates =
        computed.products().parallelStream()
            .map(
                each ->
                    Replay.of(computed.plant(), each.product(), each.timetable(), each.rule())
                        .orElseThrow()
                        .simulate())
            .toList();
    return of(computed, estimates, true, List.of());
  }

  private static CrossCheck of(
      PlanFigures computed, List<Simulated> estimates, boolean replay, List<String> warnings) {
    List<ProductFigures> products =
        IntStream.range(0, estimates.size())
            .mapToObj(
                index -> {
                  ProductFigures each = estimates.get(index).figures();
                  double allowance =
                      replay
                          ? ProductOutcome.SAME_RATE
                          : RATE_ALLOWANCE + estimates.get(index).halfWidths().onTime();
                  return new ProductFigures(
                      each.product(),
                      each.timetable(),
                      each.rule(),
                      each.performance(),
                      each.costs(),
                      computed.products().get(index).replayOnTime(),
                      each.onTimeWithin(),
                      allowance);
                })
            .toList();
    double overtimeAllowance =
        estimates.stream().mapToDouble(each -> each.halfWidths().overtimeHoursPerWeek()).sum()
            + 0.01 * computed.overtimeHoursPerWeek();
    return new CrossCheck(
        PlanCheck.of(computed.plant(), computed.plan(), products, overtimeAllowance)
            .warn(computed.warnings())
            .warn(warnings),
        estimates,
        computed,
        replay);
  }
}
