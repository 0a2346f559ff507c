package org.cycleplan.internal.queueing.multiqueue;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.cycleplan.internal.probability.Pmf;
import org.cycleplan.internal.queueing.Matrices;
import org.cycleplan.internal.queueing.ModelException;
import org.cycleplan.internal.queueing.Qbd;
import org.ejml.data.DMatrixRMaj;

/** A Markov process on a strip, built from a rule for its moves by exploring from a first state. */
final class StripChain {
  static final int MOST_PHASES = 520;

  private static final int MOST_BOUNDARY_STATES = 2_500;
  private static final double TOLERANCE = 3e-6;

  record State(int level, List<Integer> phase) {
    static State of(int level, Integer... phase) {
      return new State(level, List.of(phase));
    }

    int get(int part) {
      return phase.get(part);
    }
  }

  /** Reports each move from a state, with its rate. The level changes by one at most. */
  interface Moves {
    void from(State state, BiConsumer<State, Double> to);
  }

  private final int firstRegular;
  private final Moves moves;
  private final Map<State, Integer> boundary = new LinkedHashMap<>();
  private final Map<List<Integer>, Integer> phases = new LinkedHashMap<>();
  private final Qbd regular;
  private final Qbd.Boundary edge;

  /** From level {@code firstRegular} on, the moves no longer depend on the level. */
  StripChain(State start, int firstRegular, Moves moves) {
    this.firstRegular = firstRegular;
    this.moves = moves;
    explore(start);
    int size = phases.size();
    regular =
        new Qbd(
            new DMatrixRMaj(size, size), new DMatrixRMaj(size, size), new DMatrixRMaj(size, size));
    edge =
        new Qbd.Boundary(
            new DMatrixRMaj(boundary.size(), boundary.size()),
            new DMatrixRMaj(boundary.size(), size),
            new DMatrixRMaj(size, boundary.size()));
    boundary.forEach(
        (state, row) ->
            forEachMove(
                state,
                (to, rate) -> {
                  (to.level < firstRegular ? edge.local() : edge.up()).add(row, index(to), rate);
                  edge.local().add(row, row, -rate);
                }));
    phases.forEach(
        (phase, row) -> {
          forEachMove(
              new State(firstRegular, phase),
              (to, rate) ->
                  edge.down()
                      .add(
                          row,
                          to.level < firstRegular ? index(to) : 0,
                          to.level < firstRegular ? rate : 0));
          forEachMove(
              new State(firstRegular + 1, phase),
              (to, rate) -> {
                (to.level == firstRegular
                        ? regular.down()
                        : to.level == firstRegular + 1 ? regular.local() : regular.up())
                    .add(row, index(to), rate);
                regular.local().add(row, row, -rate);
              });
        });
  }

  /** Widens a truncated strip until its means settle. */
  static Means converge(int firstWidth, IntFunction<double[]> meansAtWidth) {
    double[] previous = meansAtWidth.apply(firstWidth);
    double previousGap = Double.POSITIVE_INFINITY;
    for (int width = firstWidth + firstWidth / 4 + 1; ; width += width / 4 + 1) {
      Means means = new Means(meansAtWidth.apply(width), "strip", 0);
      double gap = means.gapTo(previous);
      // The error falls geometrically with the width, so what is left is below the last change.
      double error = Double.isFinite(previousGap) ? gap * Math.min(1, 3 * gap / previousGap) : gap;
      if (error < TOLERANCE) {
        return new Means(means.values(), means.method(), error);
      }
      previous = means.values();
      previousGap = gap;
    }
  }

  /** A first width for a count whose chances fall by this ratio. */
  static int widthFor(double ratio) {
    return (int) Math.min(1e6, 4 + Math.log(3e-7) / Math.log(Math.max(1e-9, ratio)));
  }

  boolean isStable() {
    return regular.load() < 1 - 1e-9;
  }

  /**
   * The means of some figures of the state, which are linear in the level from the given one on.
   */
  double[] means(int linearFrom, Function<State, double[]> figures) {
    Qbd.Solution solution = regular.solve(edge);
    double[] sums = new double[figures.apply(boundary.keySet().iterator().next()).length];
    BiConsumer<State, Double> add =
        (state, weight) -> Pmf.of(0, figures.apply(state)).addTo(sums, 0, weight);
    boundary.forEach((state, index) -> add.accept(state, solution.boundary()[index]));
    double[] chances = solution.first();
    int level = firstRegular;
    for (; level < linearFrom; level++) {
      addLevel(level, chances, 1, add);
      chances = Matrices.times(chances, solution.rate());
    }
    double[] rest = solution.sumOverLevels(chances);
    double[] levelsUp = solution.sumOverLevels(Matrices.times(rest, solution.rate()));
    addLevel(level, rest, 1, add);
    addLevel(level + 1, levelsUp, 1, add);
    addLevel(level, levelsUp, -1, add);
    return sums;
  }

  private void addLevel(int level, double[] weights, int sign, BiConsumer<State, Double> add) {
    phases.forEach((phase, index) -> add.accept(new State(level, phase), sign * weights[index]));
  }

  private void explore(State start) {
    Deque<State> open = new ArrayDeque<>(List.of(start));
    while (!open.isEmpty()) {
      State state = open.poll();
      if (state.level < firstRegular
          ? boundary.putIfAbsent(state, boundary.size()) == null
          : phases.putIfAbsent(state.phase, phases.size()) == null) {
        forEachMove(
            new State(Math.min(state.level, firstRegular), state.phase),
            (to, rate) -> open.add(to));
        if (state.level >= firstRegular) {
          forEachMove(new State(firstRegular + 1, state.phase), (to, rate) -> open.add(to));
        }
      }
      if (phases.size() > MOST_PHASES || boundary.size() > MOST_BOUNDARY_STATES) {
        throw new ModelException(
            "",
            "too large: at this load and size the strip needs over "
                + MOST_PHASES
                + " phases or "
                + MOST_BOUNDARY_STATES
                + " boundary states, which is the limit; solve it at a lower load or with fewer"
                + " servers, or give a coarser chain to the strip model");
      }
    }
  }

  private void forEachMove(State state, BiConsumer<State, Double> action) {
    moves.from(
        state,
        (to, rate) -> {
          if (rate > 0) {
            action.accept(to, rate);
          }
        });
  }

  private int index(State state) {
    return requireNonNull(
        state.level < firstRegular ? boundary.get(state) : phases.get(state.phase));
  }
}
