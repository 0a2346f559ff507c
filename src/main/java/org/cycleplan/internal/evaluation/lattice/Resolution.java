package org.cycleplan.internal.evaluation.lattice;

/** How finely a product is modelled. */
public enum Resolution {
  /** For comparing many candidates. */
  SCREEN(false),
  /** For everything that is reported. */
  FINE(true);

  public final double slotsPerOrder;
  public final double slotsPerAlikeOrder;
  public final double slotsPerSd;
  public final double slotsPerLargestOrder;
  public final double cohortsPerSd;
  public final double startSpacingInSds;
  public final double tolerance;
  public final double negligible;

  Resolution(boolean fine) {
    slotsPerOrder = fine ? 10 : 2;
    slotsPerAlikeOrder = fine ? 40 : 4;
    slotsPerSd = fine ? 18 : 5;
    slotsPerLargestOrder = fine ? 1_500 : 300;
    cohortsPerSd = fine ? 1.5 : 0.45;
    startSpacingInSds = fine ? 0.35 : 1.0;
    tolerance = fine ? 1e-4 : 1e-3;
    negligible = fine ? 1e-9 : 1e-6;
  }
}
