package org.cycleplan.internal.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Set;
import org.cycleplan.internal.Fixtures;
import org.cycleplan.internal.Plants;
import org.cycleplan.internal.evaluation.PollingView;
import org.cycleplan.internal.plant.Demand;
import org.cycleplan.internal.plant.OrderTrace;
import org.cycleplan.internal.plant.Plan;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.plant.Product;
import org.cycleplan.internal.plant.Rule;
import org.cycleplan.internal.plant.Run;
import org.cycleplan.internal.plant.Timetable;
import org.cycleplan.internal.plant.Visit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReplayTest {
  /**
   * The line makes A, at 10 an hour, in the first 4 hours of an 8-hour cycle. One order of 20 comes
   * at hour 0.
   */
  @ParameterizedTest
  @CsvSource({"0,0.25,0,0.375", "0,0.5,0,0.625", "10,0.125,0,0.5", "20,0,0,1", "0,0.25,1,0.5"})
  void oneOrderIsOnTimeFromSoManyOfTheEightStarts(
      double stock, double promiseDays, double overtimeHours, double expected) {
    Product base = Plants.product("A", Demand.of(1, 20, 0), 10, 0, promiseDays);
    Product product =
        base.withOrders(
            base.demand(),
            List.of(),
            new OrderTrace(new double[] {0}, new double[] {20}, new int[] {-1}, 8));
    Plant plant = Plants.withOnly(product);
    Rule rule = new Rule(stock, 0, overtimeHours, Set.of());
    Timetable timetable =
        new Plan(List.of(new Run(0, 4), new Run(Run.STOP, 4)), List.of(rule))
            .timetables(plant)
            .get(0);
    Replay replay = Replay.of(plant, product, timetable, rule).orElseThrow();
    assertThat(replay.rates().onTime()).isEqualTo(expected);
    assertThat(replay.simulate().figures().performance().onTime()).isEqualTo(expected);
  }

  @Test
  void anExhaustiveLineMatchesThePollingMeans() {
    Plant plant = Fixtures.plant("to-order-5");
    Plan plan = Fixtures.plan(plant, Fixtures.reference("plants").get("to-order-5").get("best"));
    List<Visit> visits = plan.visits(plant);
    for (FlexibleLine.Ending ending :
        List.of(FlexibleLine.Ending.EXHAUSTIVE, FlexibleLine.Ending.GATED)) {
      double exact =
          PollingView.meanLeadTimeDays(
                  plant,
                  visits,
                  visits.stream().map(visit -> FlexibleLine.switching(plant, visit)).toList(),
                  ending == FlexibleLine.Ending.GATED)
              .orElseThrow();
      assertThat(new FlexibleLine(plant, plan, ending, 1).simulate().meanLeadTimeDays())
          .isCloseTo(exact, withinPercentage(2));
    }
  }
}
