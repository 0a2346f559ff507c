package org.cycleplan.internal.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.cycleplan.internal.constraints.Score;
import org.cycleplan.internal.plant.Plan;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.plant.Product;
import org.cycleplan.internal.plant.Rule;
import org.cycleplan.internal.plant.Run;
import org.cycleplan.internal.search.construct.Balancer;
import org.cycleplan.internal.search.construct.RuleTuning;
import org.cycleplan.internal.search.construct.Sequencer;
import org.cycleplan.internal.search.construct.SeveralRuns;
import org.cycleplan.internal.search.construct.Workbench;
import org.cycleplan.internal.search.improve.LocalSearch;
import org.cycleplan.internal.search.score.Fidelity;
import org.cycleplan.internal.search.score.RatedWheel;
import org.cycleplan.internal.search.score.ShadowPrices;
import org.cycleplan.internal.search.wheel.CycleLengths;
import org.cycleplan.internal.search.wheel.HourAllocation;
import org.cycleplan.internal.search.wheel.Sections;
import org.cycleplan.internal.search.wheel.Wheel;

/**
 * The moves of the main search. Small ones shift hours or change a rule. A change of sequence,
 * runs, slots or length seldom pays until hours and rules have followed it, so the large moves
 * balance the wheel again, with prices on the shared limits. That is what the stages before cannot
 * do.
 */
final class Neighbours implements LocalSearch.Neighbourhood {
  /** A shift takes up to this share of a run's free steps, and mostly far less. */
  private static final double LARGEST_SHIFT = 1 / 6.0;

  private static final double LARGEST_RESIZE = 0.08;

  /** A new run goes within this share of its gap from the middle. */
  private static final double OFF_MIDDLE = 0.2;

  /**
   * A changed wheel is balanced only if it is within this factor of the cost, or the old one misses
   * something.
   */
  private static final double WORTH_BALANCING = 1.04;

  /** With so few products, cost has deep dents, which only a leap gets out of. */
  private static final int FEW_PRODUCTS = 4;

  private static final double LARGEST_LEAP_IN_LENGTH = 0.2;

  private final Workbench bench;
  private final Plant plant;
  private final Balancer balancer;
  private final RuleTuning tuning;
  private final int[] tunable;
  private final Set<Wheel> balanced = new HashSet<>();
  private final List<LocalSearch.Neighbourhood> menu = new ArrayList<>();

  private ShadowPrices prices;

  private Neighbours(Workbench bench, ShadowPrices prices) {
    this.prices = prices;
    this.bench = bench;
    plant = bench.plant();
    balancer = new Balancer(bench);
    tuning = new RuleTuning(bench.scorer());
    tunable =
        IntStream.range(0, plant.size())
            .filter(product -> tuning.levers(product).hasChoices())
            .toArray();
  }

  /** Moves that keep the runs and the cycle's length. */
  static Neighbours small(Workbench bench, RatedWheel first) {
    Neighbours moves = new Neighbours(bench, first.prices());
    Wheel start = first.wheel();
    boolean tunable = moves.tunable.length > 0;
    moves.offer(true, 10, moves::shiftHours);
    moves.offer(tunable, 6, moves::changeRule);
    moves.offer(
        moves.tunable.length > 1,
        3,
        (wheel, random) -> moves.changeRule(moves.changeRule(wheel, random), random));
    moves.offer(
        tunable, 2, (wheel, random) -> moves.changeRule(moves.shiftHours(wheel, random), random));
    moves.offer(SeveralRuns.areAllowed(moves.plant, start), 3, moves::shiftWithinProduct);
    moves.offer(
        orderMatters(bench, start),
        2,
        start.turns() > 1 ? new TurnMoves(moves.plant)::reorder : Sequencer::reorder);
    return moves;
  }

  static Neighbours all(Workbench bench, RatedWheel first) {
    Neighbours moves = small(bench, first);
    Wheel start = first.wheel();
    boolean inTurns = start.turns() > 1;
    boolean severalRuns = !inTurns && SeveralRuns.areAllowed(moves.plant, start);
    TurnMoves turns = new TurnMoves(moves.plant);
    moves.offerLarge(inTurns, 4, turns::changeTurns);
    moves.offerLarge(inTurns, 2, turns::swapProducts);
    moves.offerLarge(inTurns, 2, turns::reorder);
    moves.offerLarge(
        !inTurns && orderMatters(bench, start),
        4,
        (wheel, random) -> moves.respaced(wheel, Sequencer.reorder(wheel, random)));
    moves.offerLarge(severalRuns, 2, moves::addRun);
    moves.offerLarge(severalRuns, 2, moves::removeRun);
    moves.offerLarge(
        severalRuns, 1, (wheel, random) -> moves.addRun(moves.removeRun(wheel, random), random));
    moves.offerLarge(
        severalRuns,
        1,
        (wheel, random) -> moves.resize(moves.addRun(moves.addRun(wheel, random), random), random));
    moves.offerLarge(
        start.size() > 1 && moves.cycles(start).shortest < moves.cycles(start).longest,
        2,
        moves::resize);
    moves.offerLarge(
        moves.plant.products().stream().anyMatch(product -> !product.customers().isEmpty()),
        1,
        moves::changeSlot);
    moves.offerLarge(start.size() > 1 && moves.plant.size() <= FEW_PRODUCTS, 3, moves::leap);
    return moves;
  }

