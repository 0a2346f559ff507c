package org.cycleplan.internal.search;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.cycleplan.internal.demand.DemandPatterns;
import org.cycleplan.internal.evaluation.Evaluator;
import org.cycleplan.internal.evaluation.lattice.Method;
import org.cycleplan.internal.figures.PlanFigures;
import org.cycleplan.internal.plant.Plan;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.plant.Run;
import org.cycleplan.internal.search.construct.ExactOptimum;
import org.cycleplan.internal.search.construct.Levers;
import org.cycleplan.internal.search.construct.Sequencer;
import org.cycleplan.internal.search.score.Fidelity;
import org.cycleplan.internal.search.score.Policy;
import org.cycleplan.internal.search.score.ProductScorer;
import org.cycleplan.internal.search.score.Score;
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
  private final RunContext control;
  private final Evaluator evaluator;
  private @Nullable ProductScorer pricer;
  private @Nullable Wheel tour;

  public Planner(Plant plant, Method method, RunContext control) {
    this.plant = plant;
    this.method = method;
    this.control = control;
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
    return figures(new ExactOptimum(pricer(), tour()).best(control), Policy.ALL);
  }

  /**
   * The economic common cycle, with spare hours in proportion to demand, and the best stocks for
   * it.
   */
  public Optional<PlanFigures> textbook() {
    double lostHours = HourAllocation.lostHours(plant, tour());
    double weeks = CycleLengths.economicWeeks(plant, lostHours - plant.settings().stopHours());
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

  public RunContext control() {
    return control;
  }

  public Evaluator evaluator() {
    return evaluator;
  }

  /** A planner for a variant of the plant with the same products and changeovers. */
  public Planner forPlant(Plant variant) {
    Planner planner =
        new Planner(
            variant, method, new RunContext(control.seed(), control.stopRequested(), text -> {}));
    planner.tour = tour();
    return planner;
  }

  public PolicySearch search(Policy policy, PolicySearch.Effort effort) {
    return new PolicySearch(pricer(), policy, tour(), effort, control);
  }

  public PlanFigures figures(Wheel wheel, Policy policy) {
    return evaluate(new WheelScorer(pricer(), policy, Fidelity.FINAL).plan(wheel));
  }

  public double costPerWeek(Score merit) {
    return merit.cost() * pricer().typicalCost;
  }

  /** The plan found, unless the other one keeps the limits and beats it. */
  public static PlanFigures better(PlanFigures found, Optional<PlanFigures> other) {
    Comparator<PlanFigures> ranking =
        Comparator.<PlanFigures, Boolean>comparing(figures -> !figures.withinLimits())
            .thenComparingLong(
                figures ->
                    figures.plant().load() >= 1
                        ? 0
                        : figures.products().stream()
                            .filter(each -> !each.performance().keepsUp())
                            .count())
            .thenComparingDouble(PlanFigures::lateBeyondTargets)
            .thenComparingDouble(figures -> figures.costs().total());
    return other
        .filter(figures -> figures.withinLimits() && ranking.compare(figures, found) < 0)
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

  private ProductScorer pricer() {
    if (pricer == null) {
      pricer = new ProductScorer(plant, method);
    }
    return pricer;
  }

  private Wheel tour() {
    if (tour == null) {
      control.progress().accept("Ordering the products");
      tour =
          new Sequencer(plant, control)
              .tour(
                  IntStream.range(0, plant.size())
                      .mapToObj(product -> new Levers(plant, product, Policy.TO_ORDER).plain())
                      .toList());
    }
    return tour;
  }
}
