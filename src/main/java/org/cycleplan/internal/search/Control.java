package org.cycleplan.internal.search;

import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/**
 * The caller's hold on a search: its seed, a way to end it early, and a listener for its progress.
 */
public record Control(long seed, BooleanSupplier stopRequested, Consumer<String> progress) {
  public static final long USUAL_SEED = 1;

  public static Control quiet(long seed) {
    return new Control(seed, () -> false, text -> {});
  }

  boolean stopped() {
    return stopRequested.getAsBoolean();
  }
}
