package org.cycleplan.internal.search.construct;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.plant.Rule;
import org.cycleplan.internal.plant.Run;
import org.cycleplan.internal.plant.Settings;
import org.cycleplan.internal.plant.Timetable;
import org.cycleplan.internal.plant.Visit;
import org.cycleplan.internal.plant.columns.Column;
import org.cycleplan.internal.search.budget.RunContext;
import org.cycleplan.internal.search.score.Policy;
import org.cycleplan.internal.search.score.RatedWheel;
import org.cycleplan.internal.search.score.ShadowPrices;
import org.cycleplan.internal.search.score.WheelScorer;
import org.cycleplan.internal.search.wheel.CycleLengths;
import org.cycleplan.internal.search.wheel.HourAllocation;
import org.cycleplan.internal.search.wheel.Wheel;
import org.cycleplan.internal.text.InputException;
import org.cycleplan.internal.text.Wording;

/**
 * The true optimum among wheels with one run per product, by dynamic programming over the hours of
 * every allowed cycle. It is the yardstick for the search, and tries the same ladder of overtime
 * rules.
 */
public final class ExactOptimum {
  private static final double MOST_SOLVES = 3e6;

  private final WheelScorer scorer;
  private final Plant plant;
  private final Wheel tour;

  public ExactOptimum(WheelScorer scorer, Wheel tour) {
    this.scorer = scorer;
    plant = scorer.plant();
    this.tour = tour;
  }

  public Wheel best(RunContext context) {
    Settings settings = plant.settings();
    if (!plant.changeovers().isEmpty()
        || plant.hasHistory()
        || Double.isFinite(settings.maxTotalStock())
        || Double.isFinite(settings.maxOvertimeHoursPerWeek())
        || plant.products().stream()
            .anyMatch(product -> product.maxRuns() > 1 || product.customers().size() > 10)) {
      throw new InputException(
          "--exact needs products that do not affect each other: one run each, and no Changeovers"
              + " sheet, order history, Max total stock or Max overtime per week.");
    }
    if (plant.allowsTurns() || Double.isFinite(settings.longestStopGapHours())) {
      throw new InputException(
          "--exact needs a wheel of one turn and one stop: no "
              + Column.MAX_TURNS_APART.header
              + " above 1, and no "
              + Column.STOP_EVERY.header
              + ".");
    }
    CycleLengths cycles = new CycleLengths(plant, tour);
    List<Integer> lengths = cycles.between(cycles.shortest, cycles.longest, 1);
    double solves =
        lengths.stream()
            .mapToDouble(
                steps ->
                    steps
                        * Math.max(0.05, 1 - plant.load())
                        * IntStream.range(0, plant.size())
                            .map(product -> rules(product, steps).size())
                            .sum())
            .sum();
    if (solves > MOST_SOLVES) {
      throw new InputException(
          "--exact would take hours here. Narrow the range of cycles, or use a larger Planning"
              + " step.");
    }
    context.progress().accept("Trying every plan");
    return lengths.parallelStream()
        .map(steps -> new ExactOptimum(scorer.fork(), tour).bestAt(steps, context))
        .min(RatedWheel.BEST_FIRST)
        .orElseThrow()
        .wheel();
  }

  private List<Rule> rules(int product, int cycleSteps) {
    double sd = scorer.workSd(product, Set.of(), cycleSteps * plant.settings().stepHours());
    return new Levers(plant, product, Policy.ALL).all(sd * plant.product(product).unitsPerHour());
  }

  private RatedWheel bestAt(int cycleSteps, RunContext context) {
    int[] fewest =
        IntStream.range(0, tour.size()).map(run -> fewestSteps(run, cycleSteps)).toArray();
    int spare = cycleSteps - Arrays.stream(fewest).sum();
    if (spare < 0 || context.stopped()) {
      return scorer.rate(HourAllocation.share(plant, tour, cycleSteps, plant::load));
    }
    double[] least = new double[spare + 1];
    Arrays.fill(least, 1, spare + 1, Double.POSITIVE_INFINITY);
    int[][] taken = new int[tour.size()][spare + 1];
    Rule[][] rules = new Rule[tour.size()][spare + 1];
    for (int run = 0; run < tour.size(); run++) {
      int product = tour.products()[run];
      double[] next = new double[spare + 1];
      Arrays.fill(next, Double.POSITIVE_INFINITY);
      for (int extra = 0; extra <= spare; extra++) {
        double value = 0;
        if (product != Run.STOP) {
          double stepHours = plant.settings().stepHours();
          Timetable timetable =
              new Timetable(
                  Wording.tidy(cycleSteps * stepHours),
                  List.of(
                      new Visit(
                          product,
                          0,
                          Wording.tidy((fewest[run] + extra) * stepHours),
                          HourAllocation.changeoverHours(plant, tour, run))),
                  tour.size() > 1);
          ToDoubleFunction<Rule> valueOf =
              rule -> scorer.product(product, timetable, rule).value(ShadowPrices.FREE);
          rules[run][extra] =
              Collections.min(rules(product, cycleSteps), Comparator.comparingDouble(valueOf));
          value = valueOf.applyAsDouble(rules[run][extra]);
        }
        for (int used = extra; used <= spare; used++) {
          if (least[used - extra] + value < next[used]) {
            next[used] = least[used - extra] + value;
            taken[run][used] = extra;
          }
        }
      }
      least = next;
    }
    int[] steps = fewest.clone();
    Wheel wheel = tour;
    for (int run = tour.size() - 1; run >= 0; run--) {
      int extra = taken[run][spare];
      steps[run] += extra;
      spare -= extra;
      wheel =
          tour.products()[run] == Run.STOP
              ? wheel
              : wheel.withRule(tour.products()[run], rules[run][extra]);
    }
    return scorer.rate(wheel.withSteps(steps));
  }

  /** With fewer steps the product could not keep up, even with all its overtime. */
  private int fewestSteps(int run, int cycleSteps) {
    int product = tour.products()[run];
    double stepHours = plant.settings().stepHours();
    double hours =
        product == Run.STOP
            ? 0
            : HourAllocation.changeoverHours(plant, tour, run)
                + plant.load(product) * cycleSteps * stepHours
                - plant.product(product).overtime().maxHoursPerRun();
    return Math.max(HourAllocation.least(plant, tour, run), (int) (hours / stepHours));
  }
}
