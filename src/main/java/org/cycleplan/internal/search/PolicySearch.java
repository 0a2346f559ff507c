package org.cycleplan.internal.search;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cycleplan.internal.constraints.Score;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.search.budget.SearchBudget;
import org.cycleplan.internal.search.construct.CycleScan;
import org.cycleplan.internal.search.construct.Levers;
import org.cycleplan.internal.search.construct.SeveralRuns;
import org.cycleplan.internal.search.construct.TakingTurns;
import org.cycleplan.internal.search.construct.Workbench;
import org.cycleplan.internal.search.improve.LocalSearch;
import org.cycleplan.internal.search.score.Fidelity;
import org.cycleplan.internal.search.score.RatedWheel;
import org.cycleplan.internal.search.score.ShadowPrices;
import org.cycleplan.internal.search.score.WheelScorer;
import org.cycleplan.internal.search.wheel.HourAllocation;
import org.cycleplan.internal.search.wheel.Wheel;
import org.cycleplan.internal.text.InputException;

/**
 * The search under one policy. It builds wheels with a coarse model, lets OptaPlanner improve the
 * best of them, and settles the winner with the fine one.
 */
final class PolicySearch {
  /** What a move takes besides its solves, in multiplications. */
  private static final double MOVE_EFFORT = 5e4;

  /** A move is accepted if it is no worse than the wheel of so many moves ago. */
  private static final int LOOK_BACK = 8;

  private final Workbench screen;
  private final Plant plant;
  private final Wheel tour;

  PolicySearch(Workbench screen, Wheel tour) {
    this.screen = screen;
    plant = screen.plant();
    this.tour = allowed(tour);
  }

  /** The best wheel found, which is no worse than any of the known ones. */
  RatedWheel best(List<Wheel> known) {
    LocalSearch.prepare(LOOK_BACK);
    return settle(screened(known), known);
  }

  /** The wheels that the coarse model finds. */
  List<RatedWheel> screened(List<Wheel> known) {
    return screened(known, () -> CycleScan.of(screen, tour));
  }

  /** The same, where the known wheel was the best under slightly other limits. */
  List<RatedWheel> screenedFrom(Wheel known) {
    return Optional.of(known)
        .filter(wheel -> wheel.size() == tour.size() && wheel.turns() == 1)
        .map(wheel -> screen.balance(allowed(wheel), ShadowPrices.FREE))
        .filter(balanced -> balanced.score().isFeasible())
        .map(balanced -> screened(List.of(), () -> CycleScan.from(screen, tour, balanced)))
        .orElseGet(() -> screened(List.of(known)));
  }

  private List<RatedWheel> screened(List<Wheel> known, Supplier<List<RatedWheel>> scan) {
    screen.context().progress().accept("Trying cycle lengths");
    // Where slow movers take turns, one turn need not hold them all.
    boolean oneTurn =
        !plant.allowsTurns() || HourAllocation.least(plant, tour) <= screen.cycles().longest;
    if (oneTurn) {
      requireStepForEachRun();
    }
    List<RatedWheel> wheels = new ArrayList<>(oneTurn ? scan.get() : List.of());
    Optional<RatedWheel> plain = wheels.stream().min(RatedWheel.BEST_FIRST);
    ShadowPrices prices = plain.map(RatedWheel::prices).orElse(ShadowPrices.FREE);
    wheels.addAll(screen.inParallel(known, (own, wheel) -> own.balance(allowed(wheel), prices)));
    if (oneTurn && SeveralRuns.areAllowed(plant, tour)) {
      report("Choosing how often each product runs", wheels);
      wheels.addAll(SeveralRuns.wheels(screen, plain.orElseThrow()));
    }
    if (plant.allowsTurns()) {
      screen.context().progress().accept("Letting slow movers take turns");
      wheels.addAll(TakingTurns.wheels(screen, tour, plain));
    }
    if (wheels.isEmpty()) {
      requireStepForEachRun();
      wheels.addAll(CycleScan.of(screen, tour));
    }
    report("Improving the best wheels", wheels);
    wheels.addAll(improve(screen, wheels, screen.budget().screening()));
    return wheels;
  }

