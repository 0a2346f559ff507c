package org.cycleplan.internal.search.budget;

import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;

/**
 * The caller's hold on a search: its seed, a way to end it early, and listeners for its progress.
 *
 * @param costInHand hears the cost per week of a plan that keeps every promise
 */
public record RunContext(
    long seed,
    BooleanSupplier stopRequested,
    Consumer<String> progress,
    DoubleConsumer costInHand) {
  public static final long USUAL_SEED = 1;

  public static RunContext quiet(long seed) {
    return quiet(seed, () -> false);
  }

  public static RunContext quiet(long seed, BooleanSupplier stopRequested) {
    return new RunContext(seed, stopRequested, text -> {}, cost -> {});
  }

  /** The same, but telling of no progress. */
  public RunContext quietly() {
    return quiet(seed, stopRequested);
  }

  public RunContext withStop(BooleanSupplier other) {
    return new RunContext(seed, other, progress, costInHand);
  }

  /** For a part of the work, whose costs are not those of the whole. */
  public RunContext forPart(String name) {
    return new RunContext(
        seed, stopRequested, text -> progress.accept(name + ": " + text), cost -> {});
  }

  public boolean stopped() {
    return stopRequested.getAsBoolean();
  }
}
