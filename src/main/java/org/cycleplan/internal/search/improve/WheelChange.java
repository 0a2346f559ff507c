package org.cycleplan.internal.search.improve;

import java.util.Arrays;
import org.cycleplan.internal.search.wheel.Wheel;
import org.optaplanner.core.api.score.director.ScoreDirector;
import org.optaplanner.core.impl.heuristic.move.AbstractMove;

/** Turns one wheel into a neighbouring one, changing as many variables together as that takes. */
final class WheelChange extends AbstractMove<WheelSolution> {
  private final Wheel from;
  private final Wheel to;

  WheelChange(Wheel from, Wheel to) {
    this.from = from;
    this.to = to;
  }

  @Override
  public boolean isMoveDoable(ScoreDirector<WheelSolution> director) {
    return to.size() <= director.getWorkingSolution().slots.size()
        && !(Arrays.equals(from.products(), to.products())
            && Arrays.equals(from.steps(), to.steps())
            && from.rules().equals(to.rules()));
  }

  @Override
  protected WheelChange createUndoMove(ScoreDirector<WheelSolution> director) {
    return new WheelChange(to, from);
  }

  @Override
  protected void doMoveOnGenuineVariables(ScoreDirector<WheelSolution> director) {
    director
        .getWorkingSolution()
        .assign(to, director::beforeVariableChanged, director::afterVariableChanged);
  }
}
