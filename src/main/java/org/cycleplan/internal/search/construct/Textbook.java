package org.cycleplan.internal.search.construct;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cycleplan.internal.plant.EconomicCycle;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.search.wheel.CycleLengths;
import org.cycleplan.internal.search.wheel.HourAllocation;
import org.cycleplan.internal.search.wheel.Wheel;

/** The economic common cycle, with spare hours in proportion to demand. */
public final class Textbook {
  /** Rounding to whole steps can leave a product short, which a slightly longer cycle mends. */
  private static final double LONGER = 1.03;

  private static final int MOST_TRIES = 30;
  private static final double LEAST_CAPACITY = 1.005;

  private Textbook() {}

  /** Empty where nothing has a holding cost, or no cycle has a step for each run. */
  public static Optional<Wheel> wheel(Plant plant, Wheel tour) {
    double lostHours = HourAllocation.lostHours(plant, tour);
    double weeks = EconomicCycle.weeks(plant, lostHours - plant.settings().stopHours());
    CycleLengths cycles = new CycleLengths(plant, tour);
    if (Double.isInfinite(weeks) || cycles.longest < tour.size()) {
      return Optional.empty();
    }
    double hours =
        Math.max(
            weeks * plant.calendar().hoursPerWeek(),
            plant.load() < 1 ? lostHours / (1 - plant.load()) : 0);
    List<Wheel> wheels =
        cycles.between(hours / plant.settings().stepHours(), cycles.longest, LONGER).stream()
            .limit(MOST_TRIES)
            .map(
                steps ->
                    StopPlacing.of(plant, HourAllocation.share(plant, tour, steps, plant::load)))
            .toList();
    return Optional.of(
        wheels.stream().filter(wheel -> keepsUp(plant, wheel)).findFirst().orElse(wheels.get(0)));
  }

  private static boolean keepsUp(Plant plant, Wheel wheel) {
    double[] onHours = HourAllocation.onHours(plant, wheel);
    double cycleHours = wheel.cycleSteps() * plant.settings().stepHours();
    return IntStream.range(0, plant.size())
        .allMatch(product -> onHours[product] >= LEAST_CAPACITY * plant.load(product) * cycleHours);
  }
}
