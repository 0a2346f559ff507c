package org.cycleplan.internal.search;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cycleplan.internal.constraints.Score;
import org.cycleplan.internal.plant.EconomicCycle;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.plant.Product;
import org.cycleplan.internal.plant.Rule;
import org.cycleplan.internal.search.construct.Balancer;
import org.cycleplan.internal.search.construct.Frequencies;
import org.cycleplan.internal.search.construct.Sequencer;
import org.cycleplan.internal.search.improve.LocalSearch;
import org.cycleplan.internal.search.score.Fidelity;
import org.cycleplan.internal.search.score.RatedWheel;
import org.cycleplan.internal.search.score.ScoredProduct;
import org.cycleplan.internal.search.score.WheelScorer;
import org.cycleplan.internal.search.wheel.CycleLengths;
import org.cycleplan.internal.search.wheel.HourAllocation;
import org.cycleplan.internal.search.wheel.RunContext;
import org.cycleplan.internal.search.wheel.Wheel;
import org.cycleplan.internal.text.Wording;

/**
 * The search under one policy. It screens many starting wheels with a coarse model, lets
 * OptaPlanner improve the best of them, and settles the winner with the fine one.
 */
public final class PolicySearch {
  /** A search that only informs a comparison takes fewer starts and moves. */
  public enum Effort {
    FULL,
    LIGHT
  }

  /**
   * With this share of orders late beyond the targets, the fine model cannot make a wheel feasible.
   */
  private static final double HOPELESSLY_LATE = 0.02;

  private final WheelScorer screen;
  private final Plant plant;
  private final CycleLengths cycles;
  private final Wheel tour;
  private final RunContext context;
  private final boolean full;
  private final Balancer balancer;

  /** The best screened wheel with one run per product, by cycle length. */
  private final NavigableMap<Integer, RatedWheel> byCycle = new TreeMap<>();

  PolicySearch(WheelScorer screen, Wheel tour, Effort effort, RunContext context) {
    this.screen = screen;
    plant = screen.plant();
    this.context = context;
    full = effort == Effort.FULL;
    balancer = new Balancer(screen, context);
    this.tour = allowed(tour);
    cycles = new CycleLengths(plant, tour);
  }

  /** The best wheel found, which is no worse than any of the known ones. */
  public Wheel best(List<Wheel> known) {
    report("Trying cycle lengths");
    scanCycles();
    List<Wheel> given = known.stream().map(this::allowed).toList();
    List<RatedWheel> starts = new ArrayList<>(RatedWheel.top(byCycle.values(), full ? 6 : 2));
    starts.addAll(
        inParallel(given, (wheel, index) -> new Balancer(screen.fork(), context).balance(wheel)));
    boolean severalRuns =
        tour.size() > 2 && plant.products().stream().anyMatch(product -> product.maxRuns() > 1);
    if (severalRuns) {
      report("Choosing how often each product runs");
      starts.addAll(withSeveralRuns(RatedWheel.top(starts, 1).get(0).wheel().cycleSteps()));
      report("Improving the best wheels");
      starts = improve(screen, RatedWheel.top(starts, full ? 8 : 2), true, moves(2_000), 1);
      starts.addAll(
          improve(screen, RatedWheel.top(starts, 2), true, moves(full ? 10_000 : 1_500), 2));
    } else {
      report("Improving the best wheels");
      starts.addAll(
          improve(
              screen,
              RatedWheel.top(starts, 2),
              !plant.changeovers().isEmpty(),
              Math.min(6_000, (full ? 100 : 30) * tour.size()),
              1));
    }
    report("Checking the best wheels closely");
    return settle(RatedWheel.top(starts, !full ? 2 : severalRuns ? 4 : 6), given);
  }

  /**
   * The wheel balanced again at the best of these cycle lengths, and priced as it would be
   * reported.
   */
  public RatedWheel bestOf(Wheel wheel, List<Integer> lengths) {
    RatedWheel screened =
        RatedWheel.top(
                inParallel(
                    lengths,
                    (steps, index) ->
                        new Balancer(screen.fork(), context)
                            .balance(HourAllocation.reflow(plant, wheel, wheel, steps))),
                1)
            .get(0);
    WheelScorer reported = screen.at(Fidelity.FINAL);
    RatedWheel rated = reported.rate(screened.wheel());
    return rated.score().isFeasible() || !screened.score().isFeasible()
        ? rated
        : improve(reported, List.of(rated), false, 60, 5).get(0);
  }

  public CycleLengths cycles() {
    return cycles;
  }

