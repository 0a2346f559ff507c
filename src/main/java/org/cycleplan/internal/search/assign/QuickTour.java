package org.cycleplan.internal.search.assign;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.cycleplan.internal.plant.site.Portion;
import org.cycleplan.internal.plant.site.SiteLine;

/** A short sequence through a line's products, by putting each where it adds least. */
final class QuickTour {
  /** Hours that stand for a forbidden pair while the sequence is built. */
  private static final double FORBIDDEN = 1e6;

  /** For each product, the changeover before its run. */
  final double[] hoursInto;

  int forbidden;

  QuickTour(SiteLine line, List<Portion> portions) {
    int size = portions.size();
    hoursInto = new double[size];
    Arrays.setAll(
        hoursInto,
        index ->
            size == 1
                ? 0
                : line.routing(portions.get(index).product()).product().changeover().hours());
    if (size == 1 || !line.hasMatrix()) {
      return;
    }
    double[][] hours = new double[size][size];
    for (int before = 0; before < size; before++) {
      for (int after = 0; after < size; after++) {
        hours[before][after] =
            before == after
                ? 0
                : Math.min(
                    FORBIDDEN,
                    line.changeoverHours(
                        portions.get(before).product(), portions.get(after).product()));
      }
    }
    List<Integer> tour = new ArrayList<>(List.of(0));
    // The second round moves each product again, now that all are there.
    for (int step = 1; step < 2 * size; step++) {
      Integer product = step % size;
      tour.remove(product);
      tour.add(cheapestPlace(tour, product, hours), product);
    }
    for (int place = 0; place < size; place++) {
      double into = hours[tour.get((place + size - 1) % size)][tour.get(place)];
      if (into < FORBIDDEN) {
        hoursInto[tour.get(place)] = into;
      } else {
        forbidden++;
      }
    }
  }

  private static int cheapestPlace(List<Integer> tour, int product, double[][] hours) {
    int best = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int place = 0; place < tour.size(); place++) {
      int before = tour.get((place + tour.size() - 1) % tour.size());
      int after = tour.get(place);
      double added = hours[before][product] + hours[product][after] - hours[before][after];
      if (added < least) {
        least = added;
        best = place;
      }
    }
    return best;
  }
}
