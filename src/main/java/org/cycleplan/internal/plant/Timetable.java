package org.cycleplan.internal.plant;

import java.util.List;
import java.util.Set;
import org.cycleplan.internal.text.Wording;

/**
 * One product's runs within the cycle. With its rule, this is all that its figures depend on.
 *
 * @param hasChangeovers false in a cycle of one run
 */
public record Timetable(double cycleHours, List<Visit> visits, boolean hasChangeovers) {

  public Timetable {
    Require.positive(cycleHours, "cycleHours");
    visits = List.copyOf(visits);
  }

  /** The hours from the end of the run before to the end of this one. */
  public double hoursUpToEndOf(int run) {
    return visits.get(run).end()
        - (run == 0 ? visits.get(visits.size() - 1).end() - cycleHours : visits.get(run - 1).end());
  }

  /** A run that goes straight on from the one before, in a new turn, has none. */
  public boolean hasChangeover(int run) {
    Visit visit = visits.get(run);
    return hasChangeovers
        && (visit.changeoverHours() > 0
            || visits.size() == 1
            || hoursUpToEndOf(run) > visit.hours() + 1e-6);
  }

  /** The longest time from one run's first output to the next one's. */
  public double longestGapHours() {
    double longest = visits.isEmpty() ? Double.POSITIVE_INFINITY : 0;
    for (int run = 0; run < visits.size(); run++) {
      Visit next = visits.get((run + 1) % visits.size());
      double gap =
          next.start()
              + next.changeoverHours()
              - visits.get(run).start()
              - visits.get(run).changeoverHours();
      longest = Math.max(longest, run + 1 == visits.size() ? gap + cycleHours : gap);
    }
    return longest;
  }

  /** The fixed-slot work at the start of each on-period, in hours. */
  public GammaAmount fixedWork(Product product, Set<Integer> fixedSlots, WorkCalendar calendar) {
    return product.fixedWork(
        fixedSlots, cycleHours / Math.max(1, visits.size()) / calendar.hoursPerWeek());
  }

  /** The same runs, on a clock that starts with the first. */
  public Timetable fromFirstRun() {
    if (visits.isEmpty() || visits.get(0).start() == 0) {
      return this;
    }
    Visit[] shifted = new Visit[visits.size()];
    for (int run = 0; run < shifted.length; run++) {
      Visit visit = visits.get(run);
      shifted[run] =
          new Visit(
              visit.product(),
              Wording.tidy(visit.start() - visits.get(0).start()),
              visit.hours(),
              visit.changeoverHours());
    }
    return new Timetable(cycleHours, List.of(shifted), hasChangeovers);
  }
}
