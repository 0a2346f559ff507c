package org.cycleplan.internal.constraints;

import java.util.function.BiConsumer;
import org.cycleplan.internal.figures.Costs;
import org.cycleplan.internal.figures.Performance;
import org.cycleplan.internal.figures.PlanFigures;
import org.cycleplan.internal.figures.ProductOutcome;
import org.cycleplan.internal.plant.EconomicCycle;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.plant.Rule;

/**
 * The one ranking of a plant's plans: within the limits first, then the fewest late orders beyond
 * the targets, then the lowest cost.
 */
public final class Ranking {
  /** A day of lead time, and a lever in use, beside the typical cost: they only break ties. */
  private static final double LEAD_TIME_WEIGHT = 1e-6;

  private static final double LEVER_WEIGHT = 1e-8;

  /** Overtime is put on call only if it saves this share of the product's cost. */
  private static final double OVERTIME_MUST_SAVE = 1e-4;

  private final Plant plant;
  private final double ordersPerWeek;
  private final double typicalCost;

  public Ranking(Plant plant) {
    this.plant = plant;
    ordersPerWeek = Math.max(Double.MIN_NORMAL, plant.ordersPerWeek());
    typicalCost = EconomicCycle.typicalCost(plant);
  }

  /** The cost per week that a score counts as 1. */
  public double typicalCost() {
    return typicalCost;
  }

  public Scorecard ofProduct(ProductOutcome product) {
    return tally((constraint, breaches) -> constraint.checkProduct(plant, product, breaches))
        .addCost(cost(product))
        .card();
  }

  /** The line's own breaches, to which the products' cards are still to be added. */
  public Scorecard.Tally ofLine(LineOutcome line) {
    return tally((constraint, breaches) -> constraint.checkLine(line, breaches));
  }

  public Score of(PlanFigures figures) {
    Scorecard.Tally tally =
        ofLine(
            new LineOutcome(
                plant, figures.plan(), figures.plan().visits(plant), figures.products(), 0));
    figures.products().forEach(product -> tally.add(ofProduct(product), 1));
    return tally.card().score();
  }

  /** The plan found, unless the other one ranks higher. */
  public PlanFigures better(PlanFigures found, PlanFigures other) {
    return of(other).compareTo(of(found)) < 0 ? other : found;
  }

  private Scorecard.Tally tally(BiConsumer<Constraint, Breaches> check) {
    Scorecard.Tally tally = new Scorecard.Tally();
    for (int index = 0; index < Constraints.ALL.size(); index++) {
      int place = index;
      Constraint constraint = Constraints.ALL.get(index);
      check.accept(
          constraint,
          (excess, sentence) ->
              tally.addExcess(
                  place,
                  constraint.tier() == Constraint.Tier.LIMIT ? excess : excess / ordersPerWeek));
    }
    return tally;
  }

  /** The waits of a product that cannot keep up have no price: they count as late orders. */
  private double cost(ProductOutcome product) {
    Rule rule = product.rule();
    Performance performance =
        product.performance().keepsUp()
            ? product.performance()
            : Performance.withoutOrders(0, product.performance().overtime());
    double onCall = Math.signum(rule.overtimeHours());
    return Costs.of(plant, product.product(), product.timetable(), rule, performance).total()
            / typicalCost
            * (1 + OVERTIME_MUST_SAVE * onCall)
        + LEAD_TIME_WEIGHT
            * product.randomOrdersPerWeek()
            / ordersPerWeek
            * performance.meanLeadTimeDays()
        + LEVER_WEIGHT * (rule.fixedSlots().size() + onCall);
  }
}
