package org.cycleplan.internal.queueing;

import java.util.Locale;

/** A model that is refused: invalid, unstable, too large, or outside the method asked for. */
public final class ModelException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final String field;

  /** The field is a path within the model, such as {@code arrivals.size}, or empty. */
  public ModelException(String field, String reason) {
    super(reason);
    this.field = field;
  }

  /** Refuses a load of 1 or more. */
  public static void requireStable(String field, double load) {
    if (!(load < 1 - 1e-12)) {
      throw new ModelException(
          field,
          String.format(Locale.ROOT, "unstable: the load is %.4f, and must be below 1", load));
    }
  }

  public String field() {
    return field;
  }
}
