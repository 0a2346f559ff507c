package org.cycleplan.internal.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.cycleplan.internal.Fixtures;
import org.cycleplan.internal.OddPlants;
import org.cycleplan.internal.Plants;
import org.cycleplan.internal.evaluation.lattice.Method;
import org.cycleplan.internal.figures.PlanFigures;
import org.cycleplan.internal.figures.ProductFigures;
import org.cycleplan.internal.plant.Customer;
import org.cycleplan.internal.plant.Plan;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.plant.Product;
import org.cycleplan.internal.plant.Run;
import org.cycleplan.internal.plant.Settings;
import org.cycleplan.internal.plant.Visit;
import org.cycleplan.internal.search.score.Fidelity;
import org.cycleplan.internal.search.score.Policy;
import org.cycleplan.internal.search.score.ProductSolves;
import org.cycleplan.internal.search.score.WheelScorer;
import org.cycleplan.internal.search.wheel.Wheel;
import org.cycleplan.internal.text.InputException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What holds for every plant. {@code -DoddPlants=200} tries more of them, with every loosening. */
class OddPlantsTest {
  private static final int USUAL_PLANTS = 8;
  private static final int PLANTS = Integer.getInteger("oddPlants", USUAL_PLANTS);
  private static final int FIRST_SEED = Integer.getInteger("firstSeed", 11);
  private static final double HALF_A_PERCENT = 1.005;

  /** Two solves of the same queue, as one cycle and as two, agree to this share. */
  private static final double SOLVER_ERROR = 1e-4;

  private static final Map<Integer, PlanFigures> BEST = new ConcurrentHashMap<>();

