package org.cycleplan.internal.search.assign;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.optaplanner.core.api.domain.entity.PlanningEntity;
import org.optaplanner.core.api.domain.entity.PlanningPin;
import org.optaplanner.core.api.domain.valuerange.ValueRangeProvider;
import org.optaplanner.core.api.domain.variable.PlanningVariable;

/** A product, and the lines that make it. Public for OptaPlanner alone. */
@PlanningEntity
public final class ProductChoice {
  /** One line, or several for a split, by their places in the site. */
  public record Lines(List<Integer> places) {}

  int product;

  /** A product with one choice stays where it is. */
  @PlanningPin boolean pinned;

  @ValueRangeProvider(id = "lines")
  List<Lines> choices = List.of();

  @PlanningVariable(valueRangeProviderRefs = "lines")
  Lines lines = new Lines(List.of());

  @Nullable AssignmentSearch search;
}
