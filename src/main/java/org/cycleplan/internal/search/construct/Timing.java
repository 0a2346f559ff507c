package org.cycleplan.internal.search.construct;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.cycleplan.internal.constraints.Breaches;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.plant.Run;
import org.cycleplan.internal.search.score.WheelScorer;
import org.cycleplan.internal.search.wheel.HourAllocation;
import org.cycleplan.internal.search.wheel.Sections;
import org.cycleplan.internal.search.wheel.Wheel;

/**
 * Mends limits on when a product runs, such as the days between deliveries. Those depend on the
 * hours of the other products' runs, which balancing product by product cannot see.
 */
final class Timing {
  private Timing() {}

  /** Moves steps from the roomiest runs to others, for as long as that lessens such an excess. */
  static Wheel mended(WheelScorer scorer, Wheel start) {
    Wheel wheel = start;
    double excess = wheel.hasRepeatedProduct() ? scorer.excessOfTiming(wheel) : 0;
    while (excess > 0) {
      Optional<Wheel> better = shifted(scorer, wheel, excess);
      if (better.isEmpty()) {
        break;
      }
      wheel = better.get();
      excess = scorer.excessOfTiming(wheel);
    }
    return wheel;
  }

  private static Optional<Wheel> shifted(WheelScorer scorer, Wheel wheel, double excess) {
    Plant plant = scorer.plant();
    double cycleHours = wheel.cycleSteps() * plant.settings().stepHours();
    double[] onHours = HourAllocation.onHours(plant, wheel);
    List<Integer> roomiestFirst =
        IntStream.range(0, wheel.size())
            .filter(run -> wheel.products()[run] != Run.STOP)
            .boxed()
            .sorted(
                Comparator.comparingDouble(
                    run -> {
                      int product = wheel.products()[run];
                      return (plant.load(product) * cycleHours - onHours[product])
                          / (plant.settings().stepHours()
                              + scorer.workSd(product, Set.of(), cycleHours));
                    }))
            .toList();
    Sections sections = new Sections(plant, wheel);
    for (int from : roomiestFirst) {
      for (int place = roomiestFirst.size() - 1;
          place >= 0 && wheel.steps()[from] > HourAllocation.least(plant, wheel, from);
          place--) {
        Wheel shifted = wheel.withShift(from, roomiestFirst.get(place), 1);
        if (sections.allowShift(from, roomiestFirst.get(place), 1)
            && scorer.excessOfTiming(shifted) < excess - Breaches.ROUNDING) {
          return Optional.of(shifted);
        }
      }
    }
    return Optional.empty();
  }
}
