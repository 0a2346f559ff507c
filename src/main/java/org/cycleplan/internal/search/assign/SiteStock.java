package org.cycleplan.internal.search.assign;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cycleplan.internal.constraints.Score;
import org.cycleplan.internal.constraints.SiteRanking;
import org.cycleplan.internal.figures.LineFigures;
import org.cycleplan.internal.figures.SiteFigures;
import org.cycleplan.internal.plant.site.LinePlan;

/** Shares a site's limit on stock between its lines, by what less stock costs each of them. */
final class SiteStock {
  /** Each line is planned with its stock cut by the site's ratio, raised to these powers. */
  private static final double[] POWERS = {0.4, 1, 1.8};

  private static final int MOST_COMBINATIONS = 2_000;

  private record Combination(List<LineFigures> lines, double stock, Score score) {
    Combination with(LineFigures line) {
      Score own = SiteRanking.of(line.figures());
      return new Combination(
          Stream.concat(lines.stream(), Stream.of(line)).toList(),
          stock + line.figures().totalBaseStock(),
          new Score(
              score.overLimits() + own.overLimits(),
              score.late() + own.late(),
              score.cost() + own.cost()));
    }
  }

  private static final Comparator<Combination> BEST_FIRST =
      Comparator.<Combination>comparingDouble(each -> each.score.overLimits())
          .thenComparingDouble(each -> each.score.late())
          .thenComparingDouble(each -> each.score.cost());

  private SiteStock() {}

  /** Wheels that keep the limit together. */
  static SiteFigures within(SiteFigures free, LineWheels wheels) {
    if (free.stockOverLimit() == 0) {
      return free;
    }
    double limit = free.site().maxTotalStock();
    double ratio = limit / free.totalBaseStock();
    List<LineFigures> cut =
        wheels.light(
            free.lines().stream()
                .filter(line -> line.figures().totalBaseStock() > 0)
                .flatMap(
                    line ->
                        Arrays.stream(POWERS)
                            .mapToObj(
                                power ->
                                    line.part()
                                        .withStockLimit(
                                            Math.pow(ratio, power)
                                                * line.figures().totalBaseStock())))
                .toList());
    List<Combination> combinations = List.of(new Combination(List.of(), 0, new Score(0, 0, 0)));
    for (LineFigures line : free.lines()) {
      List<LineFigures> options =
          Stream.concat(
                  Stream.of(line), cut.stream().filter(other -> other.name().equals(line.name())))
              .toList();
      combinations =
          undominated(
              combinations.stream()
                  .flatMap(sofar -> options.stream().map(sofar::with))
                  .filter(each -> each.stock <= limit + 1e-6)
                  .toList());
    }
    return combinations.stream()
        .min(BEST_FIRST)
        .map(best -> new SiteFigures(free.site(), best.lines))
        .orElse(free);
  }

  /** The same wheels, each with the limit that shares out what is left of the site's. */
  static List<LineFigures> withLimits(SiteFigures site) {
    List<LinePlan> shared =
        LinePlan.sharingStock(
            site.lines().stream().map(LineFigures::plan).toList(), site.site().maxTotalStock());
    return IntStream.range(0, shared.size())
        .mapToObj(
            line -> new LineFigures(shared.get(line).part(), site.lines().get(line).figures()))
        .toList();
  }

  /** Those that no other beats with less stock, thinned if they are many. */
  private static List<Combination> undominated(List<Combination> all) {
    List<Combination> kept = new ArrayList<>();
    for (Combination each :
        all.stream().sorted(Comparator.comparingDouble(Combination::stock)).toList()) {
      if (kept.isEmpty() || BEST_FIRST.compare(each, kept.get(kept.size() - 1)) < 0) {
        kept.add(each);
      }
    }
    int stride = 1 + kept.size() / MOST_COMBINATIONS;
    return IntStream.range(0, kept.size())
        .filter(place -> place % stride == 0)
        .mapToObj(kept::get)
        .toList();
  }
}
