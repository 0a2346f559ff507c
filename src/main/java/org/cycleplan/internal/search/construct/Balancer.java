package org.cycleplan.internal.search.construct;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.plant.Rule;
import org.cycleplan.internal.plant.Run;
import org.cycleplan.internal.plant.Timetable;
import org.cycleplan.internal.plant.Visit;
import org.cycleplan.internal.search.score.Fidelity;
import org.cycleplan.internal.search.score.RatedWheel;
import org.cycleplan.internal.search.score.ShadowPrices;
import org.cycleplan.internal.search.score.WheelScorer;
import org.cycleplan.internal.search.wheel.HourAllocation;
import org.cycleplan.internal.search.wheel.RunContext;
import org.cycleplan.internal.search.wheel.Wheel;
import org.cycleplan.internal.text.Wording;

/**
 * Makes a good starting wheel from a sequence and a cycle length. Products hardly affect each
 * other, so hours move from the runs that miss them least to those that gain most, with each
 * product's rule retuned as they do. The line's shared limits are met by putting a price on what
 * they limit.
 */
public final class Balancer {
  private record Tuned(Rule rule, double value) {}

  private record Shift(int run, Rule rule, double change) {}

  private static final double NO_GAIN = 1e-11;

  private final WheelScorer scorer;
  private final Plant plant;
  private final List<Levers> levers;
  private final RunContext context;

  public Balancer(WheelScorer scorer, RunContext context) {
    this.scorer = scorer;
    this.context = context;
    plant = scorer.plant();
    levers =
        IntStream.range(0, plant.size())
            .mapToObj(product -> new Levers(plant, product, scorer.policy()))
            .toList();
  }

  public Levers levers(int product) {
    return levers.get(product);
  }

  /** The SD of the units that are ordered between two of the product's runs. */
  public double demandSd(int product, Timetable timetable, Rule rule) {
    return plant.product(product).unitsPerHour()
        * scorer.workSd(
            product,
            rule.fixedSlots(),
            timetable.cycleHours() / Math.max(1, timetable.visits().size()));
  }

  /** The best rule near the given one. */
  public Rule retune(int product, Timetable timetable, Rule rule) {
    return tune(product, timetable, rule, ShadowPrices.FREE).rule;
  }

  public RatedWheel balance(Wheel start) {
    return balance(start, Double.POSITIVE_INFINITY);
  }

  /**
   * A wheel that cannot beat the given value even without the shared limits is not brought within
   * them.
   */
  public RatedWheel balance(Wheel start, double toBeat) {
    Wheel wheel = settle(start, ShadowPrices.FREE);
    RatedWheel best = scorer.rate(wheel).orBetter(scorer.rate(start));
    double unlimited = value(wheel, ShadowPrices.FREE);
    ShadowPrices prices = ShadowPrices.FREE;
    for (int round = 0; round < 3 && unlimited < toBeat; round++) {
      boolean forOvertime = round != 1;
      if (excess(wheel, prices, forOvertime) <= 0) {
        continue;
      }
      double limit =
          forOvertime
              ? plant.settings().maxOvertimeHoursPerWeek()
              : plant.settings().maxTotalStock();
      double low = 1e-3 * Math.min(1e5, unlimited);
      Wheel priced = wheel;
      double high = Double.POSITIVE_INFINITY;
      ShadowPrices others = prices;
      while (high > 1.3 * low && low < 1e8 && !context.stopped()) {
        double level = Double.isInfinite(high) ? low * (low < 1 ? 5 : 50) : Math.sqrt(low * high);
        double price = level / Math.max(1e-3, limit);
        ShadowPrices tried =
            forOvertime
                ? new ShadowPrices(price, others.stock())
                : new ShadowPrices(others.overtime(), price);
        priced = settle(priced, tried);
        best = best.orBetter(scorer.rate(priced));
        if (excess(priced, tried, forOvertime) <= 0) {
          high = level;
          prices = tried;
          wheel = priced;
        } else {
          low = level;
        }
      }
    }
    return best;
  }

  private double excess(Wheel wheel, ShadowPrices prices, boolean ofOvertime) {
    double limit =
        ofOvertime ? plant.settings().maxOvertimeHoursPerWeek() : plant.settings().maxTotalStock();
    return Double.isInfinite(limit)
        ? -1
        : scorer.products(wheel).stream()
                .mapToDouble(
                    outcome ->
                        ofOvertime ? outcome.overtimeHoursPerWeek() : outcome.stockAt(prices))
                .sum()
            - limit;
  }

