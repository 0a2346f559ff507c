package org.cycleplan.internal.figures;

import java.util.Collections;
import java.util.List;
import org.cycleplan.internal.plant.Require;

/**
 * What happens to one product under a plan. Figures that grow without bound are infinite.
 *
 * @param rates in a search, the fill rate is 1 unless it has a target
 * @param leadTimeQuantilesDays for each of {@link #QUANTILES}; empty where they were not asked for
 * @param runs for each of the product's runs; empty where none is skipped and nothing is known of
 *     them
 */
public record Performance(
    Rates rates,
    double meanLeadTimeDays,
    List<Double> leadTimeQuantilesDays,
    double tardinessDays,
    double meanStock,
    OvertimeUse overtime,
    List<RunUse> runs) {
  public static final List<Double> QUANTILES = List.of(0.5, 0.9, 0.95, 0.99);

  public Performance {
    Require.that(!Double.isNaN(meanLeadTimeDays + tardinessDays + meanStock), "A figure is NaN");
    leadTimeQuantilesDays = List.copyOf(leadTimeQuantilesDays);
    runs = List.copyOf(runs);
  }

  /**
   * What becomes of one run, on average.
   *
   * @param skipped the chance that it has no changeover
   * @param hours of work on random orders and stock, in the run itself
   * @param overtimeHours of such work after it
   */
  public record RunUse(double skipped, double hours, double overtimeHours) {
    public RunUse plus(RunUse other, double factor) {
      return new RunUse(
          skipped + factor * other.skipped,
          hours + factor * other.hours,
          overtimeHours + factor * other.overtimeHours);
    }
  }

  /**
   * Overtime per week.
   *
   * @param hours under the product's rule
   * @param overflowHours for fixed-slot work that does not fit its run
   * @param slotFit the chance that fixed-slot work fits, in the run where it is lowest
   */
  public record OvertimeUse(double hours, double callOuts, double overflowHours, double slotFit) {

    public static final OvertimeUse NONE = new OvertimeUse(0, 0, 0, 1);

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
        new Rates(0, 0, 1),
        endless,
        Collections.nCopies(QUANTILES.size(), endless),
        endless,
        0,
        overtime,
        List.of());
  }

  public static Performance withoutOrders(double baseStock, OvertimeUse overtime) {
    return new Performance(
        Rates.FAULTLESS,
        0,
        Collections.nCopies(QUANTILES.size(), 0.0),
        0,
        baseStock,
        overtime,
        List.of());
  }

  public double onTime() {
    return rates.onTime();
  }

  public double skipped(int run) {
    return runs.isEmpty() ? 0 : runs.get(run).skipped;
  }

  public boolean keepsUp() {
    return Double.isFinite(meanLeadTimeDays);
  }

  public double leadTime95Days() {
    return leadTimeQuantilesDays.get(QUANTILES.indexOf(0.95));
  }

  public Performance withQuantiles(List<Double> days) {
    return new Performance(rates, meanLeadTimeDays, days, tardinessDays, meanStock, overtime, runs);
  }

  public Performance withStock(double units) {
    return new Performance(
        rates, meanLeadTimeDays, leadTimeQuantilesDays, tardinessDays, units, overtime, runs);
  }

  public Performance with(Rates newRates, List<RunUse> newRuns) {
    return new Performance(
        newRates,
        meanLeadTimeDays,
        leadTimeQuantilesDays,
        tardinessDays,
        meanStock,
        overtime,
        newRuns);
  }
}
