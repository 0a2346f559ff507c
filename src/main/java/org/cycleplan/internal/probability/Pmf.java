package org.cycleplan.internal.probability;

import java.util.Arrays;
import org.apache.commons.math3.util.ArithmeticUtils;
import org.jspecify.annotations.Nullable;

/**
 * An immutable measure on a range of integers. Usually a probability mass function, but it may be a
 * part of one, and inside an iteration its weights may be negative.
 */
public final class Pmf {
  public static final Pmf EMPTY = new Pmf(0, new double[0]);
  public static final Pmf ZERO = point(0);

  /** Mass that double precision cannot tell from nothing beside a total of 1. */
  public static final double ROUNDING = 1e-16;

  private final int min;
  private final int width;

  /** Parts of a measure share its array; this one's weights begin at the offset. */
  final double[] weights;

  final int offset;

  /** Kept by {@link FourierConvolution}. */
  volatile FourierConvolution.@Nullable Pieces lastPieces;

  Pmf(int min, double[] weights, int offset, int width) {
    this.min = min;
    this.weights = weights;
    this.offset = offset;
    this.width = width;
  }

  private Pmf(int min, double[] weights) {
    this(min, weights, 0, weights.length);
  }

  /** Takes the array over: the caller must not change it afterwards. */
  public static Pmf of(int min, double... weights) {
    return new Pmf(min, weights);
  }

  public static Pmf point(int value) {
    return of(value, 1.0);
  }

  /** The value, shared between the integers on either side so that the mean is kept. */
  public static Pmf rounded(double value) {
    int below = (int) Math.floor(value + 1e-9);
    double fraction = value - below;
    return fraction < 1e-9 ? point(below) : of(below, 1 - fraction, fraction);
  }

  /** Weighted values, each shared between the integers on either side so that the mean is kept. */
  public static Pmf rounded(double[] values, double[] shares) {
    double lowest = Double.POSITIVE_INFINITY;
    double highest = Double.NEGATIVE_INFINITY;
    for (double value : values) {
      lowest = Math.min(lowest, value);
      highest = Math.max(highest, value);
    }
    int min = (int) Math.floor(lowest + 1e-9);
    double[] weights = new double[(int) Math.floor(highest + 1e-9) - min + 2];
    for (int i = 0; i < values.length; i++) {
      int below = (int) Math.floor(values[i] + 1e-9);
      double fraction = values[i] - below < 1e-9 ? 0 : values[i] - below;
      weights[below - min] += shares[i] * (1 - fraction);
      weights[below - min + 1] += shares[i] * fraction;
    }
    return of(min, weights).trim(0);
  }

  /** Each quotient is rounded so that the mean is kept. */
  public Pmf dividedBy(double divisor) {
    if (divisor == 1 || isEmpty()) {
      return this;
    }
    double[] values = new double[width()];
    Arrays.setAll(values, i -> (min + i) / divisor);
    return rounded(values, shift(-min).toArray(width()));
  }

  public int min() {
    return min;
  }

  public int max() {
    return min + width - 1;
  }

  public int width() {
    return width;
  }

  public boolean isEmpty() {
    return width == 0;
  }

  public double get(int value) {
    int index = value - min;
    return index >= 0 && index < width ? weights[offset + index] : 0;
  }

  /** The weights of 0 to {@code length - 1}, in a new array. */
  public double[] toArray(int length) {
    double[] array = new double[length];
    int first = Math.max(0, min);
    int count = Math.min(length, max() + 1) - first;
    if (count > 0) {
      System.arraycopy(weights, offset + first - min, array, first, count);
    }
    return array;
  }

  /** Adds the weights, times a factor, to an array whose first entry stands for {@code first}. */
  public void addTo(double[] target, int first, double factor) {
    int shift = min - first;
    int end = Math.min(width, target.length - shift);
    if (shift == offset) {
      WeightedSums.addTimes(target, factor, weights, offset, offset + end);
      return;
    }
    for (int i = Math.max(0, -shift); i < end; i++) {
      target[i + shift] += factor * weights[offset + i];
    }
  }

