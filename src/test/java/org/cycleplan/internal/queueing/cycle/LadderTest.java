package org.cycleplan.internal.queueing.cycle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.cycleplan.internal.probability.Pmf;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LadderTest {
  private static final Jump RUN = new Jump(Pmf.of(-2, 0.5, 0.5));

  /** The visits of the gambler's ruin, against a bank that cannot be broken. */
  @Test
  void aSimpleWalkVisitsEachStateAsItsClosedFormSays() {
    double up = 0.4;
    double down = 0.6;
    int first = 10;
    int start = 15;

    Pmf visits =
        new Ladder(Pmf.of(-1, down, 0, up)).visitsBetween(first, 60).apply(Pmf.point(start));

    assertThat(visits.get(first - 1)).isCloseTo(1, within(1e-3));
    for (int state = first; state < 60; state++) {
      double wanted =
          (Math.pow(up / down, Math.max(0, state - start)) - Math.pow(up / down, state - first + 1))
              / (down - up);
      assertThat(visits.get(state)).isCloseTo(wanted, within(1e-3));
    }
  }

  /** With no drift, a walk makes about 2 × height / variance visits to each state above it. */
  @Test
  void aWalkWithRareLongFallsAndNoDriftMakesNoMoreVisitsThanItsSpreadAllows() {
    Pmf orders = Pmf.of(1, IntStream.range(0, 300).mapToDouble(n -> Math.pow(0.97, n)).toArray());
    Pmf fall = orders.normalise().negate();
    double chance = 1 / (1 - fall.mean());
    Pmf change = fall.scale(chance).add(Pmf.point(1), 1 - chance);

    Pmf visits = new Ladder(change).visitsBetween(0, 100_000).apply(Pmf.point(500));

    assertThat(visits.get(99_000)).isLessThan(2 * (500 + 100) / change.variance());
  }

  /** Each run serves 1 or 2 slots. Plain rounds would be thousands. */
  @Test
  void rareHugeOrdersOnABusyLineAreSolvedInFewRounds() {
    double chance = 0.009;
    int size = 150;
    Jump orders = new Jump(Pmf.ZERO.scale(1 - chance).add(Pmf.point(size), chance));
    AtomicInteger rounds = new AtomicInteger();
    Cycle cycle = new Cycle(List.of(orders, RUN, counting(rounds)));

    Stationary solved = new GeometricTail(cycle, 1, 1e-6).solve();

    // What comes is what is served: only a run that finds less than it could serve falls short.
    Pmf found = orders.apply(solved.shortfall().below(3, 0));
    assertThat(1.5 - 1.5 * found.get(0) - 0.5 * found.get(1))
        .isCloseTo(chance * size, within(1e-6));
    assertThat(rounds).hasValueLessThan(100);
  }

  /** From a chance of 0.03 on, only overtime keeps up. */
  @ParameterizedTest
  @ValueSource(doubles = {0.028, 0.03, 0.034})
  void soAreTheyBelowAHighTrigger(double chance) {
    int size = 50;
    Jump orders = new Jump(Pmf.ZERO.scale(1 - chance).add(Pmf.point(size), chance));
    Overtime overtime = new Overtime(40 * size, 1, false);
    AtomicInteger rounds = new AtomicInteger();
    Cycle cycle = new Cycle(List.of(orders, RUN, overtime, counting(rounds)));

    Stationary solved = new GeometricTail(cycle, 1, 1e-6).solve();

    Pmf found = orders.apply(solved.shortfall().below(60 * size, 0));
    double inOvertime = overtime.meanWorked(RUN.apply(found));
    assertThat(1.5 - 1.5 * found.get(0) - 0.5 * found.get(1) + inOvertime)
        .isCloseTo(chance * size, within(1e-6));
    assertThat(inOvertime).isGreaterThan(1e-4);
    assertThat(rounds).hasValueLessThan(100);
  }

  private static Step counting(AtomicInteger rounds) {
    return new Step() {
      @Override
      public Pmf apply(Pmf shortfall) {
        rounds.incrementAndGet();
        return shortfall;
      }

      @Override
      public List<Increment> increments() {
        return List.of();
      }
    };
  }
}
