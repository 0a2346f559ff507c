package org.cycleplan.internal.search;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cycleplan.internal.constraints.Ranking;
import org.cycleplan.internal.constraints.Score;
import org.cycleplan.internal.demand.DemandPatterns;
import org.cycleplan.internal.evaluation.Evaluator;
import org.cycleplan.internal.evaluation.lattice.Method;
import org.cycleplan.internal.figures.PlanFigures;
import org.cycleplan.internal.plant.Plan;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.plant.Run;
import org.cycleplan.internal.search.budget.RunContext;
import org.cycleplan.internal.search.budget.SearchBudget;
import org.cycleplan.internal.search.construct.ExactOptimum;
import org.cycleplan.internal.search.construct.KnownPlan;
import org.cycleplan.internal.search.construct.Levers;
import org.cycleplan.internal.search.construct.Sequencer;
import org.cycleplan.internal.search.construct.Textbook;
import org.cycleplan.internal.search.construct.Workbench;
import org.cycleplan.internal.search.score.Fidelity;
import org.cycleplan.internal.search.score.Policy;
import org.cycleplan.internal.search.score.ProductSolves;
import org.cycleplan.internal.search.score.RatedWheel;
import org.cycleplan.internal.search.score.WheelScorer;
import org.cycleplan.internal.search.wheel.CycleLengths;
import org.cycleplan.internal.search.wheel.Wheel;
import org.cycleplan.internal.simulation.Replay;
import org.cycleplan.internal.text.InputException;
import org.cycleplan.internal.text.Wording;
import org.jspecify.annotations.Nullable;

/** Evaluates and optimizes the plans of one plant. Its searches share their solves. */
public final class Planner {
  /** The share of the cost that the fine model is taken to gain on a screened wheel. */
  private static final double POLISHING_GAIN = 0.003;

  private static final int FEW_RUNS = 2;

  /** A plant of up to so many products takes next to no time to search again or to polish. */
  private static final int TINY_PLANT = 4;

  /** A sequence tuned to a cycle length, with the cost that it would be reported at. */
  public record Retuned(double cycleDays, double costPerWeek, boolean feasible) {}

  private final Plant plant;
  private final Method method;
  private final RunContext context;
  private final ProductSolves solves;
  private final Evaluator evaluator;
  private final Ranking ranking;
  private final RowOrder rows;
  private @Nullable Wheel tour;

  public Planner(Plant plant, Method method, RunContext context) {
    this(plant, method, context, new ProductSolves(method));
  }

  private Planner(Plant plant, Method method, RunContext context, ProductSolves solves) {
    this.plant = plant;
    this.method = method;
    this.context = context;
    this.solves = solves;
    evaluator =
        new Evaluator(
            plant,
            method,
            (product, timetable, rule) ->
                Replay.of(plant, product, timetable, rule).map(Replay::rates).orElse(null));
    ranking = new Ranking(plant);
    rows = new RowOrder(plant);
  }

  /** A quiet planner for a plant with the same calendar, which shares this one's solves. */
  public synchronized Planner variant(Plant other) {
    Planner planner = new Planner(other, method, context.quietly(), solves);
    planner.tour =
        tour != null && Sequencer.wouldRepeat(rows.sorted, tour, planner.rows.sorted) ? tour : null;
    return planner;
  }

  public static InputException noDemand() {
    return new InputException(
        "There is no demand to plan for: every product has 0 orders per week. Fill in Orders per"
            + " week in the Products sheet, or give an order history with --orders.");
  }

  public Plant plant() {
    return plant;
  }

  public RunContext context() {
    return context;
  }

  public Evaluator evaluator() {
    return evaluator;
  }

  /** How many solves did not converge, in the searches of this planner and its variants. */
  public int failedSolves() {
    return solves.failures();
  }

  public PlanFigures evaluate(Plan plan) {
    return evaluator.evaluate(plan).warn(DemandPatterns.warnings(plant));
  }

  /** The recommended plan, which is never worse than a current one that is on the steps. */
  public PlanFigures optimize(Optional<PlanFigures> current) {
    return optimize(current, SearchBudget.full(plant));
  }

  public PlanFigures optimize(Optional<PlanFigures> current, SearchBudget budget) {
    Optional<Plan> known = current.map(PlanFigures::plan);
    PlanFigures found = best(Policy.ALL, budget, known);
    // Where only a stop makes the sequence legal, the current plan's own tells how long one takes.
    double ownStop =
        known.stream()
            .flatMap(plan -> plan.runs().stream())
            .filter(run -> run.product() == Run.STOP)
            .mapToDouble(Run::hours)
            .max()
            .orElse(0);
    if (!found.withinLimits() && ownStop > 0 && plant.settings().stopHours() == 0) {
      found =
          ranking.better(
              found,
              evaluate(
                  variant(plant.withSettings(draft -> draft.stopHours = ownStop))
                      .best(Policy.ALL, budget, known)
                      .plan()));
    }
    PlanFigures best = better(found, current);
    return best.keepsUp() ? best : best.explain(shortage(Policy.ALL).reasons());
  }

