package org.cycleplan.internal.search.improve;

import static java.util.Objects.requireNonNull;

import org.cycleplan.internal.constraints.Scorecard;
import org.jspecify.annotations.Nullable;
import org.optaplanner.core.api.domain.entity.PlanningEntity;
import org.optaplanner.core.api.domain.variable.ShadowVariable;
import org.optaplanner.core.api.domain.variable.VariableListener;
import org.optaplanner.core.api.score.director.ScoreDirector;

/**
 * What the runs and rules lead to. It is one for the whole wheel, since the line's stock is shared
 * out over all products. Public for OptaPlanner alone.
 */
@PlanningEntity
public final class Assessment {
  @ShadowVariable(
      variableListenerClass = Refresher.class,
      sourceEntityClass = RunPosition.class,
      sourceVariableName = "product")
  @ShadowVariable(
      variableListenerClass = Refresher.class,
      sourceEntityClass = RunPosition.class,
      sourceVariableName = "steps")
  @ShadowVariable(
      variableListenerClass = Refresher.class,
      sourceEntityClass = RuleChoice.class,
      sourceVariableName = "rule")
  @Nullable Scorecard card;

  Scorecard card() {
    return requireNonNull(card);
  }

  /** Follows a move once, however many variables it changed. */
  public static final class Refresher implements VariableListener<WheelSolution, Object> {
    @Override
    public void afterVariableChanged(ScoreDirector<WheelSolution> director, Object entity) {
      WheelSolution solution = director.getWorkingSolution();
      solution
          .takeFreshCard()
          .ifPresent(
              card -> {
                director.beforeVariableChanged(solution.assessment, "card");
                solution.assessment.card = card;
                director.afterVariableChanged(solution.assessment, "card");
              });
    }

    @Override
    public void beforeVariableChanged(ScoreDirector<WheelSolution> director, Object entity) {}

    @Override
    public void beforeEntityAdded(ScoreDirector<WheelSolution> director, Object entity) {}

    @Override
    public void afterEntityAdded(ScoreDirector<WheelSolution> director, Object entity) {}

    @Override
    public void beforeEntityRemoved(ScoreDirector<WheelSolution> director, Object entity) {}

    @Override
    public void afterEntityRemoved(ScoreDirector<WheelSolution> director, Object entity) {}
  }
}
