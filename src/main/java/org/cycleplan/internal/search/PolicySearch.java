package org.cycleplan.internal.search;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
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
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.plant.Product;
import org.cycleplan.internal.plant.Rule;
import org.cycleplan.internal.search.construct.Balancer;
import org.cycleplan.internal.search.construct.Frequencies;
import org.cycleplan.internal.search.construct.Sequencer;
import org.cycleplan.internal.search.improve.LocalSearch;
import org.cycleplan.internal.search.score.Fidelity;
import org.cycleplan.internal.search.score.Policy;
import org.cycleplan.internal.search.score.ProductScorer;
import org.cycleplan.internal.search.score.Score;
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
  private final RunContext control;
  private final boolean full;
  private final Balancer balancer;

  /** The best screened wheel with one run per product, by cycle length. */
  private final NavigableMap<Integer, WheelScorer.Rated> byCycle = new TreeMap<>();

  PolicySearch(ProductScorer pricer, Policy policy, Wheel tour, Effort effort, RunContext control) {
    screen = new WheelScorer(pricer, policy, Fidelity.SCREEN);
    plant = pricer.plant;
    this.control = control;
    full = effort == Effort.FULL;
    balancer = new Balancer(screen, control);
    this.tour = allowed(tour);
    cycles = new CycleLengths(plant, tour);
  }

  /** The best wheel found, which is no worse than any of the known ones. */
  public Wheel best(List<Wheel> known) {
    report("Trying cycle lengths");
    scanCycles();
    List<Wheel> given = known.stream().map(this::allowed).toList();
    List<WheelScorer.Rated> starts = new ArrayList<>(top(byCycle.values(), full ? 6 : 2));
    starts.addAll(inParallel(given, (wheel, index) -> balancer.balance(wheel)));
    boolean severalRuns =
        tour.size() > 2 && plant.products().stream().anyMatch(product -> product.maxRuns() > 1);
    if (severalRuns) {
      report("Choosing how often each product runs");
      starts.addAll(withSeveralRuns(top(starts, 1).get(0).wheel().cycleSteps()));
      report("Improving the best wheels");
      starts = improve(screen, top(starts, full ? 8 : 2), true, moves(2_000), 1);
      starts.addAll(improve(screen, top(starts, 2), true, moves(full ? 10_000 : 1_500), 2));
    } else {
      report("Improving the best wheels");
      starts.addAll(
          improve(
              screen,
              top(starts, 2),
              !plant.changeovers().isEmpty(),
              Math.min(6_000, (full ? 100 : 30) * tour.size()),
              1));
    }
    report("Checking the best wheels closely");
    return settle(top(starts, !full ? 2 : severalRuns ? 4 : 6), given);
  }

  /**
   * The wheel balanced again at the best of these cycle lengths, and priced as it would be
   * reported.
   */
  public WheelScorer.Rated bestOf(Wheel wheel, List<Integer> lengths) {
    WheelScorer.Rated screened =
        top(
                inParallel(
                    lengths,
                    (steps, index) ->
                        balancer.balance(HourAllocation.reflow(plant, wheel, wheel, steps))),
                1)
            .get(0);
    WheelScorer reported = screen.at(Fidelity.FINAL);
    WheelScorer.Rated rated = reported.rate(screened.wheel());
    return rated.merit().isFeasible() || !screened.merit().isFeasible()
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
        Math.min(4, CycleLengths.economicWeeks(plant))
            * plant.calendar().hoursPerWeek()
            / plant.settings().stepHours();
    double guess = Math.max(economic, plant.load() < 1 ? 1.5 * lost / (1 - plant.load()) : 0);
    int first = (int) wide.stream().filter(steps -> steps < guess).limit(wide.size() - 1).count();
    byCycle.put(wide.get(first), balanced(wide.get(first)));
    int low = first;
    int high = first;
    while (!control.stopped()) {
      WheelScorer.Rated best = top(byCycle.values(), 1).get(0);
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
      int best = top(byCycle.values(), 1).get(0).wheel().cycleSteps();
      scan(
          cycles.between(
              best / width,
              best * width,
              Math.pow(width, full ? (tour.size() > 20 ? 0.4 : 0.15) : 0.6)));
    }
  }

  /** A scan goes on until it is well past the best length, and plainly worse. */
  private boolean isPromising(int steps, WheelScorer.Rated best, double pastBest) {
    double ratio = (double) steps / best.wheel().cycleSteps();
    boolean wellPast = pastBest < 1 ? ratio < pastBest : ratio > pastBest;
    Score here = requireNonNull(byCycle.get(steps)).merit();
    return !wellPast
        || (best.merit().isFeasible()
            ? here.value() < 1.02 * best.merit().value()
            : Math.abs(Math.log(ratio))
                < (here.late() < 1.1 * best.merit().late() ? 4 : full ? 1.2 : 0));
  }

  private void scan(List<Integer> lengths) {
    List<Integer> fresh =
        lengths.stream()
            .filter(steps -> !byCycle.containsKey(steps) && !control.stopped())
            .toList();
    inParallel(fresh, (steps, index) -> balanced(steps))
        .forEach(rated -> byCycle.put(rated.wheel().cycleSteps(), rated));
  }

  private WheelScorer.Rated balanced(int cycleSteps) {
    double cycleHours = cycleSteps * plant.settings().stepHours();
    IntToDoubleFunction sd = product -> screen.pricer().model(product).workSd(Set.of(), cycleHours);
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
            : top(byCycle.values(), 1).get(0).wheel().rules();
    double toBeat =
        byCycle.isEmpty()
            ? Double.POSITIVE_INFINITY
            : top(byCycle.values(), 1).get(0).merit().value();
    return balancer.balance(
        HourAllocation.share(plant, tour.withRules(rules), cycleSteps, sd), toBeat);
  }

  private List<WheelScorer.Rated> withSeveralRuns(int bestCycleSteps) {
    int mostRuns = plant.products().stream().mapToInt(Product::maxRuns).max().orElse(1);
    Frequencies frequencies =
        new Frequencies(
            screen, top(byCycle.values(), 1).get(0).wheel(), new Sequencer(plant, control));
    List<Integer> lengths =
        cycles.between(
            bestCycleSteps,
            bestCycleSteps * Math.min(5, mostRuns + 0.3),
            full && tour.size() <= 30 ? 1.08 : 1.3);
    List<Wheel> wheels =
        IntStream.range(0, 2 * lengths.size())
            .parallel()
            .filter(index -> !control.stopped())
            .mapToObj(
                index ->
                    frequencies.wheel(lengths.get(index / 2), index % 2 == 0 ? 0.01 : 0.06, index))
            .flatMap(Optional::stream)
            .filter(wheel -> wheel.cycleSteps() == cycles.nearest(wheel.cycleSteps()))
            .toList();
    return inParallel(wheels, (wheel, index) -> balancer.balance(wheel));
  }

  private Wheel settle(List<WheelScorer.Rated> screened, List<Wheel> given) {
    WheelScorer fine = screen.at(Fidelity.FINE);
    Balancer fineBalancer = new Balancer(fine, control);
    List<WheelScorer.Rated> rated =
        inParallel(
            control.stopped() ? screened.subList(0, 1) : screened,
            (start, index) -> fine.rate(start.wheel()));
    List<WheelScorer.Rated> balanced =
        inParallel(
            top(rated, tour.size() > 20 || !full ? 2 : 4),
            (start, index) ->
                fine.drag(start.wheel()) > 2 || start.merit().late() > HOPELESSLY_LATE
                    ? start
                    : fineBalancer.balance(start.wheel()));
    WheelScorer reported = screen.at(Fidelity.FINAL);
    Stream<Wheel> polished =
        improve(fine, top(balanced, 2), false, Math.min(full ? 600 : 150, 30 * tour.size()), 3)
            .stream()
            .map(WheelScorer.Rated::wheel);
    WheelScorer.Rated best =
        top(Stream.concat(polished, given.stream()).map(reported::rate).toList(), 1).get(0);
    if (plant.hasHistory() && !best.merit().isFeasible()) {
      best = improve(reported, List.of(best), false, 100, 4).get(0);
    }
    // Limits come before targets, and without overtime the limit on it cannot be exceeded by much.
    return best.merit().overLimits() == 0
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

  private List<WheelScorer.Rated> improve(
      WheelScorer judge,
      List<WheelScorer.Rated> starts,
      boolean restructure,
      int moves,
      int round) {
    Neighbours neighbourhood = new Neighbours(judge, cycles, restructure, control);
    return inParallel(
        starts,
        (start, index) ->
            judge.rate(
                new LocalSearch(
                        judge::merit,
                        neighbourhood,
                        (int) (moves / judge.drag(start.wheel())),
                        control)
                    .improve(
                        start.wheel(),
                        Neighbours.mostRuns(plant, start.wheel()),
                        restructure ? moves / 400 : 1,
                        100L * round + index)));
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
            .map(WheelScorer.Rated::merit)
            .filter(Score::isFeasible)
            .min(Comparator.naturalOrder());
    control
        .progress()
        .accept(
            stage
                + best.map(
                        merit ->
                            " (a plan at about "
                                + Wording.amount(merit.cost() * screen.pricer().typicalCost)
                                + " per week is in hand)")
                    .orElse(""));
  }

  /** The best few, no two of which score alike. */
  private static List<WheelScorer.Rated> top(Collection<WheelScorer.Rated> all, int count) {
    Set<Score> seen = new HashSet<>();
    return all.stream()
        .sorted(WheelScorer.Rated.BEST_FIRST)
        .filter(rated -> seen.add(rated.merit()))
        .limit(count)
        .toList();
  }

  /**
   * The results keep their order, and no task depends on another, so both cores give one answer.
   */
  private static <T> List<WheelScorer.Rated> inParallel(
      List<T> items, BiFunction<T, Integer, WheelScorer.Rated> task) {
    return IntStream.range(0, items.size())
        .parallel()
        .mapToObj(index -> task.apply(items.get(index), index))
        .collect(Collectors.toCollection(ArrayList::new));
  }
}
