package org.cycleplan.internal.queueing.multiqueue;

import java.util.stream.IntStream;

/** The means that a model asks for, how they were found, and their estimated relative error. */
public record Means(double[] values, String method, double estimatedError) {
  double gapTo(double[] others) {
    return IntStream.range(0, values.length)
        .mapToDouble(i -> Math.abs(values[i] - others[i]) / Math.max(1e-9, Math.abs(values[i])))
        .max()
        .orElse(0);
  }
}
