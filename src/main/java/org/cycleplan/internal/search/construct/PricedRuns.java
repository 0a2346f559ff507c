package org.cycleplan.internal.search.construct;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.plant.Rule;
import org.cycleplan.internal.plant.Timetable;
import org.cycleplan.internal.plant.Visit;
import org.cycleplan.internal.search.score.ShadowPrices;
import org.cycleplan.internal.search.score.WheelScorer;
import org.cycleplan.internal.search.wheel.HourAllocation;

/**
 * Lets each product choose its runs by itself, given a price for the line's hours. Evenly spaced
 * runs are one run in a shorter cycle.
 */
record PricedRuns(WheelScorer scorer, ShadowPrices prices, int cycleSteps) {
  record Choice(int runs, int steps, double value) {
    double at(double stepPrice) {
      return value + stepPrice * runs * steps;
    }
  }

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

  /** A product with its rule, and the changeover that each of its runs is taken to have. */
  record Candidate(int product, Rule rule, double changeoverHours) {}

  /** The price of all the cycle's hours, as multiples of the plant's typical cost. */
  private static final double FIRST_PRICE = 2;

  private static final double LOWEST_PRICE = 1e-7;
  private static final double HIGHEST_PRICE = 1e6;
  private static final double PRICE_STRIDE = 4;
  private static final double PRICE_PRECISION = 1.15;

  /** The value of runs that are longer than the time between them. */
  private static final double NO_ROOM = 1e15;

  private static final double FIRST_SPARE_IN_SDS = 0.1;
  private static final double SPARE_RATIO = 1.4;

  /**
   * Finds the price of a step at which the choices of so many products just fit the steps
   * available.
   */
  Mix mix(int products, int available, BiFunction<Integer, Double, Choice> choice) {
    DoubleFunction<List<Choice>> choose =
        price ->
            IntStream.range(0, products).mapToObj(place -> choice.apply(place, price)).toList();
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

  /** Walks up a ladder of spare time, from just enough to keep up, until more no longer pays. */
  Choice bestSteps(Candidate candidate, int runs, double stepPrice, double markup) {
    Plant plant = scorer.plant();
    int product = candidate.product;
    double stepHours = plant.settings().stepHours();
    double windowHours = cycleSteps * stepHours / runs;
    double changeover = candidate.changeoverHours;
    double work = plant.load(product) * windowHours;
    double sd = scorer.workSd(product, candidate.rule.fixedSlots(), windowHours);
    Choice best = new Choice(runs, cycleSteps, NO_ROOM);
    int steps =
        HourAllocation.stepsFor(plant, changeover + plant.product(product).leastRunHours()) - 1;
    for (double spare = FIRST_SPARE_IN_SDS * sd;
        steps * stepHours < windowHours;
        spare *= SPARE_RATIO) {
      steps =
          Math.max(
              steps + 1,
              HourAllocation.stepsFor(
                  plant, changeover + plant.product(product).lotHours().roundedUp(work + spare)));
      Timetable timetable =
          new Timetable(
              windowHours,
              List.of(new Visit(product, 0, Math.min(windowHours, steps * stepHours), changeover)),
              true);
      Choice choice =
          new Choice(
              runs,
              steps,
              markup * scorer.product(product, timetable, candidate.rule).value(prices));
      if (choice.at(stepPrice) >= best.at(stepPrice)) {
        break;
      }
      best = choice;
      spare = Math.max(spare, steps * stepHours - changeover - work);
    }
    return best;
  }
}
