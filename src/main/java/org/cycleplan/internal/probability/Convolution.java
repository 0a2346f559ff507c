package org.cycleplan.internal.probability;

/** Linear convolution: summed directly for short or sparse arrays, and by FFT for long ones. */
final class Convolution {
  /** With fewer taps, neither an FFT nor a look for a sparse signal pays. */
  private static final int MANY_TAPS = 24;

  /** Fewer multiplications are not worth the FFT's slow start in a short command. */
  private static final int LEAST_FOR_FFT = 300_000;

  private static final int FEW_SCATTERED_TAPS = 6;
  private static final int LONG_SIGNAL = 64;

  private Convolution() {}

  /**
   * The first so many weights of the result, in a new array that may be longer. It is quickest if
   * the second measure is the one that is used more often.
   */
  static double[] of(Pmf first, Pmf second, int length) {
    Pmf narrower = first.width() <= second.width() ? first : second;
    Pmf wider = first.width() <= second.width() ? second : first;
    Pmf taps = narrower.below(narrower.min() + length);
    Pmf signal = wider.below(wider.min() + length);
    int used = used(taps);
    if (used < MANY_TAPS) {
      return of(taps, used, signal, length);
    }
    int usedOfSignal = used(signal);
    long byTaps = (long) used * signal.width();
    long bySignal = 2L * usedOfSignal * taps.width();
    long direct = Math.min(byTaps, bySignal);
    if (direct > LEAST_FOR_FFT) {
      FourierConvolution fourier = new FourierConvolution(first, second, length);
      if (direct > fourier.cost()) {
        return fourier.result();
      }
    }
    return bySignal < byTaps
        ? of(signal, usedOfSignal, taps, length)
        : of(taps, used, signal, length);
  }

  static int used(Pmf pmf) {
    int used = 0;
    for (int i = 0; i < pmf.width(); i++) {
      used += pmf.weights[pmf.offset + i] != 0 ? 1 : 0;
    }
    return used;
  }

  /** So many of the taps are not 0. */
  private static double[] of(Pmf taps, int used, Pmf signal, int length) {
    int whole = taps.width() + signal.width() - 1;
    if (used == 2
        && taps.width() <= signal.width()
        && taps.get(taps.min()) != 0
        && taps.get(taps.max()) != 0) {
      return ofEndTaps(taps, signal);
    }
    // Four taps at a time reach three places further.
    double[] result = new double[Math.min(whole, length + 3)];
    int stride = stride(taps, used);
    boolean dense = 2L * used * stride > taps.width();
    if (!dense && used > FEW_SCATTERED_TAPS && signal.width() >= LONG_SIGNAL) {
      addTapsAligned(taps, signal, length, result);
      return result;
    }
    int tap = 0;
    if (dense && stride == 1) {
      for (; tap + 3 < taps.width(); tap += 4) {
        addFourTaps(taps, tap, signal, Math.min(signal.width(), length - tap), result);
      }
    } else if (dense) {
      double[] padded = new double[signal.width() + 6 * stride];
      System.arraycopy(signal.weights, signal.offset, padded, 3 * stride, signal.width());
      for (; tap + 3 * stride < taps.width(); tap += 4 * stride) {
        int count = Math.min(signal.width() + 3 * stride, length - tap);
        addFourTapsApart(taps, tap, stride, padded, count, result);
      }
    }
    for (; tap < taps.width(); tap++) {
      double weight = taps.weights[taps.offset + tap];
      if (weight != 0) {
        signal.below(signal.min() + length - tap).addTo(result, signal.min() - tap, weight);
      }
    }
    return result;
  }

  /**
   * For scattered taps. A copy of the signal that shares the result's index lets the JIT vectorise
   * the sum.
   */
  private static void addTapsAligned(Pmf taps, Pmf signal, int length, double[] result) {
    double[] aligned = new double[result.length];
    for (int tap = 0; tap < taps.width(); tap++) {
      double weight = taps.weights[taps.offset + tap];
      int count = Math.min(signal.width(), length - tap);
      if (weight != 0) {
        System.arraycopy(signal.weights, signal.offset, aligned, tap, count);
        WeightedSums.addTimes(result, weight, aligned, tap, tap + count);
      }
    }
  }

  /** For an amount that has two values, as one slot's order or a rounded number has. */
  private static double[] ofEndTaps(Pmf taps, Pmf signal) {
    double first = taps.get(taps.min());
    double last = taps.get(taps.max());
    int apart = taps.width() - 1;
    double[] values = signal.weights;
    int offset = signal.offset;
    int count = signal.width();
    double[] result = new double[count + apart];
    for (int i = 0; i < apart; i++) {
      result[i] = first * values[offset + i];
      result[count + i] = last * values[offset + count - apart + i];
    }
    for (int i = apart; i < count; i++) {
      result[i] = first * values[offset + i] + last * values[offset + i - apart];
    }
    return result;
  }

  /** Orders of one size put weight on its multiples alone. */
  private static int stride(Pmf taps, int used) {
    if (used < 4 || 2 * used > taps.width() + 1) {
      return 1;
    }
    int stride = 1;
    while (taps.weights[taps.offset + stride] == 0) {
      stride++;
    }
    int onMultiples = 0;
    for (int tap = 0; tap < taps.width(); tap += stride) {
      onMultiples += taps.weights[taps.offset + tap] != 0 ? 1 : 0;
    }
    return onMultiples == used ? stride : 1;
  }

  /** The JIT does not vectorise shifted sums, so four taps share each load and store. */
  private static void addFourTaps(Pmf taps, int at, Pmf signal, int count, double[] result) {
    double w0 = taps.weights[taps.offset + at];
    double w1 = taps.weights[taps.offset + at + 1];
    double w2 = taps.weights[taps.offset + at + 2];
    double w3 = taps.weights[taps.offset + at + 3];
    double[] values = signal.weights;
    int offset = signal.offset;
    double back1 = 0;
    double back2 = 0;
    double back3 = 0;
    for (int i = 0; i < count; i++) {
      double current = values[offset + i];
      result[at + i] += (w0 * current + w1 * back1) + (w2 * back2 + w3 * back3);
      back3 = back2;
      back2 = back1;
      back1 = current;
    }
    int end = at + count;
    result[end] += w1 * back1 + w2 * back2 + w3 * back3;
    result[end + 1] += w2 * back1 + w3 * back2;
    result[end + 2] += w3 * back1;
  }

  /**
   * The same for taps that lie a stride apart, given the signal with three strides of zeros on
   * either side.
   */
  private static void addFourTapsApart(
      Pmf taps, int at, int stride, double[] padded, int count, double[] result) {
    double w0 = taps.weights[taps.offset + at];
    double w1 = taps.weights[taps.offset + at + stride];
    double w2 = taps.weights[taps.offset + at + 2 * stride];
    double w3 = taps.weights[taps.offset + at + 3 * stride];
    int two = 2 * stride;
    int three = 3 * stride;
    for (int i = 0; i < count; i++) {
      result[at + i] +=
          (w0 * padded[i + three] + w1 * padded[i + two])
              + (w2 * padded[i + stride] + w3 * padded[i]);
    }
  }
}
