package org.cycleplan.internal.evaluation;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.cycleplan.internal.figures.Performance;

/**
 * A product's lead-time distribution, reduced to a table so that the solve behind it can be let go.
 */
public final class LeadTimes implements DoubleUnaryOperator {
  private static final int POINTS = 120;

  private final double stepDays;
  private final double[] within = new double[POINTS + 1];

  private LeadTimes(DoubleUnaryOperator distribution, double lastDay) {
    stepDays = lastDay / POINTS;
    for (int point = 0; point <= POINTS; point++) {
      within[point] =
          Math.max(
              point == 0 ? 0 : within[point - 1],
              Math.min(1, distribution.applyAsDouble(point * stepDays)));
    }
  }

  static LeadTimes tabulate(DoubleUnaryOperator distribution, Performance performance) {
    return new LeadTimes(
        distribution,
        performance.keepsUp()
            ? Math.max(1e-6, quantile(distribution, 0.9995, performance.meanLeadTimeDays()))
            : 1);
  }

  /** The fewest days within which this share of orders is delivered. */
  static double quantile(DoubleUnaryOperator distribution, double share, double meanDays) {
    if (distribution.applyAsDouble(0) >= share) {
      return 0;
    }
    double high = Math.max(meanDays, 1e-3);
    while (distribution.applyAsDouble(high) < share) {
      high *= 2;
    }
    return new BrentSolver(1e-6, 1e-7, 0)
        .solve(200, days -> distribution.applyAsDouble(days) - share, 0, high);
  }

  @Override
  public double applyAsDouble(double days) {
    double position = Math.min(POINTS, days / stepDays);
    int point = (int) Math.min(POINTS - 1, position);
    return within[point] + (position - point) * (within[point + 1] - within[point]);
  }
}
