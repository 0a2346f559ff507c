package org.cycleplan.internal.search.improve;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.cycleplan.internal.Plants;
import org.cycleplan.internal.constraints.Scorecard;
import org.cycleplan.internal.evaluation.lattice.Method;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.plant.Rule;
import org.cycleplan.internal.search.budget.RunContext;
import org.cycleplan.internal.search.score.Fidelity;
import org.cycleplan.internal.search.score.Policy;
import org.cycleplan.internal.search.score.ProductSolves;
import org.cycleplan.internal.search.score.WheelScorer;
import org.cycleplan.internal.search.wheel.HourAllocation;
import org.cycleplan.internal.search.wheel.Wheel;
import org.junit.jupiter.api.Test;
import org.optaplanner.core.api.score.buildin.hardmediumsoftlong.HardMediumSoftLongScore;
import org.optaplanner.core.api.solver.SolutionManager;

class LocalSearchTest {
  private static final Wheel START =
      new Wheel(new int[] {0, 1}, new int[] {1, 1}, Collections.nCopies(2, Rule.plain(Set.of())));

  @Test
  void optaPlannerExplainsAScoreByTheNamedConstraints() {
    Plant plant = Plants.typical(1, 2, 1, 0, 4.0);
    WheelScorer scorer =
        new WheelScorer(plant, new ProductSolves(Method.GT), Policy.ALL, Fidelity.SCREEN);
    Wheel tooLong = HourAllocation.share(plant, START, 5 * 16, plant::load);
    LocalSearch search =
        new LocalSearch(
            scorer::scorecard, (wheel, random) -> wheel, moves -> moves, RunContext.quiet(1), 0);

    var totals =
        SolutionManager.<WheelSolution, HardMediumSoftLongScore>create(LocalSearch.factory(1))
            .explain(WheelSolution.of(tooLong, 2, search))
            .getConstraintMatchTotalMap()
            .values();

    assertThat(totals.stream().map(total -> total.getConstraintName()))
        .containsExactlyInAnyOrder("Longest cycle (days)", "Cost per week");
  }

  @Test
  void itStopsSoonAfterItsLastGain() {
    AtomicInteger moves = new AtomicInteger();
    LocalSearch search =
        new LocalSearch(
            wheel -> Scorecard.ofSequence(0, Math.abs(wheel.steps()[0] - 30)),
            (wheel, random) -> wheel.withSteps(new int[] {moves.incrementAndGet() + 1, 1}),
            made -> made,
            RunContext.quiet(1),
            0);

    assertThat(search.improve(START, 2, new LocalSearch.Allowance(10_000, 50, 1)).steps()[0])
        .isEqualTo(30);
    assertThat(moves).hasValue(29 + 50);
  }
}
