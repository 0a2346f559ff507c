package org.cycleplan.internal.search.construct;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import org.cycleplan.internal.plant.Plan;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.plant.Run;
import org.cycleplan.internal.search.budget.SearchBudget;
import org.cycleplan.internal.search.construct.PricedRuns.Choice;
import org.cycleplan.internal.search.construct.PricedRuns.Mix;
import org.cycleplan.internal.search.score.ShadowPrices;
import org.cycleplan.internal.search.score.WheelScorer;
import org.cycleplan.internal.search.wheel.HourAllocation;
import org.cycleplan.internal.search.wheel.Wheel;

/** Makes starting wheels in which products run several times. */
public final class Frequencies {

  private static final double HIGHEST_SPACING_PRICE = 20;

  /** A product's value is above this only if it misses a target or a limit. */
  private static final double MISSES_TARGET = 10;

  /** The share of a product's cost that grows with the gaps between its runs. */
  private static final double GAP_SHARE_OF_COST = 0.7;

  private static final int EVERY_COUNT_UP_TO = 6;

  private final WheelScorer scorer;
  private final Plant plant;
  private final Wheel oneRun;
  private final int[] firstRuns;
  private final ShadowPrices prices;
  private final ChangeoverMatrix matrix;
  private final Workbench bench;

  /** Takes its rules and changeovers from a good wheel with one run per product. */
  public Frequencies(Workbench bench, Wheel oneRun, ShadowPrices prices, ChangeoverMatrix matrix) {
    this.prices = prices;
    scorer = bench.scorer();
    this.bench = bench;
    this.oneRun = oneRun;
    firstRuns = Arrays.stream(products(oneRun)).map(product -> oneRun.runsOf(product)[0]).toArray();
    this.matrix = matrix;
    plant = scorer.plant();
  }

  /**
   * Each product picks its own number of runs.
   *
   * @param caution the share by which several runs must pay, since they are never quite even
   */
  Mix freely(int cycleSteps, double caution) {
    return mix(cycleSteps, (place, price) -> choose(firstRuns[place], cycleSteps, price, caution));
  }

  /** With these numbers of runs, in the order of {@link #products}. */
  Mix with(List<Integer> counts, int cycleSteps, double caution) {
    return mix(
        cycleSteps,
        (place, price) ->
            bestSteps(
                firstRuns[place],
                counts.get(place),
                cycleSteps,
                price,
                counts.get(place) > 1 ? 1 + caution : 1));
  }

  /** Those that run, each once. */
  static int[] products(Wheel wheel) {
    return Arrays.stream(wheel.products())
        .filter(product -> product != Run.STOP)
        .distinct()
        .toArray();
  }

  /** The stops keep their steps. */
  private Mix mix(int cycleSteps, BiFunction<Integer, Double, Choice> choice) {
    return new PricedRuns(scorer, prices, cycleSteps)
        .mix(
            firstRuns.length,
            cycleSteps
                - Arrays.stream(oneRun.runsOf(Run.STOP)).map(run -> oneRun.steps()[run]).sum(),
            choice);
  }

