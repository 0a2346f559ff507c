package org.cycleplan.internal.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.cycleplan.internal.figures.Performance;
import org.cycleplan.internal.figures.Simulated;
import org.cycleplan.internal.plant.Demand;
import org.cycleplan.internal.plant.Plan;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.plant.Product;
import org.cycleplan.internal.plant.Rule;
import org.cycleplan.internal.plant.Timetable;

/**
 * Simulates a plan with random orders. It drops a warm-up, and doubles the length of its batches
 * until the confidence intervals are tight.
 *
 * @param mostOrders a product's simulation ends after about so many orders or runs, tight or not
 */
public record Simulator(long seed, long mostOrders, BooleanSupplier stopRequested) {
  public static final long USUAL_MOST_ORDERS = 300_000_000;

  private static final int BATCHES = 32;
  private static final int FIRST_BATCH_ORDERS = 16_000;

  public List<Simulated> simulate(Plant plant, Plan plan) {
    List<Timetable> timetables = plan.timetables(plant);
    return IntStream.range(0, plant.size())
        .parallel()
        .mapToObj(index -> simulate(plant, index, timetables.get(index), plan.rules().get(index)))
        .toList();
  }

  public Simulated simulate(Plant plant, int index, Timetable timetable, Rule rule) {
    ProductTrial trial = new ProductTrial(plant, plant.product(index), timetable, rule);
    RandomOrders orders = new RandomOrders(trial, new Samplers(seed, index));
    double eventsPerCycle =
        orders.perHour * timetable.cycleHours() + Math.max(1, timetable.visits().size());
    long cycles = (long) Math.max(10, FIRST_BATCH_ORDERS / eventsPerCycle);
    Optional<Performance.OvertimeUse> overload =
        overload(trial, orders.perHour > 0, new Samplers(seed, -1 - index));
    if (overload.isPresent()) {
      return trial.overloaded(overload.get());
    }
    orders.run(4 * cycles);
    orders.book.histogram.clear();
    List<Totals> batches = new ArrayList<>();
    while (true) {
      while (batches.size() < BATCHES
          && (batches.size() < 4 || !stopRequested.getAsBoolean())
          && !orders.pileUp()) {
        batches.add(orders.run(cycles));
      }
      if (orders.pileUp()) {
        return trial.overloaded(orders.run(1).performance(trial, 1).overtime());
      }
      Simulated result = trial.summarise(batches, orders.line, orders.book.histogram);
      if (result.tight()
          || batches.size() < BATCHES
          || 2.0 * BATCHES * cycles * eventsPerCycle > mostOrders) {
        return result;
      }
      for (int batch = 0; batch < BATCHES / 2; batch++) {
        batches.set(batch, batches.get(batch).plus(batches.remove(batch + 1), 1));
      }
      cycles *= 2;
    }
  }

  /**
   * Tries the line with endless work; if it makes no more than is ordered, returns its overtime.
   */
  private static Optional<Performance.OvertimeUse> overload(
      ProductTrial trial, boolean hasOrders, Samplers samplers) {
    Product product = trial.product();
    double hours = 20_000 * trial.timetable().cycleHours();
    double[] made = new double[1];
    ProductProcess line = trial.line(0, samplers, (from, worked, atOnce) -> made[0] += worked);
    line.order(1e3 * hours + trial.rule().overtimeTrigger() / product.unitsPerHour());
    line.advanceTo(hours);
    double unitsPerWeek =
        product.randomDemand(trial.rule().fixedSlots()).stream()
            .mapToDouble(Demand::unitsPerWeek)
            .sum();
    double ordered =
        unitsPerWeek / product.unitsPerHour() * hours / trial.plant().calendar().hoursPerWeek();
    if (!hasOrders || made[0] > ordered * (1 + 1e-6)) {
      return Optional.empty();
    }
    return Optional.of(Totals.of(hours, line, new OrderBook(0)).performance(trial, 1).overtime());
  }
}
