package org.cycleplan.internal.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cycleplan.internal.Fixtures;
import org.cycleplan.internal.Plants;
import org.cycleplan.internal.evaluation.Evaluator;
import org.cycleplan.internal.evaluation.lattice.Method;
import org.cycleplan.internal.plant.Demand;
import org.cycleplan.internal.plant.Plan;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.plant.Rule;
import org.cycleplan.internal.plant.Run;
import org.cycleplan.internal.simulation.Simulator;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StressTableTest {
  @ParameterizedTest
  @CsvSource({"0, 0.95", "0, 0.9", "0, 0.8", "700, 0.95"})
  void thePromiseWithNoStockIsKeptAtTheTargetInASimulation(double stock, double target) {
    Plant plant = promising(2, target);
    Evaluator evaluator = Fixtures.evaluator(plant, Method.GT);

    double days =
        StressTable.of(evaluator, evaluator.evaluate(planWith(stock)))
            .get(0)
            .promiseWithoutStockDays();

    double simulated =
        new Simulator(1, 1_000_000, () -> false)
            .simulate(promising(days, target), planWith(0))
            .get(0)
            .figures()
            .performance()
            .onTime();
    assertThat(simulated).isCloseTo(target, within(0.005));
  }

  private static Plant promising(double days, double target) {
    return new Plant(
        Plants.settings(8, null, null),
        List.of(Plants.product("A", Demand.of(8, 100, 50), 100, 1, days).withTarget(target)),
        Map.of());
  }

  private static Plan planWith(double stock) {
    return new Plan(
        List.of(new Run(0, 13), new Run(Run.STOP, 27)),
        List.of(Rule.plain(Set.of()).withStock(stock)));
  }
}
