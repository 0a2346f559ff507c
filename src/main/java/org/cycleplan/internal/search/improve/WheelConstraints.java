package org.cycleplan.internal.search.improve;

import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cycleplan.internal.constraints.Constraint.Tier;
import org.cycleplan.internal.constraints.Constraints;
import org.optaplanner.core.api.score.buildin.hardmediumsoftlong.HardMediumSoftLongScore;
import org.optaplanner.core.api.score.stream.Constraint;
import org.optaplanner.core.api.score.stream.ConstraintFactory;
import org.optaplanner.core.api.score.stream.ConstraintProvider;

/**
 * The one list as OptaPlanner's constraints: limits are hard, promises medium, and cost is soft.
 * Public for OptaPlanner alone.
 */
public final class WheelConstraints implements ConstraintProvider {
  @Override
  public Constraint[] defineConstraints(ConstraintFactory factory) {
    return Stream.concat(
            IntStream.range(0, Constraints.ALL.size()).mapToObj(index -> kept(factory, index)),
            Stream.of(cost(factory)))
        .toArray(Constraint[]::new);
  }

  private static Constraint kept(ConstraintFactory factory, int index) {
    var constraint = Constraints.ALL.get(index);
    return factory
        .forEach(Assessment.class)
        .filter(assessment -> assessment.card().points(index) > 0)
        .penalizeLong(
            constraint.tier() == Tier.LIMIT
                ? HardMediumSoftLongScore.ONE_HARD
                : HardMediumSoftLongScore.ONE_MEDIUM,
            assessment -> assessment.card().points(index))
        .asConstraint(constraint.name());
  }

  private static Constraint cost(ConstraintFactory factory) {
    return factory
        .forEach(Assessment.class)
        .penalizeLong(
            HardMediumSoftLongScore.ONE_SOFT, assessment -> assessment.card().costPoints())
        .asConstraint("Cost per week");
  }
}
