package org.cycleplan.internal.evaluation.lattice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.cycleplan.internal.plant.Demand;
import org.cycleplan.internal.probability.Pmf;
import org.junit.jupiter.api.Test;

/** A tenth of an order an hour of 4 slots, and a hundredth of one of 100. */
class BigOrdersTest {
  private final Lattice lattice =
      new Lattice(
          new OrderWork(List.of(Demand.of(4, 4, 0), Demand.of(0.4, 100, 0)), 1, 40),
          new Lattice.Slot(1, 4),
          0,
          1e-12);

  @Test
  void withoutABigOrderTheSmallOnesArePoisson() {
    Pmf change = new BigOrders(lattice, 6).within(5).without().change();

    assertThat(change.mass()).isCloseTo(Math.exp(-0.05), within(1e-9));
    // Two small orders are more than the least big one, and still count as small.
    assertThat(change.get(8)).isCloseTo(Math.exp(-0.55) * 0.5 * 0.5 / 2, within(1e-9));
  }

  @Test
  void theOtherOrdersOfAStretchKeepTheirMean() {
    BigOrders big = new BigOrders(lattice, 6);

    double furtherBigOrders = 0.05 / -Math.expm1(-0.05) - 1;
    assertThat(big.size.mean()).isCloseTo(100, within(1e-9));
    assertThat(big.within(5).hoursOfOthers() * 1.4)
        .isCloseTo(0.5 * 4 + furtherBigOrders * 100, within(1e-6));
  }

  @Test
  void allOrdersOrNoneCanBeBig() {
    assertThat(new BigOrders(lattice, 2).within(5).without().change().get(0))
        .isCloseTo(Math.exp(-0.55), within(1e-9));
    assertThat(new BigOrders(lattice, 200).within(5).without().change().mean())
        .isCloseTo(7, within(1e-6));
  }
}