  /** Those at which the last gain was made. */
  ShadowPrices prices() {
    return prices;
  }

  /** The most runs that a wheel of this plant can have. */
  static int mostRuns(Plant plant, Wheel wheel) {
    return Math.min(
        Plan.MOST_RUNS,
        wheel.runsOf(Run.STOP).length
            + (Double.isFinite(plant.settings().longestStopGapHours()) ? wheel.size() : 0)
            + wheel.turns() * plant.products().stream().mapToInt(Product::maxRuns).sum());
  }

  @Override
  public Wheel near(Wheel wheel, Random random) {
    Wheel next = menu.get(random.nextInt(menu.size())).near(wheel, random);
    return isWellFormed(next) ? next : wheel;
  }

  private boolean isWellFormed(Wheel wheel) {
    return wheel.repeats() == 0 && cycles(wheel).allows(wheel.cycleSteps());
  }

  private CycleLengths cycles(Wheel wheel) {
    return bench.cycles().inTurns(wheel.turns());
  }

  static boolean orderMatters(Workbench bench, Wheel start) {
    Plant plant = bench.plant();
    return start.size() > 2
        && (SeveralRuns.areAllowed(plant, start)
            || !plant.changeovers().isEmpty()
            || start.hasRepeatedProduct()
            || bench.scorer().fidelity() == Fidelity.FINAL);
  }

  private void offer(boolean applies, int weight, LocalSearch.Neighbourhood move) {
    menu.addAll(Collections.nCopies(applies ? weight : 0, move));
  }

  private void offerLarge(boolean applies, int weight, LocalSearch.Neighbourhood change) {
    offer(applies, weight, (wheel, random) -> rebalanced(wheel, change.near(wheel, random)));
  }

  private Wheel rebalanced(Wheel wheel, Wheel changed) {
    if (changed.equals(wheel)
        || !isWellFormed(changed)
        || forbiddenPairs(changed) > forbiddenPairs(wheel)
        || !balanced.add(changed)) {
      return wheel;
    }
    Score before = bench.scorer().rate(wheel).score();
    Score after = bench.scorer().rate(changed).score();
    if (before.isFeasible() && after.cost() > WORTH_BALANCING * before.cost()) {
      return wheel;
    }
    RatedWheel rated = balancer.balance(changed, prices, before.value());
    prices = rated.score().compareTo(before) < 0 ? rated.prices() : prices;
    return rated.wheel();
  }

  private long forbiddenPairs(Wheel wheel) {
    return IntStream.range(0, wheel.size())
        .filter(run -> plant.forbids(wheel.before(run), wheel.products()[run]))
        .count();
  }

  private Wheel shiftHours(Wheel wheel, Random random) {
    int from = random.nextInt(wheel.size());
    // Between neighbours, no other run has to move.
    int to =
        random.nextBoolean()
            ? Math.floorMod(from + (random.nextBoolean() ? 1 : -1), wheel.size())
            : random.nextInt(wheel.size());
    return shift(wheel, from, to, random);
  }

  private Wheel shiftWithinProduct(Wheel wheel, Random random) {
    int from = random.nextInt(wheel.size());
    int[] runs = wheel.runsOf(wheel.products()[from]);
    return shift(wheel, from, runs[random.nextInt(runs.length)], random);
  }

  private Wheel shift(Wheel wheel, int from, int to, Random random) {
    int room = wheel.steps()[from] - HourAllocation.least(plant, wheel, from);
    if (room < 1
        || wheel.products()[to] == Run.STOP
        || !new Sections(plant, wheel).allowShift(from, to, 1)) {
      return wheel;
    }
    int amount =
        (int)
            Math.pow(
                1 + Math.max(Math.min(2, room), room * LARGEST_SHIFT),
                Math.pow(random.nextDouble(), 2));
    return wheel.withShift(from, to, amount);
  }

  private Wheel changeRule(Wheel wheel, Random random) {
    int product = tunable[random.nextInt(tunable.length)];
    Rule rule = wheel.rules().get(product);
    return withAnyOf(
        tuning.neighbours(
            product, bench.scorer().timetables(wheel).get(product), rule, 1 + random.nextInt(2)),
        wheel,
        product,
        random);
  }

