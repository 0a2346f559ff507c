package org.cycleplan.internal.plant;

import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.cycleplan.internal.text.Wording;

/**
 * How far the wheel has come, and what is ahead of it.
 *
 * @param due the place in the plan of the run that is due
 * @param doneHours how long ago that run was to start
 * @param runHours for each of the plan's runs, its hours the next time that it comes; 0 if holidays
 *     take them all
 */
public record Phase(int due, double doneHours, List<Double> runHours) {
  public Phase {
    Require.amount(doneHours, "doneHours");
    runHours = List.copyOf(runHours);
  }

  /** At the start of a cycle. */
  public static Phase start(Plan plan) {
    return new Phase(0, 0, plan.runs().stream().map(Run::hours).toList());
  }

  /** On the first working day from today. Without a start date, a cycle begins today. */
  public static Phase on(LocalDate today, Plant plant, Plan plan) {
    WorkClock clock = new WorkClock(plant.calendar(), today);
    LocalDate first = Objects.requireNonNullElse(plant.calendar().startDate(), today);
    LocalDate day = clock.momentStarting(0).toLocalDate();
    return KeptWeekdays.of(plant, plan, first)
        .map(
            kept ->
                at(
                    kept.hoursInto(day),
                    kept.runHours(kept.cycleOn(day)),
                    kept.runHours(kept.cycleOn(day) + 1)))
        .orElseGet(
            () -> {
              double since = -clock.hoursUntil(first);
              double[] hours = plan.runs().stream().mapToDouble(Run::hours).toArray();
              return at(
                  since - plan.cycleHours() * Math.floor(since / plan.cycleHours() + 1e-9),
                  hours,
                  hours);
            });
  }

  private static Phase at(double hour, double[] thisCycle, double[] nextCycle) {
    int due = 0;
    double done = hour;
    while (due + 1 < thisCycle.length && thisCycle[due] <= done + 1e-6) {
      done -= thisCycle[due++];
    }
    int first = due;
    return new Phase(
        due,
        Math.max(0, Wording.tidy(done)),
        IntStream.range(0, thisCycle.length)
            .mapToObj(run -> run < first ? nextCycle[run] : thisCycle[run])
            .toList());
  }

  /** Those of one round of the plan, from the run that is due. */
  public double comingHours() {
    return Wording.tidy(runHours.stream().mapToDouble(Double::doubleValue).sum());
  }

  /** Until the plan's next cycle begins; 0 if one begins now. */
  public double hoursLeft() {
    return due == 0 && doneHours == 0
        ? 0
        : Wording.tidy(
            runHours.stream().skip(due).mapToDouble(Double::doubleValue).sum() - doneHours);
  }

  /** The same point of the cycle, where no holiday shortens it. */
  public double hoursInto(Plan plan) {
    return Wording.tidy(
        plan.runs().stream().limit(due).mapToDouble(Run::hours).sum()
            + doneHours * plan.runs().get(due).hours() / runHours.get(due));
  }
}
