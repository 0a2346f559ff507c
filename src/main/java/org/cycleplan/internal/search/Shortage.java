package org.cycleplan.internal.search;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cycleplan.internal.figures.PlanFigures;
import org.cycleplan.internal.figures.ProductFigures;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.plant.Product;
import org.cycleplan.internal.plant.Run;
import org.cycleplan.internal.search.construct.Levers;
import org.cycleplan.internal.search.construct.TakingTurns;
import org.cycleplan.internal.search.score.SharedLimit;
import org.cycleplan.internal.search.score.WheelScorer;
import org.cycleplan.internal.search.wheel.CycleLengths;
import org.cycleplan.internal.search.wheel.HourAllocation;
import org.cycleplan.internal.search.wheel.Sections;
import org.cycleplan.internal.search.wheel.Wheel;
import org.cycleplan.internal.text.Wording;

/**
 * A line that lacks the hours to make everything. Its closest plan leaves off the products with the
 * fewest orders for the hours that they take, and keeps cycle and stocks to what a plant would run.
 */
final class Shortage {
  /** Else one more product could always be squeezed in, with years of stock. */
  private static final double LONGEST_CYCLE_DAYS = 60;

  private static final double MOST_STOCK_WEEKS = 13;

  /** A slow mover may still be stocked for so many large orders. */
  private static final double LEAST_STOCK_ORDERS = 4;

  /** The spare hours that each kept product might need, in SDs of its demand per cycle. */
  private static final List<Double> SLACKS = List.of(0.05, 0.2, 0.5, 1.0, 2.0);

  /** A run that only just holds its mean demand never catches up. */
  private static final double BARE_SLACK = 1e-3;

  private static final double COMFORTABLE_SLACK = 0.5;
  private static final double LENGTH_RATIO = 1.1;

  /** Below this share of orders on time, leaving a product off a full wheel may pay. */
  private static final double BADLY_LATE = 0.85;

  /** A product that is left off still gets the hours up to this load, if they are this share. */
  private static final double FULL_LOAD = 0.9;

  private static final double WORTH_A_RUN = 0.1;

  private final WheelScorer scorer;
  private final Plant plant;
  private final Wheel tour;
  private final CycleLengths cycles;
  private final int longestSteps;

  Shortage(WheelScorer scorer, Wheel tour) {
    this.scorer = scorer;
    this.tour = tour;
    plant = scorer.plant();
    cycles = new CycleLengths(plant, tour);
    double steps =
        LONGEST_CYCLE_DAYS * plant.calendar().hoursPerDay() / plant.settings().stepHours();
    longestSteps = cycles.nearest(Math.floor(steps / cycles.stride) * cycles.stride);
  }

  /** Whether no allowed cycle holds every product, even with all the overtime. */
  boolean isCertain() {
    return !fitsSomeCycle(BARE_SLACK);
  }

  boolean isSuggestedBy(PlanFigures found) {
    return !found.keepsUp()
        || (found.meanOnTime() < BADLY_LATE && !fitsSomeCycle(COMFORTABLE_SLACK));
  }

  /** Sets of products to leave off, by name: one for each amount of slack, at each length. */
  List<Set<String>> choices(Optional<PlanFigures> found) {
    return Stream.concat(
            Stream.of(longestSteps),
            found
                .map(figures -> HourAllocation.stepsFor(plant, figures.plan().turnHours()))
                .filter(steps -> steps < longestSteps)
                .stream())
        .flatMap(steps -> SLACKS.stream().flatMap(slack -> leftOff(steps, slack).stream()))
        .map(
            products ->
                products.stream().map(plant::nameOf).collect(Collectors.toUnmodifiableSet()))
        .distinct()
        .toList();
  }

  /** The plant without the named products' orders, and with bounds on its cycle and stocks. */
  Plant reduced(Plant whole, Set<String> leftOff) {
    return whole
        .withSettings(
            draft ->
                draft.longestCycleDays =
                    Math.max(
                        days(longestSteps),
                        Objects.requireNonNullElse(draft.shortestCycleDays, 0.0)))
        .withProducts(
            product ->
                leftOff.contains(product.name())
                    ? product.withDemandTimes(0)
                    : product.withMaxStock(
                        Math.min(
                            product.stocking().maxStock(),
                            sensibleStock(product) + product.lots().least())));
  }

