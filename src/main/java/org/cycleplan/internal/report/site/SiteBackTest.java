package org.cycleplan.internal.report.site;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.cycleplan.internal.figures.RollingResult;
import org.cycleplan.internal.figures.Simulated;
import org.cycleplan.internal.figures.Study;
import org.cycleplan.internal.figures.Track;

/** The back-tests of a site's lines, added up. */
record SiteBackTest(List<SiteReport.Tested> lines) {
  double onTime() {
    ToDoubleFunction<Study.BackTest> orders =
        test -> test.later().stream().mapToDouble(Simulated::orders).sum();
    double all = tests().mapToDouble(orders).sum();
    return all == 0
        ? 1
        : tests().mapToDouble(test -> orders.applyAsDouble(test) * test.onTime()).sum() / all;
  }

  /** Empty if the rolling test of a line was cut short. */
  Optional<Track> rolling(Function<RollingResult, RollingResult.Trial> trial) {
    return tests().allMatch(test -> test.rolling().isPresent())
        ? tests().map(test -> trial.apply(test.rolling().orElseThrow()).line()).reduce(Track::plus)
        : Optional.empty();
  }

  double costPerWeek(Function<RollingResult, RollingResult.Trial> trial) {
    return tests()
        .flatMap(test -> test.rolling().stream())
        .mapToDouble(test -> test.costPerWeek(trial.apply(test).line()))
        .sum();
  }

  Stream<Study.BackTest> tests() {
    return lines.stream().map(SiteReport.Tested::test);
  }
}
