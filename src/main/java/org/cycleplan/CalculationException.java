package org.cycleplan;

/** Figures that could not be computed, through no fault of the input. */
public final class CalculationException extends RuntimeException {
  private static final long serialVersionUID = 1;

  CalculationException(String message) {
    super(message);
  }
}
