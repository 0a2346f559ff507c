package org.cycleplan.internal.queueing.cycle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.cycleplan.internal.probability.Pmf;
import org.cycleplan.internal.probability.TailedPmf;
import org.junit.jupiter.api.Test;

class GeometricTailTest {
  @Test
  void changesThatFallFastNeedNoFurtherThreshold() {
    Pmf orders = Pmf.ZERO.scale(0.992).add(Pmf.point(50), 0.004).add(Pmf.point(150), 0.004);
    GeometricTail solver =
        new GeometricTail(new Cycle(List.of(new Jump(orders.shift(-1)))), 1, 1e-4);

    TailedPmf sooner = solver.solve(1e-4, 1.5e-3).shortfall();

    // With one unit served in each slot, the mean is E[A(A − 1)] / 2(1 − load).
    assertThat(sooner.mean())
        .isCloseTo(0.004 * (50 * 49 + 150 * 149) / 0.4, withinPercentage(0.01));
    assertThat(sooner.threshold()).isLessThan(solver.solve().shortfall().threshold());
  }
}