  public double mass() {
    return massBelow(Integer.MAX_VALUE);
  }

  public double massBelow(int limit) {
    double sum = 0;
    int end = (int) Math.max(0, Math.min(width, (long) limit - min));
    int i = 0;
    // Four at a time shorten the wait for each addition.
    for (; i + 3 < end; i += 4) {
      int at = offset + i;
      sum += (weights[at] + weights[at + 1]) + (weights[at + 2] + weights[at + 3]);
    }
    for (; i < end; i++) {
      sum += weights[offset + i];
    }
    return sum;
  }

  public double mean() {
    double sum = 0;
    int i = 0;
    for (; i + 1 < width; i += 2) {
      double value = min + i;
      sum += value * weights[offset + i] + (value + 1) * weights[offset + i + 1];
    }
    return i < width ? sum + max() * weights[offset + i] : sum;
  }

  public double secondMoment() {
    return squaresAround(0);
  }

  public double variance() {
    return squaresAround(mean());
  }

  private double squaresAround(double centre) {
    double sum = 0;
    for (int i = 0; i < width; i++) {
      sum += (min + i - centre) * (min + i - centre) * weights[offset + i];
    }
    return sum;
  }

  /** E[max(0, level − X)]. */
  public double meanBelow(double level) {
    double sum = 0;
    for (int i = 0; i < width && min + i < level; i++) {
      sum += (level - min - i) * weights[offset + i];
    }
    return sum;
  }

  /** log E[exp(θX)] for θ ≥ 0, summed in powers of exp(−θ) so that it cannot overflow. */
  public double logMgf(double theta) {
    double ratio = Math.exp(-theta);
    double sum = 0;
    for (int i = 0; i < width; i++) {
      sum = sum * ratio + weights[offset + i];
    }
    return Math.log(sum) + theta * max();
  }

  /** The greatest common divisor of the distances between possible values; 0 for a constant. */
  public int span() {
    int span = 0;
    int first = -1;
    for (int i = 0; i < width && span != 1; i++) {
      if (weights[offset + i] != 0) {
        first = first < 0 ? i : first;
        span = ArithmeticUtils.gcd(span, i - first);
      }
    }
    return span;
  }

  public Pmf shift(int distance) {
    return new Pmf(min + distance, weights, offset, width);
  }

  public Pmf negate() {
    double[] reversed = new double[width];
    Arrays.setAll(reversed, i -> weights[offset + width - 1 - i]);
    return new Pmf(-max(), reversed);
  }

  public Pmf scale(double factor) {
    if (factor == 1) {
      return this;
    }
    double[] scaled = new double[width];
    for (int i = 0; i < scaled.length; i++) {
      scaled[i] = factor * weights[offset + i];
    }
    return new Pmf(min, scaled);
  }

  public Pmf normalise() {
    return scale(1 / mass());
  }

  /** This measure plus a multiple of another, weight by weight. */
  public Pmf add(Pmf other, double factor) {
    if (other.isEmpty() || factor == 0) {
      return this;
    }
    if (isEmpty()) {
      return other.scale(factor);
    }
    if (factor == 1 && other.width > width) {
      // Copying is quicker than adding.
      return other.add(this, 1);
    }
    int first = Math.min(min, other.min);
    double[] sum = new double[Math.max(max(), other.max()) - first + 1];
    System.arraycopy(weights, offset, sum, min - first, width);
    other.addTo(sum, first, factor);
    return new Pmf(first, sum);
  }

  /** The distribution of the sum of two independent variables. */
  public Pmf convolve(Pmf other) {
    return convolveBelow(other, Integer.MAX_VALUE);
  }

