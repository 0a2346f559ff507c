package org.cycleplan.internal.search.assign;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.optaplanner.core.api.domain.solution.PlanningEntityCollectionProperty;
import org.optaplanner.core.api.domain.solution.PlanningScore;
import org.optaplanner.core.api.domain.solution.PlanningSolution;
import org.optaplanner.core.api.score.buildin.bendablelong.BendableLongScore;

/** An assignment as planning entities. Public for OptaPlanner alone. */
@PlanningSolution
public final class SiteSolution {
  @PlanningEntityCollectionProperty List<ProductChoice> products = new ArrayList<>();

  @PlanningScore(
      bendableHardLevelsSize = SiteConstraints.HARD_LEVELS,
      bendableSoftLevelsSize = SiteConstraints.SOFT_LEVELS)
  @Nullable BendableLongScore score;
}
