package org.cycleplan.internal.figures;

import java.util.List;
import org.cycleplan.internal.plant.Rule;
import org.cycleplan.internal.plant.Situation;
import org.cycleplan.internal.plant.Timetable;
import org.cycleplan.internal.plant.Visit;

/**
 * What the line is to do in the coming cycle.
 *
 * @param runs from hour 0 to the end of the cycle
 * @param followingRuns as the cycles after it are expected to be, each on its own clock
 * @param stockAhead for each product, the units of its base stock that are for later cycles
 * @param takenUntilHour open orders that are due after this are left for later cycles
 */
public record LoadedCycle(
    Situation situation,
    List<Visit> runs,
    List<Rule> rules,
    List<Visit> followingRuns,
    List<Double> stockAhead,
    double takenUntilHour) {
  public LoadedCycle {
    runs = List.copyOf(runs);
    rules = List.copyOf(rules);
    followingRuns = List.copyOf(followingRuns);
    stockAhead = List.copyOf(stockAhead);
  }

  public Timetable timetable(int product) {
    return timetable(situation.comingHours(), runs, product);
  }

  public Timetable followingTimetable(int product) {
    return timetable(situation.plan().cycleHours(), followingRuns, product);
  }

  private Timetable timetable(double hours, List<Visit> visits, int product) {
    return new Timetable(
        hours,
        visits.stream().filter(visit -> visit.product() == product).toList(),
        situation.plan().runs().size() > 1 || visits.size() > 1);
  }
}
