package org.cycleplan;

import java.nio.file.Path;
import java.util.Optional;
import org.cycleplan.internal.evaluation.lattice.Method;
import org.cycleplan.internal.figures.PlanFigures;
import org.cycleplan.internal.io.orders.OrderOptions;
import org.cycleplan.internal.io.scenario.ScenarioFile;
import org.cycleplan.internal.report.Report;
import org.cycleplan.internal.search.Planner;
import org.cycleplan.internal.search.wheel.RunContext;
import org.cycleplan.internal.study.WhatIfs;

/**
 * A planner's workbook. Every method throws {@link BadInputException} for input that cannot be
 * used.
 */
public final class Scenario {
  private final ScenarioFile file;

  private Scenario(Path workbook, OrderOptions orders) {
    file = BadInputException.guard(() -> ScenarioFile.read(workbook, orders));
  }

  public static Scenario read(Path workbook) {
    return new Scenario(workbook, OrderOptions.NONE);
  }

  /** Reads a workbook with an order history from another file. */
  public static Scenario read(Path workbook, Path orders) {
    return new Scenario(workbook, OrderOptions.of(orders));
  }

  /** The cheapest plan that keeps the promises, or the closest one if none does. */
  public Result optimize() {
    return optimize(RunContext.USUAL_SEED);
  }

  /** The same seed gives the same plan. */
  public Result optimize(long seed) {
    Planner planner = new Planner(file.plant(), Method.GT, RunContext.quiet(seed));
    Optional<PlanFigures> current = file.plan().map(planner::evaluate);
    PlanFigures best = BadInputException.guard(() -> planner.optimize(current));
    return result(Report.headingOfBest(best), planner, best, current);
  }

  /** The figures of the plan in the workbook's Plan sheet. */
  public Result evaluate() {
    Planner planner = new Planner(file.plant(), Method.GT, RunContext.quiet(RunContext.USUAL_SEED));
    return result(
        "The plan",
        planner,
        planner.evaluate(BadInputException.guard(file::requirePlan)),
        Optional.empty());
  }

  private Result result(
      String heading, Planner planner, PlanFigures figures, Optional<PlanFigures> current) {
    return new Result(
        file,
        Report.of(
            heading,
            file.name(),
            figures.warn(file.notes()),
            current,
            new WhatIfs(planner).around(figures, false, Optional.empty())));
  }
}
