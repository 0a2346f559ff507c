package org.cycleplan.internal.search.assign;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.cycleplan.internal.search.budget.RunContext;
import org.cycleplan.internal.search.improve.LocalSearch;
import org.optaplanner.core.api.solver.Solver;
import org.optaplanner.core.api.solver.SolverFactory;
import org.optaplanner.core.config.heuristic.selector.entity.pillar.PillarSelectorConfig;
import org.optaplanner.core.config.heuristic.selector.move.composite.UnionMoveSelectorConfig;
import org.optaplanner.core.config.heuristic.selector.move.generic.ChangeMoveSelectorConfig;
import org.optaplanner.core.config.heuristic.selector.move.generic.PillarSwapMoveSelectorConfig;
import org.optaplanner.core.config.heuristic.selector.move.generic.SubPillarType;
import org.optaplanner.core.config.heuristic.selector.move.generic.SwapMoveSelectorConfig;
import org.optaplanner.core.config.localsearch.LocalSearchPhaseConfig;
import org.optaplanner.core.config.localsearch.decider.acceptor.LocalSearchAcceptorConfig;
import org.optaplanner.core.config.localsearch.decider.forager.LocalSearchForagerConfig;
import org.optaplanner.core.config.solver.SolverConfig;
import org.optaplanner.core.config.solver.termination.TerminationConfig;

/**
 * One run of OptaPlanner's late-acceptance search over the products' lines, with change and swap
 * moves. It ends after a number of moves, so a seed always gives the same assignments.
 */
final class AssignmentSearch {
  private static final int KEPT = 24;
  private static final int LARGEST_GROUP = 4;
  private static final double GROUP_SWAP_WEIGHT = 0.5;

  /** With more products than this, single moves find a way, and group swaps become rarer. */
  private static final double FEW_PRODUCTS = 30;

  private static final int MOVES_PER_LOOK_BACK = 250;

  private final Estimator estimator;
  private final LoadSharing sharing;
  private final RunContext context;
  private final List<Estimator.Rated> best = new ArrayList<>();
  private Runnable stop = () -> {};

  AssignmentSearch(Estimator estimator, LoadSharing sharing, RunContext context) {
    this.estimator = estimator;
    this.sharing = sharing;
    this.context = context;
  }

  /**
   * The best assignments that it meets.
   *
   * @param choices for each product, the sets of lines that may make it
   * @param stream tells apart the random numbers of searches with one seed
   */
  List<Estimator.Rated> from(
      Map<Integer, List<Integer>> start,
      Map<Integer, List<ProductChoice.Lines>> choices,
      int moves,
      int stream) {
    SiteSolution solution = new SiteSolution();
    choices.forEach(
        (product, open) -> {
          ProductChoice entity = new ProductChoice();
          entity.product = product;
          entity.choices = open;
          entity.pinned = open.size() == 1;
          entity.lines = new ProductChoice.Lines(requireNonNull(start.get(product)));
          entity.search = this;
          solution.products.add(entity);
        });
    judge(solution.products);
    if (!context.stopped() && solution.products.stream().anyMatch(product -> !product.pinned)) {
      Solver<SiteSolution> solver =
          SolverFactory.<SiteSolution>create(config(choices.size(), moves, stream)).buildSolver();
      stop = solver::terminateEarly;
      solver.solve(solution);
    }
    return List.copyOf(best);
  }

  SiteConstraints.Judged judge(List<ProductChoice> products) {
    SortedMap<Integer, List<Integer>> linesOf = new TreeMap<>();
    products.forEach(each -> linesOf.put(each.product, each.lines.places()));
    Estimator.Rated rated = estimator.rate(sharing.of(linesOf));
    if ((best.size() < KEPT || estimator.bestFirst().compare(rated, best.get(KEPT - 1)) < 0)
        && !best.contains(rated)) {
      best.add(rated);
      best.sort(estimator.bestFirst());
      best.subList(Math.min(KEPT, best.size()), best.size()).clear();
    }
    if (context.stopped()) {
      stop.run();
    }
    return new SiteConstraints.Judged(rated.estimate(), estimator);
  }

  /**
   * On full lines, one large product can change places with two small ones only in a single move.
   */
  private static PillarSwapMoveSelectorConfig groupSwaps(int products) {
    return new PillarSwapMoveSelectorConfig()
        .withSubPillarType(SubPillarType.ALL)
        .withPillarSelectorConfig(
            new PillarSelectorConfig().withMaximumSubPillarSize(LARGEST_GROUP))
        .withFixedProbabilityWeight(GROUP_SWAP_WEIGHT * Math.min(1, FEW_PRODUCTS / products));
  }

  private SolverConfig config(int products, int moves, int stream) {
    return LocalSearch.quietConfig()
        .withSolutionClass(SiteSolution.class)
        .withEntityClasses(ProductChoice.class)
        .withConstraintProviderClass(SiteConstraints.class)
        .withRandomSeed(new SplittableRandom(context.seed()).nextLong() + stream)
        .withPhases(
            new LocalSearchPhaseConfig()
                .withMoveSelectorConfig(
                    new UnionMoveSelectorConfig()
                        .withMoveSelectors(
                            new ChangeMoveSelectorConfig().withFixedProbabilityWeight(1.0),
                            new SwapMoveSelectorConfig().withFixedProbabilityWeight(1.0),
                            groupSwaps(products)))
                .withAcceptorConfig(
                    new LocalSearchAcceptorConfig()
                        .withLateAcceptanceSize(Math.max(1, moves / MOVES_PER_LOOK_BACK)))
                .withForagerConfig(new LocalSearchForagerConfig().withAcceptedCountLimit(1)))
        .withTerminationConfig(
            new TerminationConfig().withScoreCalculationCountLimit((long) moves));
  }
}
