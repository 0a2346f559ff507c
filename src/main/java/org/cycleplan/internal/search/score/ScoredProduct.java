package org.cycleplan.internal.search.score;

import java.util.Comparator;
import java.util.List;

/**
 * A product's part of a plan, at its best base stock and, if the line's stock is limited, at lower
 * ones.
 *
 * @param stocks falling
 * @param effort what the solve took
 */
public record ScoredProduct(List<Stocked> stocks, double overtimeHoursPerWeek, double effort) {
  public record Stocked(double baseStock, Score merit) {}

  public Stocked best() {
    return stocks.get(0);
  }

  /** With the line's shared limits replaced by a price on what they limit. */
  public double value(ShadowPrices prices) {
    double least = Double.POSITIVE_INFINITY;
    for (Stocked each : stocks) {
      least = Math.min(least, each.merit.value() + prices.stock() * each.baseStock);
    }
    return least + prices.overtime() * overtimeHoursPerWeek;
  }

  public double stockAt(ShadowPrices prices) {
    return stocks.stream()
        .min(
            Comparator.comparingDouble(
                each -> each.merit.value() + prices.stock() * each.baseStock))
        .orElseThrow()
        .baseStock;
  }
}
