package org.cycleplan.internal.evaluation.lattice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.cycleplan.internal.evaluation.lattice.OrderTotals.Total;
import org.junit.jupiter.api.Test;

class OrderTotalsTest {
  private final List<Total> all =
      IntStream.range(0, 40)
          .mapToObj(hours -> new Total(hours, Math.pow(0.7, hours) / 10))
          .toList();
  private final OrderTotals totals = new OrderTotals(all);

  @Test
  void aLikelyCaseMeetsEveryTotal() {
    assertThat(totals.next(0.01)).containsExactlyElementsOf(all);
  }

  @Test
  void unlikelyCasesEachKeepTheChanceAndTogetherTheMean() {
    int cases = 5_000;
    double mean = 0;
    for (int each = 0; each < cases; each++) {
      List<Total> met = List.of(totals.next(1e-6));
      assertThat(met).hasSizeLessThan(10);
      assertThat(OrderTotals.chance(met)).isCloseTo(1 / 3.0, within(1e-6));
      mean += met.stream().mapToDouble(total -> total.hours() * total.chance()).sum() / cases;
    }

    assertThat(mean).isCloseTo(0.1 * 0.7 / 0.3 / 0.3, within(5e-4));
  }
}
