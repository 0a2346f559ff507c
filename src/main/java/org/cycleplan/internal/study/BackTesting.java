package org.cycleplan.internal.study;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cycleplan.internal.figures.PlanFigures;
import org.cycleplan.internal.figures.ProductFigures;
import org.cycleplan.internal.figures.Simulated;
import org.cycleplan.internal.figures.Study;
import org.cycleplan.internal.plant.Forecast;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.plant.Product;
import org.cycleplan.internal.search.Planner;
import org.cycleplan.internal.search.budget.RunContext;
import org.cycleplan.internal.simulation.Replay;
import org.cycleplan.internal.text.InputException;

/** Plans on the first share of a history, and runs the rest through that plan, from full stock. */
public final class BackTesting {
  private BackTesting() {}

  /**
   * The plant is the planner's with its recorded demand, since a forecast says nothing of the past.
   */
  public static Study.BackTest of(Planner planner, Plant plant, double share) {
    double span = requireNonNull(plant.product(0).history()).spanHours();
    planner.context().progress().accept("Planning on the first part of the history");
    Plant earlier = KnownSoFar.of(plant, share * span);
    if (earlier.load() == 0) {
      throw new InputException("the first part of the history has no orders to plan on.");
    }
    return of(planner.variant(earlier).optimize(Optional.empty()), plant, share, planner.context());
  }

  /** For a plan that was made from that share of the plant's history. */
  static Study.BackTest of(PlanFigures planned, Plant plant, double share, RunContext context) {
    double span = requireNonNull(plant.product(0).history()).spanHours();
    List<Simulated> later =
        IntStream.range(0, plant.size())
            .mapToObj(
                index -> {
                  Product rest =
                      plant
                          .product(index)
                          .with(
                              draft ->
                                  draft.history =
                                      requireNonNull(draft.history).between(share * span, span));
                  ProductFigures figures = planned.products().get(index);
                  return Replay.of(plant, rest, figures.timetable(), figures.rule())
                      .orElseThrow()
                      .simulate();
                })
            .toList();
    double weeks = span / plant.calendar().hoursPerWeek();
    return new Study.BackTest(
        share * weeks,
        (1 - share) * weeks,
        planned,
        later,
        new RollingTest(plant, planned.plan(), share * span, span)
            .run(Collections.nCopies(plant.size(), Forecast.NONE), context));
  }
}
