package org.cycleplan.internal.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.cycleplan.internal.Fixtures;
import org.cycleplan.internal.OddPlants;
import org.cycleplan.internal.Plants;
import org.cycleplan.internal.figures.PlanFigures;
import org.cycleplan.internal.plant.Demand;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.plant.Product;
import org.cycleplan.internal.plant.Run;
import org.cycleplan.internal.plant.Visit;
import org.cycleplan.internal.search.budget.SearchBudget;
import org.cycleplan.internal.search.score.Policy;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The search on plants with batches, lots, shelf lives, turns and frequent stops. */
class PlantRulesSearchTest {
  private static final int PLANTS = Integer.getInteger("oddPlants", Fixtures.cases(3, 6));
  private static final int FIRST_SEED = Integer.getInteger("firstSeed", 1);

  static IntStream seeds() {
    return IntStream.range(FIRST_SEED, FIRST_SEED + PLANTS);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aPlanKeepsEveryRuleOrNamesTheOneItMisses(int seed) {
    PlanFigures best = search(OddPlants.withRules(seed));
    assertThat(best.brokenLimits()).containsAll(brokenRules(best));
  }

  @Test
  void slowMoversTakeTurnsInTheSameHoursOfAFixedWeek() {
    // Five changeovers of 4 h and 24 h of work do not fit into one week of 40 h.
    List<Product> products =
        IntStream.range(0, 5)
            .mapToObj(
                index ->
                    Plants.product("P" + index, Demand.of(index == 0 ? 16 : 2, 100, 30), 100, 4, 0)
                        .with(
                            draft -> {
                              draft.stocking = new Product.Stocking(0.1, Plants.NONE);
                              draft.maxTurnsApart = index == 0 ? 1 : 4;
                            }))
            .toList();
    PlanFigures best = search(new Plant(Plants.settings(8, 5.0, 5.0), products, Map.of()));
    assertThat(best.misses()).isEmpty();
    assertThat(best.plan().turns()).isGreaterThan(1);
    assertThat(best.plan().cycleHours()).isEqualTo(40.0 * best.plan().turns());
    assertThat(brokenRules(best)).isEmpty();
  }

  @Test
  void aLongCycleStopsAsOftenAsItMust() {
    Plant plant =
        Plants.typical(3, 4, 1, 0, null)
            .withSettings(
                draft -> {
                  draft.shortestCycleDays = draft.longestCycleDays = 10.0;
                  draft.stopHours = 2;
                  draft.stopEveryDays = 6;
                });
    PlanFigures best = search(plant);
    assertThat(best.plan().runs()).filteredOn(run -> run.product() == Run.STOP).hasSize(2);
    assertThat(brokenRules(best)).isEmpty();
  }

  /** Worked out from the plan itself, with none of the constraints' code. */
  private static Set<String> brokenRules(PlanFigures figures) {
    Plant plant = figures.plant();
    double cycle = figures.plan().cycleHours();
    double turn = cycle / figures.plan().turns();
    List<Visit> visits = figures.plan().visits(plant);
    Set<String> broken = new HashSet<>();
    for (Visit visit : visits) {
      double next =
          visits.stream()
              .filter(other -> other.product() == visit.product())
              .mapToDouble(
                  other -> other.start() > visit.start() ? other.start() : other.start() + cycle)
              .min()
              .orElseThrow();
      if (Math.floor(visit.start() / turn + 1e-9) != Math.ceil(visit.end() / turn - 1e-9) - 1) {
        broken.add("Whole turns");
      }
      if (visit.product() == Run.STOP) {
        if (next - visit.start()
            > plant.settings().stopEveryDays() * plant.calendar().hoursPerDay() + 1e-6) {
          broken.add("Stop at least every (days)");
        }
        continue;
      }
      Product product = plant.product(visit.product());
      double lot = Math.max(product.lots().batch(), product.lots().minLot());
      if (lot > (visit.hours() - visit.changeoverHours()) * product.unitsPerHour() + 1e-6) {
        broken.add("Room for a lot");
      }
      if (lot > 1
          && figures.plan().rules().get(visit.product()).baseStock() + lot
              > product.stocking().maxStock()) {
        broken.add("Max stock");
      }
      if (Math.floor(next / turn + 1e-9) - Math.floor(visit.start() / turn + 1e-9)
          > product.maxTurnsApart()) {
        broken.add("Max cycles between runs");
      }
    }
    return broken;
  }

  private static PlanFigures search(Plant plant) {
    return Fixtures.planner(plant)
        .best(Policy.ALL, SearchBudget.LIGHT.withLocalSearchTimes(0, 0), Optional.empty());
  }
}
