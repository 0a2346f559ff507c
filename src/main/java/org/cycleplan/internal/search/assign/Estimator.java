package org.cycleplan.internal.search.assign;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.util.Comparator;
import java.util.List;
import org.cycleplan.internal.plant.site.Portion;

/**
 * Estimates assignments on given terms. A line's estimate is kept while products move between
 * others. Thread-safe.
 */
final class Estimator {
  private static final int MOST_KEPT = 60_000;
  private static final double[] SHIFTS = {0.04, 0.01, 0.003, 0.001};

  /** An assignment with its estimate. */
  record Rated(Assignment assignment, Estimate estimate, int split) {}

  private record Key(int line, List<Portion> portions) {}

  final Terms terms;
  final double typicalCost;

  private final List<LineCurves> lines;
  private final Cache<Key, Estimate> known =
      Caffeine.newBuilder().executor(Runnable::run).maximumSize(MOST_KEPT).build();

  Estimator(List<LineCurves> lines, Terms terms, double typicalCost) {
    this.lines = lines;
    this.terms = terms;
    this.typicalCost = typicalCost;
  }

  /** Keeping the promises comes first, then splitting few products, then the cost. */
  Comparator<Rated> bestFirst() {
    return Comparator.<Rated>comparingDouble(
            each -> each.estimate.hoursShort() + each.estimate.forbidden())
        .thenComparingDouble(each -> each.estimate.late())
        .thenComparingInt(Rated::split)
        .thenComparingDouble(each -> each.estimate.cost(terms.stockPrice()));
  }

  Rated rate(Assignment assignment) {
    Estimate sum = Estimate.NONE;
    for (int line = 0; line < lines.size(); line++) {
      List<Portion> portions = assignment.byLine().get(line);
      if (!portions.isEmpty()) {
        Key key = new Key(line, portions);
        Estimate estimate = known.getIfPresent(key);
        if (estimate == null) {
          estimate = WheelEstimate.of(lines.get(line), portions, terms, typicalCost);
          known.put(key, estimate);
        }
        sum = sum.plus(estimate);
      }
    }
    return new Rated(assignment, sum, assignment.split().size());
  }

  /**
   * Shifts orders between the lines of each split product, by ever smaller shares, while that
   * gains.
   */
  Rated withBestShares(Rated start) {
    Rated best = start;
    for (double shift : SHIFTS) {
      for (Rated better = bestShift(best, shift);
          bestFirst().compare(better, best) < 0;
          better = bestShift(best, shift)) {
        best = better;
      }
    }
    return best;
  }

  private Rated bestShift(Rated rated, double shift) {
    Assignment now = rated.assignment;
    return now.split().stream()
        .flatMap(
            product ->
                now.linesOf(product).stream()
                    .filter(from -> now.shareOf(product, from) - shift >= LoadSharing.LEAST_SHARE)
                    .flatMap(
                        from ->
                            now.linesOf(product).stream()
                                .filter(to -> !to.equals(from))
                                .map(to -> rate(now.shifted(product, from, to, shift)))))
        .min(bestFirst())
        .orElse(rated);
  }
}
