package org.cycleplan.internal.plant;

import java.util.List;
import java.util.OptionalDouble;

/** The figures of a stream of orders that the planner typed. Each outranks the history's. */
public record TypedDemand(
    OptionalDouble ordersPerWeek, OptionalDouble size, OptionalDouble sizeSd) {
  public static final TypedDemand NONE =
      new TypedDemand(OptionalDouble.empty(), OptionalDouble.empty(), OptionalDouble.empty());

  /** A typed size scales the recorded sizes, and a typed SD replaces them. */
  public Demand over(Demand recorded) {
    Demand scaled = size.isPresent() ? recorded.withSize(size.getAsDouble()) : recorded;
    return new Demand(
        ordersPerWeek.orElse(recorded.ordersPerWeek()),
        scaled.size(),
        sizeSd.orElse(scaled.sizeSd()),
        sizeSd.isPresent() ? List.of() : scaled.recordedSizes(),
        this);
  }
}
