package org.cycleplan.internal.queueing.cycle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.cycleplan.internal.probability.Pmf;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WaitingOrderTest {
  private static final int THRESHOLD = 40;
  private static final int OVERTIME = 7;
  private static final int RUN = 11;
  private static final int ORDER = 9;
  private static final double ORDER_CHANCE = 0.1;

  /** The wider backlogs are followed apart from the work behind them. */
  @ParameterizedTest
  @ValueSource(ints = {60, 200})
  void itWaitsAsLongAsAllPathsOfLaterOrdersSay(int largest) {
    WaitingOrder order = waiting(THRESHOLD, largest);

    for (int runs = 1; runs <= 12; runs++) {
      order.serve(Pmf.ZERO, -RUN);
      order.arrive(Pmf.of(0, 1 - ORDER_CHANCE, ORDER_CHANCE), 0);
      order.workOvertime();

      double left = 0;
      for (int backlog = 1; backlog <= largest; backlog++) {
        left += meanLeft(backlog, 0, runs) / largest;
      }
      Pmf backlog = order.backlog();
      assertThat(backlog.mean() + order.origin() * backlog.mass()).isCloseTo(left, within(1e-9));
    }
  }

  @Test
  void aBlendWaitsAsItsPartsWouldAlsoWhenOneHasLostItsHighBacklog() {
    WaitingOrder blend = afterRuns(520);
    blend.blend(afterRuns(900), 0.25);
    List<WaitingOrder> orders = List.of(blend, afterRuns(520), afterRuns(900));

    orders.forEach(order -> passRuns(order, 3));

    assertThat(blend.backlog().mean())
        .isCloseTo(
            0.75 * orders.get(1).backlog().mean() + 0.25 * orders.get(2).backlog().mean(),
            within(1e-9));
  }

  /** Backlogs that would get some of it get all or none, which evens out. */
  @Test
  void theOvertimeOfFiveRunsAtOnceTakesOffAsMuchAsOneByOne() {
    WaitingOrder atOnce = waiting(THRESHOLD, 100);
    WaitingOrder oneByOne = waiting(THRESHOLD, 100);

    atOnce.workOvertime(5);
    for (int run = 0; run < 5; run++) {
      oneByOne.workOvertime();
    }

    assertThat(atOnce.backlog().mean()).isCloseTo(oneByOne.backlog().mean(), within(1e-9));
  }

  private static WaitingOrder afterRuns(int largest) {
    WaitingOrder order = waiting(10 * THRESHOLD, largest);
    passRuns(order, 18);
    return order;
  }

  /** With an order in each. */
  private static void passRuns(WaitingOrder order, int runs) {
    for (int run = 0; run < runs; run++) {
      order.serve(Pmf.ZERO, -RUN);
      order.arrive(Pmf.point(1), 0);
      order.workOvertime();
    }
  }

  /** With any backlog up to the largest. */
  private static WaitingOrder waiting(int threshold, int largest) {
    double[] evenly = new double[largest];
    Arrays.fill(evenly, 1.0 / largest);
    WaitingOrder order = new WaitingOrder(new Overtime(threshold, OVERTIME, false), 0, ORDER, 0, 0);
    order.add(Pmf.of(1, evenly), Pmf.ZERO);
    return order;
  }

  private static double meanLeft(int backlog, int behind, int runs) {
    if (backlog <= 0 || runs == 0) {
      return Math.max(0, backlog);
    }
    return (1 - ORDER_CHANCE) * meanLeftAfterRun(backlog - RUN, behind, runs)
        + ORDER_CHANCE * meanLeftAfterRun(backlog - RUN, behind + ORDER, runs);
  }

  private static double meanLeftAfterRun(int backlog, int behind, int runs) {
    return meanLeft(backlog - (backlog + behind >= THRESHOLD ? OVERTIME : 0), behind, runs - 1);
  }
}
