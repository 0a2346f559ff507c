package org.cycleplan.internal.probability;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.math3.complex.Complex;
import org.jtransforms.fft.DoubleFFT_1D;
import org.visnow.jlargearrays.ConcurrencyUtils;

/** Transforms of distributions, and the shared JTransforms plans. */
public final class Fourier {
  private static final Map<Integer, DoubleFFT_1D> PLANS = new ConcurrentHashMap<>();

  static {
    // Callers already use every core, and the library's own threads would keep the JVM alive.
    ConcurrencyUtils.setNumberOfThreads(1);
  }

  private Fourier() {}

  /** The point of the unit circle that lies this part of a turn from 1. */
  public static Complex turn(double fraction) {
    return new Complex(Math.cos(2 * Math.PI * fraction), Math.sin(2 * Math.PI * fraction));
  }

  /** The generating function of a distribution with no value below 0. */
  public static Complex generate(Pmf pmf, Complex z) {
    Complex sum = Complex.ZERO;
    for (int value = pmf.max(); value >= 0; value--) {
      sum = sum.multiply(z).add(pmf.get(value));
    }
    return sum;
  }

  public static DoubleFFT_1D plan(int size) {
    return PLANS.computeIfAbsent(size, key -> new DoubleFFT_1D(key));
  }
}
