package org.cycleplan.internal.probability;

import java.util.Arrays;

/** A measure that is changed in place, where a new array would cost more than the change does. */
public final class MutablePmf {
  /** So many weights of a change, and as many of the measure's, fit the processor's registers. */
  private static final int FEW_TAPS = 6;

  private static final int MANY_TAPS = 80;

  /** Outside the measure's own range, it may hold anything. */
  double[] weights = {};

  /** The value of the array's first entry. */
  int first;

  int min;
  int max = -1;

  /** Whether a {@link Pmf} has the array too, so that it must not be written to. */
  boolean shared;

  public static MutablePmf of(Pmf start) {
    MutablePmf mutable = new MutablePmf();
    mutable.become(start, true);
    return mutable;
  }

  /** It stays as it is when this one changes. */
  public Pmf toPmf() {
    shared = true;
    return view();
  }

  public boolean isEmpty() {
    return min > max;
  }

  public double get(int value) {
    return value >= min && value <= max ? weights[value - first] : 0;
  }

  public double mass() {
    return view().mass();
  }

  public MutablePmf add(Pmf part, double factor) {
    if (!part.isEmpty() && factor != 0) {
      widen(part.min(), part.max());
      part.addTo(weights, first, factor);
    }
    return this;
  }

  public MutablePmf add(MutablePmf other, double factor) {
    return add(other.view(), factor);
  }

  public MutablePmf scale(double factor) {
    if (!isEmpty()) {
      listWithZeros(min, max);
      for (int i = min - first; i <= max - first; i++) {
        weights[i] *= factor;
      }
    }
    return this;
  }

  /** Adds the sum of another and an independent change of few values. */
  public MutablePmf addSum(MutablePmf other, Pmf change) {
    for (int distance = change.min(); distance <= change.max(); distance++) {
      add(other.view().shift(distance), change.get(distance));
    }
    return this;
  }

  /** Becomes the distribution of its sum with an independent change. */
  public void convolve(Pmf change) {
    if (isEmpty()) {
      return;
    }
    if (change.width() == 1 && change.mass() == 1) {
      shift(change.min());
    } else if (change.width() == 2 && !shared) {
      shift(change.max());
      fallFrom(min, 0, change.get(change.max()), change.get(change.min()));
    } else if (change.width() <= FEW_TAPS && !shared) {
      shift(change.max());
      fallByFew(change.negate().shift(change.max()).toArray(FEW_TAPS), change.width() - 1);
    } else if (isEndsAndMiddle(change)) {
      shift(change.max());
      fallByEndsAndMiddle(change);
    } else if (paysInPlace(change)) {
      shift(change.max());
      fallByMany(change.negate().shift(change.max()).toArray(change.width()));
    } else {
      become(view().convolve(change), false);
    }
  }

  private static boolean isEndsAndMiddle(Pmf change) {
    return change.width() % 2 == 1
        && Convolution.used(change) == 3
        && change.get(change.min()) * change.get(change.min() + change.width() / 2) != 0
        && change.get(change.max()) != 0;
  }

  /** {@link Convolution} is quicker for a long or sparse change, and for a short measure. */
  private boolean paysInPlace(Pmf change) {
    return !shared
        && change.width() <= Math.min(MANY_TAPS, (max - min) / 4)
        && 2 * Convolution.used(change) > change.width();
  }

  /** The values from this one on fall by an amount, which is rounded so that the mean is kept. */
  public void lowerFrom(int lowest, double amount) {
    Pmf fall = Pmf.rounded(-amount);
    if (lowest <= min) {
      convolve(fall);
    } else if (lowest <= max) {
      fallFrom(lowest, -fall.max(), fall.get(fall.max()), fall.get(fall.max() - 1));
    }
  }

  /** Drops the part on values below this one, and returns it. */
  public Pmf takeBelow(int limit) {
    Pmf taken = new MutablePmf().add(view().below(limit), 1).view();
    keepFrom(limit);
    return taken;
  }

  public void keepFrom(int lowest) {
    min = Math.max(min, lowest);
  }

  /** Drops at most {@code negligible} mass from each end. */
  public void trim(double negligible) {
    Pmf kept = view().trim(negligible);
    min = kept.min();
    max = kept.max();
  }

