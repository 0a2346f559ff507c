package org.cycleplan.internal.plant;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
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
    return Wording.tidy(runs.stream().mapToDouble(Run::hours).sum());
  }

  /** The runs with their places in the cycle. */
  public List<Visit> visits(Plant plant) {
    List<Visit> visits = new ArrayList<>(runs.size());
    double start = 0;
    int before = runs.get(runs.size() - 1).product();
    for (Run run : runs) {
      visits.add(
          new Visit(
              run.product(),
              Wording.tidy(start),
              run.hours(),
              plant.changeoverHours(before, run.product())));
      start += run.hours();
      before = run.product();
    }
    return visits;
  }

  /** For each product, its own runs. */
  public List<Timetable> timetables(Plant plant) {
    List<List<Visit>> byProduct =
        Stream.<List<Visit>>generate(ArrayList::new).limit(plant.size()).toList();
    for (Visit visit : visits(plant)) {
      if (visit.product() != Run.STOP) {
        byProduct.get(visit.product()).add(visit);
      }
    }
    double cycleHours = cycleHours();
    return byProduct.stream()
        .map(visits -> new Timetable(cycleHours, visits, runs.size() > 1))
        .toList();
  }
}
