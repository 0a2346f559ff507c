package org.cycleplan.internal.search.improve;

import org.cycleplan.internal.constraints.Scorecard;
import org.cycleplan.internal.search.wheel.Wheel;
import org.jspecify.annotations.Nullable;
import org.optaplanner.core.api.score.director.ScoreDirector;
import org.optaplanner.core.impl.heuristic.move.AbstractMove;

/** Turns one wheel into a neighbouring one, changing as many variables together as that takes. */
final class WheelChange extends AbstractMove<WheelSolution> {
  private final Wheel from;
  private final Scorecard fromCard;
  private final Wheel to;

  /** Kept, since an accepted move is done, undone and done again. */
  private @Nullable Scorecard toCard;

  WheelChange(Wheel from, Scorecard fromCard, Wheel to, @Nullable Scorecard toCard) {
    this.from = from;
    this.fromCard = fromCard;
    this.to = to;
    this.toCard = toCard;
  }

  @Override
  public boolean isMoveDoable(ScoreDirector<WheelSolution> director) {
    return to.size() <= director.getWorkingSolution().positions.size() && !to.equals(from);
  }

  @Override
  protected WheelChange createUndoMove(ScoreDirector<WheelSolution> director) {
    return new WheelChange(to, toCard(director), from, fromCard);
  }

  @Override
  protected void doMoveOnGenuineVariables(ScoreDirector<WheelSolution> director) {
    WheelSolution solution = director.getWorkingSolution();
    solution.offerCard(toCard(director));
    solution.assign(to, director::beforeVariableChanged, director::afterVariableChanged);
  }

  private Scorecard toCard(ScoreDirector<WheelSolution> director) {
    if (toCard == null) {
      toCard = director.getWorkingSolution().search().assess(to);
    }
    return toCard;
  }
}
