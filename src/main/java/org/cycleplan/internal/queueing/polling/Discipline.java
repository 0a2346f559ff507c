package org.cycleplan.internal.queueing.polling;

/** When the server leaves a queue. */
public enum Discipline {
  AUTONOMOUS,
  TIME_LIMITED,
  K_LIMITED,
  EXHAUSTIVE,
  GATED;

  public boolean isTimed() {
    return this == AUTONOMOUS || this == TIME_LIMITED;
  }

  boolean isBranching() {
    return this == EXHAUSTIVE || this == GATED;
  }
}
