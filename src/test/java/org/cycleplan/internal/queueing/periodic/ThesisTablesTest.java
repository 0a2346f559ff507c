package org.cycleplan.internal.queueing.periodic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cycleplan.internal.probability.Pmf;
import org.cycleplan.internal.probability.TailedPmf;
import org.cycleplan.internal.probability.TwoMomentFit;
import org.cycleplan.internal.queueing.cycle.GeometricTail;
import org.cycleplan.internal.queueing.cycle.MomentIteration;
import org.cycleplan.internal.queueing.cycle.Overtime;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * The figures that the thesis prints. Where they are known to be off, as docs/accuracy.md says, so
 * much is allowed.
 */
class ThesisTablesTest {
  @Test
  void geometricTailGivesThePrintedExactFigures() throws IOException {
    assertThat(ThesisTables.rows())
        .hasSizeGreaterThan(60)
        .allSatisfy(
            row -> {
              boolean cutShort = row.load() == 0.95 && 4 * row.queue().on() <= row.queue().cycle();
              double share =
                  cutShort && row.order() == 0
                      ? 0.035
                      : row.queue().overtime() > 0 ? 0.021 : 0.0005;
              assertThat(row.figure(PeriodicMethod.GT))
                  .as(row.toString())
                  .isCloseTo(row.exact(), within(0.011 + share * row.exact()));
            });
  }

  @Test
  void momentIterationGivesThePrintedApproximations() throws IOException {
    assertThat(Stream.concat(ThesisTables.rows().stream(), ThesisTables.withFixedSlots().stream()))
        .allSatisfy(
            row -> {
              double share =
                  row.order() > 0
                      ? 0
                      : row.queue().stock() > 0
                          ? 0.05
                          : row.table().equals("5.2") && row.load() == 0.95 ? 0.011 : 0.001;
              assertThat(row.figure(PeriodicMethod.MI))
                  .as(row.toString())
                  .isCloseTo(row.mi(), within(0.011 + share * row.mi()));
            });
  }

  /**
   * The firms order at the start of each week, just before any other customer, and the row is of
   * those others.
   */
  @Test
  void table71WithoutFixedSlots() {
    Arrivals incidental = Arrivals.bernoulli(0.075, TwoMomentFit.of(2, 9).pmf());
    Arrivals withFirms =
        incidental.after(Arrivals.bernoulli(1, TwoMomentFit.of(12, 6.2 * 6.2).pmf()));
    TailedPmf sojourn =
        PeriodicMethod.MI
            .solve(
                new PeriodicModel(
                    List.of(
                        new Subcycle(
                            IntStream.range(0, 80)
                                .mapToObj(slot -> slot % 40 == 0 ? withFirms : incidental)
                                .toList(),
                            Pmf.point(40))),
                    0,
                    0,
                    Overtime.NONE,
                    false))
            .sojourn();
    assertThat(sojourn.mean()).isCloseTo(61.3, within(0.05));
    Map.of(0.7, 76.0, 0.8, 94.0, 0.9, 122.0, 0.95, 151.0)
        .forEach(
            (order, printed) ->
                assertThat((double) sojourn.quantile(order))
                    .isCloseTo(printed, withinPercentage(1.5)));
  }

  @ParameterizedTest
  @EnumSource(names = {"GT", "ROOTS"})
  void aClassWaitsBehindTheOthersOfItsSlot(PeriodicMethod method) {
    Arrivals one = Arrivals.bernoulli(1, Pmf.point(1));
    Arrivals none = Arrivals.bernoulli(0, Pmf.point(1));
    // Half the time, three slots of other work come with the order, in the first of four off-slots.
    List<Arrivals> slots =
        IntStream.range(0, 10)
            .mapToObj(slot -> slot == 0 ? one.after(Arrivals.bernoulli(0.5, Pmf.point(3))) : none)
            .toList();
    assertThat(
            method
                .solve(
                    new PeriodicModel(
                        List.of(new Subcycle(slots, Pmf.point(6))), 0, 0, Overtime.NONE, false))
                .sojourn()
                .mean())
        .isCloseTo(4 + 1 + 1.5, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({"0.999,0", "0.999,3", "0.99,15"})
  void momentIterationEndsInHeavyTrafficAndNearTheExactMean(double load, double sd) {
    PeriodicModel model =
        PeriodicModel.plain(
            20, 10, Arrivals.bernoulli(load / 6, TwoMomentFit.of(3, sd * sd).pmf()));
    assertThat(MomentIteration.solve(model.cycle()).mean())
        .isCloseTo(
            new GeometricTail(model.cycle(), 1, 1e-4).solve().shortfall().mean(),
            withinPercentage(3));
  }
}
