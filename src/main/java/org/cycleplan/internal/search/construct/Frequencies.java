package org.cycleplan.internal.search.construct;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.cycleplan.internal.plant.Plan;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.plant.Rule;
import org.cycleplan.internal.plant.Run;
import org.cycleplan.internal.plant.Timetable;
import org.cycleplan.internal.plant.Visit;
import org.cycleplan.internal.search.score.WheelScorer;
import org.cycleplan.internal.search.wheel.HourAllocation;
import org.cycleplan.internal.search.wheel.Wheel;

/**
 * Makes starting wheels in which products run several times. Evenly spaced runs are one run in a
 * shorter cycle, so each product can choose its own number of runs, given a price for the line's
 * hours.
 */
public final class Frequencies {
  private record Choice(int runs, int steps, double value) {}

  private final WheelScorer scorer;
  private final Plant plant;
  private final Wheel oneRun;
  private final Sequencer sequencer;

  /** Takes its rules and changeovers from a good wheel with one run per product. */
  public Frequencies(WheelScorer scorer, Wheel oneRun, Sequencer sequencer) {
    this.scorer = scorer;
    this.oneRun = oneRun;
    this.sequencer = sequencer;
    plant = scorer.plant();
  }

  /**
   * Empty if every product would run once.
   *
   * @param caution the share by which several runs must pay, since they are never quite even
   */
  public Optional<Wheel> wheel(int cycleSteps, double caution, long stream) {
    int[] runs =
        IntStream.range(0, oneRun.size())
            .filter(run -> oneRun.products()[run] != Run.STOP)
            .toArray();
    int available =
        cycleSteps - Arrays.stream(oneRun.runsOf(Run.STOP)).map(run -> oneRun.steps()[run]).sum();
    DoubleFunction<List<Choice>> choose =
        price ->
            Arrays.stream(runs).mapToObj(run -> choose(run, cycleSteps, price, caution)).toList();
    double low = 1e-7 / cycleSteps;
    double high = 1e6 / cycleSteps;
    for (double price = 2.0 / cycleSteps;
        high > 1.15 * low;
        price = Math.max(price / 4, Math.min(price * 4, Math.sqrt(low * high)))) {
      if (choose.apply(price).stream().mapToInt(choice -> choice.runs * choice.steps).sum()
          > available) {
        low = price;
      } else {
        high = price;
      }
    }
    List<Choice> choices = choose.apply(high);
    int total = choices.stream().mapToInt(Choice::runs).sum() + oneRun.size() - runs.length;
    if (total == oneRun.size() || total > Math.min(Plan.MOST_RUNS, cycleSteps)) {
      return Optional.empty();
    }
    return arrange(runs, choices, total, cycleSteps, high, stream);
  }

  private Optional<Wheel> arrange(
      int[] runs, List<Choice> choices, int total, int cycleSteps, double stepPrice, long stream) {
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
      gapCosts[product] = Math.min(1, choice.value) * (choice.value > 10 ? 1 : 0.7);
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
        Math.min(stepPrice, 20.0 / cycleSteps) / stepHours
            + plant.settings().changeoverCostPerHour()
                * plant.calendar().hoursPerWeek()
                / (cycleSteps * stepHours)
                / scorer.typicalCost();
    Wheel spaced =
        sequencer.space(rough, hourCost, gapCosts, Math.min(20_000, 150 * rough.size()), stream);
    if (spaced.repeats() > 0) {
      return Optional.empty();
    }
    Wheel fitted = HourAllocation.fit(plant, spaced, cycleSteps, onHours);
    return Optional.of(HourAllocation.reflow(plant, fitted, fitted, cycleSteps));
  }

  private Choice choose(int run, int cycleSteps, double stepPrice, double caution) {
    int product = oneRun.products()[run];
    Choice best = bestSteps(run, 1, cycleSteps, stepPrice, 1);
    for (int runs = 2; runs <= plant.product(product).maxRuns(); runs += 1 + runs / 6) {
      Choice choice = bestSteps(run, runs, cycleSteps, stepPrice, 1 + caution);
      double gain =
          best.value
              + stepPrice * best.runs * best.steps
              - choice.value
              - stepPrice * runs * choice.steps;
      if (gain > 0) {
        best = choice;
      } else if (runs > 2 * best.runs && best.value < 10) {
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
    Choice best = new Choice(runs, cycleSteps, 1e15);
    int steps = HourAllocation.least(plant, oneRun, run) - 1;
    for (double spare = 0.1 * sd; steps * stepHours < windowHours; spare *= 1.4) {
      steps = Math.max(steps + 1, (int) Math.ceil((needed + spare) / stepHours));
      Timetable timetable =
          new Timetable(
              windowHours,
              List.of(new Visit(product, 0, Math.min(windowHours, steps * stepHours), changeover)),
              true);
      Choice choice =
          new Choice(
              runs,
              steps,
              markup * scorer.product(product, timetable, rule).best().card().score().value());
      if (choice.value + stepPrice * runs * steps >= best.value + stepPrice * runs * best.steps) {
        break;
      }
      best = choice;
      spare = Math.max(spare, steps * stepHours - needed);
    }
    return best;
  }
}