  /**
   * Cost is flat near its least but rough, since runs are whole steps: a wide scan, then a dense
   * one.
   */
  private void scanCycles() {
    double lost = HourAllocation.lostHours(plant, tour) / plant.settings().stepHours();
    List<Integer> wide = cycles.between(cycles.shortest, cycles.longest, 1.3);
    double economic =
        Math.min(4, EconomicCycle.weeks(plant))
            * plant.calendar().hoursPerWeek()
            / plant.settings().stepHours();
    double guess = Math.max(economic, plant.load() < 1 ? 1.5 * lost / (1 - plant.load()) : 0);
    int first = (int) wide.stream().filter(steps -> steps < guess).limit(wide.size() - 1).count();
    byCycle.put(wide.get(first), balanced(wide.get(first)));
    int low = first;
    int high = first;
    while (!context.stopped()) {
      RatedWheel best = RatedWheel.top(byCycle.values(), 1).get(0);
      List<Integer> next = new ArrayList<>();
      if (low > 0 && isPromising(wide.get(low), best, 0.7)) {
        next.add(wide.get(--low));
      }
      if (high < wide.size() - 1 && isPromising(wide.get(high), best, 1.5)) {
        next.add(wide.get(++high));
      }
      if (next.isEmpty()) {
        break;
      }
      scan(next);
    }
    for (double width : full ? new double[] {1.25, 1.07} : new double[] {1.15}) {
      int best = RatedWheel.top(byCycle.values(), 1).get(0).wheel().cycleSteps();
      scan(
          cycles.between(
              best / width,
              best * width,
              Math.pow(width, full ? (tour.size() > 20 ? 0.4 : 0.15) : 0.6)));
    }
  }

  /** A scan goes on until it is well past the best length, and plainly worse. */
  private boolean isPromising(int steps, RatedWheel best, double pastBest) {
    double ratio = (double) steps / best.wheel().cycleSteps();
    boolean wellPast = pastBest < 1 ? ratio < pastBest : ratio > pastBest;
    Score here = requireNonNull(byCycle.get(steps)).score();
    return !wellPast
        || (best.score().isFeasible()
            ? here.value() < 1.02 * best.score().value()
            : Math.abs(Math.log(ratio))
                < (here.late() < 1.1 * best.score().late() ? 4 : full ? 1.2 : 0));
  }

  private void scan(List<Integer> lengths) {
    List<Integer> fresh =
        lengths.stream()
            .filter(steps -> !byCycle.containsKey(steps) && !context.stopped())
            .toList();
    inParallel(fresh, (steps, index) -> balanced(steps))
        .forEach(rated -> byCycle.put(rated.wheel().cycleSteps(), rated));
  }

  private RatedWheel balanced(int cycleSteps) {
    double cycleHours = cycleSteps * plant.settings().stepHours();
    IntToDoubleFunction sd = product -> screen.workSd(product, Set.of(), cycleHours);
    // The best rules so far are a better start than none.
    List<Rule> rules =
        byCycle.isEmpty()
            ? IntStream.range(0, plant.size())
                .mapToObj(
                    product ->
                        balancer
                            .levers(product)
                            .withFullOvertime(
                                tour.rules().get(product),
                                sd.applyAsDouble(product) * plant.product(product).unitsPerHour()))
                .toList()
            : RatedWheel.top(byCycle.values(), 1).get(0).wheel().rules();
    double toBeat =
        byCycle.isEmpty()
            ? Double.POSITIVE_INFINITY
            : RatedWheel.top(byCycle.values(), 1).get(0).score().value();
    return new Balancer(screen.fork(), context)
        .balance(HourAllocation.share(plant, tour.withRules(rules), cycleSteps, sd), toBeat);
  }

  private List<RatedWheel> withSeveralRuns(int bestCycleSteps) {
    int mostRuns = plant.products().stream().mapToInt(Product::maxRuns).max().orElse(1);
    Wheel oneRun = RatedWheel.top(byCycle.values(), 1).get(0).wheel();
    Sequencer sequencer = new Sequencer(plant, context);
    List<Integer> lengths =
        cycles.between(
            bestCycleSteps,
            bestCycleSteps * Math.min(5, mostRuns + 0.3),
            full && tour.size() <= 30 ? 1.08 : 1.3);
    List<Wheel> wheels =
        IntStream.range(0, 2 * lengths.size())
            .parallel()
            .filter(index -> !context.stopped())
            .mapToObj(
                index ->
                    new Frequencies(screen.fork(), oneRun, sequencer)
                        .wheel(lengths.get(index / 2), index % 2 == 0 ? 0.01 : 0.06, index))
            .flatMap(Optional::stream)
            .filter(wheel -> wheel.cycleSteps() == cycles.nearest(wheel.cycleSteps()))
            .toList();
    return inParallel(
        wheels, (wheel, index) -> new Balancer(screen.fork(), context).balance(wheel));
  }

