package org.cycleplan.internal.search.score;

/** The range in which a falling figure passes 0. It may do so in a jump. */
final class Bracket {
  /** Where the figure is above 0. */
  double low;

  double high;
  private double atLow = Double.NaN;
  private double atHigh = Double.NaN;

  /** How many times in a row the same end has moved: upwards for the low one. */
  private int streak;

  Bracket(double low, double high) {
    this.low = low;
    this.high = high;
  }

  /** Given the figure at a point within it. */
  void narrow(double point, double figure) {
    if (figure > 0) {
      low = point;
      atLow = figure;
      streak = Math.max(0, streak) + 1;
    } else {
      high = point;
      atHigh = figure;
      streak = Math.min(0, streak) - 1;
    }
  }

  /** On the line between its ends, where one that has stood still counts for less and less. */
  double guess() {
    double weight = Math.pow(2, streak - Integer.signum(streak));
    double share = weight * atLow / (weight * atLow - atHigh);
    return low + (high - low) * (Double.isNaN(share) || Math.abs(streak) > 3 ? 0.5 : share);
  }
}
