package org.cycleplan.internal.queueing.cycle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.cycleplan.internal.probability.Pmf;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OnPeriodTest {
  @ParameterizedTest
  @ValueSource(ints = {100, 2_048, 3_001})
  void isItsSlotsOneByOne(int slots) {
    Pmf arrivals = Pmf.of(0, 0.8, 0.1, 0, 0.1);
    double[] evenly = new double[4_000];
    Arrays.fill(evenly, 1.0 / evenly.length);
    Pmf wanted = Pmf.of(0, evenly);
    for (int slot = 0; slot < slots; slot++) {
      wanted = wanted.convolve(arrivals).shift(-1).floorAtZero().trim(1e-18);
    }

    Pmf served =
        new OnPeriod(new IdleTable(arrivals, IdleTable.LONGEST, 1e-14), slots)
            .apply(Pmf.of(0, evenly));

    assertThat(served.toArray(5_000)).containsExactly(wanted.toArray(5_000), within(1e-10));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 30, 64, 65})
  void afterAnOffPeriodItIsItsSlotsToo(int slots) {
    Pmf arrivals = Pmf.of(0, 0.8, 0.1, 0, 0.1);
    Pmf inflow = arrivals.power(20).shift(2);
    Pmf start = Pmf.of(0, 0.5, 0.2).add(Pmf.point(70), 0.3);
    Pmf wanted = start.convolve(inflow);
    for (int slot = 0; slot < slots; slot++) {
      wanted = wanted.convolve(arrivals).shift(-1).floorAtZero();
    }

    Pmf served =
        new Cycle(OffAndOn.of(inflow, new OnPeriod(new IdleTable(arrivals, slots, 1e-16), slots)))
            .applyBelow(start, 60);

    assertThat(served.toArray(60)).containsExactly(wanted.toArray(60), within(1e-13));
  }
}
