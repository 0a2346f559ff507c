package org.cycleplan.internal.probability;

import org.jspecify.annotations.Nullable;

/**
 * Convolution by FFT. Both measures are cut into pieces whose results overlap: short transforms fit
 * the processor's cache, and none is made for a part of the result that is not wanted. A kernel
 * keeps its transforms, since it is mostly used again and again.
 */
final class FourierConvolution {
  /** Roughly in the multiplications of a direct sum, for each entry. */
  private static final int TRANSFORM_COST = 27;

  private static final int PRODUCT_COST = 2;

  private static final int USUAL = 1_024;

  /** With more pieces, their products would take longer than their transforms. */
  private static final int MOST_PIECES = 16;

  /** The transforms of a measure's pieces, as far as they have been needed. */
  static final class Pieces {
    private final int size;
    private final int step;

    /** Threads that fill the same place put the same there. */
    private final @Nullable Spectrum[] spectra;

    private Pieces(int size, int step, int count) {
      this.size = size;
      this.step = step;
      spectra = new Spectrum[count];
    }

    private Spectrum get(Pmf measure, int index, double[] scratch) {
      Spectrum spectrum = spectra[index];
      if (spectrum == null) {
        int first = measure.min() + index * step;
        spectrum = Spectrum.of(measure.from(first).below(first + step), scratch);
        spectra[index] = spectrum;
      }
      return spectrum;
    }
  }

  private final Pmf signal;
  private final Pmf kernel;
  private final int length;

  /** Of a transform. */
  private final int size;

  /** From one piece to the next. */
  private final int step;

  /** For the first so many weights of the result. */
  FourierConvolution(Pmf signal, Pmf kernel, int length) {
    this.signal = signal;
    this.kernel = kernel;
    this.length = length;
    int narrower = Math.min(signal.width(), kernel.width());
    // Powers of two let signals of about one width share the kernel's pieces.
    int overlap = Integer.highestOneBit(2 * narrower - 1);
    if (overlap <= USUAL && 4 * overlap < length) {
      size = Math.max(4 * overlap, USUAL);
      step = size - overlap;
    } else {
      size = Math.max(USUAL, Integer.highestOneBit(4 * Math.min(length, narrower) / MOST_PIECES));
      step = size / 2;
    }
  }

  /** In the multiplications of a direct sum, once the kernel's transforms are there. */
  long cost() {
    long ofSignal = pieces(Math.min(length, signal.width()));
    long ofKernel = pieces(Math.min(length, kernel.width()));
    return size
        * (TRANSFORM_COST * (ofSignal + pieces(length)) + PRODUCT_COST * ofSignal * ofKernel);
  }

  double[] result() {
    Pieces ofSignal = new Pieces(size, step, pieces(signal.width()));
    Pieces ofKernel = kernel.lastPieces;
    if (ofKernel == null || ofKernel.size != size || ofKernel.step != step) {
      ofKernel = new Pieces(size, step, pieces(kernel.width()));
      kernel.lastPieces = ofKernel;
    }
    int lastOfSignal = ofSignal.spectra.length - 1;
    int lastOfKernel = ofKernel.spectra.length - 1;
    double[] result = new double[length];
    double[] weights = new double[size];
    Spectrum sum = Spectrum.zero(size);
    for (int piece = 0; piece < pieces(length) && piece <= lastOfSignal + lastOfKernel; piece++) {
      for (int i = Math.max(0, piece - lastOfKernel); i <= Math.min(piece, lastOfSignal); i++) {
        sum.addProduct(ofSignal.get(signal, i, weights), ofKernel.get(kernel, piece - i, weights));
      }
      double noise = Pmf.ROUNDING * Math.abs(sum.mass());
      sum.moveTo(weights);
      addAbove(noise, weights, result, piece * step);
    }
    return result;
  }

  private int pieces(int width) {
    return (width + step - 1) / step;
  }

  /** Rounding noise would keep the ends from ever being trimmed. */
  private static void addAbove(double noise, double[] weights, double[] result, int start) {
    int count = Math.min(weights.length, result.length - start);
    for (int i = 0; i < count; i++) {
      if (Math.abs(weights[i]) > noise) {
        result[start + i] += weights[i];
      }
    }
  }
}
