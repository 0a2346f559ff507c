package org.cycleplan.internal.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.cycleplan.internal.plant.Plan;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.plant.Run;
import org.cycleplan.internal.text.Wording;

/**
 * A search sees the products sorted by load and name, so that the order of a workbook's rows cannot
 * change what it finds. This leads between the two orders.
 */
final class RowOrder {
  /** The plant as the search sees it. */
  final Plant sorted;

  private final int[] rowOf;
  private final int[] placeOf;

  RowOrder(Plant plant) {
    rowOf =
        IntStream.range(0, plant.size())
            .boxed()
            .sorted(
                Comparator.<Integer>comparingDouble(row -> -Wording.tidy(plant.load(row)))
                    .thenComparing(plant::nameOf))
            .mapToInt(Integer::intValue)
            .toArray();
    placeOf = new int[rowOf.length];
    for (int place = 0; place < rowOf.length; place++) {
      placeOf[rowOf[place]] = place;
    }
    Map<Plant.Pair, Double> changeovers = new HashMap<>();
    plant
        .changeovers()
        .forEach(
            (pair, hours) ->
                changeovers.put(
                    new Plant.Pair(placeOf[pair.before()], placeOf[pair.after()]), hours));
    sorted =
        new Plant(
            plant.settings(), Arrays.stream(rowOf).mapToObj(plant::product).toList(), changeovers);
  }

  Plan toSorted(Plan plan) {
    return renumbered(plan, placeOf, rowOf);
  }

  /** As far as it changes no figure, the runs follow the rows, as a planner expects. */
  Plan toRows(Plan sortedPlan) {
    Plan plan = renumbered(sortedPlan, rowOf, placeOf);
    // The replay depends on where each run lies, and a solve's last digits on a product's first
    // run.
    if (sorted.hasHistory()
        || plan.turns() > 1
        || sorted.settings().longestStopGapHours() < plan.cycleHours()
        || sortedPlan.timetables(sorted).stream().anyMatch(own -> own.visits().size() > 1)) {
      return plan;
    }
    List<Run> runs = new ArrayList<>(plan.runs());
    Comparator<Run> byRow =
        Comparator.comparingInt(run -> run.product() == Run.STOP ? rowOf.length : run.product());
    if (sorted.changeovers().isEmpty()
        && runs.stream().map(Run::product).distinct().count() == runs.size()) {
      runs.sort(byRow);
    } else {
      Collections.rotate(runs, -runs.indexOf(Collections.min(runs, byRow)));
    }
    return new Plan(runs, plan.rules());
  }

  private static Plan renumbered(Plan plan, int[] newIndex, int[] oldIndex) {
    return new Plan(
        plan.runs().stream()
            .map(
                run ->
                    run.product() == Run.STOP ? run : new Run(newIndex[run.product()], run.hours()))
            .toList(),
        Arrays.stream(oldIndex).mapToObj(plan.rules()::get).toList(),
        plan.turns());
  }
}
