package org.cycleplan.internal.probability;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jtransforms.fft.DoubleFFT_1D;
import org.visnow.jlargearrays.ConcurrencyUtils;

/** Shared JTransforms plans. */
public final class Fourier {
  private static final Map<Integer, DoubleFFT_1D> PLANS = new ConcurrentHashMap<>();

  static {
    // Callers already use every core, and the library's own threads would keep the JVM alive.
    ConcurrencyUtils.setNumberOfThreads(1);
  }

  private Fourier() {}

  public static DoubleFFT_1D plan(int size) {
    return PLANS.computeIfAbsent(size, key -> new DoubleFFT_1D(key));
  }
}
