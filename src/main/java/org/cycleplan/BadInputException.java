package org.cycleplan;

/**
 * A file that cannot be read or written. The message has a line for each problem, with its place.
 */
public final class BadInputException extends RuntimeException {
  private static final long serialVersionUID = 1;

  BadInputException(String message) {
    super(message);
  }
}
