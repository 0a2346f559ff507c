package org.cycleplan.internal.app.desk;

import java.util.OptionalDouble;
import java.util.Set;
import org.cycleplan.internal.app.Planning;
import org.cycleplan.internal.app.SideTable;
import org.cycleplan.internal.app.WheelDelivery;
import org.cycleplan.internal.app.Workspace;
import org.cycleplan.internal.evaluation.lattice.Method;
import org.cycleplan.internal.search.budget.RunContext;

/** A search under way, as other threads may watch and stop it. */
public final class Search {
  public enum Goal {
    OPTIMIZE,
    COMPARE
  }

  public final Goal goal;
  private volatile String stage = "Starting";
  private volatile double cost = Double.NaN;
  private volatile boolean stopping;

  public Search(Goal goal) {
    this.goal = goal;
  }

  public String stage() {
    return stage;
  }

  /** Per week, of the cheapest plan so far that keeps every promise. */
  public OptionalDouble bestCost() {
    return Double.isNaN(cost) ? OptionalDouble.empty() : OptionalDouble.of(cost);
  }

  /** It then ends with the best plan so far. */
  public void stop() {
    stopping = true;
  }

  public boolean isStopping() {
    return stopping;
  }

  WheelDelivery runOn(Workspace workspace) {
    Planning planning =
        workspace.planning(
            Method.GT,
            new RunContext(
                RunContext.USUAL_SEED, this::isStopping, text -> stage = text, this::found),
            Set.of(SideTable.STRESS));
    return goal == Goal.OPTIMIZE
        ? planning.optimize(false, OptionalDouble.empty())
        : planning.compare();
  }

  private synchronized void found(double other) {
    cost = Double.isNaN(cost) ? other : Math.min(cost, other);
  }
}
