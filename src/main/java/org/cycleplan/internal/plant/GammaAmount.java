package org.cycleplan.internal.plant;

/** A gamma distributed amount, which is constant when its SD is 0. */
public record GammaAmount(double mean, double sd) {

  public GammaAmount {
    Require.amount(mean, "mean");
    Require.amount(sd, "sd");
  }

  public boolean isConstant() {
    return mean == 0 || sd <= 1e-4 * mean;
  }

  public double shape() {
    return mean * mean / (sd * sd);
  }

  public double scale() {
    return sd * sd / mean;
  }
}
