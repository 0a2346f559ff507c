package org.cycleplan.internal.search.improve;

import java.util.Iterator;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ForkJoinPool;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.cycleplan.internal.constraints.Score;
import org.cycleplan.internal.constraints.Scorecard;
import org.cycleplan.internal.search.budget.RunContext;
import org.cycleplan.internal.search.wheel.Wheel;
import org.jspecify.annotations.Nullable;
import org.optaplanner.core.api.score.director.ScoreDirector;
import org.optaplanner.core.api.score.stream.ConstraintStreamImplType;
import org.optaplanner.core.api.solver.SolverFactory;
import org.optaplanner.core.config.heuristic.selector.move.factory.MoveIteratorFactoryConfig;
import org.optaplanner.core.config.localsearch.LocalSearchPhaseConfig;
import org.optaplanner.core.config.localsearch.decider.acceptor.LocalSearchAcceptorConfig;
import org.optaplanner.core.config.localsearch.decider.forager.LocalSearchForagerConfig;
import org.optaplanner.core.config.solver.SolverConfig;
import org.optaplanner.core.impl.heuristic.move.Move;
import org.optaplanner.core.impl.heuristic.selector.move.factory.MoveIteratorFactory;

/**
 * One run of OptaPlanner's late-acceptance search. It ends when it stops gaining or has spent its
 * effort, never on the clock, so a seed always gives the same wheel.
 */
public final class LocalSearch {
  /** Proposes a wheel near the given one, or the same wheel if it finds none. */
  public interface Neighbourhood {
    Wheel near(Wheel wheel, Random random);
  }

  /**
   * When a search ends, in the units of its effort meter.
   *
   * @param withoutGain the effort after the last gain at which it gives up
   * @param lookBack a move is accepted if it is no worse than the wheel of so many moves ago
   */
  public record Allowance(double inAll, double withoutGain, int lookBack) {}

  /** A smaller share is kept, but does not count as gaining. */
  private static final double LEAST_GAIN = 3e-4;

  /** Solvers that run side by side make the metrics library warn of meters that nobody reads. */
  private static final Logger METRICS_LOG = Logger.getLogger("io.micrometer");

  private static final Map<Integer, SolverFactory<WheelSolution>> FACTORIES =
      new ConcurrentHashMap<>();

  static {
    METRICS_LOG.setLevel(Level.OFF);
  }

  private final Function<Wheel, Scorecard> scorer;
  private final Neighbourhood neighbourhood;
  private final IntToDoubleFunction effortAfterMoves;
  private final RunContext context;
  private final Random random;
  private Allowance allowance = new Allowance(0, 0, 1);
  private int moves;
  private double effortAtStart;
  private double effortAtGain;
  private @Nullable Score gained;

  /**
   * Makes a search to be run once.
   *
   * @param effortAfterMoves the effort meter; it must rise with the number of moves
   * @param stream tells apart the random numbers of searches with one seed
   */
  public LocalSearch(
      Function<Wheel, Scorecard> scorer,
      Neighbourhood neighbourhood,
      IntToDoubleFunction effortAfterMoves,
      RunContext context,
      long stream) {
    this.scorer = scorer;
    this.neighbourhood = neighbourhood;
    this.effortAfterMoves = effortAfterMoves;
    this.context = context;
    random =
        new Random(
            new SplittableRandom(new SplittableRandom(context.seed()).nextLong() + stream)
                .nextLong());
  }

  /** Returns the best wheel that it meets, which has at most so many runs. */
  public Wheel improve(Wheel start, int mostRuns, Allowance given) {
    if (context.stopped() || given.inAll == 0) {
      return start;
    }
    allowance = given;
    effortAtStart = effortAfterMoves.applyAsDouble(0);
    return factory(given.lookBack)
        .buildSolver()
        .solve(WheelSolution.of(start, mostRuns, this))
        .wheel();
  }

  /** What every solver starts from. */
  public static SolverConfig quietConfig() {
    return new SolverConfig().withConstraintStreamImplType(ConstraintStreamImplType.BAVET);
  }

  /** The first solver takes a while to set up, which a spare core can do beforehand. */
  public static void prepare(int lookBack) {
    ForkJoinPool.commonPool().execute(() -> factory(lookBack).buildSolver());
  }

  static SolverFactory<WheelSolution> factory(int lookBack) {
    return FACTORIES.computeIfAbsent(
        Integer.highestOneBit(Math.max(1, lookBack)),
        size ->
            SolverFactory.create(
                quietConfig()
                    .withSolutionClass(WheelSolution.class)
                    .withEntityClasses(RunPosition.class, RuleChoice.class, Assessment.class)
                    .withConstraintProviderClass(WheelConstraints.class)
                    .withPhases(
                        new LocalSearchPhaseConfig()
                            .withMoveSelectorConfig(
                                new MoveIteratorFactoryConfig()
                                    .withMoveIteratorFactoryClass(Moves.class))
                            .withAcceptorConfig(
                                new LocalSearchAcceptorConfig().withLateAcceptanceSize(size))
                            .withForagerConfig(
                                new LocalSearchForagerConfig().withAcceptedCountLimit(1)))));
  }

  Scorecard assess(Wheel wheel) {
    Scorecard card = scorer.apply(wheel);
    if (gained == null || card.score().beats(gained, LEAST_GAIN)) {
      gained = card.score();
      effortAtGain = effortAfterMoves.applyAsDouble(moves);
    }
    return card;
  }

  private boolean goesOn() {
    double effort = effortAfterMoves.applyAsDouble(moves);
    return effort - effortAtStart < allowance.inAll
        && effort - effortAtGain < allowance.withoutGain
        && !context.stopped();
  }

  /** Draws moves from the neighbourhood while the search goes on. Public for OptaPlanner alone. */
  public static final class Moves
      implements MoveIteratorFactory<WheelSolution, Move<WheelSolution>> {
    @Override
    public long getSize(ScoreDirector<WheelSolution> director) {
      return Integer.MAX_VALUE;
    }

    @Override
    public Iterator<Move<WheelSolution>> createOriginalMoveIterator(
        ScoreDirector<WheelSolution> director) {
      LocalSearch search = director.getWorkingSolution().search();
      Wheel wheel = director.getWorkingSolution().wheel();
      Scorecard card = director.getWorkingSolution().assessment.card();
      return new Iterator<>() {
        @Override
        public boolean hasNext() {
          return search.goesOn();
        }

        @Override
        public Move<WheelSolution> next() {
          search.moves++;
          return new WheelChange(
              wheel, card, search.neighbourhood.near(wheel, search.random), null);
        }
      };
    }

    /** The search has its own random numbers, so that solvers can share a configuration. */
    @Override
    public Iterator<Move<WheelSolution>> createRandomMoveIterator(
        ScoreDirector<WheelSolution> director, Random unused) {
      return createOriginalMoveIterator(director);
    }
  }
}
