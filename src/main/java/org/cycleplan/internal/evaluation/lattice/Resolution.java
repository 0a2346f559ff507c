package org.cycleplan.internal.evaluation.lattice;

/** How finely a product is modelled. */
public enum Resolution {
  /** For comparing many candidates. */
  SCREEN(2, 4, 5, 300, 0.45, 1.0, 1e-3, 1e-6),
  /** For everything that is reported. */
  FINE(10, 40, 18, 1_500, 1.5, 0.35, 1e-4, 1e-9);

  public final double slotsPerOrder;
  public final double slotsPerAlikeOrder;
  public final double slotsPerSd;
  public final double slotsPerLargestOrder;
  public final double cohortsPerSd;
  final double startSpacingInSds;
  final double tolerance;
  public final double negligible;

  Resolution(
      double slotsPerOrder,
      double slotsPerAlikeOrder,
      double slotsPerSd,
      double slotsPerLargestOrder,
      double cohortsPerSd,
      double startSpacingInSds,
      double tolerance,
      double negligible) {
    this.slotsPerOrder = slotsPerOrder;
    this.slotsPerAlikeOrder = slotsPerAlikeOrder;
    this.slotsPerSd = slotsPerSd;
    this.slotsPerLargestOrder = slotsPerLargestOrder;
    this.cohortsPerSd = cohortsPerSd;
    this.startSpacingInSds = startSpacingInSds;
    this.tolerance = tolerance;
    this.negligible = negligible;
  }
}