  /**
   * The plant in which the busiest product that is left off gets the hours that the others do not
   * need, so that the line does not idle while its orders wait. Empty if there are few such hours.
   */
  Optional<Plant> withLeftOverHoursUsed(PlanFigures closest) {
    List<ProductFigures> leftOff =
        closest.products().stream().filter(ProductFigures::isLeftOff).toList();
    if (leftOff.isEmpty() || plant.load() < 1) {
      return Optional.empty();
    }
    Product filler =
        Collections.max(
            leftOff.stream().map(ProductFigures::product).toList(),
            Comparator.comparingDouble(Product::ordersPerWeek).thenComparing(Product::name));
    Plant reduced =
        reduced(
            closest.plant(),
            leftOff.stream().map(ProductFigures::name).collect(Collectors.toSet()));
    double cycleHours = closest.plan().turnHours();
    double hours =
        (FULL_LOAD - reduced.load() - closest.plan().lostShare(closest.plant())) * cycleHours
            - filler.changeover().hours();
    // A trace of demand gives it a run, and a minimum gives that run its hours.
    return hours < Math.max(WORTH_A_RUN * cycleHours, filler.leastRunHours())
        ? Optional.empty()
        : Optional.of(
            reduced
                .withSettings(
                    draft -> draft.shortestCycleDays = draft.longestCycleDays = closest.turnDays())
                .withProducts(
                    product ->
                        !product.name().equals(filler.name())
                            ? product
                            : filler
                                .withDemandTimes(
                                    WORTH_A_RUN
                                        * WORTH_A_RUN
                                        / filler.workHoursPerWeek()
                                        * plant.calendar().hoursPerWeek())
                                .withMaxStock(filler.lots().least())
                                .with(
                                    draft -> {
                                      draft.promise = new Product.Promise(0, 0, 0);
                                      draft.overtime = new Product.OvertimeTerms(0, 0, 0);
                                      draft.minRunHours = hours;
                                      draft.maxTurnsApart = 1;
                                    })));
  }

  /** Why not everything is made, and what would mend it. */
  List<String> reasons() {
    double step = plant.settings().stepHours();
    int needed = steps(tour, longestSteps, BARE_SLACK, false);
    if (needed <= longestSteps) {
      return List.of();
    }
    double week = plant.calendar().hoursPerWeek();
    double wanted =
        Math.ceil(week * steps(tour, longestSteps, COMFORTABLE_SLACK, false) / longestSteps);
    int runs = tour.size() - tour.runsOf(Run.STOP).length;
    return List.of(
        "To make everything, "
            + Wording.count(runs, "run")
            + (runs == 1 ? " needs " : " need ")
            + Wording.number(needed * step)
            + " of "
            + Wording.number(longestSteps * step)
            + " hours in a cycle of "
            + Wording.count(days(longestSteps), "day")
            + ", with changeovers"
            + (runs < tour.size() ? " and stops." : "."),
        "To mend it, "
            + (plant.load() < 1 && cycles.longest == longestSteps ? "allow a longer cycle, " : "")
            + (wanted <= 24 * 7
                ? "work about "
                    + Wording.number(wanted)
                    + " h per week instead of "
                    + Wording.number(week)
                    + ", as shifts or overtime, or "
                : "")
            + "take about "
            + Wording.number(Math.ceil(wanted - week))
            + " h per week off this line.");
  }

  private static double sensibleStock(Product product) {
    double largeOrder =
        product.randomDemand(Set.of()).stream()
            .mapToDouble(demand -> demand.size() + demand.sizeSd())
            .max()
            .orElse(0);
    return Math.max(MOST_STOCK_WEEKS * product.unitsPerWeek(), LEAST_STOCK_ORDERS * largeOrder);
  }

  private double days(int steps) {
    return Wording.tidy(steps * plant.settings().stepHours() / plant.calendar().hoursPerDay());
  }

  private boolean fitsSomeCycle(double slack) {
    return cycles.between(cycles.shortest, cycles.longest, LENGTH_RATIO).stream()
        .anyMatch(steps -> steps(tour, steps, slack, true) <= steps);
  }

