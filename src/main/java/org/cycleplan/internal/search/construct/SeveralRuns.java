package org.cycleplan.internal.search.construct;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cycleplan.internal.plant.Plan;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.plant.Product;
import org.cycleplan.internal.plant.Run;
import org.cycleplan.internal.search.budget.SearchBudget;
import org.cycleplan.internal.search.score.RatedWheel;
import org.cycleplan.internal.search.score.ShadowPrices;
import org.cycleplan.internal.search.wheel.CycleLengths;
import org.cycleplan.internal.search.wheel.HourAllocation;
import org.cycleplan.internal.search.wheel.Wheel;

/** Makes starting wheels in which products run more than once. */
public final class SeveralRuns {
  /** Cycles are tried up to so many times the best one with a run each. */
  private static final double LONGEST_FACTOR = 5;

  /** A rough search tries these, whose halves, thirds and quarters share most of their solves. */
  private static final List<Double> ROUGH_FACTORS = List.of(1.0, 1.5, 2.0, 3.0, 4.0);

  private static final double BEYOND_MOST_RUNS = 0.3;

  /** The shares by which several runs must pay, since they are never quite evenly spaced. */
  private static final List<Double> CAUTIONS = List.of(0.01, 0.06);

  /** With more runs than this, lengths are tried as in a light search. */
  private static final int MANY_RUNS = 30;

  /** A wheel this near the shortest cycle, or on so coarse a cycle step, may be kept too long. */
  private static final double NEAR_SHORTEST = 1.5;

  private static final double COARSE_STRIDE = 0.1;

  /** With so few runs, cost jumps from one length to the next, and any cycle step is coarse. */
  private static final int FEW_RUNS = 6;

  /** Where products choose freely, the same numbers of runs are tried at so many lengths. */
  private static final int LENGTHS_PER_MIX = 3;

  private static final double LENGTH_WALK = 0.015;

  private SeveralRuns() {}

  public static boolean areAllowed(Plant plant, Wheel tour) {
    return tour.size() > 1 && plant.products().stream().anyMatch(product -> product.maxRuns() > 1);
  }

  /** The most promising ones, balanced, given the best wheel with the fewest runs. */
  public static List<RatedWheel> wheels(Workbench bench, RatedWheel plain) {
    // Until it is balanced, a wheel can miss a target by chance, so its cost tells more.
    List<RatedWheel> rough = byFrequencies(bench, plain.wheel(), plain.prices());
    int count = bench.budget().runs().balanced();
    List<Wheel> chosen =
        Stream.concat(
                RatedWheel.top(rough, count).stream(),
                rough.stream()
                    .sorted(Comparator.comparingDouble(rated -> rated.score().cost()))
                    .limit(count))
            .map(RatedWheel::wheel)
            .distinct()
            .toList();
    List<RatedWheel> wheels =
        new ArrayList<>(
            bench.inParallel(
                chosen,
                (own, wheel) ->
                    new Balancer(own).balance(wheel, plain.prices(), plain.score().value())));
    wheels.addAll(
        bench.inParallel(
            RatedWheel.varied(wheels, bench.budget().runs().thorough() ? count / 2 : 0),
            SeveralRuns::atBestLength));
    wheels.addAll(byRepeating(bench, plain.wheel(), plain.prices()));
    return wheels;
  }

  /** Walks to shorter and to longer cycles for as long as that pays. */
  private static RatedWheel atBestLength(Workbench bench, RatedWheel start) {
    RatedWheel best = start;
    for (int direction : new int[] {-1, 1}) {
      boolean gaining = true;
      while (gaining) {
        int steps = best.wheel().cycleSteps();
        int next =
            bench
                .cycles()
                .shifted(bench.cycles().nearest(steps * (1 + direction * LENGTH_WALK)), direction);
        RatedWheel resized =
            next == steps || next < best.wheel().size()
                ? best
                : new Balancer(bench)
                    .balance(
                        HourAllocation.resize(bench.plant(), best.wheel(), next),
                        best.prices(),
                        best.score().value());
        gaining = resized.score().compareTo(best.score()) < 0;
        best = best.orBetter(resized);
      }
    }
    return best;
  }

