package org.cycleplan.internal.search.construct;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.cycleplan.internal.plant.Plan;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.plant.Rule;
import org.cycleplan.internal.plant.Run;
import org.cycleplan.internal.plant.Timetable;
import org.cycleplan.internal.plant.Visit;
import org.cycleplan.internal.search.score.ShadowPrices;
import org.cycleplan.internal.search.score.WheelScorer;
import org.cycleplan.internal.search.wheel.HourAllocation;
import org.cycleplan.internal.search.wheel.Wheel;

/**
 * Makes starting wheels in which products run several times. Evenly spaced runs are one run in a
 * shorter cycle, so each product can choose its own number of runs, given a price for the line's
 * hours.
 */
public final class Frequencies {
  record Choice(int runs, int steps, double value) {}

  /**
   * Each product's runs in a cycle, before they are put in order.
   *
   * @param estimate the value that evenly spaced runs would have
   */
  record Mix(int cycleSteps, List<Choice> choices, double stepPrice, double estimate) {
    List<Integer> counts() {
      return choices.stream().map(Choice::runs).toList();
    }
  }

  /** The price of all the cycle's hours, as multiples of the plant's typical cost. */
  private static final double FIRST_PRICE = 2;

  private static final double LOWEST_PRICE = 1e-7;
  private static final double HIGHEST_PRICE = 1e6;
  private static final double HIGHEST_SPACING_PRICE = 20;
  private static final double PRICE_STRIDE = 4;
  private static final double PRICE_PRECISION = 1.15;

  /** A product's value is above this only if it misses a target or a limit. */
  private static final double MISSES_TARGET = 10;

  /** The share of a product's cost that grows with the gaps between its runs. */
  private static final double GAP_SHARE_OF_COST = 0.7;

  /** The value of runs that are longer than the time between them. */
  private static final double NO_ROOM = 1e15;

  private static final double FIRST_SPARE_IN_SDS = 0.1;
  private static final double SPARE_RATIO = 1.4;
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

  /** Finds the price of a step at which the products' choices just fit the cycle. */
  private Mix mix(int cycleSteps, BiFunction<Integer, Double, Choice> choice) {
    int available =
        cycleSteps - Arrays.stream(oneRun.runsOf(Run.STOP)).map(run -> oneRun.steps()[run]).sum();
    DoubleFunction<List<Choice>> choose =
        price ->
            IntStream.range(0, firstRuns.length)
                .mapToObj(place -> choice.apply(place, price))
                .toList();
    ToIntFunction<List<Choice>> excess =
        choices -> choices.stream().mapToInt(each -> each.runs * each.steps).sum() - available;
    double low = LOWEST_PRICE / cycleSteps;
    double high = HIGHEST_PRICE / cycleSteps;
    for (double price = FIRST_PRICE / cycleSteps;
        high > PRICE_PRECISION * low;
        price =
            Math.max(price / PRICE_STRIDE, Math.min(price * PRICE_STRIDE, Math.sqrt(low * high)))) {
      if (excess.applyAsInt(choose.apply(price)) > 0) {
        low = price;
      } else {
        high = price;
      }
    }
    List<Choice> choices = choose.apply(high);
    return new Mix(
        cycleSteps,
        choices,
        high,
        choices.stream().mapToDouble(Choice::value).sum() + high * excess.applyAsInt(choices));
  }

  /** Empty if the runs are too many, or cannot be kept apart. */
  Optional<Wheel> arrange(Mix mix, long stream) {
    int[] runs = firstRuns;
    List<Choice> choices = mix.choices;
    int cycleSteps = mix.cycleSteps;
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
      int count = Math.max(1, Math.min(choice.runs, total - choice.runs));
      for (int repeat = 0; repeat < count; repeat++) {
        placed.add(
            new Placed(runs[i], (repeat + (runs[i] + 0.5) / oneRun.size()) / count, choice.steps));
      }
      gapCosts[product] =
          Math.min(1, choice.value) * (choice.value > MISSES_TARGET ? 1 : GAP_SHARE_OF_COST);
      onHours[product] =
          choice.runs
              * Math.max(
                  0,
                  choice.steps * plant.settings().stepHours()
                      - HourAllocation.changeoverHours(plant, oneRun, runs[i]));
    }
    placed.sort(Comparator.comparingDouble(Placed::at));
    Wheel rough =
        oneRun
            .select(placed.stream().mapToInt(Placed::run).toArray())
            .withSteps(placed.stream().mapToInt(Placed::steps).toArray());
    double stepHours = plant.settings().stepHours();
    double hourCost =
        Math.min(mix.stepPrice, HIGHEST_SPACING_PRICE / cycleSteps) / stepHours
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
    int product = oneRun.products()[run];
    Choice best = bestSteps(run, 1, cycleSteps, stepPrice, 1);
    for (int runs = 2;
        runs <= plant.product(product).maxRuns();
        runs += 1 + runs / EVERY_COUNT_UP_TO) {
      Choice choice = bestSteps(run, runs, cycleSteps, stepPrice, 1 + caution);
      double gain =
          best.value
              + stepPrice * best.runs * best.steps
              - choice.value
              - stepPrice * runs * choice.steps;
      if (gain > 0) {
        best = choice;
      } else if (runs > 2 * best.runs && best.value < MISSES_TARGET) {
        break;
      }
    }
    return best;
  }

  /** Walks up a ladder of spare time, from just enough to keep up, until more no longer pays. */
  private Choice bestSteps(int run, int runs, int cycleSteps, double stepPrice, double markup) {
    int product = oneRun.products()[run];
    double stepHours = plant.settings().stepHours();
    double windowHours = cycleSteps * stepHours / runs;
    double changeover = HourAllocation.changeoverHours(plant, oneRun, run);
    Rule rule = oneRun.rules().get(product);
    double needed = changeover + plant.load(product) * windowHours;
    double sd = scorer.workSd(product, rule.fixedSlots(), windowHours);
    Choice best = new Choice(runs, cycleSteps, NO_ROOM);
    int steps = HourAllocation.least(plant, oneRun, run) - 1;
    for (double spare = FIRST_SPARE_IN_SDS * sd;
        steps * stepHours < windowHours;
        spare *= SPARE_RATIO) {
      steps = Math.max(steps + 1, (int) Math.ceil((needed + spare) / stepHours));
      Timetable timetable =
          new Timetable(
              windowHours,
              List.of(new Visit(product, 0, Math.min(windowHours, steps * stepHours), changeover)),
              true);
      Choice choice =
          new Choice(runs, steps, markup * scorer.product(product, timetable, rule).value(prices));
      if (choice.value + stepPrice * runs * steps >= best.value + stepPrice * runs * best.steps) {
        break;
      }
      best = choice;
      spare = Math.max(spare, steps * stepHours - needed);
    }
    return best;
  }
}
