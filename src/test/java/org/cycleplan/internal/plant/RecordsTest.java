package org.cycleplan.internal.plant;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.cycleplan.internal.Plants;
import org.cycleplan.internal.figures.Costs;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class RecordsTest {
  private static final Product PRODUCT = Plants.product("A", Demand.of(1, 1, 0), 1, 0, 1);

  static Stream<Named<ThrowingCallable>> badValues() {
    Settings settings = Plants.settings(8, 5.0, 10.0);
    return Stream.of(
        Named.of("a negative amount", () -> new GammaAmount(-1, 0)),
        Named.of("a NaN spread", () -> new GammaAmount(1, Double.NaN)),
        Named.of("endless demand", () -> Demand.of(Double.POSITIVE_INFINITY, 1, 0)),
        Named.of("orders of no size", () -> Demand.of(1, 0, 0)),
        Named.of("a run of no hours", () -> new Run(0, 0)),
        Named.of("a negative stock", () -> new Rule(-1, 0, 0, Set.of())),
        Named.of("a plan with no run", () -> new Plan(List.of(), List.of())),
        Named.of("a run with no rule", () -> new Plan(List.of(new Run(0, 1)), List.of())),
        Named.of("a target above 100%", () -> PRODUCT.withTarget(1.5)),
        Named.of("a NaN limit", () -> PRODUCT.withMaxStock(Double.NaN)),
        Named.of("a day of 25 hours", () -> Plants.settings(25, null, null)),
        Named.of("crossed cycles", () -> settings.with(draft -> draft.longestCycleDays = 4.0)),
        Named.of("a step of 0", () -> settings.with(draft -> draft.stepHours = 0.0)),
        Named.of(
            "orders out of order",
            () -> new OrderTrace(new double[] {2, 1}, new double[] {1, 1}, new int[] {-1, -1}, 8)),
        Named.of("a NaN cost", () -> new Costs(0, Double.NaN, 0, 0, 0)));
  }

  @ParameterizedTest
  @MethodSource("badValues")
  void aBadValueIsRefused(ThrowingCallable construction) {
    assertThatIllegalArgumentException().isThrownBy(construction);
  }

  @Test
  void aRecordKeepsItsOwnCopyOfAList() {
    List<Run> runs = new ArrayList<>(List.of(new Run(0, 4)));
    Plan plan = new Plan(runs, List.of(Rule.plain(Set.of())));
    runs.add(new Run(Run.STOP, 4));
    assertThat(plan.cycleHours()).isEqualTo(4);
  }
}
