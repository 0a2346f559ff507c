package org.cycleplan.internal.search.construct;

import java.util.List;
import java.util.function.BiFunction;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.search.budget.RunContext;
import org.cycleplan.internal.search.budget.SearchBudget;
import org.cycleplan.internal.search.score.Fidelity;
import org.cycleplan.internal.search.score.RatedWheel;
import org.cycleplan.internal.search.score.ShadowPrices;
import org.cycleplan.internal.search.score.WheelScorer;
import org.cycleplan.internal.search.wheel.CycleLengths;
import org.cycleplan.internal.search.wheel.Wheel;

/**
 * What the stages of one search work with. Its scorer serves one search, so each task that runs
 * beside others gets a bench of its own.
 */
public record Workbench(
    WheelScorer scorer, CycleLengths cycles, SearchBudget budget, RunContext context) {
  public Plant plant() {
    return scorer.plant();
  }

  public Workbench at(Fidelity fidelity) {
    return new Workbench(scorer.at(fidelity), cycles, budget, context);
  }

  public RatedWheel balance(Wheel wheel, ShadowPrices prices) {
    return new Balancer(this).balance(wheel, prices, Double.POSITIVE_INFINITY);
  }

  /** The results keep their order, and no task depends on another, so any cores give one answer. */
  public <T, R> List<R> inParallel(List<T> items, BiFunction<Workbench, T, R> task) {
    return items.parallelStream().map(item -> task.apply(at(scorer.fidelity()), item)).toList();
  }
}
