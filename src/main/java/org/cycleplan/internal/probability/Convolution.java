package org.cycleplan.internal.probability;

import java.util.Arrays;
import org.jtransforms.fft.DoubleFFT_1D;

/** Linear convolution: summed directly for short or sparse arrays, and by FFT for long ones. */
final class Convolution {
  /** Roughly the multiplications that an FFT convolution costs for each entry of the result. */
  private static final int FFT_COST = 300;

  private Convolution() {}

  static double[] of(double[] first, double[] second) {
    double[] taps = first.length <= second.length ? first : second;
    double[] signal = first.length <= second.length ? second : first;
    int used = 0;
    for (double tap : taps) {
      used += tap != 0 ? 1 : 0;
    }
    int length = taps.length + signal.length - 1;
    if ((long) used * signal.length > (long) FFT_COST * length) {
      return byFft(taps, signal, length);
    }
    double[] result = new double[length];
    int tap = 0;
    if (2 * used > taps.length) {
      for (; tap + 4 <= taps.length; tap += 4) {
        addFourTaps(taps, tap, signal, result);
      }
    }
    for (; tap < taps.length; tap++) {
      double weight = taps[tap];
      if (weight != 0) {
        for (int i = 0; i < signal.length; i++) {
          result[tap + i] += weight * signal[i];
        }
      }
    }
    return result;
  }

  /** The JIT does not vectorise shifted sums, so four taps share each load and store. */
  private static void addFourTaps(double[] taps, int at, double[] signal, double[] result) {
    double w0 = taps[at];
    double w1 = taps[at + 1];
    double w2 = taps[at + 2];
    double w3 = taps[at + 3];
    double back1 = 0;
    double back2 = 0;
    double back3 = 0;
    for (int i = 0; i < signal.length; i++) {
      double current = signal[i];
      result[at + i] += (w0 * current + w1 * back1) + (w2 * back2 + w3 * back3);
      back3 = back2;
      back2 = back1;
      back1 = current;
    }
    int end = at + signal.length;
    result[end] += w1 * back1 + w2 * back2 + w3 * back3;
    result[end + 1] += w2 * back1 + w3 * back2;
    result[end + 2] += w3 * back1;
  }

  private static double[] byFft(double[] first, double[] second, int length) {
    int size = Integer.highestOneBit(length - 1) << 1;
    DoubleFFT_1D fft = Fourier.plan(size);
    double[] left = Arrays.copyOf(first, size);
    double[] right = Arrays.copyOf(second, size);
    fft.realForward(left);
    fft.realForward(right);
    left[0] *= right[0];
    left[1] *= right[1];
    for (int i = 2; i < size; i += 2) {
      double real = left[i] * right[i] - left[i + 1] * right[i + 1];
      left[i + 1] = left[i] * right[i + 1] + left[i + 1] * right[i];
      left[i] = real;
    }
    fft.realInverse(left, true);
    // Rounding noise would keep the ends from ever being trimmed.
    double noise = 0;
    for (double value : left) {
      noise = Math.max(noise, 1e-15 * Math.abs(value));
    }
    double[] result = new double[length];
    for (int i = 0; i < length; i++) {
      result[i] = Math.abs(left[i]) > noise ? left[i] : 0;
    }
    return result;
  }
}
