package org.cycleplan.internal.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.cycleplan.internal.plant.Plan;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.plant.Product;
import org.cycleplan.internal.plant.Rule;
import org.cycleplan.internal.plant.Run;
import org.cycleplan.internal.plant.Timetable;
import org.cycleplan.internal.search.construct.Balancer;
import org.cycleplan.internal.search.construct.Sequencer;
import org.cycleplan.internal.search.improve.LocalSearch;
import org.cycleplan.internal.search.score.WheelScorer;
import org.cycleplan.internal.search.wheel.CycleLengths;
import org.cycleplan.internal.search.wheel.HourAllocation;
import org.cycleplan.internal.search.wheel.RunContext;
import org.cycleplan.internal.search.wheel.Wheel;

/** The moves of the main search. All but one keep the cycle's length. */
final class Neighbours implements LocalSearch.Neighbourhood {
  private final WheelScorer scorer;
  private final Plant plant;
  private final CycleLengths cycles;
  private final Balancer balancer;
  private final int[] tunable;
  private final List<LocalSearch.Neighbourhood> menu = new ArrayList<>();

  /** With {@code restructure}, it also changes the sequence, the number of runs and the cycle. */
  Neighbours(WheelScorer scorer, CycleLengths cycles, boolean restructure, RunContext context) {
    this.scorer = scorer;
    this.cycles = cycles;
    plant = scorer.plant();
    balancer = new Balancer(scorer, context);
    tunable =
        IntStream.range(0, plant.size())
            .filter(product -> balancer.levers(product).hasChoices())
            .toArray();
    boolean severalRuns = plant.products().stream().anyMatch(product -> product.maxRuns() > 1);
    offer(12, this::shiftHours);
    offer(tunable.length > 0 ? 8 : 0, this::changeRule);
    offer(
        tunable.length > 1 ? 3 : 0,
        (wheel, random) -> changeRule(changeRule(wheel, random), random));
    offer(tunable.length > 0 ? 1 : 0, this::shiftHoursAndRetune);
    offer(severalRuns ? 3 : 0, this::shiftWithinProduct);
    offer(severalRuns || !plant.changeovers().isEmpty() ? (restructure ? 6 : 1) : 0, this::reorder);
    offer(severalRuns && restructure ? 2 : 0, this::addRun);
    offer(severalRuns && restructure ? 1 : 0, this::removeRun);
    offer(restructure && cycles.shortest < cycles.longest ? 1 : 0, this::resize);
  }

  /** The most runs that a wheel of this plant can have. */
  static int mostRuns(Plant plant, Wheel wheel) {
    return Math.min(
        Plan.MOST_RUNS,
        wheel.runsOf(Run.STOP).length + plant.products().stream().mapToInt(Product::maxRuns).sum());
  }

  @Override
  public Wheel near(Wheel wheel, Random random) {
    Wheel next = menu.get(random.nextInt(menu.size())).near(wheel, random);
    return next.repeats() > 0
            || Arrays.stream(next.steps()).anyMatch(steps -> steps < 1)
            || cycles.nearest(next.cycleSteps()) != next.cycleSteps()
        ? wheel
        : next;
  }

  private void offer(int weight, LocalSearch.Neighbourhood move) {
    menu.addAll(Collections.nCopies(weight, move));
  }

  private Wheel shiftHours(Wheel wheel, Random random) {
    int from = random.nextInt(wheel.size());
    // Between neighbours, no other run has to move.
    int to =
        random.nextInt(3) == 0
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
    if (room < 1 || wheel.products()[to] == Run.STOP) {
      return wheel;
    }
    int amount =
        (int)
            Math.pow(1 + Math.max(Math.min(2, room), room / 6.0), Math.pow(random.nextDouble(), 2));
    int[] steps = wheel.steps().clone();
    steps[from] -= amount;
    steps[to] += amount;
    return wheel.withSteps(steps);
  }

  private Wheel shiftHoursAndRetune(Wheel wheel, Random random) {
    Wheel shifted = shiftHours(wheel, random);
    List<Timetable> timetables = scorer.timetables(shifted);
    for (int run = 0; run < wheel.size(); run++) {
      int product = wheel.products()[run];
      if (product != Run.STOP && shifted.steps()[run] != wheel.steps()[run]) {
        shifted =
            shifted.withRule(
                product,
                balancer.retune(product, timetables.get(product), wheel.rules().get(product)));
      }
    }
    return shifted;
  }

  private Wheel changeRule(Wheel wheel, Random random) {
    int product = tunable[random.nextInt(tunable.length)];
    Rule rule = wheel.rules().get(product);
    List<Rule> rules =
        balancer
            .levers(product)
            .neighbours(
                rule,
                1 + random.nextInt(2),
                balancer.demandSd(product, scorer.timetables(wheel).get(product), rule));
    return rules.isEmpty()
        ? wheel
        : wheel.withRule(product, rules.get(random.nextInt(rules.size())));
  }

  private Wheel reorder(Wheel wheel, Random random) {
    Wheel reordered = Sequencer.reorder(wheel, random);
    return random.nextBoolean() ? reordered : respaced(wheel, reordered);
  }

  /** The new run goes near the middle of the product's longest gap. */
  private Wheel addRun(Wheel wheel, Random random) {
    int product = random.nextInt(plant.size());
    int[] runs = wheel.runsOf(product);
    if (runs.length == 0 || runs.length >= plant.product(product).maxRuns()) {
      return wheel;
    }
    double[] gaps = HourAllocation.gapsAfter(wheel);
    int before =
        Arrays.stream(runs)
            .boxed()
            .max(
                Comparator.comparingDouble(
                    run -> gaps[run] + 0.05 * Math.sin(run + wheel.cycleSteps())))
            .orElseThrow();
    int[] starts = wheel.starts();
    double middle =
        (starts[before]
                + wheel.steps()[before] / 2.0
                + gaps[before] * wheel.cycleSteps() * (0.35 + 0.3 * random.nextDouble()))
            % wheel.cycleSteps();
    int position =
        IntStream.range(0, wheel.size())
            .boxed()
            .min(Comparator.comparingDouble(run -> Math.abs(starts[run] - middle)))
            .orElseThrow();
    return respaced(
        wheel, wheel.withRun(position, product, Math.max(1, wheel.steps()[before] / 2)));
  }

  private Wheel removeRun(Wheel wheel, Random random) {
    int run = random.nextInt(wheel.size());
    int product = wheel.products()[run];
    return product == Run.STOP || wheel.runsOf(product).length < 2
        ? wheel
        : respaced(wheel, wheel.withoutRun(run));
  }

  private Wheel resize(Wheel wheel, Random random) {
    int direction = random.nextBoolean() ? 1 : -1;
    int steps =
        cycles.shifted(
            cycles.nearest(
                wheel.cycleSteps() * (1 + direction * 0.06 * Math.pow(random.nextDouble(), 2))),
            direction);
    return HourAllocation.reflow(plant, wheel, wheel, steps);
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
