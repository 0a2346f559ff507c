package org.cycleplan.internal.probability;

import java.util.Arrays;

/**
 * The Fourier transform of a few real weights. Its real and imaginary parts lie apart, which lets
 * the JIT vectorise a product. Both first entries are real: the lowest frequency and the highest.
 */
record Spectrum(double[] real, double[] imaginary) {
  static Spectrum zero(int size) {
    return new Spectrum(new double[size / 2], new double[size / 2]);
  }

  /** With the least value first, and zeros up to the size of the array, which is overwritten. */
  static Spectrum of(Pmf piece, double[] packed) {
    int size = packed.length;
    System.arraycopy(piece.weights, piece.offset, packed, 0, piece.width());
    Arrays.fill(packed, piece.width(), size, 0);
    Fourier.plan(size).realForward(packed);
    Spectrum spectrum = zero(size);
    for (int i = 0; i < size / 2; i++) {
      spectrum.real[i] = packed[2 * i];
      spectrum.imaginary[i] = packed[2 * i + 1];
    }
    return spectrum;
  }

  double mass() {
    return real[0];
  }

  void addProduct(Spectrum left, Spectrum right) {
    double[] a = left.real;
    double[] b = left.imaginary;
    double[] c = right.real;
    double[] d = right.imaginary;
    double lowest = real[0] + a[0] * c[0];
    double highest = imaginary[0] + b[0] * d[0];
    addProducts(real, a, c, -1, b, d);
    addProducts(imaginary, a, d, 1, b, c);
    real[0] = lowest;
    imaginary[0] = highest;
  }

  private static void addProducts(
      double[] sum, double[] a, double[] b, double sign, double[] c, double[] d) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += a[i] * b[i] + sign * c[i] * d[i];
    }
  }

  /** Puts the weights that it stands for into an array of its size, and becomes zero. */
  void moveTo(double[] weights) {
    // Scaling here spares the library a pass of its own.
    double scale = 1.0 / real.length;
    for (int i = 0; i < real.length; i++) {
      weights[2 * i] = scale * real[i];
      weights[2 * i + 1] = scale * imaginary[i];
      real[i] = 0;
      imaginary[i] = 0;
    }
    Fourier.plan(weights.length).realInverse(weights, false);
  }
}
