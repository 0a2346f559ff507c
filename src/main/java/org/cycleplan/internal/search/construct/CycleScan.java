package org.cycleplan.internal.search.construct;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.cycleplan.internal.constraints.Score;
import org.cycleplan.internal.plant.EconomicCycle;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.search.score.RatedWheel;
import org.cycleplan.internal.search.score.ShadowPrices;
import org.cycleplan.internal.search.wheel.HourAllocation;
import org.cycleplan.internal.search.wheel.Wheel;

/**
 * Balances one sequence at many cycle lengths. Cost is flat near its least but rough, since runs
 * are whole steps: so a wide scan comes first, and then dense ones.
 */
public final class CycleScan {
  private static final double WIDE_RATIO = 1.3;

  /** The scan starts from the economic cycle, if that is no longer than this. */
  private static final double LONGEST_FIRST_WEEKS = 4;

  /** Or from where changeovers take this share of the spare time, if that is longer. */
  private static final double FIRST_CHANGEOVER_SHARE = 2 / 3.0;

  /** It goes at least this factor past the best length, and on while it is within this of it. */
  private static final double PAST_BEST = 1.45;

  private static final double CLOSE_IN_COST = 1.02;
  private static final double CLOSE_IN_LATENESS = 1.1;

  /** While no length keeps every promise, it goes this factor past the best, or this if close. */
  private static final double PAST_CLOSEST = 3.3;

  private static final double FAR_PAST_CLOSEST = 50;

  /** With more runs than this, rounding evens out, and half as many lengths are tried. */
  private static final int MANY_RUNS = 20;

  private final Workbench bench;
  private final Plant plant;
  private final Wheel tour;
  private final NavigableMap<Integer, RatedWheel> byLength = new TreeMap<>();

  private CycleScan(Workbench bench, Wheel tour) {
    this.bench = bench;
    this.tour = tour;
    plant = bench.plant();
  }

  /** The balanced wheel of each length that was tried. */
  public static List<RatedWheel> of(Workbench bench, Wheel tour) {
    Plant plant = bench.plant();
    if (tour.size() == 1
        && plant.product(tour.products()[0]).customers().isEmpty()
        && Levers.mostOvertime(plant, tour.products()[0], bench.scorer().policy()) == 0) {
      // A line that always makes one product has no cycle to speak of, so it gets a week.
      return List.of(
          bench
              .scorer()
              .rate(
                  tour.withSteps(
                      new int[] {
                        bench
                            .cycles()
                            .nearest(plant.calendar().hoursPerWeek() / plant.settings().stepHours())
                      })));
    }
    CycleScan scan = new CycleScan(bench, tour);
    scan.widely();
    scan.densely();
    return List.copyOf(scan.byLength.values());
  }

  /** The same, but only from a good wheel's length on, and as far as that pays. */
  public static List<RatedWheel> from(Workbench bench, Wheel tour, RatedWheel good) {
    CycleScan scan = new CycleScan(bench, tour);
    scan.byLength.put(good.wheel().cycleSteps(), good);
    for (int centre = 0; centre != scan.best().wheel().cycleSteps(); ) {
      centre = scan.best().wheel().cycleSteps();
      if (scan.byLength.lowerKey(centre) == null || scan.byLength.higherKey(centre) == null) {
        scan.densely();
      }
      // Where steps are coarse, a dense scan may not reach the next length.
      if (scan.byLength.lowerKey(centre) == null) {
        scan.tryLengths(List.of(bench.cycles().shifted(centre, -1)));
      }
      if (scan.byLength.higherKey(centre) == null) {
        scan.tryLengths(List.of(bench.cycles().shifted(centre, 1)));
      }
    }
    return List.copyOf(scan.byLength.values());
  }

  /** The sequence in so many steps, with spare hours in proportion to each product's spread. */
  static Wheel roughly(Workbench bench, Wheel sequence, int cycleSteps) {
    double cycleHours = cycleSteps * bench.plant().settings().stepHours();
    return HourAllocation.share(
        bench.plant(),
        sequence,
        cycleSteps,
        product -> bench.scorer().workSd(product, Set.of(), cycleHours));
  }

  private void widely() {
    List<Integer> wide =
        bench.cycles().between(bench.cycles().shortest, bench.cycles().longest, WIDE_RATIO);
    double guess =
        Math.max(
                Math.min(LONGEST_FIRST_WEEKS, EconomicCycle.weeks(plant))
                    * plant.calendar().hoursPerWeek(),
                plant.load() < 1
                    ? HourAllocation.lostHours(plant, tour)
                        / (1 - plant.load())
                        / FIRST_CHANGEOVER_SHARE
                    : 0)
            / plant.settings().stepHours();
    int low = (int) wide.stream().filter(steps -> steps < guess).limit(wide.size() - 1).count();
    int high = low;
    byLength.put(
        wide.get(low),
        bench.balance(
            roughly(bench, withOvertimeOnCall(wide.get(low)), wide.get(low)), ShadowPrices.FREE));
    while (!bench.context().stopped()) {
      List<Integer> next = new ArrayList<>();
      if (low > 0 && isPromising(wide.get(low), -1)) {
        next.add(wide.get(--low));
      }
      if (high < wide.size() - 1 && isPromising(wide.get(high), 1)) {
        next.add(wide.get(++high));
      }
      if (next.isEmpty()) {
        break;
      }
      tryLengths(next);
    }
  }

  private void densely() {
    int lengths = Math.max(1, bench.budget().denseLengths() / (tour.size() > MANY_RUNS ? 2 : 1));
    for (double width : bench.budget().denseScans()) {
      int best = best().wheel().cycleSteps();
      tryLengths(
          bench.cycles().between(best / width, best * width, Math.pow(width, 1.0 / lengths)));
    }
  }

  private boolean isPromising(int steps, int direction) {
    Score best = best().score();
    Score here = requireNonNull(byLength.get(steps)).score();
    double past = Math.pow((double) steps / best().wheel().cycleSteps(), direction);
    return past < PAST_BEST
        || (best.isFeasible()
            ? here.value() < CLOSE_IN_COST * best.value()
            : past
                < (here.late() < CLOSE_IN_LATENESS * best.late()
                    ? FAR_PAST_CLOSEST
                    : PAST_CLOSEST));
  }

  /** The best rules so far are a better start than none. */
  private void tryLengths(List<Integer> lengths) {
    RatedWheel best = best();
    bench
        .inParallel(
            lengths.stream()
                .filter(steps -> !byLength.containsKey(steps) && !bench.context().stopped())
                .toList(),
            (own, steps) ->
                new Balancer(own)
                    .balance(
                        roughly(own, tour.withRules(best.wheel().rules()), steps),
                        best.prices(),
                        best.score().value()))
        .forEach(rated -> byLength.put(rated.wheel().cycleSteps(), rated));
  }

  private Wheel withOvertimeOnCall(int cycleSteps) {
    double cycleHours = cycleSteps * plant.settings().stepHours();
    return tour.withRules(
        IntStream.range(0, plant.size())
            .mapToObj(
                product ->
                    new Levers(plant, product, bench.scorer().policy())
                        .withFullOvertime(
                            tour.rules().get(product),
                            bench.scorer().workSd(product, Set.of(), cycleHours)
                                * plant.product(product).unitsPerHour()))
            .toList());
  }

  private RatedWheel best() {
    return RatedWheel.best(byLength.values());
  }
}
