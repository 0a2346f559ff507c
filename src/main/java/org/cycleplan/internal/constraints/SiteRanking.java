package org.cycleplan.internal.constraints;

import java.util.Comparator;
import org.cycleplan.internal.figures.PlanFigures;
import org.cycleplan.internal.figures.SiteFigures;

/**
 * The one ranking of a site's plans: as for a line, but with fewer split products before a lower
 * cost.
 */
public final class SiteRanking {
  /** Where promises are missed anyway, a split must save this share of the late orders. */
  private static final double SPLIT_MUST_SAVE = 0.1;

  private SiteRanking() {}

  public static Comparator<SiteFigures> bestFirst() {
    return Comparator.comparingDouble(SiteRanking::overLimits)
        .thenComparingDouble(
            site -> late(site) * Math.pow(1 + SPLIT_MUST_SAVE, site.split().size()))
        .thenComparingInt(site -> site.split().size())
        .thenComparingDouble(SiteFigures::totalCost);
  }

  /** With late orders per week, so that lines can be added up. */
  public static Score of(PlanFigures line) {
    Score score = new Ranking(line.plant()).of(line);
    return new Score(
        score.overLimits(),
        score.late() * line.plant().ordersPerWeek(),
        Math.min(1e15, line.costs().total()));
  }

  private static double overLimits(SiteFigures site) {
    return site.unplanned().size()
        + site.stockOverLimit()
        + site.lines().stream().mapToDouble(line -> of(line.figures()).overLimits()).sum();
  }

  private static double late(SiteFigures site) {
    return site.lines().stream().mapToDouble(line -> of(line.figures()).late()).sum();
  }
}
