package org.cycleplan.internal.queueing.multiqueue;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.cycleplan.internal.probability.Pmf;
import org.cycleplan.internal.queueing.ModelException;

/**
 * Solves a process that is unbounded in several directions, by capping some measures of its state.
 * Each cap is raised, by the decay that its measure shows, until reaching it no longer matters.
 *
 * @param moves the rule for given caps
 * @param figures those of a state whose means are wanted
 */
record Truncation(
    int[] start,
    List<ToIntFunction<int[]>> measures,
    Function<int[], SparseChain.Moves> moves,
    Function<int[], double[]> figures) {
  private static final double TOLERANCE = 1e-6;

  /** For a model that is too large for the usual one. */
  private static final double LEAST_TOLERANCE = 3e-5;

  /** A smaller chain says too little about the decay for a long step. */
  private static final int SMALL_CHAIN = 5_000;

  /** A chain that is expected to be so many times too large is not even explored. */
  private static final double HOPELESS = 10;

  private static final double SHORT_STEP = 2;
  private static final double LONG_STEP = 30;

  Means solve(int firstCap) {
    int[] caps = measures.stream().mapToInt(measure -> firstCap).toArray();
    Optional<Solved> solved = at(caps);
    double tolerance = TOLERANCE;
    while (solved.isPresent() && solved.get().error() > tolerance) {
      Solved last = solved.get();
      int[] raised = last.raisedCaps(tolerance);
      solved =
          last.statesAt(raised) > HOPELESS * SparseChain.MOST_STATES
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
            + SparseChain.MOST_STATES
            + " states, which is the limit; solve it at a lower load, or with fewer queues or"
            + " phases");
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

    /** Roughly. One measure is passed over, since it may only bound the sum of the others. */
    double statesAt(int[] caps) {
      return IntStream.range(0, caps.length)
          .mapToDouble(measure -> (caps[measure] + 1.0) / marginals[measure].length)
          .sorted()
          .limit(caps.length - 1L)
          .reduce(states, (product, growth) -> product * growth);
    }

    int[] raisedCaps(double tolerance) {
      return Arrays.stream(marginals)
          .mapToInt(marginal -> raisedCap(marginal, 0.7 * tolerance / marginals.length))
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

    private int raisedCap(double[] marginal, double allowed) {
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
          && raised < cap * (ratio < 1 && states > SMALL_CHAIN ? LONG_STEP : SHORT_STEP)) {
        raised++;
      }
      return raised == cap ? cap : Math.max(raised, cap + cap / 10);
    }
  }
}