  private Wheel settle(Wheel start, ShadowPrices prices) {
    List<Timetable> timetables = scorer.timetables(start);
    Wheel wheel =
        start.withRules(
            IntStream.range(0, plant.size())
                .mapToObj(
                    product ->
                        tune(product, timetables.get(product), start.rules().get(product), prices)
                            .rule)
                .toList());
    double spareSteps =
        Math.abs(
            start.cycleSteps() * (1 - plant.load())
                - HourAllocation.lostHours(plant, start) / plant.settings().stepHours());
    for (int steps =
            Integer.highestOneBit(
                (int)
                    Math.max(
                        1,
                        spareSteps
                            / start.size()
                            / (scorer.fidelity() == Fidelity.SCREEN ? 3 : 12)));
        steps >= 1;
        steps /= 2) {
      Optional<Wheel> better = Optional.of(wheel);
      for (int round = 0; better.isPresent() && round < 100; round++) {
        wheel = better.get();
        better = context.stopped() ? Optional.empty() : exchange(wheel, steps, prices);
      }
    }
    return wheel;
  }

  /** Pairs the best gains with the least losses; if all pairs together do not help, tries fewer. */
  private Optional<Wheel> exchange(Wheel wheel, int steps, ShadowPrices prices) {
    List<Shift> gains = shifts(wheel, steps, prices);
    List<Shift> losses = shifts(wheel, -steps, prices);
    List<Shift> paired = new ArrayList<>();
    Set<Integer> touched = new HashSet<>();
    for (Shift gain : gains) {
      int product = wheel.products()[gain.run];
      losses.stream()
          .filter(
              loss ->
                  loss.run != gain.run
                      && !touched.contains(product)
                      && !touched.contains(wheel.products()[loss.run]))
          .findFirst()
          .filter(loss -> gain.change + loss.change < -NO_GAIN)
          .ifPresent(
              loss -> {
                Collections.addAll(paired, gain, loss);
                Collections.addAll(touched, product, wheel.products()[loss.run]);
              });
    }
    double before = value(wheel, prices);
    for (int pairs = paired.size() / 2; pairs >= 1; pairs /= 2) {
      int[] changed = wheel.steps().clone();
      List<Rule> rules = new ArrayList<>(wheel.rules());
      for (int i = 0; i < 2 * pairs; i++) {
        changed[paired.get(i).run] += i % 2 == 0 ? steps : -steps;
        rules.set(wheel.products()[paired.get(i).run], paired.get(i).rule);
      }
      Wheel next = new Wheel(wheel.products(), changed, rules);
      if (value(next, prices) < before - NO_GAIN) {
        return Optional.of(next);
      }
    }
    return Optional.empty();
  }

  /** What so many more steps would do for each run's own product, the best first. */
  private List<Shift> shifts(Wheel wheel, int steps, ShadowPrices prices) {
    List<Timetable> timetables = scorer.timetables(wheel);
    int[] seen = new int[plant.size()];
    List<Shift> shifts = new ArrayList<>();
    for (int run = 0; run < wheel.size() && !context.stopped(); run++) {
      int product = wheel.products()[run];
      int visit = product == Run.STOP ? -1 : seen[product]++;
      if (visit >= 0 && wheel.steps()[run] + steps >= HourAllocation.least(plant, wheel, run)) {
        Timetable now = timetables.get(product);
        List<Visit> visits = new ArrayList<>(now.visits());
        Visit old = visits.get(visit);
        double hours = Wording.tidy((wheel.steps()[run] + steps) * plant.settings().stepHours());
        visits.set(visit, new Visit(product, old.start(), hours, old.changeoverHours()));
        Timetable then = new Timetable(now.cycleHours(), visits, now.hasChangeovers());
        int next = (visit + 1) % visits.size();
        if (then.hoursUpToEndOf(next) >= visits.get(next).hours()) {
          Rule rule = wheel.rules().get(product);
          Tuned tuned = tune(product, then, rule, prices);
          shifts.add(
              new Shift(
                  run, tuned.rule, tuned.value - scorer.product(product, now, rule).value(prices)));
        }
      }
    }
    shifts.sort(Comparator.comparingDouble(Shift::change));
    return shifts;
  }

  private double value(Wheel wheel, ShadowPrices prices) {
    return scorer.products(wheel).stream().mapToDouble(outcome -> outcome.value(prices)).sum();
  }

  private Tuned tune(int product, Timetable timetable, Rule start, ShadowPrices prices) {
    Tuned best = new Tuned(start, scorer.product(product, timetable, start).value(prices));
    boolean improved = levers.get(product).hasChoices();
    int rungs = scorer.fidelity() == Fidelity.SCREEN ? 2 : 1;
    while (improved && !context.stopped()) {
      improved = false;
      for (Rule rule :
          levers
              .get(product)
              .neighbours(best.rule, rungs, demandSd(product, timetable, best.rule))) {
        double value = scorer.product(product, timetable, rule).value(prices);
        if (value < best.value - NO_GAIN) {
          boolean sameLevers = rule.overtimeHours() > 0 && best.rule.overtimeHours() > 0;
          best = new Tuned(rule, value);
          improved = true;
          if (sameLevers) {
            break;
          }
        }
      }
    }
    return best;
  }
}
