package org.cycleplan.internal.app;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Runs the work around a main result. What fails is left out with a warning, and loses nothing
 * else.
 */
final class SideWork {
  private final List<String> warnings = new ArrayList<>();

  /** The name starts a sentence, as "The back-test" does. */
  <T> Optional<T> attempt(String name, Supplier<T> work) {
    try {
      return Optional.of(work.get());
    } catch (RuntimeException failure) {
      warnings.add(name + " is left out: " + String.join(" ", Failures.sentences(failure)));
      return Optional.empty();
    }
  }

  <T> List<T> table(boolean wanted, String name, Supplier<List<T>> work) {
    return wanted ? attempt(name, work).orElse(List.of()) : List.of();
  }

  List<String> warnings() {
    return List.copyOf(warnings);
  }
}
