package org.cycleplan;

import java.util.function.Supplier;
import org.cycleplan.internal.text.InputException;

/**
 * A file that cannot be read or written. The message has a line for each problem, with its place.
 */
public final class BadInputException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private BadInputException(InputException cause) {
    super(cause.getMessage(), cause);
  }

  static <T> T guard(Supplier<T> work) {
    try {
      return work.get();
    } catch (InputException problem) {
      throw new BadInputException(problem);
    }
  }
}