  private Wheel settle(List<RatedWheel> screened, List<Wheel> given) {
    WheelScorer fine = screen.at(Fidelity.FINE);

    List<RatedWheel> rated =
        inParallel(
            context.stopped() ? screened.subList(0, 1) : screened,
            (start, index) -> fine.fork().rate(start.wheel()));
    List<RatedWheel> balanced =
        inParallel(
            RatedWheel.top(rated, tour.size() > 20 || !full ? 2 : 4),
            (start, index) ->
                drag(fine, start.wheel()) > 2 || start.score().late() > HOPELESSLY_LATE
                    ? start
                    : new Balancer(fine.fork(), context).balance(start.wheel()));
    WheelScorer reported = screen.at(Fidelity.FINAL);
    Stream<Wheel> polished =
        improve(
                fine,
                RatedWheel.top(balanced, 2),
                false,
                Math.min(full ? 600 : 150, 30 * tour.size()),
                3)
            .stream()
            .map(RatedWheel::wheel);
    RatedWheel best =
        RatedWheel.top(Stream.concat(polished, given.stream()).map(reported::rate).toList(), 1)
            .get(0);
    if (plant.hasHistory() && !best.score().isFeasible()) {
      best = improve(reported, List.of(best), false, 100, 4).get(0);
    }
    // Limits come before targets, and without overtime the limit on it cannot be exceeded by much.
    return best.score().overLimits() == 0
        ? best.wheel()
        : best.orBetter(
                reported.rate(
                    best.wheel()
                        .withRules(
                            best.wheel().rules().stream()
                                .map(rule -> rule.withOvertime(0, 0))
                                .toList())))
            .wheel();
  }

  private List<RatedWheel> improve(
      WheelScorer shared, List<RatedWheel> starts, boolean restructure, int moves, int round) {
    return inParallel(
        starts,
        (start, index) -> {
          WheelScorer scorer = shared.fork();
          double allowed = moves / drag(scorer, start.wheel());
          return scorer.rate(
              new LocalSearch(
                      scorer::scorecard,
                      new Neighbours(scorer, cycles, restructure, context),
                      made -> made,
                      context,
                      100L * round + index)
                  .improve(
                      start.wheel(),
                      Neighbours.mostRuns(plant, start.wheel()),
                      new LocalSearch.Allowance(allowed, allowed, restructure ? moves / 400 : 1)));
        });
  }

  /** How many times the usual effort this wheel's products take to solve, if more. */
  private static double drag(WheelScorer scorer, Wheel wheel) {
    double usual = scorer.fidelity() == Fidelity.SCREEN ? 6e5 : 1.2e7;
    return Math.max(
        1,
        scorer.fork().products(wheel).stream()
                .mapToDouble(ScoredProduct::effort)
                .average()
                .orElse(0)
            / usual);
  }

  /** With several runs a move re-solves many products, so a larger plant gets fewer moves. */
  private int moves(int forTenProducts) {
    return (int)
        (forTenProducts * Math.min(1, Math.min(tour.size() / 8.0, Math.sqrt(10.0 / tour.size()))));
  }

  private Wheel allowed(Wheel wheel) {
    return wheel.withRules(
        IntStream.range(0, plant.size())
            .mapToObj(product -> balancer.levers(product).allowed(wheel.rules().get(product)))
            .toList());
  }

  private void report(String stage) {
    Optional<Score> best =
        byCycle.values().stream()
            .map(RatedWheel::score)
            .filter(Score::isFeasible)
            .min(Comparator.naturalOrder());
    context
        .progress()
        .accept(
            stage
                + best.map(
                        merit ->
                            " (a plan at about "
                                + Wording.amount(merit.cost() * screen.typicalCost())
                                + " per week is in hand)")
                    .orElse(""));
  }

  /**
   * The results keep their order, and no task depends on another, so both cores give one answer.
   */
  private static <T> List<RatedWheel> inParallel(
      List<T> items, BiFunction<T, Integer, RatedWheel> task) {
    return IntStream.range(0, items.size())
        .parallel()
        .mapToObj(index -> task.apply(items.get(index), index))
        .collect(Collectors.toCollection(ArrayList::new));
  }
}
