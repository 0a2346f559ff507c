package org.cycleplan.internal.search.construct;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.plant.Product;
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
  private static final double FIRST_PRICE = 0.5;

  private static final double LOWEST_PRICE = 1e-7;
  private static final double HIGHEST_PRICE = 1e6;
  private static final double PRICE_STRIDE = 2;
  private static final double PRICE_PRECISION = 1.15;

  /** The value of runs that are longer than the time between them. */
  private static final double NO_ROOM = 1e15;

  private static final double LEAST_SPARE_IN_SDS = 0.1;
  private static final double USUAL_SPARE_IN_SDS = 0.7;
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

  /** Walks along a ladder of spare time, from a usual amount, for as long as that pays. */
  Choice bestSteps(Candidate candidate, int runs, double stepPrice, double markup) {
    int product = candidate.product;
    double stepHours = scorer.plant().settings().stepHours();
    double windowHours = cycleSteps * stepHours / runs;
    Ladder ladder = ladder(candidate, windowHours);
    if (ladder.steps.isEmpty()) {
      return new Choice(runs, cycleSteps, NO_ROOM);
    }
    IntFunction<Choice> onRung =
        rung -> {
          int steps = ladder.steps.get(rung);
          Visit visit =
              new Visit(
                  product, 0, Math.min(windowHours, steps * stepHours), candidate.changeoverHours);
          Timetable timetable = new Timetable(windowHours, List.of(visit), true);
          return new Choice(
              runs,
              steps,
              markup * scorer.product(product, timetable, candidate.rule).value(prices));
        };
    Choice usual = onRung.apply(ladder.usual);
    Choice best = usual;
    for (int way = 1; way >= -1 && best.equals(usual); way -= 2) {
      for (int rung = ladder.usual + way; rung >= 0 && rung < ladder.steps.size(); rung += way) {
        Choice choice = onRung.apply(rung);
        if (choice.at(stepPrice) >= best.at(stepPrice)) {
          break;
        }
        best = choice;
      }
    }
    return best;
  }

  /** The steps of a run, from just enough to keep up to the whole window. */
  private record Ladder(List<Integer> steps, int usual) {}

  private Ladder ladder(Candidate candidate, double windowHours) {
    Plant plant = scorer.plant();
    Product product = plant.product(candidate.product);
    double stepHours = plant.settings().stepHours();
    double changeover = candidate.changeoverHours;
    double work = plant.load(candidate.product) * windowHours;
    double sd = scorer.workSd(candidate.product, candidate.rule.fixedSlots(), windowHours);
    List<Integer> rungs = new ArrayList<>();
    int usual = 0;
    int steps = HourAllocation.stepsFor(plant, changeover + product.leastRunHours()) - 1;
    for (double spare = LEAST_SPARE_IN_SDS * sd;
        steps * stepHours < windowHours;
        spare *= SPARE_RATIO) {
      steps =
          Math.max(
              steps + 1,
              HourAllocation.stepsFor(
                  plant, changeover + product.lotHours().roundedUp(work + spare)));
      spare = Math.max(spare, steps * stepHours - changeover - work);
      usual = spare <= USUAL_SPARE_IN_SDS * sd ? rungs.size() : usual;
      rungs.add(steps);
    }
    return new Ladder(rungs, usual);
  }
}
