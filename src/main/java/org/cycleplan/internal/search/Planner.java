package org.cycleplan.internal.search;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.cycleplan.internal.constraints.Ranking;
import org.cycleplan.internal.constraints.Score;
import org.cycleplan.internal.demand.DemandPatterns;
import org.cycleplan.internal.evaluation.Evaluator;
import org.cycleplan.internal.evaluation.lattice.Method;
import org.cycleplan.internal.figures.PlanFigures;
import org.cycleplan.internal.plant.EconomicCycle;
import org.cycleplan.internal.plant.Plan;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.plant.Run;
import org.cycleplan.internal.search.construct.ExactOptimum;
import org.cycleplan.internal.search.construct.Levers;
import org.cycleplan.internal.search.construct.Sequencer;
import org.cycleplan.internal.search.score.Fidelity;
import org.cycleplan.internal.search.score.Policy;
import org.cycleplan.internal.search.score.ProductSolves;
import org.cycleplan.internal.search.score.WheelScorer;
import org.cycleplan.internal.search.wheel.CycleLengths;
import org.cycleplan.internal.search.wheel.HourAllocation;
import org.cycleplan.internal.search.wheel.RunContext;
import org.cycleplan.internal.search.wheel.Wheel;
import org.cycleplan.internal.simulation.Replay;
import org.jspecify.annotations.Nullable;

/** Evaluates and optimizes the plans of one plant. Its searches share their solves. */
public final class Planner {
  private final Plant plant;
  private final Method method;
  private final RunContext context;
  private final Evaluator evaluator;
  private final ProductSolves solves;
  private final Ranking ranking;
  private @Nullable Wheel tour;

  public Planner(Plant plant, Method method, RunContext context) {
    this.plant = plant;
    this.method = method;
    this.context = context;
    solves = new ProductSolves(method);
    ranking = new Ranking(plant);
    evaluator =
        new Evaluator(
            plant,
            method,
            (product, timetable, rule) ->
                Replay.of(plant, product, timetable, rule).map(Replay::onTime).orElse(null));
  }

  public PlanFigures evaluate(Plan plan) {
    return evaluator.evaluate(plan).warn(DemandPatterns.warnings(plant));
  }

  /** The recommended plan, which is never worse than the current one. */
  public PlanFigures optimize(Optional<PlanFigures> current) {
    Wheel best =
        search(Policy.ALL, PolicySearch.Effort.FULL)
            .best(current.flatMap(figures -> wheelOf(figures.plan())).stream().toList());
    return better(figures(best, Policy.ALL), current);
  }

  /** The true optimum among wheels with one run per product. */
  public PlanFigures optimizeExactly() {
    return figures(
        new ExactOptimum(scorer(Policy.ALL, Fidelity.FINE), tour()).best(context), Policy.ALL);
  }

  /**
   * The economic common cycle, with spare hours in proportion to demand, and the best stocks for
   * it.
   */
  public Optional<PlanFigures> textbook() {
    double lostHours = HourAllocation.lostHours(plant, tour());
    double weeks = EconomicCycle.weeks(plant, lostHours - plant.settings().stopHours());
    if (Double.isInfinite(weeks)) {
      return Optional.empty();
    }
    CycleLengths cycles = new CycleLengths(plant, tour());
    double hours =
        Math.max(
            weeks * plant.calendar().hoursPerWeek(),
            plant.load() < 1 ? lostHours / (1 - plant.load()) : 0);
    List<Wheel> wheels =
        cycles.between(hours / plant.settings().stepHours(), cycles.longest, 1.03).stream()
            .limit(30)
            .map(steps -> HourAllocation.share(plant, tour(), steps, plant::load))
            .toList();
    // Rounding to whole steps can leave a product short, which a slightly longer cycle mends.
    Predicate<Wheel> keepsUp =
        wheel -> {
          double[] onHours = HourAllocation.onHours(plant, wheel);
          return IntStream.range(0, plant.size())
              .allMatch(
                  product ->
                      onHours[product]
                          >= 1.005
                              * plant.load(product)
                              * wheel.cycleSteps()
                              * plant.settings().stepHours());
        };
    return Optional.of(
        figures(wheels.stream().filter(keepsUp).findFirst().orElse(wheels.get(0)), Policy.STOCK));
  }

  public Plant plant() {
    return plant;
  }

  public Method method() {
    return method;
  }

  public RunContext context() {
    return context;
  }

  public Evaluator evaluator() {
    return evaluator;
  }

  /** A planner for a variant of the plant with the same products and changeovers. */
  public Planner forPlant(Plant variant) {
    Planner planner =
        new Planner(
            variant, method, new RunContext(context.seed(), context.stopRequested(), text -> {}));
    planner.tour = tour();
    return planner;
  }

  public PolicySearch search(Policy policy, PolicySearch.Effort effort) {
    return new PolicySearch(scorer(policy, Fidelity.SCREEN), tour(), effort, context);
  }

  public PlanFigures figures(Wheel wheel, Policy policy) {
    return evaluate(scorer(policy, Fidelity.FINAL).plan(wheel));
  }

  public double costPerWeek(Score merit) {
    return merit.cost() * ranking.typicalCost();
  }

  /** The plan found, unless the other one is on the steps and ranks higher. */
  public PlanFigures better(PlanFigures found, Optional<PlanFigures> other) {
    return other
        .filter(figures -> figures.plan().isOnSteps(plant.settings()))
        .map(figures -> ranking.better(found, figures))
        .orElse(found);
  }

  /**
   * The plan in whole steps and an allowed cycle, if its sequence is one that a search could make.
   */
  public Optional<Wheel> wheelOf(Plan plan) {
    Wheel wheel =
        new Wheel(
            plan.runs().stream().mapToInt(Run::product).toArray(),
            plan.runs().stream()
                .mapToInt(
                    run ->
                        (int) Math.max(1, Math.round(run.hours() / plant.settings().stepHours())))
                .toArray(),
            plan.rules().stream().map(rule -> rule.withStock(0)).toList());
    int steps = new CycleLengths(plant, tour()).nearest(wheel.cycleSteps());
    boolean complete =
        Arrays.stream(tour().products())
            .allMatch(
                product ->
                    wheel.runsOf(product).length > 0
                        || (product == Run.STOP && plant.settings().stopHours() == 0));
    if (!complete
        || wheel.size() > steps
        || IntStream.range(0, plant.size())
            .anyMatch(product -> wheel.runsOf(product).length > plant.product(product).maxRuns())) {
      return Optional.empty();
    }
    return Optional.of(
        steps == wheel.cycleSteps() ? wheel : HourAllocation.reflow(plant, wheel, wheel, steps));
  }

  private WheelScorer scorer(Policy policy, Fidelity fidelity) {
    return new WheelScorer(plant, solves, policy, fidelity);
  }

  private Wheel tour() {
    if (tour == null) {
      context.progress().accept("Ordering the products");
      tour =
          new Sequencer(plant, context)
              .tour(
                  IntStream.range(0, plant.size())
                      .mapToObj(product -> new Levers(plant, product, Policy.TO_ORDER).plain())
                      .toList());
    }
    return tour;
  }
}
