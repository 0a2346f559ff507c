package org.cycleplan.internal.app;

import java.util.List;
import org.cycleplan.internal.queueing.NotConvergedException;
import org.cycleplan.internal.text.InputException;

/** What the user is told when work fails. */
public final class Failures {
  private Failures() {}

  /** Whether it is no fault of the program. */
  public static boolean isForeseen(Throwable failure) {
    return failure instanceof InputException
        || failure instanceof NotConvergedException
        || failure instanceof OutOfMemoryError;
  }

  public static List<String> sentences(Throwable failure) {
    if (failure instanceof InputException bad) {
      return bad.problems();
    }
    if (failure instanceof OutOfMemoryError) {
      return List.of(
          "There is not enough memory for this input. Start cycleplan with more, for example with"
              + " JAVA_OPTS=-Xmx4g.");
    }
    return List.of(
        isForeseen(failure)
            ? String.valueOf(failure.getMessage())
            : "cycleplan failed, through no fault of your input (" + failure + ").");
  }

  /** Does the work, and gives the sentences of its failure, or none. */
  public static List<String> in(Runnable work) {
    try {
      work.run();
      return List.of();
    } catch (RuntimeException | OutOfMemoryError failure) {
      return sentences(failure);
    }
  }
}
