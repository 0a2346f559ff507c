package org.cycleplan.internal.search.assign;

import java.util.List;
import java.util.stream.Stream;
import org.cycleplan.internal.constraints.SiteRanking;
import org.cycleplan.internal.figures.LineFigures;
import org.cycleplan.internal.figures.SiteFigures;
import org.cycleplan.internal.plant.site.LinePart;
import org.cycleplan.internal.plant.site.Site;
import org.cycleplan.internal.search.budget.RunContext;

/**
 * Tunes the shares of split products on the wheels themselves: on a nearly full line, an estimate
 * is too rough for that.
 */
final class ShareTuning {
  /** In shares of the fullest line's spare hours. */
  private static final double[] SHIFTS = {0.3, 0.3, 0.12, 0.12, 0.05};

  /** The most products, over all lines, that are searched again. */
  private static final int MOST_PRODUCTS = 600;

  private static final double LEAST_SHIFT = 0.001;

  private final Site site;
  private final LineWheels wheels;
  private final RunContext context;
  private int searched;

  ShareTuning(Site site, LineWheels wheels, RunContext context) {
    this.site = site;
    this.wheels = wheels;
    this.context = context;
  }

  SiteFigures of(SiteFigures start) {
    SiteFigures best = start;
    for (double shift : SHIFTS) {
      for (int product : start.split()) {
        if (searched < MOST_PRODUCTS && !context.stopped()) {
          best = shifted(best, product, shift);
        }
      }
    }
    return best;
  }

  /** Each line is searched once with more and once with less, which prices every pair of them. */
  private SiteFigures shifted(SiteFigures now, int product, double shareOfSpare) {
    Assignment assignment =
        Assignment.of(site, now.lines().stream().map(LineFigures::part).toList());
    List<Integer> lines = assignment.linesOf(product);
    double spare =
        now.whereMade(product).stream()
            .mapToDouble(
                made ->
                    Math.abs(1 - made.line().figures().plant().load())
                        / made.line().part().line().load(product))
            .min()
            .orElseThrow();
    double shift =
        Math.max(
            LEAST_SHIFT,
            Math.min(0.1, Math.floor(shareOfSpare * spare / LEAST_SHIFT) * LEAST_SHIFT));
    List<List<LinePart>> tries =
        lines.stream()
            .filter(from -> assignment.shareOf(product, from) - shift >= LoadSharing.LEAST_SHARE)
            .flatMap(
                from ->
                    lines.stream()
                        .filter(to -> !to.equals(from))
                        .map(to -> assignment.shifted(product, from, to, shift).parts(site)))
            .toList();
    searched += 2 * lines.stream().mapToInt(line -> assignment.byLine().get(line).size()).sum();
    wheels.light(tries.stream().flatMap(List::stream).toList());
    return Stream.concat(
            Stream.of(now), tries.stream().map(parts -> new SiteFigures(site, wheels.light(parts))))
        .min(SiteRanking.bestFirst())
        .orElseThrow();
  }
}