  /** Empty if the runs are too many, or cannot be kept apart. */
  Optional<Wheel> arrange(Mix mix, long stream) {
    int[] runs = firstRuns;
    List<Choice> choices = mix.choices();
    int cycleSteps = mix.cycleSteps();
    int total = choices.stream().mapToInt(Choice::runs).sum() + oneRun.runsOf(Run.STOP).length;
    if (total > Math.min(Plan.MOST_RUNS, cycleSteps)) {
      return Optional.empty();
    }
    record Placed(int run, double at, int steps) {}
    List<Placed> placed = new ArrayList<>();
    Arrays.stream(oneRun.runsOf(Run.STOP))
        .forEach(
            run -> placed.add(new Placed(run, (double) run / oneRun.size(), oneRun.steps()[run])));
    double[] gapCosts = new double[plant.size()];
    double[] onHours = new double[plant.size()];
    for (int i = 0; i < runs.length; i++) {
      Choice choice = choices.get(i);
      int product = oneRun.products()[runs[i]];
      // Other runs must lie between a product's own.
      int count = Math.max(1, Math.min(choice.runs(), total - choice.runs()));
      for (int repeat = 0; repeat < count; repeat++) {
        placed.add(
            new Placed(
                runs[i], (repeat + (runs[i] + 0.5) / oneRun.size()) / count, choice.steps()));
      }
      gapCosts[product] =
          Math.min(1, choice.value()) * (choice.value() > MISSES_TARGET ? 1 : GAP_SHARE_OF_COST);
      onHours[product] =
          choice.runs()
              * Math.max(
                  0,
                  choice.steps() * plant.settings().stepHours()
                      - HourAllocation.changeoverHours(plant, oneRun, runs[i]));
    }
    placed.sort(Comparator.comparingDouble(Placed::at));
    Wheel rough =
        oneRun
            .select(placed.stream().mapToInt(Placed::run).toArray())
            .withSteps(placed.stream().mapToInt(Placed::steps).toArray());
    double stepHours = plant.settings().stepHours();
    double hourCost =
        Math.min(mix.stepPrice(), HIGHEST_SPACING_PRICE / cycleSteps) / stepHours
            + plant.settings().changeoverCostPerHour()
                * plant.calendar().hoursPerWeek()
                / (cycleSteps * stepHours)
                / scorer.typicalCost();
    Wheel spaced =
        new Spacing(matrix, rough, hourCost, gapCosts)
            .of(rough, bench.budget().runs().spacingJumps(), bench.context(), stream);
    if (spaced.repeats() > 0) {
      return Optional.empty();
    }
    Wheel fitted = HourAllocation.fit(plant, spaced, cycleSteps, onHours);
    return Optional.of(HourAllocation.reflow(plant, fitted, fitted, cycleSteps));
  }

  private Choice choose(int run, int cycleSteps, double stepPrice, double caution) {
    int most = plant.product(oneRun.products()[run]).maxRuns();
    IntFunction<Choice> with =
        runs -> bestSteps(run, runs, cycleSteps, stepPrice, runs > 1 ? 1 + caution : 1);
    if (!bench.budget().runs().thorough() && SearchBudget.hasSmoothCost(plant)) {
      long asOftenAsNow = Math.round((double) cycleSteps / oneRun.cycleSteps());
      return nearest((int) Math.max(1, Math.min(most, asOftenAsNow)), most, with, stepPrice);
    }
    Choice best = with.apply(1);
    for (int runs = 2; runs <= most; runs += 1 + runs / EVERY_COUNT_UP_TO) {
      Choice choice = with.apply(runs);
      if (choice.at(stepPrice) < best.at(stepPrice)) {
        best = choice;
      } else if (runs > 2 * best.runs() && best.value() < MISSES_TARGET) {
        break;
      }
    }
    return best;
  }

  /** Adds runs, and then takes some away, for as long as that pays or the target is missed. */
  private static Choice nearest(int first, int most, IntFunction<Choice> with, double stepPrice) {
    Choice best = with.apply(first);
    for (int way : new int[] {1, -1}) {
      for (int runs = first + way; runs >= 1 && runs <= most; runs += way) {
        Choice choice = with.apply(runs);
        if (choice.at(stepPrice) < best.at(stepPrice)) {
          best = choice;
        } else if (best.value() < MISSES_TARGET) {
          break;
        }
      }
    }
    return best;
  }

  private Choice bestSteps(int run, int runs, int cycleSteps, double stepPrice, double markup) {
    int product = oneRun.products()[run];
    return new PricedRuns(scorer, prices, cycleSteps)
        .bestSteps(
            new PricedRuns.Candidate(
                product,
                oneRun.rules().get(product),
                HourAllocation.changeoverHours(plant, oneRun, run)),
            runs,
            stepPrice,
            markup);
  }
}
