package org.cycleplan.internal.constraints;

import static org.cycleplan.internal.text.Wording.number;
import static org.cycleplan.internal.text.Wording.percent;

import org.cycleplan.internal.plant.Plant;

/** The line makes every product that has orders. */
final class LineCapacity implements Constraint {
  /**
   * Giving up any product counts as this share of all orders being late, so that none is given up
   * for a small gain.
   */
  private static final double GIVING_UP = 0.1;

  @Override
  public String name() {
    return "Hours of the line";
  }

  @Override
  public Tier tier() {
    return Tier.PROMISE;
  }

  @Override
  public void checkLine(LineOutcome line, Breaches breaches) {
    if (line.sum(product -> product.keepsUp() ? 0 : 1) > 0) {
      breaches.add(GIVING_UP * line.plant().ordersPerWeek(), () -> reason(line));
    }
  }

  private static String reason(LineOutcome line) {
    Plant plant = line.plant();
    double week = plant.calendar().hoursPerWeek();
    double lostHours = line.plan().lostHours(plant);
    return "Not every order is made. Demand needs "
        + percent(plant.load())
        + " of the line: "
        + number(plant.load() * week)
        + " h of work, "
        + number(week)
        + " h of line per week."
        + (lostHours == 0
            ? ""
            : " This plan's changeovers and stops take "
                + number(lostHours * week / line.plan().cycleHours())
                + " h per week.");
  }
}
