package org.cycleplan.internal.search.construct;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.cycleplan.internal.constraints.Scorecard;
import org.cycleplan.internal.plant.Run;
import org.cycleplan.internal.search.budget.RunContext;
import org.cycleplan.internal.search.improve.LocalSearch;
import org.cycleplan.internal.search.wheel.Wheel;

/**
 * Orders the runs of a wheel in which products run several times, for even gaps and short
 * changeovers. It solves no queue. Each of OptaPlanner's moves is a jump and the way down from it.
 */
final class Spacing {
  private static final int CHANGES_PER_JUMP = 3;
  private static final int LOOK_BACK = 4;

  /** A descent's work grows with the cube of the runs; larger wheels than this get fewer. */
  private static final double USUAL_RUNS = 24;

  /** A run is moved at most so many places at a time. */
  private static final int FARTHEST_MOVE = 24;

  /** A gain within rounding noise could go on for ever. */
  private static final double SURELY_LESS = 1 - 1e-10;

  private final ChangeoverMatrix matrix;
  private final double hourCost;
  private final double[] gapWeights;
  private final double[] firstMiddle;
  private final double[] lastMiddle;

  /** More than any order without a forbidden or repeated pair costs. */
  private final double badPairCost;

  /**
   * Prepares to order this wheel.
   *
   * @param hourCost the value that an hour of changeover per cycle costs
   * @param gapCosts for each product, the value that its gaps would cost if they were twice as long
   */
  Spacing(ChangeoverMatrix matrix, Wheel wheel, double hourCost, double[] gapCosts) {
    this.matrix = matrix;
    this.hourCost = hourCost;
    List<Integer> counts = wheel.runCounts();
    gapWeights =
        IntStream.range(0, gapCosts.length)
            .mapToDouble(product -> gapCosts[product] * counts.get(product + 1))
            .toArray();
    firstMiddle = new double[gapCosts.length];
    lastMiddle = new double[gapCosts.length];
    badPairCost =
        1 + Arrays.stream(gapWeights).sum() + hourCost * matrix.prohibitive * wheel.size();
  }

  Wheel of(Wheel wheel, int jumps, RunContext context, long stream) {
    double allowed = Math.floor(jumps * Math.min(1, Math.pow(USUAL_RUNS / wheel.size(), 2)));
    return new LocalSearch(
            each -> Scorecard.ofSequence(0, cost(each.products(), each.steps()) / badPairCost),
            this::jumpAndDescend,
            made -> made,
            context,
            stream)
        .improve(descend(wheel), 0, new LocalSearch.Allowance(allowed, allowed, LOOK_BACK));
  }

  private Wheel jumpAndDescend(Wheel wheel, Random random) {
    Wheel jumped = wheel;
    for (int change = 0; change < CHANGES_PER_JUMP; change++) {
      jumped = Sequencer.reorder(jumped, random);
    }
    return descend(jumped);
  }

  /** Moves each run to its best place, or swaps it, until none gains. */
  private Wheel descend(Wheel wheel) {
    int[] products = wheel.products().clone();
    int[] steps = wheel.steps().clone();
    int size = products.length;
    double least = cost(products, steps);
    for (int run = 0, unimproved = 0; unimproved < size; run = (run + 1) % size) {
      double before = least;
      for (int distance = 1; distance <= Math.min(FARTHEST_MOVE, size / 2); distance++) {
        int other = (run + distance) % size;
        swap(products, steps, run, other);
        double cost = cost(products, steps);
        if (cost < least * SURELY_LESS) {
          least = cost;
        } else {
          swap(products, steps, run, other);
        }
      }
      least = slide(products, steps, run, 1, least);
      least = slide(products, steps, run, size - 1, least);
      unimproved = least < before ? 0 : unimproved + 1;
    }
    return new Wheel(products, steps, wheel.rules());
  }

  /** Takes a run along by swaps with its neighbour, and leaves it where the cost was least. */
  private double slide(int[] products, int[] steps, int run, int direction, double now) {
    int size = products.length;
    double least = now;
    int best = 0;
    int places = Math.min(FARTHEST_MOVE, size / 2);
    for (int place = 1; place <= places; place++) {
      swap(
          products,
          steps,
          (run + (place - 1) * direction) % size,
          (run + place * direction) % size);
      double cost = cost(products, steps);
      if (cost < least * SURELY_LESS) {
        least = cost;
        best = place;
      }
    }
    for (int place = places; place > best; place--) {
      swap(
          products,
          steps,
          (run + (place - 1) * direction) % size,
          (run + place * direction) % size);
    }
    return least;
  }

  /** The changeovers, and the squares of the gaps between the middles of each product's runs. */
  private double cost(int[] products, int[] steps) {
    Arrays.fill(firstMiddle, -1);
    double cycle = 0;
    double gaps = 0;
    double changeovers = 0;
    for (int run = 0; run < products.length; run++) {
      double hours = matrix.before(products, run);
      changeovers += hours == matrix.prohibitive ? badPairCost : hourCost * hours;
      int product = products[run];
      double middle = cycle + steps[run] / 2.0;
      cycle += steps[run];
      if (product != Run.STOP) {
        if (firstMiddle[product] < 0) {
          firstMiddle[product] = middle;
        } else {
          gaps +=
              gapWeights[product] * (middle - lastMiddle[product]) * (middle - lastMiddle[product]);
        }
        lastMiddle[product] = middle;
      }
    }
    for (int product = 0; product < gapWeights.length; product++) {
      double gap = firstMiddle[product] + cycle - lastMiddle[product];
      gaps += firstMiddle[product] < 0 ? 0 : gapWeights[product] * gap * gap;
    }
    return changeovers + gaps / (cycle * cycle);
  }

  private static void swap(int[] products, int[] steps, int one, int other) {
    int product = products[one];
    products[one] = products[other];
    products[other] = product;
    int length = steps[one];
    steps[one] = steps[other];
    steps[other] = length;
  }
}
