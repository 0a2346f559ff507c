package org.cycleplan.internal.plant;

import java.util.stream.IntStream;

/** What a plant's averages say, as the textbooks have it. */
public final class EconomicCycle {
  /** The typical cost is that of a cycle within this range, whatever the economic one is. */
  private static final double FEWEST_WEEKS = 0.5;

  private static final double MOST_WEEKS = 8;

  /** Stand-ins for a plant whose only costs are lateness or overtime. */
  private static final double DAYS_LATE_PER_ORDER = 0.01;

  private static final double OVERTIME_HOURS_PER_WEEK = 0.1;

  private EconomicCycle() {}

  /** The classical common cycle, which balances changeover cost against holding cost. */
  public static double weeks(Plant plant) {
    return weeks(
        plant,
        plant.products().stream().mapToDouble(product -> product.changeover().hours()).sum());
  }

  public static double weeks(Plant plant, double changeoverHours) {
    double perCycle =
        plant.products().stream().mapToDouble(product -> product.changeover().cost()).sum()
            + plant.settings().changeoverCostPerHour() * changeoverHours;
    double holding =
        IntStream.range(0, plant.size())
            .mapToDouble(
                index ->
                    plant.product(index).stocking().holdingCost()
                        * plant.product(index).unitsPerWeek()
                        * Math.max(0, 1 - plant.load(index)))
            .sum();
    return holding == 0 ? Double.POSITIVE_INFINITY : Math.sqrt(2 * perCycle / holding);
  }

  /** The order of size of a plan's weekly cost. It is above 0, and depends on no limit. */
  public static double typicalCost(Plant plant) {
    double weeks = Math.max(FEWEST_WEEKS, Math.min(MOST_WEEKS, weeks(plant)));
    double perHour = plant.settings().changeoverCostPerHour();
    double cost =
        plant.products().stream()
            .mapToDouble(
                product ->
                    (product.changeover().cost() + perHour * product.changeover().hours()) / weeks
                        + product.stocking().holdingCost() * product.unitsPerWeek() * weeks / 2
                        + DAYS_LATE_PER_ORDER
                            * product.promise().latenessCost()
                            * product.demand().ordersPerWeek()
                        + OVERTIME_HOURS_PER_WEEK * product.overtime().costPerHour())
            .sum();
    return cost > 0 ? cost : Math.max(1, perHour);
  }
}
