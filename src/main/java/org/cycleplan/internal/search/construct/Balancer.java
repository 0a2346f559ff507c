package org.cycleplan.internal.search.construct;

import static org.cycleplan.internal.search.construct.RuleTuning.NO_GAIN;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.cycleplan.internal.plant.Lots;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.plant.Rule;
import org.cycleplan.internal.plant.Timetable;
import org.cycleplan.internal.plant.Visit;
import org.cycleplan.internal.search.budget.SearchBudget;
import org.cycleplan.internal.search.construct.RuleTuning.Reach;
import org.cycleplan.internal.search.score.Fidelity;
import org.cycleplan.internal.search.score.RatedWheel;
import org.cycleplan.internal.search.score.ShadowPrices;
import org.cycleplan.internal.search.score.WheelScorer;
import org.cycleplan.internal.search.wheel.HourAllocation;
import org.cycleplan.internal.search.wheel.Sections;
import org.cycleplan.internal.search.wheel.Wheel;
import org.cycleplan.internal.text.Wording;

/**
 * Makes a good starting wheel from a sequence and a cycle length. Products hardly affect each
 * other, so hours move from the runs that miss them least to those that gain most, with each
 * product's rule retuned after each move. The line's shared limits are met by putting a price on
 * what they limit.
 */
public final class Balancer {

  private static final int OTHER_PAIRS = 3;

  /** The first shifts are this share of a run's spare time; a finer model starts nearer the end. */
  private static final double FIRST_SHIFT_SCREENING = 1 / 3.0;

  private static final double FIRST_SHIFT_FINE = 1 / 12.0;

  /** A larger plant may take more effort, in proportion. */
  private static final double USUAL_PRODUCTS = 10;

  /** A wheel within this factor of the value to beat may still do so with other rules. */
  private static final double CONTENDER = 1.02;

  private final WheelScorer scorer;
  private final Plant plant;
  private final RuleTuning tuning;
  private final Workbench bench;

  /** Where cost is smooth, a move of hours seldom calls for more than another trigger. */
  private final Reach afterMove;

  private double effortLimit = Double.POSITIVE_INFINITY;

  public Balancer(Workbench bench) {
    this.bench = bench;
    scorer = bench.scorer();
    plant = scorer.plant();
    tuning = new RuleTuning(scorer);
    afterMove =
        scorer.fidelity() == Fidelity.SCREEN && SearchBudget.hasSmoothCost(plant)
            ? Reach.TRIGGER
            : Reach.WHOLE_RULE;
  }

  /**
   * It starts from the given prices, and gives up on a wheel that they show cannot beat the given
   * value.
   */
  public RatedWheel balance(Wheel given, ShadowPrices prices, double toBeat) {
    Wheel start = StopPlacing.of(plant, given);
    effortLimit =
        scorer.effort()
            + bench.budget().balancing().effort() * Math.max(1, plant.size() / USUAL_PRODUCTS);
    PriceSearch search = new PriceSearch(plant, prices);
    RatedWheel best = scorer.rate(start).at(prices);
    Wheel wheel = Timing.mended(scorer, start);
    boolean goOn = true;
    while (goOn) {
      ShadowPrices tried = search.prices();
      // The rules of a wheel that has one to beat come from that one, and suit its prices.
      boolean suited = Double.isFinite(toBeat) && tried.equals(prices);
      wheel = settle(tuned(wheel, tried, suited ? afterMove : Reach.WHOLE_RULE), tried);
      if (afterMove == Reach.TRIGGER
          && value(wheel, tried) - search.worthOfLimits() < CONTENDER * toBeat) {
        wheel = withWholeRulesTuned(wheel, tried);
      }
      RatedWheel rated = scorer.rate(wheel);
      // Prices that only trade one miss against another would mislead the next wheel.
      best = rated.at(rated.score().isFeasible() ? tried : prices).orBetter(best);
      goOn =
          value(wheel, tried) - search.worthOfLimits() < toBeat
              && search.adjust(scorer.products(wheel))
              && !isSpent();
    }
    return best;
  }

  private boolean isSpent() {
    return scorer.effort() > effortLimit || bench.context().stopped();
  }

