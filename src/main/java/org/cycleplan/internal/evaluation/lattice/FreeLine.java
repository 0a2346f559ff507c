package org.cycleplan.internal.evaluation.lattice;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.cycleplan.internal.evaluation.lattice.Arrival.Found;
import org.cycleplan.internal.evaluation.lattice.Arrival.Part;

/**
 * Parts the orders that find a running line free from those that find it busy. {@link Pooling}
 * follows the first alone, which is quick without the many backlogs of the others.
 */
final class FreeLine {
  private FreeLine() {}

  static boolean isApart(ProductQueue queue, double promiseHours) {
    return Pooling.goesByKind(queue, promiseHours) && queue.work.hasAlikeSizes();
  }

  static List<Arrival> parted(List<Arrival> arrivals, ProductQueue queue, double promiseHours) {
    return isApart(queue, promiseHours)
        ? arrivals.stream().flatMap(arrival -> parted(arrival, queue.lattice.negligible)).toList()
        : arrivals;
  }

  private static Stream<Arrival> parted(Arrival arrival, double negligible) {
    return arrival.findsLineRunning()
        ? Stream.of(
                only(Found::zeroOrLess, arrival, negligible),
                only(Found::aboveZero, arrival, negligible))
            .filter(some -> !some.parts().isEmpty())
        : Stream.of(arrival);
  }

  private static Arrival only(UnaryOperator<Found> cases, Arrival all, double negligible) {
    List<Part> notable =
        all.parts().stream()
            .map(part -> part.with(cases))
            .filter(part -> part.found().mass() > negligible)
            .toList();
    return Arrival.ofCases(
        all.window(), all.hour(), all.widthHours(), all.share(), notable, all.hasOvertime());
  }
}
