package org.cycleplan.internal.queueing.multiqueue;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.cycleplan.internal.probability.Pmf;
import org.cycleplan.internal.queueing.ModelException;

/**
 * Solves a process that is unbounded in several directions, by capping some measures of its state.
 * Each cap is raised, by the decay that its measure shows, until reaching it no longer matters.
 *
 * @param room for given caps, a count that the states grow no slower than
 * @param moves the rule for given caps
 * @param figures those of a state whose means are wanted
 */
record Truncation(
    int[] start,
    List<ToIntFunction<int[]>> measures,
    ToDoubleFunction<int[]> room,
    Function<int[], SparseChain.Moves> moves,
    Function<int[], double[]> figures) {
  private static final double TOLERANCE = 1e-6;

  /** For a model that is too large for the usual one. */
  private static final double LEAST_TOLERANCE = 3e-5;

  /** A smaller chain says too little about the decay for a long step. */
  private static final int SMALL_CHAIN = 5_000;

  /** Up to here a chain is solved in a moment. */
  private static final int QUICK_CHAIN = 100_000;

  /**
   * A model that the quick chains show to need more is refused. Later ones have some more room, so
   * that a low estimate does not end in a late refusal.
   */
  static final int MOST_STATES = 1_000_000;

  private static final double SHORT_STEP = 2;
  private static final double LONG_STEP = 30;
  private static final double FAR_STEP = 1_000;

  /** The foreseen caps are those that theory says are needed at least, or 0. */
  Means solve(int firstCap, int[] foreseen) {
    int[] caps = measures.stream().mapToInt(measure -> firstCap).toArray();
    Optional<Solved> solved = at(caps);
    double tolerance = TOLERANCE;
    while (solved.isPresent() && solved.get().error() > tolerance) {
      Solved last = solved.get();
      if (last.error() > LEAST_TOLERANCE
          && statesAt(last, last.neededCaps(foreseen))
              > (last.states < QUICK_CHAIN ? MOST_STATES : SparseChain.CAPACITY)) {
        throw tooLarge();
      }
      int[] raised = last.raisedCaps(tolerance, LONG_STEP);
      solved =
          statesAt(last, raised)
                  > (tolerance < LEAST_TOLERANCE ? MOST_STATES : SparseChain.CAPACITY)
              ? Optional.empty()
              : at(raised);
      if (solved.isEmpty() && tolerance < LEAST_TOLERANCE) {
        tolerance = LEAST_TOLERANCE;
        solved = Optional.of(last);
      }
    }
    return solved
        .map(last -> new Means(last.means, "truncated-chain", last.error()))
        .orElseThrow(Truncation::tooLarge);
  }

  static ModelException tooLarge() {
    return new ModelException(
        "",
        "too large: at this load and size it needs over "
            + MOST_STATES
            + " states, which is the limit; solve it at a lower load, or with fewer queues or"
            + " phases");
  }

  private double statesAt(Solved known, int[] caps) {
    return known.states * room.applyAsDouble(caps) / room.applyAsDouble(known.caps());
  }

  private Optional<Solved> at(int[] caps) {
    return SparseChain.explore(start, moves.apply(caps))
        .map(
            chain -> {
              double[] chances = chain.equilibrium();
              double[][] marginals =
                  Arrays.stream(caps).mapToObj(cap -> new double[cap + 1]).toArray(double[][]::new);
              double[] means = new double[figures.apply(start).length];
              for (int index = 0; index < chances.length; index++) {
                int[] state = chain.state(index);
                Pmf.of(0, figures.apply(state)).addTo(means, 0, chances[index]);
                for (int measure = 0; measure < caps.length; measure++) {
                  marginals[measure][
                          Math.min(caps[measure], measures.get(measure).applyAsInt(state))] +=
                      chances[index];
                }
              }
              return new Solved(chain.size(), marginals, means);
            });
  }

  private record Solved(int states, double[][] marginals, double[] means) {
    double error() {
      return Arrays.stream(marginals).mapToDouble(Solved::errorOf).sum();
    }

    int[] caps() {
      return Arrays.stream(marginals).mapToInt(marginal -> marginal.length - 1).toArray();
    }

    /** A cap on the total hides how far each part reaches, so what is foreseen counts too. */
    int[] neededCaps(int[] foreseen) {
      int[] shown = states > SMALL_CHAIN ? raisedCaps(LEAST_TOLERANCE, FAR_STEP) : caps();
      return IntStream.range(0, shown.length)
          .map(cap -> Math.max(shown[cap], foreseen[cap]))
          .toArray();
    }

    int[] raisedCaps(double tolerance, double longStep) {
      return Arrays.stream(marginals)
          .mapToInt(marginal -> raisedCap(marginal, 0.7 * tolerance / marginals.length, longStep))
          .toArray();
    }

    /**
     * Cutting off a geometric law at n, where it has chance p, lowers its mean by a share of about
     * n p. Two values are taken, since a measure may skip every other.
     */
    private static double errorOf(double[] marginal) {
      int cap = marginal.length - 1;
      return cap * Math.abs(marginal[cap] + marginal[cap - 1]);
    }

    private int raisedCap(double[] marginal, double allowed, double longStep) {
      int cap = marginal.length - 1;
      int quarter = cap / 4;
      double ratio =
          Math.pow(
              Arrays.stream(marginal, 2 * quarter, 3 * quarter).sum()
                  / Arrays.stream(marginal, quarter, 2 * quarter).sum(),
              1.0 / quarter);
      int raised = cap;
      while (errorOf(marginal)
                  * raised
                  / cap
                  * Math.pow(ratio > 0 && ratio < 1 ? ratio : 1, raised - cap)
              > allowed
          && raised < cap * (ratio < 1 && states > SMALL_CHAIN ? longStep : SHORT_STEP)) {
        raised++;
      }
      return raised == cap ? cap : Math.max(raised, cap + cap / 10);
    }
  }
}
