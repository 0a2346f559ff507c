package org.cycleplan.internal.search.construct;

import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/** What so many more steps for a run would change in its product's value. */
record Shift(int run, int steps, double change) {

  /**
   * At most one from each list, such that no more steps are given than taken, for the least change
   * in all. It is a knapsack, solved by dynamic programming over the balance of steps.
   */
  static List<Shift> bestTogether(Collection<List<Shift>> choices) {
    record Chosen(double change, List<Shift> shifts) {}
    NavigableMap<Integer, Chosen> byBalance = new TreeMap<>(Map.of(0, new Chosen(0, List.of())));
    for (List<Shift> options : choices) {
      NavigableMap<Integer, Chosen> next = new TreeMap<>(byBalance);
      byBalance.forEach(
          (balance, so) ->
              options.forEach(
                  shift -> {
                    Chosen known = next.get(balance + shift.steps);
                    if (known == null || so.change + shift.change < known.change) {
                      next.put(
                          balance + shift.steps,
                          new Chosen(
                              so.change + shift.change,
                              Stream.concat(so.shifts.stream(), Stream.of(shift)).toList()));
                    }
                  }));
      byBalance = next;
    }
    return Collections.min(
            byBalance.headMap(0, true).descendingMap().values(),
            Comparator.comparingDouble(Chosen::change))
        .shifts;
  }
}