  static IntStream seeds() {
    return IntStream.range(FIRST_SEED, FIRST_SEED + PLANTS);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void scoreAndCheckAgreeOnFeasibility(int seed) {
    PlanFigures best = best(seed);
    Plant plant = best.plant();
    WheelScorer scorer =
        new WheelScorer(plant, new ProductSolves(Method.GT), Policy.ALL, Fidelity.FINAL);
    List<Run> runs = best.plan().runs();
    Wheel wheel =
        new Wheel(
            runs.stream().mapToInt(Run::product).toArray(),
            runs.stream()
                .mapToInt(run -> (int) Math.round(run.hours() / plant.settings().stepHours()))
                .toArray(),
            best.plan().rules().stream().map(rule -> rule.withStock(0)).toList());
    assertThat(scorer.rate(wheel).score().isFeasible()).isEqualTo(best.feasible());

    Random random = new Random(seed);
    for (int change = 0; change < 4; change++) {
      int[] steps =
          Arrays.stream(wheel.steps())
              .map(each -> Math.max(1, each + random.nextInt(3) - 1))
              .toArray();
      Wheel other = wheel.withSteps(steps);
      PlanFigures checked = Fixtures.planner(plant).evaluate(scorer.plan(other));
      assertThat(scorer.rate(other).score().isFeasible())
          .as(checked.misses().toString())
          .isEqualTo(checked.feasible());
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aPlanKeepsEveryStepAndLimitOrNamesTheOneItMisses(int seed) {
    PlanFigures best = best(seed);
    Settings settings = best.plant().settings();
    assertThat(best.plan().runs()).allMatch(run -> run.hours() % settings.stepHours() == 0);
    assertThat(best.cycleDays() % settings.cycleStepDays()).isZero();
    assertThat(best.brokenLimits()).containsAll(brokenLimits(best));
    assertThat(best.feasible())
        .isEqualTo(
            best.brokenLimits().isEmpty()
                && best.products().stream()
                    .allMatch(
                        each ->
                            each.performance().onTime()
                                >= each.product().promise().onTimeTarget() - 1e-7));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void looseningALimitOrReorderingRowsCostsNoMore(int seed) {
    PlanFigures best = best(seed);
    List<Map.Entry<String, Plant>> changed =
        new ArrayList<>(OddPlants.loosened(best.plant()).entrySet());
    Collections.shuffle(changed, new Random(seed));
    changed.add(0, Map.entry("rows", OddPlants.reversed(best.plant())));
    for (Map.Entry<String, Plant> change :
        PLANTS > USUAL_PLANTS ? changed : changed.subList(0, 2)) {
      PlanFigures other = Fixtures.optimized(change.getValue());
      if (best.feasible() || change.getKey().equals("rows")) {
        assertThat(other.feasible()).as(change.getKey()).isEqualTo(best.feasible());
        assertThat(other.costs().total())
            .as(change.getKey())
            .isLessThanOrEqualTo(HALF_A_PERCENT * best.costs().total());
      }
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aRepeatedShorterWheelIsNeverCheaper(int seed) {
    PlanFigures best = best(seed);
    Plant plant = best.plant();
    for (int times = 2;
        times <= plant.product(0).maxRuns() && best.plan().runs().size() > 1;
        times++) {
      double share = 1.0 / times;
      Plant shorter =
          plant
              .withProducts(product -> product.with(draft -> draft.maxRuns = 1))
              .withSettings(
                  draft -> {
                    draft.shortestCycleDays =
                        draft.shortestCycleDays == null
                            ? null
                            : Double.valueOf(share * draft.shortestCycleDays);
                    draft.longestCycleDays =
                        draft.longestCycleDays == null
                            ? null
                            : Double.valueOf(share * draft.longestCycleDays);
                    draft.cycleStepDays *= share;
                  });
      Plan once;
      try {
        once = Fixtures.optimized(shorter).plan();
      } catch (InputException noSuchCycle) {
        continue;
      }
      PlanFigures repeated =
          Fixtures.planner(plant)
              .evaluate(
                  new Plan(
                      Collections.nCopies(times, once.runs()).stream()
                          .flatMap(List::stream)
                          .toList(),
                      once.rules()));
      if (repeated.feasible()) {
        assertThat(best.feasible()).isTrue();
        assertThat(repeated.costs().total())
            .isGreaterThanOrEqualTo((1 - SOLVER_ERROR) * best.costs().total());
      }
    }
  }

  /** Worked out from the plan itself, with none of the constraints' code. */
  private static List<String> brokenLimits(PlanFigures figures) {
    Plant plant = figures.plant();
    Settings settings = plant.settings();
    List<Visit> visits = figures.plan().visits(plant);
    Map<String, Boolean> broken = new HashMap<>();
    BiConsumer<String, Boolean> breach = (name, is) -> broken.merge(name, is, Boolean::logicalOr);
    breach.accept(
        "Shortest cycle (days)",
        figures.cycleDays() < Objects.requireNonNullElse(settings.shortestCycleDays(), 0.0));
    breach.accept(
        "Longest cycle (days)",
        figures.cycleDays() > Objects.requireNonNullElse(settings.longestCycleDays(), Plants.NONE));
    breach.accept("Max total stock", figures.totalBaseStock() > settings.maxTotalStock());
    breach.accept(
        "Max overtime per week (h)",
        figures.overtimeHoursPerWeek() > settings.maxOvertimeHoursPerWeek() + 1e-6);
    breach.accept(
        "Stop per cycle (h)",
        visits.stream().filter(visit -> visit.product() == Run.STOP).mapToDouble(Visit::hours).sum()
            < settings.stopHours());
    for (int run = 0; run < visits.size(); run++) {
      Plant.Pair pair =
          new Plant.Pair(
              visits.get(run).product(), visits.get((run + 1) % visits.size()).product());
      breach.accept("Forbidden pairs", plant.changeovers().getOrDefault(pair, 0.0).isInfinite());
    }
    for (ProductFigures each : figures.products()) {
      Product product = each.product();
      breach.accept("Max runs", each.runs() > product.maxRuns());
      breach.accept("Max stock", each.rule().baseStock() > product.stocking().maxStock());
      breach.accept(
          "Max overtime per run (h)",
          each.rule().overtimeHours() > product.overtime().maxHoursPerRun());
      breach.accept(
          "Room for overtime", each.rule().overtimeHours() > 24 - plant.calendar().hoursPerDay());
      breach.accept(
          "Min run (h)",
          each.timetable().visits().stream()
              .anyMatch(visit -> visit.hours() - visit.changeoverHours() < product.minRunHours()));
      for (Customer customer : product.customers()) {
        boolean hasSlot = each.slotCustomers().contains(customer);
        breach.accept("May change", !customer.mayChange() && hasSlot != customer.hasSlotNow());
        breach.accept(
            "Max days between deliveries",
            hasSlot
                && customer.demand().ordersPerWeek() > 0
                && each.timetable().longestGapHours()
                    > customer.maxDaysBetweenDeliveries() * plant.calendar().hoursPerDay());
      }
    }
    return broken.entrySet().stream().filter(Map.Entry::getValue).map(Map.Entry::getKey).toList();
  }

  private static PlanFigures best(int seed) {
    Fixtures.skipIfSlow(PLANTS == USUAL_PLANTS && seed != 12 && seed != 15);
    return BEST.computeIfAbsent(seed, key -> Fixtures.optimized(OddPlants.of(key)));
  }
}
