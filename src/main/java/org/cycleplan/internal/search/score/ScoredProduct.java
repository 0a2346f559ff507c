package org.cycleplan.internal.search.score;

import java.util.List;
import org.cycleplan.internal.constraints.Scorecard;
import org.cycleplan.internal.figures.ProductOutcome;

/**
 * A product's part of a plan, at its best base stock and, if the line's stock is limited, at lower
 * ones.
 *
 * @param stocks falling
 * @param effort roughly the multiplications that the solve took
 */
public record ScoredProduct(List<Stocked> stocks, double effort) {
  public record Stocked(ProductOutcome outcome, double baseStock, Scorecard card) {
    double value() {
      return card.score().value();
    }
  }

  public Stocked best() {
    return stocks.get(0);
  }

  public double overtimeHoursPerWeek() {
    return best().outcome.performance().overtime().totalHours();
  }

  /** With the line's shared limits replaced by a price on what they limit. */
  public double value(ShadowPrices prices) {
    Stocked chosen = at(prices);
    return chosen.value()
        + prices.stock() * chosen.baseStock
        + prices.overtime() * overtimeHoursPerWeek();
  }

  public double stockAt(ShadowPrices prices) {
    return at(prices).baseStock;
  }

  private Stocked at(ShadowPrices prices) {
    Stocked best = best();
    for (Stocked each : stocks) {
      if (each.value() - best.value() < prices.stock() * (best.baseStock - each.baseStock)) {
        best = each;
      }
    }
    return best;
  }
}
