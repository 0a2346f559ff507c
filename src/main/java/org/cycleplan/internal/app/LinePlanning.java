package org.cycleplan.internal.app;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.cycleplan.internal.evaluation.lattice.Method;
import org.cycleplan.internal.figures.PlanFigures;
import org.cycleplan.internal.figures.SimulationCheck;
import org.cycleplan.internal.figures.Study;
import org.cycleplan.internal.plant.KeptWeekdays;
import org.cycleplan.internal.plant.Plan;
import org.cycleplan.internal.report.Report;
import org.cycleplan.internal.search.Planner;
import org.cycleplan.internal.search.budget.RunContext;
import org.cycleplan.internal.study.BackTesting;
import org.cycleplan.internal.study.CrossCheck;
import org.cycleplan.internal.study.FlexibleRules;
import org.cycleplan.internal.study.LimitCosts;
import org.cycleplan.internal.study.PolicyComparison;
import org.cycleplan.internal.study.StressTable;
import org.cycleplan.internal.study.TradeOffs;

/** One run of a use case on one line: from its input to its report. */
final class LinePlanning {
  private final LineInput line;
  private final Set<SideTable> wanted;
  private final Planner planner;
  private final SideWork side = new SideWork();

  private Optional<PlanFigures> current = Optional.empty();
  private List<Study.Alternative> policies = List.of();
  private List<Study.FlexibleRule> flexibleRules = List.of();
  private Optional<Study.BackTest> backTest = Optional.empty();
  private Optional<List<Study.Eased>> easedLimits = Optional.empty();
  private Optional<SimulationCheck> simulation = Optional.empty();

  LinePlanning(LineInput line, Method method, RunContext context, Set<SideTable> wanted) {
    this.line = line;
    this.wanted = Set.copyOf(wanted);
    planner = new Planner(line.plant(), method, context);
  }

  /** The figures of the workbook's own plan. */
  Report evaluate() {
    return report("The plan", planner.evaluate(line.plan().orElseThrow()), wanted);
  }

  /**
   * The recommended plan, or the closest one.
   *
   * @param backTestShare the part of the history that a back-test plans on, if one is wanted
   */
  Report optimize(boolean exact, OptionalDouble backTestShare) {
    PlanFigures best = recommend(exact);
    if (backTestShare.isPresent()) {
      backTest =
          side.attempt(
              "The back-test",
              () -> BackTesting.of(planner, line.recordedPlant(), backTestShare.getAsDouble()));
    }
    return report(headingOfBest(best.feasible()), best, wanted);
  }

  /** The best plan under each policy, with every what-if. */
  Report compare() {
    return compare(recommend(false));
  }

  /** For a wheel that a site's search has found. */
  Report present(PlanFigures found) {
    return report(headingOfBest(found.feasible()), found, wanted);
  }

  /** The comparison for such a wheel. */
  Report compare(PlanFigures found) {
    Optional<PlanFigures> textbook =
        side.attempt("The textbook plan", () -> PolicyComparison.textbook(planner))
            .flatMap(plan -> plan);
    List<Study.Alternative> plans =
        new ArrayList<>(
            side.table(
                true,
                "The comparison of policies",
                () -> PolicyComparison.of(planner, found, textbook)));
    flexibleRules =
        side.table(
            !plans.isEmpty(),
            "The table of flexible rules",
            () -> FlexibleRules.beside(plans.get(0).figures(), planner.context().seed()));
    if (plans.isEmpty()) {
      plans.add(new Study.Alternative(headingOfBest(found.feasible()), found));
    }
    PlanFigures best = plans.get(plans.size() - 1).figures();
    current.ifPresent(figures -> plans.add(new Study.Alternative("Current plan", figures)));
    textbook.ifPresent(figures -> plans.add(new Study.Alternative("Textbook plan", figures)));
    policies = plans;
    return report(headingOfBest(best.feasible()), best, EnumSet.allOf(SideTable.class));
  }

  /** The workbook's own plan, with random orders or the recorded ones. */
  Report simulate(boolean replay) {
    Plan plan = line.plan().orElseThrow();
    Optional<PlanFigures> computed =
        side.attempt("The comparison with computed figures", () -> planner.evaluate(plan));
    planner.context().progress().accept("Simulating");
    CrossCheck check =
        replay
            ? CrossCheck.withRecordedOrders(line.plant(), plan)
            : CrossCheck.withRandomOrders(line.plant(), plan, planner.context());
    simulation = computed.map(figures -> new SimulationCheck(check.estimates(), figures, replay));
    return report(
        replay ? "Replay of the plan" : "Simulation of the plan",
        check.simulated().warn(computed.map(PlanFigures::warnings).orElse(List.of())),
        Set.of());
  }

  private PlanFigures recommend(boolean exact) {
    current =
        line.plan().flatMap(plan -> side.attempt("The current plan", () -> planner.evaluate(plan)));
    PlanFigures found = exact ? planner.optimizeExactly() : planner.optimize(current);
    Optional<LimitCosts> limits =
        side.attempt("What the limits cost", () -> LimitCosts.of(planner, found));
    easedLimits = limits.flatMap(LimitCosts::eased);
    return limits.map(LimitCosts::best).orElse(found);
  }

  private Report report(String heading, PlanFigures figures, Set<SideTable> tables) {
    boolean curves = tables.contains(SideTable.TRADE_OFFS) && !planner.context().stopped();
    Study study =
        new Study(
            policies,
            side.table(
                curves, "The cost of other targets", () -> TradeOffs.byTarget(planner, figures)),
            side.table(
                curves,
                "The cost of other cycle lengths",
                () -> TradeOffs.byCycle(planner, figures)),
            side.table(
                tables.contains(SideTable.STRESS),
                "The table of other demand",
                () -> StressTable.of(planner.evaluator(), figures)),
            flexibleRules,
            backTest,
            easedLimits,
            line.periods());
    return new Report(
        heading,
        line.name(),
        figures
            .warn(KeptWeekdays.warning(figures.plant(), figures.plan()).stream().toList())
            .warn(side.warnings()),
        current,
        study,
        simulation,
        planner.failedSolves());
  }

  static String headingOfBest(boolean feasible) {
    return feasible ? "Recommended plan" : "Closest plan";
  }
}