  /** The best plan that a search under this policy finds, starting also from a known one. */
  public PlanFigures best(Policy policy, SearchBudget budget, Optional<Plan> known) {
    Shortage shortage = shortage(policy);
    Optional<PlanFigures> whole =
        shortage.isCertain()
            ? Optional.empty()
            : Optional.of(evaluate(search(policy, budget, known)));
    if (whole.isPresent() && !shortage.isSuggestedBy(whole.get())) {
      return whole.get();
    }
    context.progress().accept("Choosing what to leave off");
    Function<Plant, PlanFigures> planned =
        reduced -> evaluate(variant(reduced).search(policy, SearchBudget.LIGHT, Optional.empty()));
    Optional<PlanFigures> closest =
        shortage.choices(whole).stream()
            .map(leftOff -> planned.apply(shortage.reduced(plant, leftOff)))
            .reduce(ranking::better);
    if (closest.isEmpty()) {
      return whole.orElseGet(() -> planned.apply(shortage.reduced(plant, Set.of())));
    }
    PlanFigures filled =
        better(closest.get(), shortage.withLeftOverHoursUsed(closest.get()).map(planned));
    return better(filled, whole.filter(figures -> figures.keepsUp() || !filled.withinLimits()));
  }

  /**
   * A plan from a light search, if one may beat the known plan by this share. On a large plant it
   * is polished only where that could change the answer.
   */
  public Optional<PlanFigures> beat(Plan known, double share) {
    if (shortage(Policy.ALL).isCertain()) {
      return Optional.empty();
    }
    boolean large = plant.size() > TINY_PLANT;
    List<Wheel> start = wheelOf(known).stream().toList();
    PolicySearch search =
        search(Policy.ALL, large ? SearchBudget.rough(plant) : SearchBudget.LIGHT);
    List<RatedWheel> screened =
        large && !start.isEmpty() ? search.screenedFrom(start.get(0)) : search.screened(start);
    Wheel found = RatedWheel.best(screened).wheel();
    ToDoubleFunction<Fidelity> gain =
        fidelity -> {
          WheelScorer scorer = scorer(Policy.ALL, fidelity);
          return start.stream()
              .map(wheel -> scorer.rate(wheel).score())
              .filter(Score::isFeasible)
              .mapToDouble(
                  now -> now.cost() == 0 ? 0 : 1 - scorer.rate(found).score().cost() / now.cost())
              .findFirst()
              .orElse(1);
        };
    if (gain.applyAsDouble(Fidelity.SCREEN) < share - POLISHING_GAIN) {
      return Optional.empty();
    }
    double finalGain = gain.applyAsDouble(Fidelity.FINAL);
    if (finalGain < share - POLISHING_GAIN) {
      return Optional.empty();
    }
    boolean clear =
        large
            && finalGain > share
            && scorer(Policy.ALL, Fidelity.FINAL).rate(found).score().isFeasible();
    return Optional.of(
        evaluate(plan(clear ? found : search.settle(screened, List.of()).wheel(), Policy.ALL)));
  }

  /** The true optimum among wheels with one run per product. */
  public PlanFigures optimizeExactly() {
    Wheel best = new ExactOptimum(scorer(Policy.ALL, Fidelity.FINE), tour()).best(context);
    PlanFigures figures = evaluate(plan(best, Policy.ALL));
    return figures.keepsUp() ? figures : optimize(Optional.empty());
  }

  /** The textbook's wheel, with the best stocks for it. */
  public Optional<PlanFigures> textbook() {
    return Textbook.wheel(rows.sorted, tour()).map(wheel -> evaluate(plan(wheel, Policy.STOCK)));
  }

  /**
   * The plan's sequence at the best of the allowed lengths nearest to these multiples of its own.
   * Empty if the sequence is none that a search could make, or fits no such length.
   */
  public Optional<Retuned> retuned(Plan plan, List<Double> factors) {
    CycleLengths cycles = new CycleLengths(rows.sorted, tour());
    return wheelOf(plan)
        .flatMap(
            wheel -> {
              List<Integer> lengths =
                  factors.stream()
                      .map(
                          factor ->
                              cycles.inTurns(wheel.turns()).nearest(factor * wheel.cycleSteps()))
                      .filter(steps -> steps >= wheel.size())
                      .distinct()
                      .toList();
              return lengths.isEmpty()
                  ? Optional.empty()
                  : Optional.of(search(Policy.ALL, SearchBudget.LIGHT).bestOf(wheel, lengths));
            })
        .map(
            rated ->
                new Retuned(
                    Wording.tidy(
                        rated.wheel().cycleSteps()
                            * plant.settings().stepHours()
                            / plant.calendar().hoursPerDay()),
                    rated.score().cost() * ranking.typicalCost(),
                    rated.score().isFeasible()));
  }

