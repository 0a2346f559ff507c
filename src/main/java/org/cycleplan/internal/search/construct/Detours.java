package org.cycleplan.internal.search.construct;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.plant.Run;
import org.cycleplan.internal.search.wheel.Wheel;

/**
 * Leads a sequence around its forbidden pairs: by further runs of products that may have them, or
 * else by a further stop. Where the workbook has no stop, none is made up, and the pair stays.
 */
final class Detours {
  private Detours() {}

  static Wheel around(Plant plant, Wheel sequence) {
    Wheel wheel = sequence;
    for (int run = 0; run < wheel.size(); run++) {
      if (plant.forbids(wheel.before(run), wheel.products()[run])) {
        List<Integer> detour = throughOtherProducts(plant, wheel, run);
        for (int product :
            detour.isEmpty() && plant.settings().stopHours() > 0 ? List.of(Run.STOP) : detour) {
          wheel = wheel.withRun(run++, product, 1);
        }
      }
    }
    return wheel;
  }

  /** The fewest products that lead to this run, by breadth-first search; empty if none do. */
  private static List<Integer> throughOtherProducts(Plant plant, Wheel wheel, int run) {
    int target = wheel.products()[run];
    List<Integer> unvisited =
        Arrays.stream(wheel.products())
            .distinct()
            .filter(
                product ->
                    product != Run.STOP
                        && product != target
                        && product != wheel.before(run)
                        && wheel.runsOf(product).length < plant.product(product).maxRuns())
            .boxed()
            .collect(Collectors.toCollection(ArrayList::new));
    Deque<List<Integer>> paths = new ArrayDeque<>(List.of(List.of(wheel.before(run))));
    while (!paths.isEmpty()) {
      List<Integer> path = paths.remove();
      int last = path.get(path.size() - 1);
      if (!plant.forbids(last, target)) {
        return path.subList(1, path.size());
      }
      List<Integer> onward =
          unvisited.stream().filter(product -> !plant.forbids(last, product)).toList();
      unvisited.removeAll(onward);
      onward.forEach(
          product -> paths.add(Stream.concat(path.stream(), Stream.of(product)).toList()));
    }
    return List.of();
  }
}
