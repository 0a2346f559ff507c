package org.cycleplan.internal.search.construct;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cycleplan.internal.constraints.Scorecard;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.plant.Rule;
import org.cycleplan.internal.plant.Run;
import org.cycleplan.internal.search.improve.LocalSearch;
import org.cycleplan.internal.search.wheel.HourAllocation;
import org.cycleplan.internal.search.wheel.RunContext;
import org.cycleplan.internal.search.wheel.Wheel;

/**
 * Orders runs without solving any queue: it seeks short changeovers, no forbidden pair, and even
 * gaps between a product's runs.
 */
public final class Sequencer {
  private static final int LONGEST_KICK = 50;

  private final Plant plant;
  private final RunContext context;

  /** By product + 1, so that a stop has a row; forbidden and repeated pairs count as very long. */
  private final double[][] hours;

  private final double prohibitive;

  public Sequencer(Plant plant, RunContext context) {
    this.plant = plant;
    this.context = context;
    hours = new double[plant.size() + 1][plant.size() + 1];
    prohibitive =
        2.0
            * plant.size()
            * (1
                + DoubleStream.concat(
                        plant.changeovers().values().stream()
                            .mapToDouble(Double::doubleValue)
                            .filter(Double::isFinite),
                        plant.products().stream()
                            .mapToDouble(product -> product.changeover().hours()))
                    .max()
                    .orElse(0));
    for (int before = Run.STOP; before < plant.size(); before++) {
      for (int after = 0; after < plant.size(); after++) {
        hours[before + 1][after + 1] =
            before == after || plant.forbids(before, after)
                ? prohibitive
                : plant.changeoverHours(before, after);
      }
    }
  }

  /**
   * One run for each product with orders, and the stop, in the order with the least changeover
   * time.
   */
  public Wheel tour(List<Rule> rules) {
    int[] wanted =
        IntStream.range(0, plant.size())
            .filter(product -> plant.product(product).unitsPerWeek() > 0)
            .toArray();
    int[] products =
        IntStream.concat(
                wanted.length == 0 ? IntStream.range(0, plant.size()) : Arrays.stream(wanted),
                plant.settings().stopHours() > 0 ? IntStream.of(Run.STOP) : IntStream.empty())
            .toArray();
    Wheel listed =
        new Wheel(products, IntStream.generate(() -> 1).limit(products.length).toArray(), rules);
    if (plant.changeovers().isEmpty() || listed.size() < 3) {
      return withStopsAtForbiddenPairs(listed);
    }
    int moves = (int) Math.min(250.0 * listed.size(), 4e7 / Math.pow(listed.size(), 2));
    Function<Wheel, Scorecard> merit =
        wheel -> Scorecard.ofSequence(0, length(wheel) / prohibitive);
    Wheel greedy = nearestNeighbour(listed);
    return withStopsAtForbiddenPairs(
        IntStream.range(0, 2)
            .parallel()
            .mapToObj(
                stream ->
                    new LocalSearch(merit, this::kickAndDescend, made -> made, context, stream)
                        .improve(
                            stream == 0 ? greedy : listed,
                            0,
                            new LocalSearch.Allowance(moves, moves, moves / 200)))
            .min(Comparator.comparingDouble(this::length))
            .orElseThrow());
  }

  /**
   * Orders the runs of a wheel in which products run several times.
   *
   * @param hourCost the merit that an hour of changeover per cycle costs
   * @param gapCosts for each product, the merit that its gaps would cost if they were twice as long
   */
  Wheel space(Wheel wheel, double hourCost, double[] gapCosts, int moves, long stream) {
    int[] runs = new int[plant.size() + 1];
    Arrays.stream(wheel.products()).forEach(product -> runs[product + 1]++);
    Function<Wheel, Scorecard> merit =
        candidate -> {
          double[] gaps = HourAllocation.gapsAfter(candidate);
          double cost = 0;
          int bad = 0;
          for (int run = 0; run < gaps.length; run++) {
            int product = candidate.products()[run];
            double changeover = hours[candidate.before(run) + 1][product + 1];
            bad += changeover == prohibitive ? 1 : 0;
            cost +=
                hourCost * changeover
                    + (product == Run.STOP
                        ? 0
                        : gapCosts[product] * runs[product + 1] * gaps[run] * gaps[run]);
          }
          return Scorecard.ofSequence(bad, cost);
        };
    return new LocalSearch(
            merit,
            (current, random) ->
                random.nextInt(4) == 0
                    ? swapStretches(current, random.nextInt(current.size())).orElse(current)
                    : reorder(current, random),
            made -> made,
            context,
            stream)
        .improve(wheel, 0, new LocalSearch.Allowance(moves, moves, moves / 100));
  }