  private static List<RatedWheel> byFrequencies(Workbench bench, Wheel plain, ShadowPrices prices) {
    Plant plant = bench.plant();
    List<Integer> lengths = lengths(bench, plain);
    List<List<Integer>> allCounts =
        allCounts(plant, plain, bench.budget().runs().countsTriedInFull());
    ChangeoverMatrix matrix = new ChangeoverMatrix(plant);
    Function<Workbench, Frequencies> frequencies =
        own -> new Frequencies(own, plain, prices, matrix);
    List<PricedRuns.Mix> mixes =
        bench
            .inParallel(
                lengths,
                (own, steps) ->
                    own.context().stopped()
                        ? List.<PricedRuns.Mix>of()
                        : allCounts.isEmpty()
                            ? CAUTIONS.stream()
                                .map(caution -> frequencies.apply(own).freely(steps, caution))
                                .toList()
                            : allCounts.stream()
                                .map(
                                    counts ->
                                        frequencies.apply(own).with(counts, steps, CAUTIONS.get(0)))
                                .toList())
            .stream()
            .flatMap(List::stream)
            .filter(mix -> Collections.max(mix.counts()) > 1)
            .sorted(Comparator.comparingDouble(PricedRuns.Mix::estimate))
            .toList();
    Map<List<Integer>, Integer> taken = new HashMap<>();
    List<PricedRuns.Mix> chosen =
        mixes.stream()
            .filter(
                mix ->
                    taken.merge(mix.counts(), 1, Integer::sum)
                        <= (allCounts.isEmpty() ? LENGTHS_PER_MIX : 1))
            .limit(bench.budget().runs().arranged())
            .toList();
    return bench
        .inParallel(
            chosen,
            (own, mix) ->
                frequencies
                    .apply(own)
                    .arrange(mix, chosen.indexOf(mix))
                    .filter(wheel -> own.cycles().allows(wheel.cycleSteps()))
                    .map(own.scorer()::rate))
        .stream()
        .flatMap(Optional::stream)
        .toList();
  }

  private static List<Integer> lengths(Workbench bench, Wheel plain) {
    int mostRuns = bench.plant().products().stream().mapToInt(Product::maxRuns).max().orElse(1);
    double most = Math.min(LONGEST_FACTOR, mostRuns + BEYOND_MOST_RUNS);
    if (!bench.budget().runs().thorough()) {
      int even = plain.cycleSteps() / 2 * 2;
      return ROUGH_FACTORS.stream()
          .filter(factor -> factor <= most)
          .map(factor -> bench.cycles().nearest(factor * even))
          .distinct()
          .toList();
    }
    return bench
        .cycles()
        .between(
            plain.cycleSteps(),
            plain.cycleSteps() * most,
            (plain.size() > MANY_RUNS ? SearchBudget.LIGHT : bench.budget()).runs().lengthRatio());
  }

  /** All numbers of runs that can be kept apart, or none if there are more ways than the most. */
  private static List<List<Integer>> allCounts(Plant plant, Wheel plain, int most) {
    List<List<Integer>> all = List.of(List.of());
    for (int product : Frequencies.products(plain)) {
      int maxRuns = plant.product(product).maxRuns();
      if ((long) all.size() * maxRuns > most) {
        return List.of();
      }
      all =
          all.stream()
              .flatMap(
                  counts ->
                      IntStream.rangeClosed(1, maxRuns)
                          .mapToObj(
                              runs -> Stream.concat(counts.stream(), Stream.of(runs)).toList()))
              .toList();
    }
    int stops = plain.runsOf(Run.STOP).length;
    return all.stream()
        .filter(
            counts ->
                2 * Collections.max(counts)
                    <= stops + counts.stream().mapToInt(Integer::intValue).sum())
        .toList();
  }

  /** A wheel that is too short or off the cycle step may be allowed when it is repeated. */
  private static List<RatedWheel> byRepeating(Workbench bench, Wheel plain, ShadowPrices prices) {
    Plant plant = bench.plant();
    CycleLengths cycles = bench.cycles();
    if ((plain.size() > FEW_RUNS || !bench.budget().runs().thorough())
        && plain.cycleSteps() > NEAR_SHORTEST * cycles.shortest
        && cycles.stride < COARSE_STRIDE * plain.cycleSteps()) {
      return List.of();
    }
    int mostTimes =
        Math.min(
            Plan.MOST_RUNS / plain.size(),
            Arrays.stream(plain.products())
                .filter(product -> product != Run.STOP)
                .map(product -> plant.product(product).maxRuns() / plain.runsOf(product).length)
                .min()
                .orElse(1));
    List<RatedWheel> wheels = new ArrayList<>();
    int bestTimes = 1;
    for (int times = 2;
        times <= Math.min(mostTimes, 2 * bestTimes + 1) && !bench.context().stopped();
        times++) {
      int repeats = times;
      List<Integer> lengths =
          IntStream.of(
                  plain.cycleSteps(),
                  cycles.shifted(plain.cycleSteps(), 1),
                  cycles.shifted(cycles.nearest(times * plain.cycleSteps()), -1),
                  cycles.shifted(cycles.nearest(times * plain.cycleSteps()), 1))
              .filter(steps -> steps / repeats >= HourAllocation.least(plant, plain))
              .distinct()
              .boxed()
              .toList();
      List<RatedWheel> found =
          bench.inParallel(
              lengths,
              (own, steps) -> {
                Wheel whole =
                    own.balance(CycleScan.roughly(own, plain, steps / repeats), prices)
                        .wheel()
                        .repeated(repeats);
                return whole.cycleSteps() == steps
                    ? own.scorer().rate(whole).at(prices)
                    : own.balance(HourAllocation.resize(plant, whole, steps), prices);
              });
      wheels.addAll(found);
      bestTimes = !found.isEmpty() && found.contains(RatedWheel.best(wheels)) ? times : bestTimes;
    }
    return wheels;
  }
}
