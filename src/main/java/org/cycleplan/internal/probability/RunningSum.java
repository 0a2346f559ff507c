package org.cycleplan.internal.probability;

/** Adds measures that come one by one, without a new array for each. */
public final class RunningSum {
  private double[] weights = new double[0];

  /** The value of the array's first entry. */
  private int first;

  private int min = Integer.MAX_VALUE;
  private int max = Integer.MIN_VALUE;

  public RunningSum add(Pmf part, double factor) {
    if (!part.isEmpty() && factor != 0) {
      min = Math.min(min, part.min());
      max = Math.max(max, part.max());
      if (min < first || max >= first + weights.length) {
        grow();
      }
      part.addTo(weights, first, factor);
    }
    return this;
  }

  /** It takes the array over, so nothing may be added afterwards. */
  public Pmf total() {
    return min > max ? Pmf.EMPTY : Pmf.of(first, weights).from(min).below(max + 1);
  }

  /** A sum that has grown once mostly goes on growing, so it gets room on that side. */
  private void grow() {
    int room = weights.length / 4;
    int lowest = min < first ? min - room : min;
    int highest = max >= first + weights.length ? max + room : max;
    weights = Pmf.of(first - lowest, weights).toArray(highest - lowest + 1);
    first = lowest;
  }
}
