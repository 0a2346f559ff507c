package org.cycleplan.internal.probability;

import org.jtransforms.fft.DoubleFFT_1D;

/**
 * Convolution by FFT. The signal is cut into blocks whose results overlap, so that a kernel which
 * is used again and again needs only one transform.
 */
final class FourierConvolution {
  /** Roughly the multiplications that a block costs, for each entry of its transform. */
  private static final int COST = 90;

  private static final double NOISE = 1e-15;

  private FourierConvolution() {}

  /** In the multiplications of a direct sum. */
  static long cost(Pmf signal, Pmf kernel) {
    return COST * entries(signal, kernel, size(signal, kernel));
  }

  static double[] of(Pmf signal, Pmf kernel) {
    int size = size(signal, kernel);
    DoubleFFT_1D fft = Fourier.plan(size);
    double[] spectrum = spectrum(kernel, fft, size);
    double[] result = new double[signal.width() + kernel.width() - 1];
    int step = size - kernel.width() + 1;
    for (int start = 0; start < signal.width(); start += step) {
      int count = Math.min(step, signal.width() - start);
      double[] block = new double[size];
      System.arraycopy(signal.weights, signal.offset + start, block, 0, count);
      fft.realForward(block);
      multiply(block, spectrum);
      fft.realInverse(block, true);
      addWithoutNoise(block, count + kernel.width() - 1, result, start);
    }
    return result;
  }

  /** The power of two at which all blocks together are shortest. */
  private static int size(Pmf signal, Pmf kernel) {
    int best = Integer.highestOneBit(signal.width() + kernel.width() - 2) << 1;
    for (int size = best / 2; size > kernel.width(); size /= 2) {
      best = entries(signal, kernel, size) <= entries(signal, kernel, best) ? size : best;
    }
    return best;
  }

  private static long entries(Pmf signal, Pmf kernel, int size) {
    return (long) size * ((signal.width() - 1) / (size - kernel.width() + 1) + 1);
  }

  private static double[] spectrum(Pmf kernel, DoubleFFT_1D fft, int size) {
    double[] spectrum = kernel.lastSpectrum;
    if (spectrum == null || spectrum.length != size) {
      spectrum = kernel.shift(-kernel.min()).toArray(size);
      fft.realForward(spectrum);
      kernel.lastSpectrum = spectrum;
    }
    return spectrum;
  }

  /** The first two entries are real, and the others are pairs. */
  private static void multiply(double[] target, double[] factor) {
    target[0] *= factor[0];
    target[1] *= factor[1];
    for (int i = 2; i < target.length; i += 2) {
      double real = target[i] * factor[i] - target[i + 1] * factor[i + 1];
      target[i + 1] = target[i] * factor[i + 1] + target[i + 1] * factor[i];
      target[i] = real;
    }
  }

  /** Rounding noise would keep the ends from ever being trimmed. */
  private static void addWithoutNoise(double[] block, int count, double[] result, int start) {
    double largest = 0;
    for (int i = 0; i < count; i++) {
      if (Math.abs(block[i]) > largest) {
        largest = Math.abs(block[i]);
      }
    }
    for (int i = 0; i < count; i++) {
      if (Math.abs(block[i]) > NOISE * largest) {
        result[start + i] += block[i];
      }
    }
  }
}