  /**
   * A slot can need a shorter gap, or free the product from one, so its runs may change with it.
   */
  private Wheel changeSlot(Wheel wheel, Random random) {
    int product = random.nextInt(plant.size());
    Wheel changed = withOneSlotChanged(wheel, product, random);
    return changed.equals(wheel) || random.nextBoolean()
        ? changed
        : random.nextBoolean() ? resize(changed, random) : addRun(changed, product, random);
  }

  private Wheel withOneSlotChanged(Wheel wheel, int product, Random random) {
    return withAnyOf(
        tuning.levers(product).withOneSlotChanged(wheel.rules().get(product)),
        wheel,
        product,
        random);
  }

  private static Wheel withAnyOf(List<Rule> rules, Wheel wheel, int product, Random random) {
    return rules.isEmpty()
        ? wheel
        : wheel.withRule(product, rules.get(random.nextInt(rules.size())));
  }

  private Wheel addRun(Wheel wheel, Random random) {
    return addRun(wheel, random.nextInt(plant.size()), random);
  }

  /**
   * The new run goes near the middle of one of the product's gaps, the longer the likelier. If a
   * run lies there, it may be cut in two around it.
   */
  private Wheel addRun(Wheel wheel, int product, Random random) {
    int[] runs = wheel.runsOf(product);
    if (runs.length == 0
        || wheel.turns() > 1
        || !hasRunsLeft(wheel, product)
        || wheel.size() + 2 > wheel.cycleSteps()) {
      return wheel;
    }
    double[] gaps = HourAllocation.gapsAfter(wheel);
    int one = runs[random.nextInt(runs.length)];
    int other = runs[random.nextInt(runs.length)];
    int before = gaps[one] > gaps[other] ? one : other;
    int[] starts = wheel.starts();
    double middle =
        (starts[before]
                + wheel.steps()[before] / 2.0
                + gaps[before]
                    * wheel.cycleSteps()
                    * (0.5 + OFF_MIDDLE * (2 * random.nextDouble() - 1)))
            % wheel.cycleSteps();
    int host = (int) Arrays.stream(starts).filter(start -> start <= middle).count() - 1;
    int steps = Math.max(1, wheel.steps()[before] / 2);
    Wheel added =
        wheel.withRun(
            middle - starts[host] < wheel.steps()[host] / 2.0 ? host : host + 1, product, steps);
    if (hasRunsLeft(wheel, wheel.products()[host])
        && (added.repeats() > 0 || random.nextInt(4) == 0)) {
      added =
          wheel
              .withRun(host + 1, product, steps)
              .withRun(host + 2, wheel.products()[host], wheel.steps()[host]);
    }
    return respaced(wheel, added);
  }

  private boolean hasRunsLeft(Wheel wheel, int product) {
    return product != Run.STOP && wheel.runsOf(product).length < plant.product(product).maxRuns();
  }

  /** Runs of one product that then meet become one. */
  private Wheel removeRun(Wheel wheel, Random random) {
    int removed = random.nextInt(wheel.size());
    return wheel.runsOf(wheel.products()[removed]).length < 2
        ? wheel
        : respaced(wheel, wheel.keeping(run -> run != removed));
  }

  private Wheel resize(Wheel wheel, Random random) {
    int direction = random.nextBoolean() ? 1 : -1;
    CycleLengths cycles = cycles(wheel);
    int steps =
        cycles.shifted(
            cycles.nearest(
                wheel.cycleSteps()
                    * (1 + direction * LARGEST_RESIZE * Math.pow(random.nextDouble(), 2))),
            direction);
    return HourAllocation.resize(plant, wheel, steps);
  }

  /** Many hours change hands or the length changes much, and a fixed slot may change with it. */
  private Wheel leap(Wheel wheel, Random random) {
    int product = random.nextInt(plant.size());
    Wheel changed = withOneSlotChanged(wheel, product, random);
    if (cycles(wheel).shortest < cycles(wheel).longest && random.nextBoolean()) {
      return HourAllocation.resize(
          plant,
          changed,
          cycles(wheel)
              .nearest(
                  wheel.cycleSteps()
                      * (1 + LARGEST_LEAP_IN_LENGTH * (2 * random.nextDouble() - 1))));
    }
    int from = random.nextInt(wheel.size());
    int to = random.nextInt(wheel.size());
    int room = wheel.steps()[from] - HourAllocation.least(plant, wheel, from);
    return room < 2
            || wheel.products()[to] == Run.STOP
            || !new Sections(plant, wheel).allowShift(from, to, room * 2 / 3)
        ? wheel
        : changed.withShift(from, to, 1 + random.nextInt(room * 2 / 3));
  }

  /** Twice, since a run's hours follow from the gaps, and the gaps from the hours. */
  private Wheel respaced(Wheel from, Wheel to) {
    return to.repeats() > 0
        ? from
        : HourAllocation.reflow(
            plant,
            from,
            HourAllocation.reflow(plant, from, to, from.cycleSteps()),
            from.cycleSteps());
  }
}