  /** False for a plan whose runs and rules alone break a limit, which shows without a solve. */
  public boolean mayAllow(Plan plan) {
    return wheelOf(plan)
        .filter(wheel -> scorer(Policy.ALL, Fidelity.SCREEN).excessOfTiming(wheel) == 0)
        .isPresent();
  }

  /** The plan found, unless the other one is on the steps and ranks higher. */
  public PlanFigures better(PlanFigures found, Optional<PlanFigures> other) {
    return other
        .filter(figures -> figures.plan().isOnSteps(plant.settings()))
        .map(figures -> ranking.better(found, figures))
        .orElse(found);
  }

  private Plan search(Policy policy, SearchBudget budget, Optional<Plan> known) {
    Stream<Plan> starts =
        Stream.concat(
            known.stream(),
            tighter(budget).map(other -> variant(other).search(policy, budget, known)));
    RatedWheel best =
        search(policy, budget).best(starts.flatMap(start -> wheelOf(start).stream()).toList());
    return plan(
        byItsPart(best.wheel(), policy, budget).map(best::orBetter).orElse(best).wheel(), policy);
  }

  /**
   * A wheel that repeats a shorter one is best tuned as that one, since no single move keeps its
   * parts alike.
   */
  private Optional<RatedWheel> byItsPart(Wheel wheel, Policy policy, SearchBudget budget) {
    int times = wheel.size() / wheel.period();
    if (times == 1
        || wheel.turns() > 1
        || wheel.cycleSteps() % times != 0
        || budget.equals(SearchBudget.LIGHT)) {
      return Optional.empty();
    }
    int steps = wheel.cycleSteps() / times;
    double days = steps * plant.settings().stepHours() / plant.calendar().hoursPerDay();
    Planner shorter =
        variant(
            plant
                .withProducts(
                    product ->
                        product.with(draft -> draft.maxRuns = Math.max(1, draft.maxRuns / times)))
                .withProducts(product -> product.with(draft -> draft.maxTurnsApart = 1))
                .withSettings(
                    draft ->
                        draft.shortestCycleDays =
                            draft.longestCycleDays = draft.cycleStepDays = days));
    if (shorter.tour().size() > steps) {
      return Optional.empty();
    }
    Plan part = shorter.search(policy, budget, Optional.empty());
    return wheelOf(
            new Plan(
                Collections.nCopies(times, part.runs()).stream().flatMap(List::stream).toList(),
                part.rules()))
        .map(scorer(policy, Fidelity.FINAL)::rate);
  }

  /**
   * On a tiny plant, many runs or fine steps give so many wheels that a good one with few runs or
   * whole hours is easily overlooked. So such a plant is searched first.
   */
  private Stream<Plant> tighter(SearchBudget budget) {
    if (plant.size() > TINY_PLANT || budget.equals(SearchBudget.LIGHT)) {
      return Stream.empty();
    }
    Plant fewRuns =
        plant.withProducts(
            product -> product.with(draft -> draft.maxRuns = Math.min(FEW_RUNS, draft.maxRuns)));
    double step = 2 * plant.settings().stepHours();
    Plant coarser = plant.withSettings(draft -> draft.stepHours = step);
    boolean doubles =
        step <= 1
            && coarser
                .settings()
                .isOnStep(plant.settings().cycleStepDays() * plant.calendar().hoursPerDay())
            && new CycleLengths(rows.sorted, tour()).longest >= 2 * tour().size();
    return Stream.of(fewRuns, doubles ? coarser : plant).filter(other -> !other.equals(plant));
  }

  private PolicySearch search(Policy policy, SearchBudget budget) {
    return new PolicySearch(
        new Workbench(
            scorer(policy, Fidelity.SCREEN),
            new CycleLengths(rows.sorted, tour()),
            budget,
            context),
        tour());
  }

  private Shortage shortage(Policy policy) {
    return new Shortage(scorer(policy, Fidelity.SCREEN), tour());
  }

  private WheelScorer scorer(Policy policy, Fidelity fidelity) {
    return new WheelScorer(rows.sorted, solves, policy, fidelity);
  }

  private Plan plan(Wheel wheel, Policy policy) {
    return rows.toRows(scorer(policy, Fidelity.FINAL).plan(wheel));
  }

  private Optional<Wheel> wheelOf(Plan plan) {
    return KnownPlan.asWheel(rows.sorted, rows.toSorted(plan), tour());
  }

  private synchronized Wheel tour() {
    if (tour == null) {
      if (plant.load() == 0) {
        throw noDemand();
      }
      context.progress().accept("Ordering the products");
      tour =
          new Sequencer(rows.sorted, context)
              .tour(
                  IntStream.range(0, plant.size())
                      .mapToObj(
                          product -> new Levers(rows.sorted, product, Policy.TO_ORDER).plain())
                      .toList());
    }
    return tour;
  }
}
