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
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cycleplan.internal.constraints.Scorecard;
import org.cycleplan.internal.plant.Customer;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.plant.Rule;
import org.cycleplan.internal.plant.Run;
import org.cycleplan.internal.search.budget.RunContext;
import org.cycleplan.internal.search.improve.LocalSearch;
import org.cycleplan.internal.search.wheel.Wheel;

/**
 * Orders the products without solving any queue: it seeks short changeovers and no forbidden pair.
 */
public final class Sequencer {
  private static final int LONGEST_KICK = 50;
  private static final double TOUR_MOVES_PER_RUN = 250;

  /** A move's work grows with the square of the runs. */
  private static final double MOST_TOUR_WORK = 4e7;

  private static final int TOUR_MOVES_PER_LOOK_BACK = 200;

  /** Half of all reordering moves take a run at most so many places. */
  private static final int NEARBY = 3;

  private final Plant plant;
  private final RunContext context;

  private final ChangeoverMatrix matrix;

  public Sequencer(Plant plant, RunContext context) {
    this.plant = plant;
    this.context = context;
    matrix = new ChangeoverMatrix(plant);
  }

  /**
   * One run for each product with orders, and the stop, in the order with the least changeover
   * time. It has more runs only where forbidden pairs ask for them.
   */
  public Wheel tour(List<Rule> rules) {
    int[] products =
        IntStream.concat(
                IntStream.range(0, plant.size())
                    .filter(product -> plant.product(product).unitsPerWeek() > 0),
                plant.settings().stopHours() > 0 ? IntStream.of(Run.STOP) : IntStream.empty())
            .toArray();
    Wheel listed =
        new Wheel(products, IntStream.generate(() -> 1).limit(products.length).toArray(), rules);
    if (plant.changeovers().isEmpty() || listed.size() < 3) {
      return Detours.around(plant, listed);
    }
    double moves =
        Math.min(TOUR_MOVES_PER_RUN * listed.size(), MOST_TOUR_WORK / Math.pow(listed.size(), 2));
    List<Wheel> starts = List.of(nearestNeighbour(listed), listed);
    return Detours.around(
        plant,
        IntStream.range(0, starts.size())
            .parallel()
            .mapToObj(
                stream ->
                    new LocalSearch(
                            wheel -> Scorecard.ofSequence(0, length(wheel) / matrix.prohibitive),
                            this::kickAndDescend,
                            made -> made,
                            context,
                            stream)
                        .improve(
                            starts.get(stream),
                            0,
                            new LocalSearch.Allowance(
                                moves, moves, (int) (moves / TOUR_MOVES_PER_LOOK_BACK))))
            .min(Comparator.comparingDouble(this::length))
            .orElseThrow());
  }

  /** Whether one plant's tour serves another as well, which spares the search for it. */
  public static boolean wouldRepeat(Plant plant, Wheel tour, Plant other) {
    Function<Plant, List<Object>> inputs =
        each ->
            List.of(
                each.changeovers(),
                each.settings().stopHours(),
                each.products().stream()
                    .map(
                        product ->
                            List.of(
                                product.changeover(),
                                product.unitsPerWeek() > 0,
                                product.currentSlots(),
                                product.customers().stream().map(Customer::mayChange).toList()))
                    .toList());
    // A detour, or the lack of one, depends on Max runs.
    return inputs.apply(plant).equals(inputs.apply(other))
        && IntStream.range(0, tour.size())
            .allMatch(
                run ->
                    tour.runsOf(tour.products()[run]).length == 1
                        && !plant.forbids(tour.before(run), tour.products()[run]));
  }

  /** Swaps two runs, or moves one elsewhere. */
  public static Wheel reorder(Wheel wheel, Random random) {
    List<Integer> order =
        IntStream.range(0, wheel.size()).boxed().collect(Collectors.toCollection(ArrayList::new));
    int from = random.nextInt(wheel.size());
    int to =
        random.nextBoolean()
            ? random.nextInt(wheel.size())
            : Math.floorMod(from + random.nextInt(2 * NEARBY + 1) - NEARBY, wheel.size());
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
      double firstGain = matrix.direct[at[0]][at[1]] - matrix.direct[at[0]][at[second]];
      for (int last = second; firstGain > 0 && last < size; last++) {
        if (firstGain + matrix.direct[at[second - 1]][at[second]] - rejoining(at, second, last)
            > 1e-9 * matrix.prohibitive) {
          IntStream order =
              Stream.of(
                      IntStream.of(0),
                      IntStream.rangeClosed(second, last),
                      IntStream.range(1, second),
                      IntStream.range(last + 1, size))
                  .flatMapToInt(stretch -> stretch);
          Wheel swapped = wheel.select(order.map(place -> (origin + place) % size).toArray());
          // Pairs alone do not tell the changeover across a stop.
          if (plant.settings().stopHours() == 0
              || length(swapped) < length(wheel) - 1e-9 * matrix.prohibitive) {
            return Optional.of(swapped);
          }
        }
      }
    }
    return Optional.empty();
  }

  private double rejoining(int[] at, int second, int last) {
    return matrix.direct[at[last]][at[1]]
        + matrix.direct[at[second - 1]][at[last + 1]]
        - matrix.direct[at[last]][at[last + 1]];
  }

  private double length(Wheel wheel) {
    double sum = 0;
    for (int run = 0; run < wheel.size(); run++) {
      sum += matrix.before(wheel.products(), run);
    }
    return sum;
  }

  private Wheel nearestNeighbour(Wheel wheel) {
    List<Integer> left =
        IntStream.range(1, wheel.size()).boxed().collect(Collectors.toCollection(ArrayList::new));
    int[] order = new int[wheel.size()];
    for (int place = 1; place < order.length; place++) {
      double[] onward = matrix.direct[wheel.products()[order[place - 1]] + 1];
      Integer next =
          Collections.min(
              left, Comparator.comparingDouble(run -> onward[wheel.products()[run] + 1]));
      left.remove(next);
      order[place] = next;
    }
    return wheel.select(order);
  }
}