  /** Its part on values below {@code limit}, which takes less work. */
  public Pmf convolveBelow(Pmf other, int limit) {
    long wanted = Math.min(width + other.width - 1L, (long) limit - min - other.min);
    if (isEmpty() || other.isEmpty() || wanted <= 0) {
      return EMPTY;
    }
    if (other.width == 1) {
      return slice(0, (int) wanted).scale(other.weights[other.offset]).shift(other.min);
    }
    int length = (int) wanted;
    return new Pmf(min + other.min, Convolution.of(this, other, length), 0, length);
  }

  /** The same, with the rest gathered at its mean. */
  public Pmf convolveGathered(Pmf other, int limit) {
    Pmf below = convolveBelow(other, limit);
    int highest = max() + other.max();
    if (highest < limit) {
      return below;
    }
    double mass = mass();
    double otherMass = other.mass();
    double rest = mass * otherMass - below.mass();
    double sum = mean() * otherMass + other.mean() * mass - below.mean();
    // Rounding can put the mean of next to nothing anywhere.
    return rest > 0
        ? below.add(rounded(Math.max(limit, Math.min(highest, sum / rest))), rest)
        : below;
  }

  /**
   * As {@link #convolveBelow}, plus a multiple of a third measure, mostly without another array.
   */
  public Pmf convolveAndAdd(Pmf other, int limit, Pmf third, double factor) {
    Pmf sum = convolveBelow(other, limit);
    if (other.width == 1 || sum.isEmpty() || third.min < sum.min || third.max() > sum.max()) {
      return sum.add(third, factor);
    }
    if (factor != 0) {
      // The array is new, so no other measure sees this.
      third.addTo(sum.weights, sum.min, factor);
    }
    return sum;
  }

  /** The distribution of max(0, the sum). */
  public Pmf convolveFloored(Pmf other) {
    return convolveFloored(other, Integer.MAX_VALUE);
  }

  /** Its part below a positive limit. */
  public Pmf convolveFloored(Pmf other, int limit) {
    Pmf sum = convolveBelow(other, limit);
    if (sum.min >= 0 || sum.max() < 0 || other.width == 1) {
      return sum.floorAtZero();
    }
    // The array is new, so no other measure sees this.
    sum.weights[sum.offset - sum.min] = sum.massBelow(1);
    return sum.from(0);
  }

  /** The distribution of the sum of {@code count} independent copies, by repeated squaring. */
  public Pmf power(int count) {
    if (count <= 1) {
      return count == 0 ? ZERO : this;
    }
    Pmf half = power(count / 2);
    Pmf even = half.convolve(half);
    return (count % 2 == 0 ? even : even.convolve(this)).trim(ROUNDING).normalise();
  }

  /** The part on values of at least {@code first}. */
  public Pmf from(int first) {
    return slice(Math.max(0, first - min), width);
  }

  /** The part on values below {@code limit}. */
  public Pmf below(int limit) {
    return slice(0, (int) Math.min(width, (long) limit - min));
  }

  /** The distribution of max(0, X). */
  public Pmf floorAtZero() {
    if (min >= 0 || isEmpty()) {
      return this;
    }
    double[] floored = new double[Math.max(1, max() + 1)];
    if (max() >= 0) {
      System.arraycopy(weights, offset - min, floored, 0, floored.length);
    }
    for (int i = Math.min(-min, width) - 1; i >= 0; i--) {
      floored[0] += weights[offset + i];
    }
    return new Pmf(0, floored);
  }

  /** Drops at most {@code negligible} mass from each end. */
  public Pmf trim(double negligible) {
    int start = 0;
    double dropped = 0;
    while (start < width && (dropped += Math.abs(weights[offset + start])) <= negligible) {
      start++;
    }
    int end = width;
    dropped = 0;
    while (end > start && (dropped += Math.abs(weights[offset + end - 1])) <= negligible) {
      end--;
    }
    return slice(start, end);
  }

  private Pmf slice(int start, int end) {
    if (start >= end) {
      return EMPTY;
    }
    return end - start == width ? this : new Pmf(min + start, weights, offset + start, end - start);
  }
}
