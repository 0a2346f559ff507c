package org.cycleplan.internal.search.score;

import java.util.Arrays;

/**
 * How bad a plan, or one product's part of it, is. Each number outranks the next.
 *
 * @param overLimits how far limits are exceeded
 * @param late the share of the line's orders that are late beyond their targets
 * @param cost per week, as a multiple of the plant's typical cost, with a trace of the lead time
 */
public record Score(double overLimits, double late, double cost) implements Comparable<Score> {
  static final Score PERFECT = new Score(0, 0, 0);

  Score plus(Score other) {
    return new Score(overLimits + other.overLimits, late + other.late, cost + other.cost);
  }

  Score towards(Score other, double share) {
    return new Score(
        overLimits + share * (other.overLimits - overLimits),
        late + share * (other.late - late),
        cost + share * (other.cost - cost));
  }

  public boolean isFeasible() {
    return overLimits == 0 && late == 0;
  }

  /** One number that ranks nearly alike, for weighing a gain here against a loss there. */
  public double value() {
    return 1e8 * overLimits + 1e5 * late + cost;
  }

  /** The three numbers as whole ones, so that rounding noise decides nothing. */
  public long[] levels() {
    return new long[] {scaled(overLimits, 1e9), scaled(late, 1e7), scaled(cost, 1e11)};
  }

  @Override
  public int compareTo(Score other) {
    return Arrays.compare(levels(), other.levels());
  }

  private static long scaled(double amount, double scale) {
    return (long) Math.ceil(Math.min(1e18, amount * scale));
  }
}
