package org.cycleplan.internal.figures;

import java.util.Collections;
import java.util.List;
import org.cycleplan.internal.plant.Require;

/**
 * What happens to one product under a plan. Figures that grow without bound are infinite.
 *
 * @param leadTimeQuantilesDays for each of {@link #QUANTILES}; empty where they were not asked for
 */
public record Performance(
    double onTime,
    double meanLeadTimeDays,
    List<Double> leadTimeQuantilesDays,
    double tardinessDays,
    double meanStock,
    OvertimeUse overtime) {
  public static final List<Double> QUANTILES = List.of(0.5, 0.9, 0.95, 0.99);

  public Performance {
    Require.that(
        !Double.isNaN(onTime + meanLeadTimeDays + tardinessDays + meanStock), "A figure is NaN");
    leadTimeQuantilesDays = List.copyOf(leadTimeQuantilesDays);
  }

  /**
   * Overtime per week.
   *
   * @param hours under the product's rule
   * @param overflowHours for fixed-slot work that does not fit its run
   * @param slotFit the chance that fixed-slot work fits, in the run where it is lowest
   */
  public record OvertimeUse(double hours, double callOuts, double overflowHours, double slotFit) {

    public OvertimeUse {
      Require.that(
          Double.isFinite(hours + callOuts + overflowHours + slotFit), "Overtime must be finite");
    }

    public double totalHours() {
      return hours + overflowHours;
    }
  }

  public static Performance overloaded(OvertimeUse overtime) {
    double endless = Double.POSITIVE_INFINITY;
    return new Performance(
        0, endless, Collections.nCopies(QUANTILES.size(), endless), endless, 0, overtime);
  }

  public static Performance withoutOrders(double baseStock, OvertimeUse overtime) {
    return new Performance(
        1, 0, Collections.nCopies(QUANTILES.size(), 0.0), 0, baseStock, overtime);
  }

  public boolean keepsUp() {
    return Double.isFinite(meanLeadTimeDays);
  }

  public double leadTime95Days() {
    return leadTimeQuantilesDays.get(QUANTILES.indexOf(0.95));
  }

  public Performance withQuantiles(List<Double> days) {
    return new Performance(onTime, meanLeadTimeDays, days, tardinessDays, meanStock, overtime);
  }
}
