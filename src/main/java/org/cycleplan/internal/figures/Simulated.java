package org.cycleplan.internal.figures;

/**
 * A product's simulated figures.
 *
 * @param tight whether the intervals became as narrow as asked
 */
public record Simulated(ProductFigures figures, HalfWidths halfWidths, long orders, boolean tight) {
  /** Half the widths of the 95% confidence intervals. */
  public record HalfWidths(
      double onTime,
      double fillRate,
      double fresh,
      double meanLeadTimeDays,
      double tardinessDays,
      double meanStock,
      double overtimeHoursPerWeek,
      double costPerWeek) {
    public static final HalfWidths NONE = new HalfWidths(0, 0, 0, 0, 0, 0, 0, 0);
  }
}
