package org.cycleplan.internal.constraints;

import static org.cycleplan.internal.text.Wording.number;

import org.cycleplan.internal.figures.ProductOutcome;
import org.cycleplan.internal.plant.Lots;
import org.cycleplan.internal.plant.Plant;

/** A product's runs and overtime make more than is ordered. */
final class KeepingUp implements Constraint {
  /**
   * While the line has the hours, a run that cannot keep up counts as all of the line's orders
   * being late, so many times. It wastes a changeover on a backlog that grows for ever.
   */
  private static final double FUTILE_RUN = 2;

  @Override
  public String name() {
    return "Keeping up with demand";
  }

  @Override
  public Tier tier() {
    return Tier.PROMISE;
  }

  @Override
  public void checkProduct(Plant plant, ProductOutcome product, Breaches breaches) {
    if (product.isLeftOff()) {
      breaches.add(
          product.product().ordersPerWeek(),
          () -> product.name() + " has orders, but no run in the plan.");
    } else if (product.runs() == 0) {
      breaches.note(() -> product.name() + " has no orders, and no run in the plan.");
    } else if (!product.performance().keepsUp()) {
      Lots lots = product.product().lotHours();
      double given =
          product.timetable().visits().stream()
              .mapToDouble(
                  visit ->
                      Math.max(0, visit.hours() - visit.changeoverHours())
                          + product.rule().overtimeHours())
              .sum();
      double usable =
          product.timetable().visits().stream()
              .mapToDouble(
                  visit ->
                      lots.roundedDown(Math.max(0, visit.hours() - visit.changeoverHours()))
                          + lots.roundedDown(product.rule().overtimeHours()))
              .sum();
      double needed =
          product.product().workHoursPerWeek()
              * product.timetable().cycleHours()
              / plant.calendar().hoursPerWeek();
      // It shrinks with every hour given, so that a search finds the way out.
      double lack = needed / (needed + given);
      breaches.add(
          plant.load() < 1
              ? FUTILE_RUN * plant.ordersPerWeek() * (1 + lack)
              : lack * product.product().ordersPerWeek(),
          () ->
              product.name()
                  + " cannot keep up: its orders need "
                  + number(needed)
                  + " h per cycle and some to spare, and it gets "
                  + number(usable)
                  + (usable < given ? " h in whole batches." : " h."));
    }
  }
}
