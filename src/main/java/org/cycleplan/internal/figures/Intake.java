package org.cycleplan.internal.figures;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;

/**
 * What was read of a list, for a planner to hold against the system that it came from.
 *
 * @param name such as "Order history"
 * @param leftOut how many lines, by why
 * @param units for each product that has lines, by month or under one other heading
 */
public record Intake(
    String name,
    String source,
    long read,
    Map<String, Long> leftOut,
    List<String> columnsUsed,
    List<String> columnsUnused,
    Map<String, SortedMap<String, Double>> units) {
  public Intake {
    leftOut = Collections.unmodifiableMap(new LinkedHashMap<>(leftOut));
    columnsUsed = List.copyOf(columnsUsed);
    columnsUnused = List.copyOf(columnsUnused);
    units = Collections.unmodifiableMap(new LinkedHashMap<>(units));
  }

  public long lines() {
    return read + leftOut.values().stream().mapToLong(Long::longValue).sum();
  }
}
