package org.cycleplan.internal.search.construct;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.ArithmeticUtils;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.plant.Product;
import org.cycleplan.internal.plant.Run;
import org.cycleplan.internal.search.score.RatedWheel;
import org.cycleplan.internal.search.score.ShadowPrices;
import org.cycleplan.internal.search.score.WheelScorer;
import org.cycleplan.internal.search.wheel.HourAllocation;
import org.cycleplan.internal.search.wheel.Wheel;
import org.cycleplan.internal.text.Wording;

/**
 * Makes starting wheels of several turns. At a price for the line's hours, each product chooses how
 * many turns apart it runs; a {@link Rota} then gives it its turns.
 */
public final class TakingTurns {
  private record Option(int turns, PricedRuns.Mix mix) {}

  private static final List<Integer> TURNS = List.of(2, 3, 4, 5, 6, 8, 12);
  private static final double LENGTH_RATIO = 1.2;

  /** Turns are tried down to this part of the best cycle of one turn. */
  private static final double MOST_TIMES_SHORTER = 4;

  /** Of the changeovers between families, the shares that each turn is taken to have. */
  private static final List<Double> FAMILIES_VISITED = List.of(1.0, 0.6);

  /** Runs of a slow mover are evenly spaced, but several in one turn never quite are. */
  private static final double CAUTION = 1.04;

  /** With more products than this, balancing takes so long that one wheel must do. */
  private static final int MANY_PRODUCTS = 20;

  private final Plant plant;
  private final Wheel tour;
  private final ShadowPrices prices;
  private final List<PricedRuns.Candidate> candidates;

  /** The hours of the tour's changeovers that leaving out any one product does not save. */
  private final double sharedChangeovers;

  private TakingTurns(Plant plant, Wheel sequence, ShadowPrices prices) {
    this.plant = plant;
    this.prices = prices;
    // A stop that begins each turn comes at even gaps.
    tour = sequence.rotated(Arrays.stream(sequence.runsOf(Run.STOP)).findFirst().orElse(0));
    candidates =
        Arrays.stream(Frequencies.products(tour))
            .mapToObj(
                product ->
                    new PricedRuns.Candidate(
                        product, tour.rules().get(product), ownChangeover(product)))
            .toList();
    sharedChangeovers =
        Math.max(
            0,
            HourAllocation.lostHours(plant, tour)
                - tour.runsOf(Run.STOP).length * HourAllocation.stopHours(plant)
                - candidates.stream().mapToDouble(PricedRuns.Candidate::changeoverHours).sum());
  }

  /** The most turns apart that a search lets a product run. */
  public static int mostApart(Product product) {
    return Math.min(product.maxTurnsApart(), Collections.max(TURNS));
  }

  /** The most promising ones, balanced, given the best wheel of one turn if there is any. */
  public static List<RatedWheel> wheels(Workbench bench, Wheel tour, Optional<RatedWheel> plain) {
    Plant plant = bench.plant();
    TakingTurns search =
        new TakingTurns(
            plant,
            plain.map(rated -> tour.withRules(rated.wheel().rules())).orElse(tour),
            plain.map(RatedWheel::prices).orElse(ShadowPrices.FREE));
    int most =
        plant.products().stream()
            .filter(product -> product.unitsPerWeek() > 0)
            .mapToInt(TakingTurns::mostApart)
            .max()
            .orElse(1);
    // Lengths in two turns are twice those of one, and may be shorter than the whole tour.
    double longest =
        2.0 * plain.map(rated -> rated.wheel().cycleSteps()).orElse(bench.cycles().longest);
    List<Integer> lengths =
        bench
            .cycles()
            .inTurns(2)
            .between(
                longest / Math.min(MOST_TIMES_SHORTER, most),
                longest * LENGTH_RATIO,
                Math.max(LENGTH_RATIO, bench.budget().runs().lengthRatio()));
    List<Integer> counts =
        TURNS.stream()
            .filter(
                turns ->
                    turns <= most
                        || (turns <= 2 * most
                            && turns % most == 0
                            && search.hasUseFor(turns, most)))
            .toList();
    Set<List<Object>> seen = new HashSet<>();
    List<Option> options =
        bench
            .inParallel(
                lengths.stream()
                    .flatMap(steps -> counts.stream().map(turns -> List.of(turns, steps / 2)))
                    .toList(),
                (own, shape) ->
                    own.context().stopped()
                        ? List.<Option>of()
                        : search.options(own.scorer(), shape.get(0), shape.get(1)))
            .stream()
            .flatMap(List::stream)
            .sorted(Comparator.comparingDouble(option -> option.mix.estimate()))
            .filter(
                option ->
                    option.mix.counts().stream().reduce(option.turns, ArithmeticUtils::gcd) == 1
                        && seen.add(
                            List.of(option.turns, option.mix.cycleSteps(), option.mix.counts())))
            .limit(bench.budget().runs().arranged())
            .toList();
    List<RatedWheel> rough =
        bench
            .inParallel(
                options,
                (own, option) ->
                    new Rota(plant, search.tour, search.candidates, option.turns, option.mix)
                        .wheel(own.context().seed())
                        .map(wheel -> own.scorer().rate(StopPlacing.of(plant, wheel))))
            .stream()
            .flatMap(Optional::stream)
            .toList();
    int count = plant.size() > MANY_PRODUCTS ? 1 : bench.budget().runs().balanced();
    // Until it is balanced, a wheel can miss a target by chance, so its cost tells more.
    return bench.inParallel(
        Stream.concat(RatedWheel.top(rough, count).stream(), rough.stream().limit(count))
            .map(RatedWheel::wheel)
            .distinct()
            .toList(),
        (own, wheel) -> own.balance(wheel, search.prices));
  }