  /** Swaps two runs, or moves one elsewhere. */
  public static Wheel reorder(Wheel wheel, Random random) {
    List<Integer> order =
        IntStream.range(0, wheel.size()).boxed().collect(Collectors.toCollection(ArrayList::new));
    int from = random.nextInt(wheel.size());
    int to =
        random.nextBoolean()
            ? random.nextInt(wheel.size())
            : Math.floorMod(from + random.nextInt(7) - 3, wheel.size());
    if (random.nextBoolean()) {
      Collections.swap(order, from, to);
    } else {
      order.add(to, order.remove(from));
    }
    return wheel.select(order.stream().mapToInt(Integer::intValue).toArray());
  }

  /**
   * A jump out of a local optimum, which puts three stretches in reverse order, and the way down to
   * another.
   */
  private Wheel kickAndDescend(Wheel wheel, Random random) {
    int size = wheel.size();
    int origin = random.nextInt(size);
    int[] cuts = random.ints(4, 0, Math.min(size, LONGEST_KICK) + 1).sorted().toArray();
    int[] order =
        Stream.of(
                IntStream.range(0, cuts[0]),
                IntStream.range(cuts[2], cuts[3]),
                IntStream.range(cuts[1], cuts[2]),
                IntStream.range(cuts[0], cuts[1]),
                IntStream.range(cuts[3], size))
            .flatMapToInt(stretch -> stretch)
            .map(place -> (origin + place) % size)
            .toArray();
    Wheel best = wheel.select(order);
    for (int run = 0, unimproved = 0; unimproved < size; run = (run + 1) % size) {
      Optional<Wheel> shorter = swapStretches(best, run);
      unimproved = shorter.isPresent() ? 0 : unimproved + 1;
      best = shorter.orElse(best);
    }
    return best;
  }

  /**
   * Swaps two neighbouring stretches after the given run, if that shortens the changeovers. It
   * reverses nothing, and so suits changeovers that differ by direction.
   */
  private Optional<Wheel> swapStretches(Wheel wheel, int origin) {
    int size = wheel.size();
    int[] at = new int[size + 1];
    Arrays.setAll(at, place -> wheel.products()[(origin + place) % size] + 1);
    for (int second = 2; second < size; second++) {
      double firstGain = hours[at[0]][at[1]] - hours[at[0]][at[second]];
      for (int last = second; firstGain > 0 && last < size; last++) {
        if (firstGain + hours[at[second - 1]][at[second]] - rejoining(at, second, last)
            > 1e-9 * prohibitive) {
          IntStream order =
              Stream.of(
                      IntStream.of(0),
                      IntStream.rangeClosed(second, last),
                      IntStream.range(1, second),
                      IntStream.range(last + 1, size))
                  .flatMapToInt(stretch -> stretch);
          return Optional.of(wheel.select(order.map(place -> (origin + place) % size).toArray()));
        }
      }
    }
    return Optional.empty();
  }

  private double rejoining(int[] at, int second, int last) {
    return hours[at[last]][at[1]]
        + hours[at[second - 1]][at[last + 1]]
        - hours[at[last]][at[last + 1]];
  }

  private double length(Wheel wheel) {
    double sum = 0;
    for (int run = 0; run < wheel.size(); run++) {
      sum += hours[wheel.before(run) + 1][wheel.products()[run] + 1];
    }
    return sum;
  }

  private Wheel nearestNeighbour(Wheel wheel) {
    List<Integer> left =
        IntStream.range(1, wheel.size()).boxed().collect(Collectors.toCollection(ArrayList::new));
    int[] order = new int[wheel.size()];
    for (int place = 1; place < order.length; place++) {
      double[] onward = hours[wheel.products()[order[place - 1]] + 1];
      Integer next =
          Collections.min(
              left, Comparator.comparingDouble(run -> onward[wheel.products()[run] + 1]));
      left.remove(next);
      order[place] = next;
    }
    return wheel.select(order);
  }

  /** A stop makes any pair legal, and is the last resort. */
  private Wheel withStopsAtForbiddenPairs(Wheel wheel) {
    Wheel legal = wheel;
    for (int run = 0; run < legal.size(); run++) {
      legal =
          plant.forbids(legal.before(run), legal.products()[run])
              ? legal.withRun(run, Run.STOP, 1)
              : legal;
    }
    return legal;
  }
}
