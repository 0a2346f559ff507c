package org.cycleplan.internal.search.score;

import org.cycleplan.internal.evaluation.lattice.Resolution;

/** How carefully a candidate is priced. */
public enum Fidelity {
  SCREEN(Resolution.SCREEN),
  FINE(Resolution.FINE),
  /**
   * As reported. It differs from fine only in the replay, which depends on where the cycle starts.
   */
  FINAL(Resolution.FINE);

  final Resolution resolution;

  Fidelity(Resolution resolution) {
    this.resolution = resolution;
  }
}