  /** With these chances, by so much or by one more. */
  private void fallFrom(int lowest, int distance, double byLess, double byMore) {
    int highest = max;
    widen(lowest - distance - 1, highest + 1);
    double[] values = weights;
    int from = lowest - first;
    int last = highest - distance - first;
    double falling = 0;
    int i = from - distance - 1;
    for (; i < from && i <= last; i++) {
      double above = values[i + distance + 1];
      values[i] += byLess * falling + byMore * above;
      falling = above;
    }
    if (byMore == 0 && byLess == 1 && i <= last) {
      System.arraycopy(values, i + distance, values, i, last - i + 1);
      i = last + 1;
    }
    for (; i <= last; i++) {
      double above = values[i + distance + 1];
      values[i] = byLess * falling + byMore * above;
      falling = above;
    }
    max = Math.max(lowest - 1, highest - distance);
  }

  /** With the chance of each distance, up to the longest. */
  private void fallByFew(double[] chances, int longest) {
    widen(min - longest, max);
    double[] values = weights;
    double by0 = chances[0];
    double by1 = chances[1];
    double by2 = chances[2];
    double by3 = chances[3];
    double by4 = chances[4];
    double by5 = chances[5];
    double above1 = 0;
    double above2 = 0;
    double above3 = 0;
    double above4 = 0;
    double above5 = 0;
    for (int i = max - first, lowest = min - first; i >= lowest; i--) {
      double own = values[i];
      values[i] =
          (by0 * own + by1 * above1)
              + (by2 * above2 + by3 * above3)
              + (by4 * above4 + by5 * above5);
      above5 = above4;
      above4 = above3;
      above3 = above2;
      above2 = above1;
      above1 = own;
    }
  }

  /** With the chance of each distance. Four sums share each load. */
  private void fallByMany(double[] chances) {
    int highest = max;
    int lowest = min - chances.length + 1;
    widen(lowest, highest + chances.length + 3);
    double[] values = weights;
    for (int i = lowest - first, last = highest - first; i <= last; i += 4) {
      double sum0 = 0;
      double sum1 = 0;
      double sum2 = 0;
      double sum3 = 0;
      double from0 = values[i];
      double from1 = values[i + 1];
      double from2 = values[i + 2];
      for (int distance = 0; distance < chances.length; distance++) {
        double chance = chances[distance];
        double from3 = values[i + distance + 3];
        sum0 += chance * from0;
        sum1 += chance * from1;
        sum2 += chance * from2;
        sum3 += chance * from3;
        from0 = from1;
        from1 = from2;
        from2 = from3;
      }
      values[i] = sum0;
      values[i + 1] = sum1;
      values[i + 2] = sum2;
      values[i + 3] = sum3;
    }
    max = highest;
  }

  private void fallByEndsAndMiddle(Pmf change) {
    int half = change.width() / 2;
    double byNone = change.get(change.max());
    double byHalf = change.get(change.max() - half);
    double byAll = change.get(change.min());
    int highest = max;
    widen(min - 2 * half, highest + 2 * half);
    double[] values = weights;
    for (int i = min - first, last = highest - first; i <= last; i++) {
      values[i] = byNone * values[i] + byHalf * values[i + half] + byAll * values[i + 2 * half];
    }
    max = highest;
  }

  private void shift(int distance) {
    first += distance;
    min += distance;
    max += distance;
  }

  private Pmf view() {
    return isEmpty() ? Pmf.EMPTY : new Pmf(min, weights, min - first, max - min + 1);
  }

  private void become(Pmf pmf, boolean isShared) {
    weights = pmf.weights;
    first = pmf.min() - pmf.offset;
    min = pmf.min();
    max = pmf.max();
    shared = isShared;
  }

  private void widen(int lowest, int highest) {
    int from = isEmpty() ? lowest : Math.min(min, lowest);
    int to = isEmpty() ? highest : Math.max(max, highest);
    listWithZeros(from, to);
    min = from;
    max = to;
  }

  /** Makes its own array right for a range that includes the measure's. */
  void listWithZeros(int from, int to) {
    if (shared || from < first || to >= first + weights.length) {
      // A measure that has grown once mostly goes on growing.
      int room = (to - from) / (isEmpty() || shared ? 32 : 6);
      moveTo(from - room, to - from + 1 + 2 * room);
    } else if (isEmpty()) {
      Arrays.fill(weights, from - first, to - first + 1, 0);
    } else {
      Arrays.fill(weights, from - first, min - first, 0);
      Arrays.fill(weights, max - first + 1, to - first + 1, 0);
    }
  }

  /** To a new array with this first value. */
  void moveTo(int newFirst, int length) {
    weights = view().shift(-newFirst).toArray(length);
    first = newFirst;
    shared = false;
  }
}
