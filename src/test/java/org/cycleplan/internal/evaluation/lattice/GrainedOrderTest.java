package org.cycleplan.internal.evaluation.lattice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.cycleplan.internal.probability.Pmf;
import org.cycleplan.internal.queueing.cycle.Overtime;
import org.cycleplan.internal.queueing.cycle.WaitingOrder;
import org.junit.jupiter.api.Test;

class GrainedOrderTest {
  private static final double MEAN = 500;
  private static final double TRIGGER = 1_000;
  private static final int LARGEST_GRAIN = 8;

  @Test
  void anEvenBacklogInGrainsGetsItsOvertimeDownToTheTrigger() {
    GrainedOrder order = coarsened(exponential());
    for (int run = 0; run < 100; run++) {
      order.serve(Pmf.point(-1), -1.5);
      order.workOvertime(1);
    }

    assertThat(order.backlog().get(800)).isEqualTo(order.backlog().get(807));
    assertThat(chanceAbove(order, 100)).isCloseTo(Math.exp(-350 / MEAN), within(1e-3));
    assertThat(chanceAbove(order, 1_100)).isCloseTo(Math.exp(-1_650 / MEAN), within(1e-3));
  }

  @Test
  void aBacklogWithALikelyAmountStaysInSlots() {
    GrainedOrder order = coarsened(exponential().scale(0.99).add(Pmf.point(3), 0.01));

    assertThat(chanceAbove(order, 2) - chanceAbove(order, 3)).isCloseTo(0.012, within(1e-4));
  }

  @Test
  void ordersInDifferentGrainsAreBlendedInTheFiner() {
    GrainedOrder order = coarsened(exponential());
    order.blend(coarsened(Pmf.point(300)), 0.5);

    assertThat(chanceAbove(order, 299)).isCloseTo((1 + Math.exp(-299 / MEAN)) / 2, within(1e-4));
    assertThat(chanceAbove(order, 300)).isCloseTo(Math.exp(-300 / MEAN) / 2, within(1e-4));
  }

  private static GrainedOrder coarsened(Pmf backlog) {
    GrainedOrder order =
        new GrainedOrder(new WaitingOrder(new Overtime(TRIGGER, 3, true), 0, 50, -0.5, 1e-12));
    order.start(backlog);
    order.coarsenIfEven(order.backlog(), LARGEST_GRAIN);
    return order;
  }

  /** Index k stands for the slots from k − 1 up to k. */
  private static Pmf exponential() {
    double[] chances = new double[10_000];
    Arrays.setAll(chances, slot -> Math.exp(-slot / MEAN) - Math.exp(-(slot + 1) / MEAN));
    return Pmf.of(1, chances);
  }

  private static double chanceAbove(GrainedOrder order, double slots) {
    return new Tail(order.backlog(), order.origin(), true, slots).chanceAbove(slots);
  }
}
