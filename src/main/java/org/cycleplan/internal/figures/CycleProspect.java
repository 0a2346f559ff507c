package org.cycleplan.internal.figures;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.cycleplan.internal.plant.Require;

/**
 * What one product can expect of a loaded cycle.
 *
 * @param onTime of the orders that arrive in it
 * @param fillRate of their units
 * @param owed for each open order that the cycle takes, in the order in which they are filled
 * @param remedy if it misses a target
 */
public record CycleProspect(
    double onTime,
    double fillRate,
    List<ExpectedRun> runs,
    List<Filled> owed,
    Optional<Remedy> remedy) {

  /** The hour is infinite if the order is never made. */
  public record Filled(double readyHour, double unitsShortWhenDue) {}

  /** Each alone would meet the targets: more stock today, or a longer promise, if any would. */
  public record Remedy(double moreUnits, OptionalDouble promiseDays) {}

  public CycleProspect {
    Require.share(onTime, "onTime");
    Require.share(fillRate, "fillRate");
    runs = List.copyOf(runs);
    owed = List.copyOf(owed);
  }

  public boolean meetsTarget() {
    return remedy.isEmpty();
  }
}