  /**
   * Whether so many turns let a product run as far apart as it may, which the most turns apart
   * would not.
   */
  private boolean hasUseFor(int turns, int most) {
    return plant.products().stream()
        .mapToInt(TakingTurns::mostApart)
        .anyMatch(apart -> most % apart != 0 && turns % apart == 0);
  }

  private List<Option> options(WheelScorer scorer, int turns, int turnSteps) {
    PricedRuns runs = new PricedRuns(scorer, prices, turns * turnSteps);
    double step = plant.settings().stepHours();
    double stops =
        Math.max(
                tour.runsOf(Run.STOP).length,
                plant.settings().stopHours() > 0 ? StopPlacing.fewest(plant, turnSteps) : 0)
            * HourAllocation.stopHours(plant);
    List<Option> options = new ArrayList<>();
    for (double visited : sharedChangeovers > step ? FAMILIES_VISITED : List.of(1.0)) {
      for (boolean several :
          SeveralRuns.areAllowed(plant, tour) ? List.of(false, true) : List.of(false)) {
        options.add(
            new Option(
                turns,
                runs.mix(
                    candidates.size(),
                    (int) (turns * (turnSteps - (stops + visited * sharedChangeovers) / step)),
                    (place, price) -> choose(runs, candidates.get(place), turns, several, price))));
      }
    }
    return options;
  }

  private PricedRuns.Choice choose(
      PricedRuns runs, PricedRuns.Candidate candidate, int turns, boolean several, double price) {
    Product product = plant.product(candidate.product());
    int turnSteps = runs.cycleSteps() / turns;
    return IntStream.concat(
            IntStream.rangeClosed(1, Math.min(turns, product.maxTurnsApart()))
                .filter(apart -> turns % apart == 0)
                .map(apart -> turns / apart),
            IntStream.rangeClosed(
                    2, several ? Math.min(product.maxRuns(), candidates.size() - 1) : 1)
                .map(perTurn -> perTurn * turns))
        .mapToObj(count -> runs.bestSteps(candidate, count, price, count > turns ? CAUTION : 1))
        .filter(choice -> choice.runs() == turns || choice.steps() <= turnSteps)
        .min(Comparator.comparingDouble(choice -> choice.at(price)))
        .orElseThrow();
  }

  /** What a run of it adds to the tour, but no less than its shortest changeover. */
  private double ownChangeover(int product) {
    int run = tour.runsOf(product)[0];
    double added =
        tour.size() < 3
            ? HourAllocation.changeoverHours(plant, tour, run)
            : HourAllocation.lostHours(plant, tour)
                - HourAllocation.lostHours(
                    plant,
                    tour.select(
                        IntStream.range(0, tour.size()).filter(other -> other != run).toArray()));
    return Wording.tidy(
        Math.max(
            added,
            Arrays.stream(tour.products())
                .filter(before -> before != product)
                .mapToDouble(before -> plant.changeoverHours(before, product))
                .min()
                .orElse(0)));
  }
}
