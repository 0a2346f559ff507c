package org.cycleplan.internal.queueing;

/** A solver that could not reach its accuracy on a valid model. */
public final class NotConvergedException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public NotConvergedException(String message) {
    super(message);
  }
}
