package org.cycleplan.internal.search.budget;

import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/**
 * The caller's hold on a search: its seed, a way to end it early, and a listener for its progress.
 */
public record RunContext(long seed, BooleanSupplier stopRequested, Consumer<String> progress) {
  public static final long USUAL_SEED = 1;

  public static RunContext quiet(long seed) {
    return new RunContext(seed, () -> false, text -> {});
  }

  /** The same, but telling of no progress. */
  public RunContext quietly() {
    return new RunContext(seed, stopRequested, text -> {});
  }

  public boolean stopped() {
    return stopRequested.getAsBoolean();
  }
}
