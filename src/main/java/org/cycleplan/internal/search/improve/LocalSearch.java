package org.cycleplan.internal.search.improve;

import java.util.Iterator;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Function;
import org.cycleplan.internal.search.score.Score;
import org.cycleplan.internal.search.wheel.RunContext;
import org.cycleplan.internal.search.wheel.Wheel;
import org.optaplanner.core.api.score.buildin.hardmediumsoftlong.HardMediumSoftLongScore;
import org.optaplanner.core.api.score.calculator.EasyScoreCalculator;
import org.optaplanner.core.api.score.director.ScoreDirector;
import org.optaplanner.core.api.solver.SolverFactory;
import org.optaplanner.core.config.heuristic.selector.move.factory.MoveIteratorFactoryConfig;
import org.optaplanner.core.config.localsearch.LocalSearchPhaseConfig;
import org.optaplanner.core.config.localsearch.decider.acceptor.LocalSearchAcceptorConfig;
import org.optaplanner.core.config.localsearch.decider.forager.LocalSearchForagerConfig;
import org.optaplanner.core.config.solver.SolverConfig;
import org.optaplanner.core.impl.heuristic.move.Move;
import org.optaplanner.core.impl.heuristic.selector.move.factory.MoveIteratorFactory;

/**
 * One run of OptaPlanner's late-acceptance search. It ends after a number of moves, not on the
 * clock, so a seed always gives the same wheel. The nested classes are public for OptaPlanner
 * alone.
 */
public final class LocalSearch {
  /** Proposes a wheel near the given one, or the same wheel if it finds none. */
  public interface Neighbourhood {
    Wheel near(Wheel wheel, Random random);
  }

  /** Solvers that run side by side make the metrics library warn of meters that nobody reads. */
  private static final java.util.logging.Logger METRICS_LOG =
      java.util.logging.Logger.getLogger("io.micrometer");

  static {
    METRICS_LOG.setLevel(java.util.logging.Level.OFF);
  }

  private final Function<Wheel, Score> merit;
  private final Neighbourhood neighbourhood;
  private final RunContext control;
  private int movesLeft;

  public LocalSearch(
      Function<Wheel, Score> merit, Neighbourhood neighbourhood, int moves, RunContext control) {
    this.merit = merit;
    this.neighbourhood = neighbourhood;
    this.control = control;
    movesLeft = moves;
  }

  /**
   * Returns the best wheel that it meets.
   *
   * @param patience a move is accepted if it is no worse than the wheel of so many moves ago
   * @param stream tells apart the random numbers of searches with one seed
   */
  public Wheel improve(Wheel start, int mostRuns, int patience, long stream) {
    if (control.stopped()) {
      return start;
    }
    LocalSearchPhaseConfig phase =
        new LocalSearchPhaseConfig()
            .withMoveSelectorConfig(
                new MoveIteratorFactoryConfig().withMoveIteratorFactoryClass(Moves.class))
            .withAcceptorConfig(
                new LocalSearchAcceptorConfig().withLateAcceptanceSize(Math.max(1, patience)))
            .withForagerConfig(new LocalSearchForagerConfig().withAcceptedCountLimit(1));
    SolverConfig config =
        new SolverConfig()
            .withSolutionClass(WheelSolution.class)
            .withEntityClasses(RunPosition.class, RuleChoice.class)
            .withEasyScoreCalculatorClass(Scores.class)
            .withRandomSeed(new SplittableRandom(control.seed()).nextLong() + 7_919 * stream)
            .withPhases(phase);
    return SolverFactory.<WheelSolution>create(config)
        .buildSolver()
        .solve(WheelSolution.of(start, mostRuns, this))
        .wheel();
  }

  /** Scores a whole wheel; the products that a move leaves alone come from the cache. */
  public static final class Scores
      implements EasyScoreCalculator<WheelSolution, HardMediumSoftLongScore> {
    @Override
    public HardMediumSoftLongScore calculateScore(WheelSolution solution) {
      long[] levels = solution.search().merit.apply(solution.wheel()).levels();
      return HardMediumSoftLongScore.of(-levels[0], -levels[1], -levels[2]);
    }
  }

  /** Draws moves from the neighbourhood. The search ends when they run out. */
  public static final class Moves
      implements MoveIteratorFactory<WheelSolution, Move<WheelSolution>> {
    @Override
    public long getSize(ScoreDirector<WheelSolution> director) {
      return director.getWorkingSolution().search().movesLeft;
    }

    @Override
    public Iterator<Move<WheelSolution>> createOriginalMoveIterator(
        ScoreDirector<WheelSolution> director) {
      return createRandomMoveIterator(director, new Random(0));
    }

    @Override
    public Iterator<Move<WheelSolution>> createRandomMoveIterator(
        ScoreDirector<WheelSolution> director, Random random) {
      LocalSearch search = director.getWorkingSolution().search();
      Wheel wheel = director.getWorkingSolution().wheel();
      return new Iterator<>() {
        @Override
        public boolean hasNext() {
          return search.movesLeft > 0 && !search.control.stopped();
        }

        @Override
        public Move<WheelSolution> next() {
          search.movesLeft--;
          return new WheelChange(wheel, search.neighbourhood.near(wheel, random));
        }
      };
    }
  }
}
