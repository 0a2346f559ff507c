package org.cycleplan.internal.plant;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.cycleplan.internal.text.Wording;

/**
 * The runs of a cycle in order, and a rule for each of the plant's products.
 *
 * @param turns the cycle is so many turns of the wheel, of equal length
 */
public record Plan(List<Run> runs, List<Rule> rules, int turns) {
  public static final int MOST_RUNS = 5_000;

  /** Hours on a plan's clock that differ by less are the same. */
  public static final double SAME_HOURS = 1e-6;

  public Plan {
    Require.that(!runs.isEmpty(), "A plan needs a run");
    Require.that(turns >= 1, "A plan has a turn");
    runs = List.copyOf(runs);
    rules = List.copyOf(rules);
    for (Run run : runs) {
      Require.that(run.product() < rules.size(), "Each product needs a rule");
    }
  }

  public Plan(List<Run> runs, List<Rule> rules) {
    this(runs, rules, 1);
  }

  public Plan withRules(List<Rule> newRules) {
    return new Plan(runs, newRules, turns);
  }

  public double turnHours() {
    return Wording.tidy(cycleHours() / turns);
  }

  /** For each run, the turn in which it starts, from 0. */
  public int[] turnsOfRuns() {
    int[] turnOf = new int[runs.size()];
    double turnHours = turnHours();
    double start = 0;
    for (int run = 0; run < turnOf.length && turns > 1; run++) {
      turnOf[run] = Math.min(turns - 1, (int) ((start + SAME_HOURS) / turnHours));
      start += runs.get(run).hours();
    }
    return turnOf;
  }

  /** For each turn, the hours of those of its runs that count. */
  public double[] hoursByTurn(Predicate<Run> counts) {
    int[] turnOf = turnsOfRuns();
    double[] hours = new double[turns];
    for (int run = 0; run < turnOf.length; run++) {
      hours[turnOf[run]] += counts.test(runs.get(run)) ? runs.get(run).hours() : 0;
    }
    return hours;
  }

  /** The places of the runs within which a turn ends. */
  public List<Integer> runsAcrossTurns() {
    List<Integer> across = new ArrayList<>();
    int[] turnOf = turnsOfRuns();
    double turnHours = turnHours();
    double end = 0;
    for (int run = 0; run < turnOf.length && turns > 1; run++) {
      end += runs.get(run).hours();
      if (end > (turnOf[run] + 1) * turnHours + SAME_HOURS) {
        across.add(run);
      }
    }
    return across;
  }

  /** For each product, how often it runs in each turn. */
  public int[][] runsByTurn() {
    int[][] counts = new int[rules.size()][turns];
    int[] turnOf = turnsOfRuns();
    for (int run = 0; run < turnOf.length; run++) {
      if (runs.get(run).product() != Run.STOP) {
        counts[runs.get(run).product()][turnOf[run]]++;
      }
    }
    return counts;
  }

  /**
   * The most turns from one with a run to the next, given a product's runs by turn; 0 if it has
   * none.
   */
  public static int mostTurnsApart(int[] runsByTurn) {
    int most = 0;
    int last = -1;
    for (int turn = 0; turn < 2 * runsByTurn.length; turn++) {
      if (runsByTurn[turn % runsByTurn.length] > 0) {
        most = last < 0 ? 0 : Math.max(most, turn - last);
        last = turn;
      }
    }
    return most;
  }

  public double cycleHours() {
    double hours = 0;
    for (Run run : runs) {
      hours += run.hours();
    }
    return Wording.tidy(hours);
  }

  public boolean isOnSteps(Settings settings) {
    return settings.isOnCycleStep(turnHours())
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

  /** How many of the runs are stops. */
  public int stops() {
    return (int) runs.stream().filter(run -> run.product() == Run.STOP).count();
  }

  /** The hours of a cycle that its changeovers and stops take. */
  public double lostHours(Plant plant) {
    return visits(plant).stream()
        .mapToDouble(visit -> visit.product() == Run.STOP ? visit.hours() : visit.changeoverHours())
        .sum();
  }

  /** The same, as a share of the line's time. */
  public double lostShare(Plant plant) {
    return lostHours(plant) / cycleHours();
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
