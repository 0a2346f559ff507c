package org.cycleplan.internal.queueing.cycle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.cycleplan.internal.probability.Pmf;
import org.junit.jupiter.api.Test;

class BandedBalanceTest {
  private static final int STATES = 60;

  /** Up by one with chance 1/4, or else down. Each lists all states from 0 on. */
  private static final List<Pmf> WALK =
      IntStream.range(0, STATES)
          .mapToObj(state -> Pmf.of(state - 1, 0.75, 0, 0.25).floorAtZero())
          .map(next -> Pmf.of(0, next.toArray(STATES)))
          .toList();

  @Test
  void theBandLeavesOutChancesOfZero() {
    assertThat(BandedBalance.largestFall(WALK)).isEqualTo(1);
  }

  @Test
  void aWalkIsGeometric() {
    double[] first = Pmf.ZERO.toArray(STATES);

    Pmf solved = Pmf.of(0, BandedBalance.solve(WALK, first)).normalise();

    for (int state = 0; state < 10; state++) {
      assertThat(solved.get(state)).isCloseTo(2 / Math.pow(3, state + 1), within(1e-9));
    }
  }
}
