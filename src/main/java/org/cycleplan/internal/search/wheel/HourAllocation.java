package org.cycleplan.internal.search.wheel;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.plant.Run;

/** Divides a cycle's planning steps between its runs. */
public final class HourAllocation {

  private HourAllocation() {}

  public static double changeoverHours(Plant plant, Wheel wheel, int run) {
    return wheel.before(run) == Run.STOP
        ? plant.changeoverHoursAcrossStop(
            wheel.before(Math.floorMod(run - 1, wheel.size())),
            stopHours(plant),
            wheel.products()[run])
        : plant.changeoverHours(wheel.before(run), wheel.products()[run]);
  }

  /** A stop as it is planned: in whole steps. */
  public static double stopHours(Plant plant) {
    return stepsFor(plant, plant.settings().stopHours()) * plant.settings().stepHours();
  }

  /** The fewest steps that hold so many hours, and at least one. */
  public static int stepsFor(Plant plant, double hours) {
    return Math.max(1, (int) Math.ceil(hours / plant.settings().stepHours() - 1e-9));
  }

  /** The fewest steps that hold the run's changeover and minimum, or the stop. */
  public static int least(Plant plant, Wheel wheel, int run) {
    int product = wheel.products()[run];
    double hours =
        product != Run.STOP
            ? changeoverHours(plant, wheel, run) + plant.product(product).leastRunHours()
            : plant.settings().stopHours();
    return stepsFor(plant, hours);
  }

  public static int least(Plant plant, Wheel wheel) {
    return IntStream.range(0, wheel.size()).map(run -> least(plant, wheel, run)).sum();
  }

  /** Each product's hours of production per cycle. */
  public static double[] onHours(Plant plant, Wheel wheel) {
    double[] hours = new double[plant.size()];
    for (int run = 0; run < wheel.size(); run++) {
      if (wheel.products()[run] != Run.STOP) {
        hours[wheel.products()[run]] +=
            Math.max(
                0,
                wheel.steps()[run] * plant.settings().stepHours()
                    - changeoverHours(plant, wheel, run));
      }
    }
    return hours;
  }

  /** The hours of a cycle that its changeovers and stops take. */
  public static double lostHours(Plant plant, Wheel wheel) {
    return IntStream.range(0, wheel.size())
        .mapToDouble(
            run ->
                wheel.products()[run] == Run.STOP
                    ? least(plant, wheel, run) * plant.settings().stepHours()
                    : changeoverHours(plant, wheel, run))
        .sum();
  }

  /**
   * Gives each product its demand and a share of the spare hours. If the hours do not reach,
   * overtime makes up what it can.
   */
  public static Wheel share(
      Plant plant, Wheel wheel, int cycleSteps, IntToDoubleFunction shareOfSpare) {
    double cycleHours = cycleSteps * plant.settings().stepHours();
    double[] hours =
        IntStream.range(0, plant.size())
            .mapToDouble(product -> plant.load(product) * cycleHours)
            .toArray();
    double spare = cycleHours - lostHours(plant, wheel) - Arrays.stream(hours).sum();
    double overtime =
        Math.min(
            plant.settings().maxOvertimeHoursPerWeek()
                * cycleHours
                / plant.calendar().hoursPerWeek(),
            Arrays.stream(wheel.products())
                .filter(product -> product != Run.STOP)
                .mapToDouble(product -> wheel.rules().get(product).overtimeHours())
                .sum());
    if (spare < 0 && spare + overtime > 0) {
      double needed = -spare;
      IntToDoubleFunction help =
          product ->
              Math.min(
                  hours[product],
                  wheel.rules().get(product).overtimeHours() * wheel.runsOf(product).length);
      double all = IntStream.range(0, hours.length).mapToDouble(help).sum();
      Arrays.setAll(hours, product -> hours[product] - help.applyAsDouble(product) * needed / all);
      spare = 0;
    }

    double shares =
        IntStream.range(0, hours.length)
            .filter(product -> hours[product] > 0)
            .mapToDouble(shareOfSpare)
            .sum();
    double perShare = shares == 0 ? 0 : Math.max(0, spare) / shares;
    Arrays.setAll(
        hours,
        product ->
            hours[product] > 0
                ? hours[product] + perShare * shareOfSpare.applyAsDouble(product)
                : 0);
    return fit(plant, wheel, cycleSteps, hours);
  }

  /** The wheel in a cycle of another length. */
  public static Wheel resize(Plant plant, Wheel wheel, int cycleSteps) {
    return reflow(plant, wheel, wheel, cycleSteps);
  }

  /**
   * Moves a wheel to a new sequence or length, with each product's spare hours kept in proportion.
   */
  public static Wheel reflow(Plant plant, Wheel from, Wheel to, int cycleSteps) {
    double[] hours = onHours(plant, from);
    double cycleHours = from.cycleSteps() * plant.settings().stepHours();
    Arrays.setAll(hours, product -> hours[product] / cycleHours);
    double newHours = cycleSteps * plant.settings().stepHours();
    double spare = 1 - lostHours(plant, to) / newHours - plant.load();
    double oldSpare = Arrays.stream(hours).sum() - plant.load();
    double factor = spare > 0 && oldSpare > 0 ? spare / oldSpare : 1;
    Arrays.setAll(
        hours,
        product ->
            Math.max(
                    0,
                    plant.load(product)
                        + (hours[product] - plant.load(product))
                            * (hours[product] > plant.load(product) ? factor : 1))
                * newHours);
    return fit(plant, to, cycleSteps, hours);
  }

  /**
   * Rounds the products' hours to steps, split between a product's runs by the gaps around each.
   */
  public static Wheel fit(Plant plant, Wheel wheel, int cycleSteps, double[] onHours) {
    double[] hours = gapShares(wheel);
    Arrays.setAll(
        hours,
        run -> wheel.products()[run] == Run.STOP ? 0 : hours[run] * onHours[wheel.products()[run]]);
    return new StepRounding(plant, wheel, wheel.turnsOfRuns(), cycleSteps, hours).wheel();
  }

  /** For each run, half the gaps before and after it, as a share of the cycle. */
  static double[] gapShares(Wheel wheel) {
    double[] gaps = gapsAfter(wheel);
    double[] shares = new double[gaps.length];
    int[] next = nextOfSameProduct(wheel);
    for (int run = 0; run < gaps.length; run++) {
      shares[run] += gaps[run] / 2;
      shares[next[run]] += gaps[run] / 2;
    }
    return shares;
  }

  /** For each run, the share of the cycle from its middle to that of its product's next run. */
  public static double[] gapsAfter(Wheel wheel) {
    int[] starts = wheel.starts();
    int[] next = nextOfSameProduct(wheel);
    double cycle = wheel.cycleSteps();
    double[] gaps = new double[wheel.size()];
    Arrays.setAll(
        gaps,
        run ->
            (starts[next[run]]
                        - starts[run]
                        + (wheel.steps()[next[run]] - wheel.steps()[run]) / 2.0)
                    / cycle
                + (next[run] <= run ? 1 : 0));
    return gaps;
  }

  private static int[] nextOfSameProduct(Wheel wheel) {
    int[] seen = new int[wheel.rules().size() + 1];
    int[] next = new int[wheel.size()];
    for (int pass = 2 * wheel.size() - 1; pass >= 0; pass--) {
      int run = pass % wheel.size();
      next[run] = seen[wheel.products()[run] + 1];
      seen[wheel.products()[run] + 1] = run;
    }
    return next;
  }
}
