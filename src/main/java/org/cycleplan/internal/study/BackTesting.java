package org.cycleplan.internal.study;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cycleplan.internal.figures.PlanFigures;
import org.cycleplan.internal.figures.ProductFigures;
import org.cycleplan.internal.figures.Simulated;
import org.cycleplan.internal.figures.Study;
import org.cycleplan.internal.plant.Customer;
import org.cycleplan.internal.plant.OrderTrace;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.plant.Product;
import org.cycleplan.internal.plant.WorkCalendar;
import org.cycleplan.internal.search.Planner;
import org.cycleplan.internal.simulation.Replay;
import org.cycleplan.internal.text.InputException;

/** Plans on the first share of a history, and replays the rest from full stock. */
public final class BackTesting {
  private BackTesting() {}

  public static Study.BackTest of(Planner planner, double share) {
    Plant plant = planner.plant();
    double span = requireNonNull(plant.product(0).history()).spanHours();
    planner.context().progress().accept("Planning on the first part of the history");
    Plant earlier =
        plant.withProducts(product -> knownUpTo(product, share * span, plant.calendar()));
    if (earlier.load() == 0) {
      throw new InputException("the first part of the history has no orders to plan on.");
    }
    PlanFigures planned = planner.variant(earlier).optimize(Optional.empty());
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
    return new Study.BackTest(share * weeks, (1 - share) * weeks, planned, later);
  }

  /** What was typed in stays; what came from the history is taken from its first part. */
  private static Product knownUpTo(Product product, double hour, WorkCalendar calendar) {
    OrderTrace early = requireNonNull(product.history()).between(0, hour);
    return product.withOrders(
        product.demand().rebasedOn(early.demandOf(-1, calendar)),
        IntStream.range(0, product.customers().size())
            .mapToObj(
                index -> {
                  Customer customer = product.customers().get(index);
                  return customer.withDemand(
                      customer.demand().rebasedOn(early.demandOf(index, calendar)));
                })
            .toList(),
        early);
  }
}
