package org.cycleplan.internal.figures;

import static org.cycleplan.internal.text.Wording.number;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.plant.Run;
import org.cycleplan.internal.plant.Visit;
import org.cycleplan.internal.text.Wording;

/** A run in its place, with what its hours are expected to go to. */
public record RunLoad(Visit visit, ExpectedRun expected, double makingHours, double lostHours) {
  public static RunLoad of(Plant plant, Visit visit, ExpectedRun expected) {
    if (visit.product() == Run.STOP) {
      return new RunLoad(visit, ExpectedRun.NOTHING, 0, visit.hours());
    }
    double lost = (1 - expected.skipped()) * Math.min(visit.hours(), visit.changeoverHours());
    double making =
        expected.units() / plant.product(visit.product()).unitsPerHour() - expected.overtimeHours();
    return new RunLoad(visit, expected, Math.max(0, Math.min(visit.hours() - lost, making)), lost);
  }

  public double idleHours() {
    return Math.max(0, visit.hours() - makingHours - lostHours);
  }

  /** What becomes of the hours of a cycle with these runs, as a sentence. */
  public static String describe(List<RunLoad> runs) {
    double all = runs.stream().mapToDouble(run -> run.visit.hours()).sum();
    DoubleUnaryOperator round = hours -> all < 20 ? Math.rint(10 * hours) / 10 : Math.rint(hours);
    double making = round.applyAsDouble(runs.stream().mapToDouble(RunLoad::makingHours).sum());
    double lost =
        Math.min(
            all - making, round.applyAsDouble(runs.stream().mapToDouble(RunLoad::lostHours).sum()));
    return "The line's load is "
        + Wording.percent(Math.rint(100 * (making + lost) / all) / 100)
        + ": of the cycle's "
        + number(all)
        + " h, about "
        + number(Math.min(all, making))
        + " go to production and "
        + number(Math.max(0, lost))
        + " to changeovers"
        + (runs.stream().anyMatch(run -> run.visit.product() == Run.STOP) ? " and stops" : "")
        + ", and "
        + number(Wording.tidy(all - making - lost))
        + " are idle.";
  }
}
