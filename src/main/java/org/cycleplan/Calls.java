package org.cycleplan;

import java.util.function.Supplier;
import org.cycleplan.internal.text.InputException;

/** Keeps internal exceptions in. */
final class Calls {
  private Calls() {}

  static <T> T get(Supplier<T> work) {
    try {
      return work.get();
    } catch (InputException problem) {
      throw new BadInputException(String.valueOf(problem.getMessage()));
    } catch (RuntimeException failure) {
      if (!failure.getClass().getName().startsWith("org.cycleplan.internal.")) {
        throw failure;
      }
      CalculationException known = new CalculationException(String.valueOf(failure.getMessage()));
      known.setStackTrace(failure.getStackTrace());
      throw known;
    }
  }

  static void run(Runnable work) {
    get(
        () -> {
          work.run();
          return true;
        });
  }
}
