package org.cycleplan.internal.figures;

import java.util.List;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.plant.Product;
import org.cycleplan.internal.plant.Require;
import org.cycleplan.internal.plant.Rule;
import org.cycleplan.internal.plant.Timetable;

/** Cost per week, by part. */
public record Costs(
    double changeover, double holding, double lateness, double overtime, double fixedSlots) {
  public static final Costs NONE = new Costs(0, 0, 0, 0, 0);
  public static final List<String> PART_NAMES =
      List.of("Changeover", "Holding", "Lateness", "Overtime", "Fixed slots");

  public Costs {
    Require.that(
        !Double.isNaN(changeover + holding + lateness + overtime + fixedSlots), "A cost is NaN");
  }

  public static Costs of(
      Plant plant, Product product, Timetable timetable, Rule rule, Performance performance) {
    double changeovers = 0;
    for (int run = 0; run < timetable.visits().size(); run++) {
      changeovers += (1 - performance.skipped(run)) * ofChangeover(plant, product, timetable, run);
    }
    double slots = 0;
    for (int index = 0; index < product.customers().size(); index++) {
      slots +=
          rule.fixedSlots().contains(index) ? product.customers().get(index).slotCostPerWeek() : 0;
    }
    double costPerDayLate =
        product.promise().latenessCost() * product.randomOrdersPerWeek(rule.fixedSlots());
    return new Costs(
        changeovers * plant.calendar().hoursPerWeek() / timetable.cycleHours(),
        product.stocking().holdingCost() * performance.meanStock(),
        costPerDayLate == 0 ? 0 : costPerDayLate * performance.tardinessDays(),
        product.overtime().costPerHour() * performance.overtime().totalHours()
            + product.overtime().callOutCost() * performance.overtime().callOuts(),
        slots);
  }

  /** What it costs to change over to one of the product's runs. */
  public static double ofChangeover(Plant plant, Product product, Timetable timetable, int run) {
    return timetable.hasChangeover(run)
        ? product.changeover().cost()
            + plant.settings().changeoverCostPerHour()
                * timetable.visits().get(run).changeoverHours()
        : 0;
  }

  public double total() {
    return changeover + holding + lateness + overtime + fixedSlots;
  }

  /** In the order of {@link #PART_NAMES}. */
  public List<Double> parts() {
    return List.of(changeover, holding, lateness, overtime, fixedSlots);
  }

  public double part(String name) {
    return parts().get(PART_NAMES.indexOf(name));
  }

  public Costs plus(Costs other) {
    return new Costs(
        changeover + other.changeover,
        holding + other.holding,
        lateness + other.lateness,
        overtime + other.overtime,
        fixedSlots + other.fixedSlots);
  }
}
