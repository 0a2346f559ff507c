package org.cycleplan.internal.evaluation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cycleplan.internal.Fixtures;
import org.cycleplan.internal.Plants;
import org.cycleplan.internal.evaluation.lattice.Method;
import org.cycleplan.internal.figures.Rates;
import org.cycleplan.internal.plant.Demand;
import org.cycleplan.internal.plant.Lots;
import org.cycleplan.internal.plant.Plan;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.plant.Product;
import org.cycleplan.internal.plant.Rule;
import org.cycleplan.internal.plant.Run;
import org.junit.jupiter.api.Test;

/**
 * Orders of forty cycles' work. The values are from simulations of up to 100 million orders, and
 * within 0.001.
 */
class HugeOrdersTest {
  private static final double STOP_HOURS = 34;

  /** Followed alone up to the promise, its orders would fill the heap. */
  @Test
  void aPromiseOfEightyCyclesIsKeptAsSimulated() {
    Rule rule = new Rule(42_000, 12_000, 1, Set.of());

    Rates rates = computed(Demand.of(0.9 / 38, 12_000, 0), 1, 380, new Lots(0, 50), 4, rule);

    assertThat(rates.onTime()).isCloseTo(0.9807, within(0.002));
    assertThat(rates.fillRate()).isCloseTo(0.9864, within(0.002));
  }

  @Test
  void theFillRateCountsTheLongestBacklogsToo() {
    Demand demand = Demand.of(0.6 / 43, 28_800, 2_880);

    Rates rates = computed(demand, 1.7, 108, new Lots(60, 0), 9, Rule.plain(Set.of()));

    assertThat(rates.fillRate()).isCloseTo(0.2185, within(0.002));
  }

  private static Rates computed(
      Demand demand, double changeover, double leadDays, Lots lots, double runHours, Rule rule) {
    Product product =
        Plants.product(
                "A", demand, 100, new Product.Changeover(changeover, 0.3 * changeover, 0), leadDays)
            .with(draft -> draft.lots = lots);
    Plant plant = new Plant(Plants.settings(8, null, null), List.of(product), Map.of());
    Plan plan =
        new Plan(List.of(new Run(0, runHours), new Run(Run.STOP, STOP_HOURS)), List.of(rule));
    return Fixtures.evaluator(plant, Method.GT)
        .evaluate(plan)
        .products()
        .get(0)
        .performance()
        .rates();
  }
}
