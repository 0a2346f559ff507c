package org.cycleplan.internal.search.assign;

import static java.util.Objects.requireNonNull;

import org.optaplanner.core.api.score.buildin.bendablelong.BendableLongScore;
import org.optaplanner.core.api.score.stream.Constraint;
import org.optaplanner.core.api.score.stream.ConstraintCollectors;
import org.optaplanner.core.api.score.stream.ConstraintFactory;
import org.optaplanner.core.api.score.stream.ConstraintProvider;
import org.optaplanner.core.api.score.stream.uni.UniConstraintStream;

/** What an assignment is judged by, from the gravest down. Public for OptaPlanner alone. */
public final class SiteConstraints implements ConstraintProvider {
  static final int HARD_LEVELS = 2;
  static final int SOFT_LEVELS = 2;

  private static final BendableLongScore LIMIT =
      BendableLongScore.ofHard(HARD_LEVELS, SOFT_LEVELS, 0, 1);
  private static final BendableLongScore PROMISE =
      BendableLongScore.ofHard(HARD_LEVELS, SOFT_LEVELS, 1, 1);
  private static final BendableLongScore SPLIT =
      BendableLongScore.ofSoft(HARD_LEVELS, SOFT_LEVELS, 0, 1);
  private static final BendableLongScore COST =
      BendableLongScore.ofSoft(HARD_LEVELS, SOFT_LEVELS, 1, 1);

  /**
   * The site is estimated as a whole, since a split product's shares depend on all else on its
   * lines.
   */
  record Judged(Estimate estimate, Estimator estimator) {
    long points(double money) {
      return Math.round(1e9 * Math.min(1e8, Math.max(0, money) / estimator.typicalCost));
    }
  }

  @Override
  public Constraint[] defineConstraints(ConstraintFactory factory) {
    UniConstraintStream<Judged> site =
        factory
            .forEach(ProductChoice.class)
            .groupBy(ConstraintCollectors.toList())
            .map(products -> requireNonNull(products.get(0).search).judge(products));
    return new Constraint[] {
      site.penalizeLong(LIMIT, each -> points(each.estimate.hoursShort()))
          .asConstraint("Hours of a line"),
      site.penalizeLong(LIMIT, each -> points(each.estimate.forbidden()))
          .asConstraint("Forbidden pairs"),
      site.penalizeLong(PROMISE, each -> points(each.estimate.late())).asConstraint("Promises"),
      factory
          .forEach(ProductChoice.class)
          .filter(product -> product.lines.places().size() > 1)
          .penalize(SPLIT)
          .asConstraint("Split product"),
      site.penalizeLong(COST, each -> each.points(each.estimate.wheelCost()))
          .asConstraint("Cost of the wheels"),
      site.penalizeLong(COST, each -> each.points(each.estimate.productionCost()))
          .asConstraint("Extra cost per unit"),
      site.penalizeLong(
              COST, each -> each.points(each.estimator.terms.stockPrice() * each.estimate.stock()))
          .asConstraint("Max total stock")
    };
  }

  private static long points(double amount) {
    return (long) Math.ceil(Math.min(1e15, 1e4 * amount));
  }
}
