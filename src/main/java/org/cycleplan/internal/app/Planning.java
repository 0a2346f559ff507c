package org.cycleplan.internal.app;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import org.cycleplan.internal.evaluation.lattice.Method;
import org.cycleplan.internal.figures.PlanFigures;
import org.cycleplan.internal.figures.SimulationCheck;
import org.cycleplan.internal.figures.Study;
import org.cycleplan.internal.io.scenario.ScenarioFile;
import org.cycleplan.internal.io.xlsx.ScenarioCopy;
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
import org.cycleplan.internal.text.Wording;

/** One run of a use case: from a scenario to its report. */
public final class Planning {
  private final ScenarioFile scenario;
  private final Method method;
  private final Set<SideTable> wanted;
  private final Planner planner;
  private final SideWork side = new SideWork();
  private final AtomicBoolean cutShort = new AtomicBoolean();

  private Optional<PlanFigures> current = Optional.empty();
  private List<Study.Alternative> policies = List.of();
  private List<Study.FlexibleRule> flexibleRules = List.of();
  private Optional<Study.BackTest> backTest = Optional.empty();
  private Optional<List<Study.Eased>> easedLimits = Optional.empty();
  private Optional<SimulationCheck> simulation = Optional.empty();

  Planning(ScenarioFile scenario, Method method, RunContext context, Set<SideTable> wanted) {
    this.scenario = scenario;
    this.method = method;
    this.wanted = Set.copyOf(wanted);
    BooleanSupplier stop =
        () -> {
          if (!cutShort.get() && context.stopped()) {
            cutShort.set(true);
          }
          return cutShort.get();
        };
    planner =
        new Planner(
            scenario.plant(), method, new RunContext(context.seed(), stop, context.progress()));
  }

  /** The figures of the workbook's own plan. */
  public PlanDelivery evaluate() {
    return deliver("The plan", planner.evaluate(scenario.requirePlan()), wanted);
  }

  /**
   * The recommended plan, or the closest one.
   *
   * @param backTestShare the part of the history that a back-test plans on, if one is wanted
   */
  public PlanDelivery optimize(boolean exact, OptionalDouble backTestShare) {
    PlanFigures best = recommend(exact);
    if (backTestShare.isPresent()) {
      backTest =
          side.attempt(
              "The back-test",
              () -> BackTesting.of(planner, scenario.recordedPlant(), backTestShare.getAsDouble()));
    }
    return deliver(headingOfBest(best), best, wanted);
  }

  /** The best plan under each policy, with every what-if. */
  public PlanDelivery compare() {
    PlanFigures found = recommend(false);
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
      plans.add(new Study.Alternative(headingOfBest(found), found));
    }
    PlanFigures best = plans.get(plans.size() - 1).figures();
    current.ifPresent(figures -> plans.add(new Study.Alternative("Current plan", figures)));
    textbook.ifPresent(figures -> plans.add(new Study.Alternative("Textbook plan", figures)));
    policies = plans;
    return deliver(headingOfBest(best), best, EnumSet.allOf(SideTable.class));
  }

  /** The workbook's own plan, with random orders or the recorded ones. */
  public PlanDelivery simulate(boolean replay) {
    Plan plan = scenario.requirePlan();
    Optional<PlanFigures> computed =
        side.attempt("The comparison with computed figures", () -> planner.evaluate(plan));
    planner.context().progress().accept("Simulating");
    CrossCheck check =
        replay
            ? CrossCheck.withRecordedOrders(scenario.plant(), plan)
            : CrossCheck.withRandomOrders(scenario.plant(), plan, planner.context());
    simulation = computed.map(figures -> new SimulationCheck(check.estimates(), figures, replay));
    return deliver(
        replay ? "Replay of the plan" : "Simulation of the plan",
        check.simulated().warn(computed.map(PlanFigures::warnings).orElse(List.of())),
        Set.of());
  }

  private PlanFigures recommend(boolean exact) {
    scenario.requireConsistentLimits();
    current =
        scenario
            .plan()
            .flatMap(plan -> side.attempt("The current plan", () -> planner.evaluate(plan)));
    PlanFigures found = exact ? planner.optimizeExactly() : planner.optimize(current);
    Optional<LimitCosts> limits =
        side.attempt("What the limits cost", () -> LimitCosts.of(planner, found));
    easedLimits = limits.flatMap(LimitCosts::eased);
    return limits.map(LimitCosts::best).orElse(found);
  }

  private PlanDelivery deliver(String heading, PlanFigures figures, Set<SideTable> tables) {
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
            scenario.periodLoads());
    return new PlanDelivery(
        scenario,
        new Report(
            heading,
            scenario.name(),
            figures
                .warn(KeptWeekdays.warning(figures.plant(), figures.plan()).stream().toList())
                .warn(scenario.notes())
                .warn(warnings()),
            current,
            study,
            simulation,
            planner.failedSolves()));
  }

  private List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    if (cutShort.get()) {
      warnings.add("The work was cut short; this is the best result so far.");
    }
    if (method == Method.MI) {
      warnings.add(
          "These figures are from moment iteration, whose on-time rates can be a few points off.");
    }
    if (planner.failedSolves() > 0) {
      warnings.add(
          "In the search, "
              + Wording.count(planner.failedSolves(), "calculation")
              + " did not converge. Those plans were passed over, so a cheaper one may exist.");
    }
    ScenarioCopy.warning(scenario).ifPresent(warnings::add);
    warnings.addAll(side.warnings());
    return warnings;
  }

  private static String headingOfBest(PlanFigures best) {
    return best.feasible() ? "Recommended plan" : "Closest plan";
  }
}