  private Wheel settle(Wheel start, ShadowPrices prices) {
    Wheel wheel = start;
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
                            * (scorer.fidelity() == Fidelity.SCREEN
                                ? FIRST_SHIFT_SCREENING
                                : FIRST_SHIFT_FINE)));
        steps >= 1;
        steps /= 2) {
      int stride = steps;
      wheel = whileBetter(wheel, prices, afterMove, now -> exchange(now, stride, prices));
    }
    boolean hasBatches =
        plant.products().stream()
            .anyMatch(product -> product.lotHours().batch() > plant.settings().stepHours());
    return hasBatches
        ? whileBetter(
            wheel,
            prices,
            afterMove,
            now -> exchangeBatches(now, prices).or(() -> exchange(now, 1, prices)))
        : wheel;
  }

  private Wheel withWholeRulesTuned(Wheel wheel, ShadowPrices prices) {
    Wheel tuned = tuned(wheel, prices, Reach.WHOLE_RULE);
    return tuned.rules().equals(wheel.rules())
        ? wheel
        : whileBetter(tuned, prices, Reach.WHOLE_RULE, now -> exchange(now, 1, prices));
  }

  /**
   * Hours move under the rules as they are, which are tuned after each move. At a good rule, tuning
   * for every move that is only considered would change little.
   */
  private Wheel whileBetter(
      Wheel start, ShadowPrices prices, Reach reach, Function<Wheel, Optional<Wheel>> move) {
    Wheel wheel = start;
    while (!isSpent()) {
      Optional<Wheel> better = move.apply(wheel);
      if (better.isEmpty()) {
        break;
      }
      Wheel before = wheel;
      wheel = tuned(better.get(), prices, reach);
      double leastGain = bench.budget().balancing().leastGain();
      if (leastGain > 0 && value(wheel, prices) > (1 - leastGain) * value(before, prices)) {
        break;
      }
    }
    return wheel;
  }

  /**
   * A run gains nothing until another batch fits, so those steps are gathered from several others
   * at once.
   */
  private Optional<Wheel> exchangeBatches(Wheel wheel, ShadowPrices prices) {
    Sections sections = new Sections(plant, wheel);
    Map<Integer, Map<Integer, List<Shift>>> bySectionAndProduct = new TreeMap<>();
    shifts(wheel, run -> batchShifts(wheel, run), prices)
        .forEach(
            shift ->
                bySectionAndProduct
                    .computeIfAbsent(sections.of(shift.run()), section -> new TreeMap<>())
                    .computeIfAbsent(wheel.products()[shift.run()], product -> new ArrayList<>())
                    .add(shift));
    double before = value(wheel, prices);
    return bySectionAndProduct.values().stream()
        .map(byProduct -> Shift.bestTogether(byProduct.values()))
        .filter(shifts -> shifts.stream().mapToDouble(Shift::change).sum() < -NO_GAIN)
        .map(shifts -> shifted(wheel, shifts))
        .filter(next -> value(next, prices) < before - NO_GAIN)
        .findFirst();
  }

  /** To where whole batches just fit; a run with none takes a few amounts. */
  private IntStream batchShifts(Wheel wheel, int run) {
    Lots lots = plant.product(wheel.products()[run]).lotHours();
    if (lots.batch() <= plant.settings().stepHours()) {
      return IntStream.of(-8, -4, -2, -1, 1, 2, 4);
    }
    double changeover = HourAllocation.changeoverHours(plant, wheel, run);
    double made = lots.roundedDown(wheel.steps()[run] * plant.settings().stepHours() - changeover);
    return IntStream.concat(
            IntStream.of(1),
            IntStream.rangeClosed(-1, 1)
                .map(
                    more ->
                        HourAllocation.stepsFor(plant, changeover + made + more * lots.batch())
                            - wheel.steps()[run]))
        .filter(steps -> steps != 0)
        .distinct();
  }

  /** Pairs the best gains with the least losses; if all pairs together do not help, tries fewer. */
  private Optional<Wheel> exchange(Wheel wheel, int steps, ShadowPrices prices) {
    List<Shift> gains = shifts(wheel, run -> IntStream.of(steps), prices);
    List<Shift> losses = shifts(wheel, run -> IntStream.of(-steps), prices);
    Sections sections = new Sections(plant, wheel);
    List<Shift> paired = new ArrayList<>();
    Set<Integer> touched = new HashSet<>();
    for (Shift gain : gains) {
      int product = wheel.products()[gain.run()];
      losses.stream()
          .filter(
              loss ->
                  loss.run() != gain.run()
                      && sections.allowShift(loss.run(), gain.run(), steps)
                      && !touched.contains(product)
                      && !touched.contains(wheel.products()[loss.run()]))
          .findFirst()
          .filter(loss -> gain.change() + loss.change() < -NO_GAIN)
          .ifPresent(
              loss -> {
                Collections.addAll(paired, gain, loss);
                Collections.addAll(touched, product, wheel.products()[loss.run()]);
              });
    }
    List<List<Shift>> tries = new ArrayList<>();
    for (int pairs = paired.size() / 2; pairs >= 1; pairs /= 2) {
      tries.add(paired.subList(0, 2 * pairs));
    }
    if (wheel.hasRepeatedProduct()) {
      tries.addAll(bestPairs(gains, losses, sections));
    }
    double before = value(wheel, prices);
    return tries.stream()
        .map(pairs -> shifted(wheel, pairs))
        .filter(next -> new Sections(plant, next).excess() <= sections.excess())
        .filter(next -> value(next, prices) < before - NO_GAIN)
        .findFirst();
  }

  /** With several runs, a shift also moves the runs in between, so the best pair can fail. */
  private static List<List<Shift>> bestPairs(
      List<Shift> gains, List<Shift> losses, Sections sections) {
    return gains.stream()
        .limit(OTHER_PAIRS + 1)
        .flatMap(
            gain ->
                losses.stream()
                    .filter(loss -> sections.allowShift(loss.run(), gain.run(), gain.steps()))
                    .limit(OTHER_PAIRS + 1)
                    .map(loss -> List.of(gain, loss)))
        .filter(
            pair ->
                pair.get(0).run() != pair.get(1).run()
                    && pair.get(0).change() + pair.get(1).change() < -NO_GAIN)
        .sorted(Comparator.comparingDouble(pair -> pair.get(0).change() + pair.get(1).change()))
        .limit(OTHER_PAIRS)
        .toList();
  }

  /** Steps that are left over go to the first of the runs. */
  private static Wheel shifted(Wheel wheel, List<Shift> shifts) {
    int[] changed = wheel.steps().clone();
    for (Shift shift : shifts) {
      changed[shift.run()] += shift.steps();
      changed[shifts.get(0).run()] -= shift.steps();
    }
    return wheel.withSteps(changed);
  }

  /** What so many more steps would do for each run's own product, the best first. */
  private List<Shift> shifts(Wheel wheel, IntFunction<IntStream> amounts, ShadowPrices prices) {
    List<Timetable> timetables = scorer.timetables(wheel);
    return byProduct(
            (product, isSpent) ->
                isSpent.getAsBoolean()
                    ? List.<Shift>of()
                    : shiftsOf(product, wheel, timetables.get(product), amounts, prices))
        .stream()
        .flatMap(List::stream)
        .sorted(Comparator.comparingDouble(Shift::change).thenComparingInt(Shift::run))
        .toList();
  }

  private List<Shift> shiftsOf(
      int product,
      Wheel wheel,
      Timetable now,
      IntFunction<IntStream> amounts,
      ShadowPrices prices) {
    Rule rule = wheel.rules().get(product);
    int[] runs = wheel.runsOf(product);
    List<Shift> shifts = new ArrayList<>();
    for (int visit = 0; visit < runs.length; visit++) {
      int run = runs[visit];
      int fewest = HourAllocation.least(plant, wheel, run) - wheel.steps()[run];
      for (int steps : amounts.apply(run).filter(amount -> amount >= fewest).toArray()) {
        List<Visit> visits = new ArrayList<>(now.visits());
        Visit old = visits.get(visit);
        double hours = Wording.tidy((wheel.steps()[run] + steps) * plant.settings().stepHours());
        visits.set(visit, new Visit(product, old.start(), hours, old.changeoverHours()));
        Timetable then = new Timetable(now.cycleHours(), visits, now.hasChangeovers());
        int next = (visit + 1) % visits.size();
        if (then.hoursUpToEndOf(next) >= visits.get(next).hours()) {
          shifts.add(
              new Shift(
                  run,
                  steps,
                  scorer.product(product, then, rule).value(prices)
                      - scorer.product(product, now, rule).value(prices)));
        }
      }
    }
    return shifts;
  }

  private double value(Wheel wheel, ShadowPrices prices) {
    return scorer.products(wheel).stream().mapToDouble(outcome -> outcome.value(prices)).sum();
  }

  private Wheel tuned(Wheel wheel, ShadowPrices prices, Reach reach) {
    List<Timetable> timetables = scorer.timetables(wheel);
    return wheel.withRules(
        byProduct(
            (product, isSpent) ->
                tuning.tune(
                    product,
                    timetables.get(product),
                    wheel.rules().get(product),
                    prices,
                    reach,
                    isSpent)));
  }

  /**
   * Each task can ask whether to give up. The products of a large plant go side by side, so there
   * the effort is read beforehand, which gives any cores one answer.
   */
  private <T> List<T> byProduct(BiFunction<Integer, BooleanSupplier, T> task) {
    IntStream products = IntStream.range(0, plant.size());
    if (!SearchBudget.isLarge(plant)) {
      return products.mapToObj(product -> task.apply(product, this::isSpent)).toList();
    }
    boolean spent = isSpent();
    return products
        .parallel()
        .mapToObj(product -> task.apply(product, () -> spent || bench.context().stopped()))
        .toList();
  }
}
