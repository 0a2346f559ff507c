package org.cycleplan.internal.evaluation.lattice;

import org.cycleplan.internal.probability.Pmf;

/** Answers P(X &gt; x) and E[max(0, X − x)] in constant time, for any real x. */
public final class Tail {
  private final boolean smooth;
  private final double origin;
  private final double[] above;
  private final double[] excess;

  /**
   * X is the index plus an origin; if smooth, it is spread over the unit interval around that.
   *
   * @param highest the largest x that will be asked about; what lies above it is only summed
   */
  public Tail(Pmf pmf, double origin, boolean smooth, double highest) {
    this.smooth = smooth;
    this.origin = origin + pmf.min();
    int listed = (int) Math.max(0, Math.min(pmf.width(), highest - this.origin + 3));
    above = new double[listed + 1];
    excess = new double[listed + 1];
    Pmf unlisted = pmf.shift(-pmf.min() - listed).from(0);
    above[listed] = unlisted.mass();
    excess[listed] = unlisted.mean();
    for (int i = listed - 1; i >= 0; i--) {
      above[i] = above[i + 1] + pmf.get(pmf.min() + i);
      excess[i] = excess[i + 1] + above[i + 1];
    }
  }

  private Tail(Tail other, double distance) {
    smooth = other.smooth;
    origin = other.origin + distance;
    above = other.above;
    excess = other.excess;
  }

  /** That of X plus a distance. */
  Tail shift(double distance) {
    return new Tail(this, distance);
  }

  public double mass() {
    return above[0];
  }

  public double chanceAbove(double x) {
    double position = position(x);
    if (position <= 0 || position >= above.length - 1) {
      return position <= 0 ? above[0] : 0;
    }
    int cell = (int) position;
    return smooth ? above[cell] + (position - cell) * (above[cell + 1] - above[cell]) : above[cell];
  }

  public double meanAbove(double x) {
    double position = position(x);
    if (position >= above.length - 1 && position > 0) {
      return 0;
    }
    int cell = (int) Math.max(0, position);
    double passed = smooth && position > 0 ? position - cell : 0;
    return excess[cell]
        + above[cell] * (cell + origin - x)
        + (passed == 0 ? 0 : (above[cell] - above[cell + 1]) * passed * passed / 2);
  }

  /** Its whole part is the first index that may lie above x. */
  private double position(double x) {
    return x - origin + (smooth ? 0.5 : 1 + 1e-7);
  }
}
