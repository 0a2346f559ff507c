package org.cycleplan.internal.queueing.periodic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.cycleplan.internal.TruncatedChain;
import org.cycleplan.internal.probability.Pmf;
import org.cycleplan.internal.probability.TailedPmf;
import org.cycleplan.internal.queueing.cycle.Overtime;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PeriodicPropertiesTest {
  @Property(seed = "1", tries = 60)
  void geometricTailAgreesWithATruncatedChain(@ForAll long seed) {
    PeriodicModel model = randomModel(seed, false);
    TailedPmf solved = PeriodicMethod.GT.solve(model).queue().shortfall();
    double[] plain = new TruncatedChain(model, 450).solve();
    for (int state = 0; state < 100; state++) {
      assertThat(solved.get(state)).isCloseTo(plain[state], within(1e-6));
    }
    assertThat(solved.mean())
        .isCloseTo(Pmf.of(0, plain).mean(), within(1e-6 * (1 + solved.mean())));
  }

  @Property(seed = "2", tries = 60)
  void littlesLawHolds(@ForAll long seed) {
    assertLittlesLaw(randomModel(seed, true), 1, 600);
  }

  @Property(seed = "3", tries = 40)
  void moreStockNeverLowersTheOnTimeRate(@ForAll long seed) {
    PeriodicModel model = randomModel(seed, false);
    double[] late =
        IntStream.of(0, 1, 4, 15)
            .mapToDouble(
                stock ->
                    PeriodicMethod.GT
                        .solve(
                            new PeriodicModel(
                                model.subcycles(),
                                model.continuation(),
                                stock,
                                model.overtime(),
                                model.trafficLight()))
                        .sojourn()
                        .chanceAbove(7))
            .toArray();
    for (int i = 1; i < late.length; i++) {
      assertThat(late[i]).isLessThanOrEqualTo(late[i - 1] + 1e-9);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "120,60,3,0.999",
    "60,15,1,0.999",
    "30,29,4,0.999",
    "10000,5000,3,0.9",
    "10000,500,2,0.98"
  })
  void heavyLoadsAndLongCyclesKeepLittlesLaw(int length, int on, int size, double load) {
    assertLittlesLaw(
        PeriodicModel.plain(
            length, on, Arrivals.bernoulli(load * on / length / size, Pmf.point(size))),
        size,
        length > 1_000 ? 6_500 : 45_000);
  }

  /** Always on, the queue is max(0, X + B − 1), whose mean is E[B(B − 1)] / (2(1 − E[B])). */
  @ParameterizedTest
  @CsvSource({"1,0.5", "7,0.999", "10000,0.9"})
  void aServerThatIsAlwaysOnMatchesTheClosedForm(int length, double load) {
    PeriodicResult result =
        PeriodicMethod.GT.solve(
            PeriodicModel.plain(length, length, Arrivals.bernoulli(load / 3, Pmf.point(3))));
    assertThat(result.queue().shortfall().mean())
        .isCloseTo(load / (1 - load), withinPercentage(1e-4));
    assertThat(result.sojourn().mean()).isCloseTo(load / (1 - load) + 3, withinPercentage(1e-4));
  }

  /** The same closed form, where most of the mean comes from an order that hardly ever does. */
  @ParameterizedTest
  @CsvSource({
    "300,0.002",
    "300,1e-6",
    "2000,1e-4",
    "2000,1e-8",
    "100,1e-5",
    "40,1e-3",
    "1000,1e-7"
  })
  void aRareLargeOrderIsNotOverlooked(int large, double share) {
    Pmf sizes = Pmf.point(2).scale(1 - share).add(Pmf.point(large), share);
    double chance = 0.05;
    double pairs = chance * (2 * (1 - share) + share * large * (large - 1));
    double load = chance * (2 * (1 - share) + share * large);

    PeriodicResult result =
        PeriodicMethod.GT.solve(PeriodicModel.plain(4, 4, Arrivals.bernoulli(chance, sizes)));

    assertThat(result.queue().shortfall().mean())
        .isCloseTo(pairs / (2 * (1 - load)), withinPercentage(1e-2));
  }

  @Test
  void overtimeAloneHoldsAQueueAtAHighThreshold() {
    PeriodicModel model =
        new PeriodicModel(
            PeriodicModel.plain(4, 1, Arrivals.bernoulli(0.26, Pmf.point(1))).subcycles(),
            0,
            0,
            new Overtime(150, 2, false),
            false);
    assertLittlesLaw(model, 1, 300);
  }

  /**
   * Orders of one size: the number in the system follows from the phases, and that from the chain's
   * own walk.
   */
  private static void assertLittlesLaw(PeriodicModel model, int size, int states) {
    PeriodicResult result = PeriodicMethod.GT.solve(model);
    double[] start = result.queue().shortfall().below(states, 0).toArray(states);
    double[] orderSlots = new double[1];
    double[] end =
        new TruncatedChain(model, states)
            .cycle(
                start,
                (queue, chance) -> {
                  for (int phases = 1; phases < states; phases++) {
                    orderSlots[0] += chance * queue[phases] * Math.ceil((double) phases / size);
                  }
                });
    assertThat(end).containsExactly(start, within(1e-7));
    assertThat(result.sojourn().mean())
        .isCloseTo(
            orderSlots[0] / model.ordersPerCycle(), within(2e-6 * (1 + result.sojourn().mean())));
  }

  private static PeriodicModel randomModel(long seed, boolean unitSizes) {
    SplittableRandom random = new SplittableRandom(seed);
    int divisor = 1 + random.nextInt(2);
    Pmf size =
        unitSizes
            ? Pmf.point(1)
            : Pmf.point(divisor)
                .add(Pmf.point(divisor * (1 + random.nextInt(3))), random.nextDouble())
                .normalise();
    double continuation = random.nextInt(3) == 0 ? 0.4 * random.nextDouble() : 0;
    Overtime overtime =
        random.nextBoolean()
            ? Overtime.NONE
            : new Overtime(random.nextInt(12), 1 + random.nextInt(3), false);
    boolean poisson = random.nextBoolean();
    boolean varying = random.nextBoolean();
    double load = 0.3 + 0.55 * random.nextDouble();
    List<Subcycle> subcycles = new ArrayList<>();
    for (int left = 1 + random.nextInt(3); left > 0; left--) {
      int length = 2 + random.nextInt(9);
      Pmf on =
          Pmf.point(1 + random.nextInt(length))
              .add(
                  Pmf.point(random.nextInt(length + 1)),
                  random.nextBoolean() ? 0 : random.nextDouble())
              .normalise();
      double mean =
          Math.min(
              1,
              load * (on.mean() * (1 - continuation) + overtime.amount()) / length / size.mean());
      DoubleFunction<Arrivals> arrivals =
          orders -> poisson ? Arrivals.poisson(orders, size) : Arrivals.bernoulli(orders, size);
      Arrivals usual = arrivals.apply(mean);
      subcycles.add(
          new Subcycle(
              IntStream.range(0, length)
                  .mapToObj(
                      slot ->
                          varying && slot > 0
                              ? arrivals.apply(
                                  random.nextInt(4) == 0
                                      ? 0
                                      : mean * Math.sqrt(random.nextDouble()))
                              : usual)
                  .toList(),
              on));
    }
    return new PeriodicModel(subcycles, continuation, 0, overtime, random.nextInt(4) == 0);
  }
}
