package org.cycleplan.internal.constraints;

import org.cycleplan.internal.plant.Require;
import org.jspecify.annotations.Nullable;

/** A score, with each constraint's part in it. */
public final class Scorecard {
  /** Shared by all cards with no breach, which are most. Nobody changes an array of excesses. */
  private static final double[] NO_EXCESS = new double[Constraints.ALL.size()];

  private final double[] excesses;
  private final Score score;

  private Scorecard(double[] excesses, double cost) {
    this.excesses = excesses;
    double overLimits = 0;
    double late = 0;
    for (int index = 0; index < excesses.length && hasBreach(); index++) {
      overLimits += isLimit(index) ? excesses[index] : 0;
      late += isLimit(index) ? 0 : excesses[index];
    }
    score = new Score(overLimits, late, cost);
  }

  /** Adds up breaches and other cards. */
  public static final class Tally {
    private double @Nullable [] excesses;
    private double cost;

    /** The constraint is given by its place in {@link Constraints#ALL}. */
    void addExcess(int constraint, double excess) {
      Require.amount(excess, Constraints.ALL.get(constraint).name());
      if (excesses == null) {
        excesses = new double[NO_EXCESS.length];
      }
      excesses[constraint] += excess;
    }

    public Tally addCost(double amount) {
      cost += amount;
      return this;
    }

    public Tally add(Scorecard card, double weight) {
      for (int index = 0; index < card.excesses.length && card.hasBreach(); index++) {
        addExcess(index, weight * card.excesses[index]);
      }
      return addCost(weight * card.score.cost());
    }

    public Scorecard card() {
      return new Scorecard(excesses == null ? NO_EXCESS : excesses.clone(), cost);
    }
  }

  /** For a sequence that is judged without its queues. */
  public static Scorecard ofSequence(int forbiddenPairs, double cost) {
    Tally tally = new Tally().addCost(cost);
    if (forbiddenPairs > 0) {
      tally.addExcess(Constraints.ALL.indexOf(Constraints.FORBIDDEN_PAIRS), forbiddenPairs);
    }
    return tally.card();
  }

  public Score score() {
    return score;
  }

  /** The penalty of the constraint at this place in {@link Constraints#ALL}, in whole points. */
  public long points(int constraint) {
    return isLimit(constraint)
        ? Score.limitPoints(excesses[constraint])
        : Score.latePoints(excesses[constraint]);
  }

  public long costPoints() {
    return Score.costPoints(score.cost());
  }

  @SuppressWarnings("ReferenceEquality")
  public boolean hasBreach() {
    return excesses != NO_EXCESS;
  }

  private static boolean isLimit(int constraint) {
    return Constraints.ALL.get(constraint).tier() == Constraint.Tier.LIMIT;
  }
}
