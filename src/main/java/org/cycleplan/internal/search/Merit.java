package org.cycleplan.internal.search;

import org.optaplanner.core.api.score.buildin.hardmediumsoftlong.HardMediumSoftLongScore;

/**
 * How bad a plan, or one product's part of it, is. Each number outranks the next.
 *
 * @param overLimits how far limits are exceeded
 * @param late the share of the line's orders that are late beyond their targets
 * @param cost per week, as a multiple of the plant's typical cost, with a trace of the lead time
 */
record Merit(double overLimits, double late, double cost) implements Comparable<Merit> {
  static final Merit PERFECT = new Merit(0, 0, 0);

  Merit plus(Merit other) {
    return new Merit(overLimits + other.overLimits, late + other.late, cost + other.cost);
  }

  Merit towards(Merit other, double share) {
    return new Merit(
        overLimits + share * (other.overLimits - overLimits),
        late + share * (other.late - late),
        cost + share * (other.cost - cost));
  }

  boolean isFeasible() {
    return overLimits == 0 && late == 0;
  }

  /** One number that ranks nearly alike, for weighing a gain here against a loss there. */
  double value() {
    return 1e8 * overLimits + 1e5 * late + cost;
  }

  HardMediumSoftLongScore score() {
    return HardMediumSoftLongScore.of(
        -scaled(overLimits, 1e9), -scaled(late, 1e7), -scaled(cost, 1e11));
  }

  @Override
  public int compareTo(Merit other) {
    return other.score().compareTo(score());
  }

  private static long scaled(double amount, double scale) {
    return (long) Math.ceil(Math.min(1e18, amount * scale));
  }
}
