package org.cycleplan.internal.constraints;

import org.cycleplan.internal.plant.Require;

/**
 * How bad a plan, or one product's part of it, is. Each number outranks the next. None is ever NaN,
 * which would compare as the best.
 *
 * @param overLimits how far limits are exceeded
 * @param late the share of the line's orders that are late beyond their targets
 * @param cost per week, as a multiple of the plant's typical cost, with a trace of the lead time
 */
public record Score(double overLimits, double late, double cost) implements Comparable<Score> {
  private static final double LIMIT_WEIGHT = 1e8;
  private static final double LATE_WEIGHT = 1e5;

  public Score {
    Require.amount(overLimits, "overLimits");
    Require.amount(late, "late");
    Require.amount(cost, "cost");
  }

  public boolean isFeasible() {
    return overLimits == 0 && late == 0;
  }

  /** One number that ranks nearly alike, for weighing a gain here against a loss there. */
  public double value() {
    return LIMIT_WEIGHT * overLimits + LATE_WEIGHT * late + cost;
  }

  /** Whether it is better by at least this share, in the first number that differs. */
  public boolean beats(Score other, double share) {
    return compareTo(other) < 0
        && (overLimits < (1 - share) * other.overLimits
            || late < (1 - share) * other.late
            || cost < (1 - share) * other.cost);
  }

  @Override
  public int compareTo(Score other) {
    int order = Long.compare(limitPoints(overLimits), limitPoints(other.overLimits));
    order = order != 0 ? order : Long.compare(latePoints(late), latePoints(other.late));
    return order != 0 ? order : Long.compare(costPoints(cost), costPoints(other.cost));
  }

  static long limitPoints(double excess) {
    return points(excess, 1e7);
  }

  static long latePoints(double share) {
    return points(share, 1e7);
  }

  static long costPoints(double cost) {
    return points(cost, 1e11);
  }

  /** Whole points keep rounding noise from deciding; the cap leaves room to add them up. */
  private static long points(double amount, double scale) {
    return (long) Math.ceil(Math.min(1e17, amount * scale));
  }
}
