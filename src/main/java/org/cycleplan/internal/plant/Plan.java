package org.cycleplan.internal.plant;

import java.util.ArrayList;
import java.util.List;
import org.cycleplan.internal.text.Wording;

/** The runs of a cycle in order, and a rule for each of the plant's products. */
public record Plan(List<Run> runs, List<Rule> rules) {
  public static final int MOST_RUNS = 5_000;

  public Plan {
    Require.that(!runs.isEmpty(), "A plan needs a run");
    runs = List.copyOf(runs);
    rules = List.copyOf(rules);
    for (Run run : runs) {
      Require.that(run.product() < rules.size(), "Each product needs a rule");
    }
  }

  public double cycleHours() {
    double hours = 0;
    for (Run run : runs) {
      hours += run.hours();
    }
    return Wording.tidy(hours);
  }

  public boolean isOnSteps(Settings settings) {
    return settings.isOnCycleStep(cycleHours())
        && runs.stream().allMatch(run -> settings.isOnStep(run.hours()));
  }

  /** The runs with their places in the cycle. */
  public List<Visit> visits(Plant plant) {
    List<Visit> visits = new ArrayList<>(runs.size());
    double start = 0;
    for (Run run : runs) {
      visits.add(
          new Visit(
              run.product(),
              Wording.tidy(start),
              run.hours(),
              changeoverHours(plant, visits.size())));
      start += run.hours();
    }
    return visits;
  }

  private double changeoverHours(Plant plant, int run) {
    double stopped = 0;
    for (int back = 1; back <= runs.size(); back++) {
      Run before = runs.get(Math.floorMod(run - back, runs.size()));
      if (before.product() != Run.STOP) {
        return stopped == 0
            ? plant.changeoverHours(before.product(), runs.get(run).product())
            : plant.changeoverHoursAcrossStop(before.product(), stopped, runs.get(run).product());
      }
      stopped += before.hours();
    }
    return 0;
  }

  /** The hours of a cycle that its changeovers and stops take. */
  public double lostHours(Plant plant) {
    return visits(plant).stream()
        .mapToDouble(visit -> visit.product() == Run.STOP ? visit.hours() : visit.changeoverHours())
        .sum();
  }

  /** For each product, its own runs. */
  public List<Timetable> timetables(Plant plant) {
    return timetables(visits(plant));
  }

  /** For each product, its own among this plan's visits. */
  public List<Timetable> timetables(List<Visit> visits) {
    List<List<Visit>> byProduct = new ArrayList<>(rules.size());
    rules.forEach(rule -> byProduct.add(new ArrayList<>(1)));
    for (Visit visit : visits) {
      if (visit.product() != Run.STOP) {
        byProduct.get(visit.product()).add(visit);
      }
    }
    double cycleHours = cycleHours();
    List<Timetable> timetables = new ArrayList<>(rules.size());
    byProduct.forEach(own -> timetables.add(new Timetable(cycleHours, own, runs.size() > 1)));
    return timetables;
  }
}