  /** The best of the screened wheels and the known ones, scored as it would be reported. */
  RatedWheel settle(List<RatedWheel> screened, List<Wheel> known) {
    report("Checking the best wheels closely", screened);
    SearchBudget budget = screen.budget();
    Workbench fine = screen.at(Fidelity.FINE);
    List<RatedWheel> finalists =
        screen.context().stopped()
            ? RatedWheel.top(screened, 1)
            : Stream.concat(
                    RatedWheel.top(screened, budget.finalists()).stream(),
                    RatedWheel.varied(screened, budget.finalists() / 2).stream())
                .distinct()
                .toList();
    // A wheel that the fine model finds just short of a target is easily mended, so the coarse
    // one's favourites stay.
    List<RatedWheel> rated = rate(fine, finalists);
    int starts = needed(budget.polishing(), screen, screened).starts();
    List<RatedWheel> chosen =
        Stream.concat(
                rated.stream().limit(starts).filter(each -> !each.score().isFeasible()),
                RatedWheel.top(rated, starts).stream())
            .distinct()
            .toList();
    List<RatedWheel> wheels =
        new ArrayList<>(
            fine.inParallel(chosen, (own, start) -> own.balance(start.wheel(), start.prices())));
    Workbench reported = screen.at(Fidelity.FINAL);
    wheels = new ArrayList<>(rate(reported, wheels));
    wheels.addAll(reported.inParallel(known, (own, wheel) -> own.scorer().rate(allowed(wheel))));
    wheels.addAll(improve(reported, wheels, budget.polishing()));
    RatedWheel best = RatedWheel.best(wheels);
    // Limits come before targets, and without overtime the limit on it cannot be exceeded by much.
    return best.score().overLimits() == 0
        ? best
        : best.orBetter(
            reported
                .scorer()
                .rate(
                    best.wheel()
                        .withRules(
                            best.wheel().rules().stream()
                                .map(rule -> rule.withOvertime(0, 0))
                                .toList())));
  }

  private static List<RatedWheel> rate(Workbench bench, List<RatedWheel> wheels) {
    return bench.inParallel(
        wheels, (own, rated) -> own.scorer().rate(rated.wheel()).at(rated.prices()));
  }

  /**
   * The wheel balanced again at the best of these cycle lengths, and scored as it would be
   * reported.
   */
  RatedWheel bestOf(Wheel wheel, List<Integer> lengths) {
    RatedWheel screened =
        RatedWheel.best(
            screen.inParallel(
                lengths,
                (own, steps) ->
                    own.balance(HourAllocation.resize(plant, wheel, steps), ShadowPrices.FREE)));
    Workbench reported = screen.at(Fidelity.FINAL);
    RatedWheel rated = reported.scorer().rate(screened.wheel());
    return rated.score().isFeasible() || !screened.score().isFeasible()
        ? rated
        : reported.balance(rated.wheel(), screened.prices());
  }

  private List<RatedWheel> improve(
      Workbench bench, List<RatedWheel> wheels, SearchBudget.Improvement given) {
    SearchBudget.Improvement stage = needed(given, bench, wheels);
    List<RatedWheel> starts = RatedWheel.varied(wheels, stage.starts());
    LocalSearch.Allowance allowance =
        new LocalSearch.Allowance(
            stage.effort(),
            stage.patience(),
            bench.scorer().fidelity() == Fidelity.SCREEN ? LOOK_BACK : 1);
    return bench.inParallel(
        IntStream.range(0, stage.starts()).boxed().toList(),
        (own, stream) -> {
          RatedWheel start = starts.get(stream % starts.size());
          Neighbours moves =
              stage.largeMoves() ? Neighbours.all(own, start) : Neighbours.small(own, start);
          WheelScorer scorer = own.scorer();
          LocalSearch search =
              new LocalSearch(
                  scorer::scorecard,
                  moves,
                  made -> scorer.effort() + made * MOVE_EFFORT,
                  own.context(),
                  stream);
          return scorer
              .rate(
                  search.improve(
                      start.wheel(), Neighbours.mostRuns(plant, start.wheel()), allowance))
              .at(moves.prices());
        });
  }

  private SearchBudget.Improvement needed(
      SearchBudget.Improvement given, Workbench bench, List<RatedWheel> wheels) {
    return leavesLittleToImprove(bench, RatedWheel.best(wheels)) ? given.brief() : given;
  }

  /**
   * Where each product runs once, in any order, and no shared limit is in the way, products meet
   * only in the hours. Balancing then finds all but the optimum, unless the cost jumps.
   */
  private boolean leavesLittleToImprove(Workbench bench, RatedWheel best) {
    return SearchBudget.hasSmoothCost(plant)
        && !Neighbours.orderMatters(bench, best.wheel())
        && best.wheel().turns() == 1
        && best.score().isFeasible()
        && best.prices().equals(ShadowPrices.FREE);
  }

  private Wheel allowed(Wheel wheel) {
    return wheel.withRules(
        IntStream.range(0, plant.size())
            .mapToObj(
                product ->
                    new Levers(plant, product, screen.scorer().policy())
                        .allowed(wheel.rules().get(product)))
            .toList());
  }

  private void report(String stage, List<RatedWheel> wheels) {
    Score best = RatedWheel.best(wheels).score();
    if (best.isFeasible()) {
      screen.context().costInHand().accept(best.cost() * screen.scorer().typicalCost());
    }
    screen.context().progress().accept(stage);
  }

  private void requireStepForEachRun() {
    if (screen.cycles().longest < tour.size()) {
      throw new InputException(
          "Settings: the longest cycle has too few planning steps to give each run one. Allow a"
              + " longer cycle, or a smaller Planning step.");
    }
  }
}