  /**
   * Leaves products off by fewest orders per hour saved until the rest fits. At each stage, the one
   * product that would end it is tried too, and whatever fits again is put back.
   */
  private Optional<Set<Integer>> leftOff(int cycleSteps, double slack) {
    List<Integer> kept =
        Arrays.stream(tour.products())
            .filter(product -> product != Run.STOP)
            .distinct()
            .boxed()
            .collect(Collectors.toCollection(ArrayList::new));
    ToIntFunction<Set<Integer>> stepsWithout =
        off ->
            steps(
                tour.keeping(run -> !off.contains(tour.products()[run])), cycleSteps, slack, true);
    Set<Integer> dropped = new HashSet<>();
    List<Set<Integer>> endings = new ArrayList<>();
    for (int now = stepsWithout.applyAsInt(dropped);
        now > cycleSteps && kept.size() > 1;
        now = stepsWithout.applyAsInt(dropped)) {
      Map<Integer, Integer> after = new HashMap<>();
      kept.forEach(product -> after.put(product, stepsWithout.applyAsInt(with(dropped, product))));
      kept.stream()
          .filter(product -> requireNonNull(after.get(product)) <= cycleSteps)
          .min(Comparator.comparingDouble(this::worth))
          .ifPresent(product -> endings.add(with(dropped, product)));
      int before = now;
      Integer next =
          Collections.min(
              kept,
              Comparator.comparingDouble(
                  product ->
                      worth(product) / Math.max(0.5, before - requireNonNull(after.get(product)))));
      kept.remove(next);
      dropped.add(next);
    }
    for (Set<Integer> ending : endings) {
      for (Integer product :
          ending.stream().sorted(Comparator.comparingDouble(each -> -worth(each))).toList()) {
        ending.remove(product);
        if (stepsWithout.applyAsInt(ending) > cycleSteps) {
          ending.add(product);
        }
      }
    }
    return endings.stream()
        .min(Comparator.comparingDouble(off -> off.stream().mapToDouble(this::worth).sum()));
  }

  /** Its orders per week; one with a fixed slot that may not change goes last. */
  private double worth(int index) {
    Product product = plant.product(index);
    boolean owed = !tour.rules().get(index).fixedSlots().isEmpty();
    return product.ordersPerWeek() + (owed ? plant.ordersPerWeek() : 0);
  }

  private static Set<Integer> with(Set<Integer> products, int product) {
    Set<Integer> more = new HashSet<>(products);
    more.add(product);
    return more;
  }

  /** The steps that the sequence needs in a cycle of so many. */
  private int steps(Wheel sequence, int cycleSteps, double slack, boolean withOvertime) {
    double cycleHours = cycleSteps * plant.settings().stepHours();
    double overtimeLeft =
        withOvertime
            ? SharedLimit.OVERTIME.most(plant) * cycleHours / plant.calendar().hoursPerWeek()
            : 0;
    int[] runs = new int[plant.size() + 1];
    Arrays.stream(sequence.products()).forEach(product -> runs[product + 1]++);
    int moreStops =
        Math.max(
            0,
            (int) Math.ceil((double) cycleSteps / Sections.longestStretch(plant))
                - Math.max(1, runs[0]));
    double steps = moreStops * HourAllocation.stepsFor(plant, plant.settings().stopHours());
    for (int run = 0; run < sequence.size(); run++) {
      int product = sequence.products()[run];
      double hours = 0;
      // A slow mover needs its run in only some of the turns.
      int apart = product == Run.STOP ? 1 : TakingTurns.mostApart(plant.product(product));
      if (product != Run.STOP) {
        double work =
            plant
                .product(product)
                .lotHours()
                .roundedUp(
                    (plant.load(product) * apart * cycleHours
                            + slack * scorer.workSd(product, Set.of(), apart * cycleHours))
                        / runs[product + 1]);
        double changeover = HourAllocation.changeoverHours(plant, sequence, run);
        double perRun = Levers.mostOvertime(plant, product, scorer.policy());
        double overtime =
            Math.min(
                Math.min(work, overtimeLeft),
                perRun + (plant.product(product).maxRuns() - 1) * Math.max(0, perRun - changeover));
        overtimeLeft -= overtime;
        hours = changeover + work - overtime;
      }
      steps +=
          (double)
                  Math.max(
                      HourAllocation.least(plant, sequence, run),
                      HourAllocation.stepsFor(plant, hours))
              / apart;
    }
    return (int) Math.ceil(steps - 1e-9);
  }
}
