package org.cycleplan.internal.search.improve;

import org.cycleplan.internal.plant.Run;
import org.optaplanner.core.api.domain.entity.PlanningEntity;
import org.optaplanner.core.api.domain.variable.PlanningVariable;

/** A place in the cycle's sequence. One with no steps is unused. Public for OptaPlanner alone. */
@PlanningEntity
public final class RunPosition {
  @PlanningVariable(valueRangeProviderRefs = "products")
  Integer product = Run.STOP;

  @PlanningVariable(valueRangeProviderRefs = "steps")
  Integer steps = 0;
}
