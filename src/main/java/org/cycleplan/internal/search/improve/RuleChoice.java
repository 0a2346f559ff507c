package org.cycleplan.internal.search.improve;

import java.util.Set;
import org.cycleplan.internal.plant.Rule;
import org.optaplanner.core.api.domain.entity.PlanningEntity;
import org.optaplanner.core.api.domain.variable.PlanningVariable;

/**
 * A product's overtime rule and fixed slots. Its base stock is no variable, since scoring finds the
 * best one for every candidate. Public for OptaPlanner alone.
 */
@PlanningEntity
public final class RuleChoice {
  @PlanningVariable(valueRangeProviderRefs = "rules")
  Rule rule = Rule.plain(Set.of());
}
