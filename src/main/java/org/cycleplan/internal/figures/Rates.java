package org.cycleplan.internal.figures;

import org.cycleplan.internal.plant.Require;

/**
 * How well a product's orders are served.
 *
 * @param onTime the share of orders that are complete when they are due
 * @param fillRate the share of units that are there when their order is due
 * @param fresh the share of orders whose oldest unit is within the shelf life
 */
public record Rates(double onTime, double fillRate, double fresh) {
  public static final Rates FAULTLESS = new Rates(1, 1, 1);

  public Rates {
    Require.that(!Double.isNaN(onTime + fillRate + fresh), "A rate is NaN");
  }

  public Rates lower(Rates other) {
    return new Rates(
        Math.min(onTime, other.onTime),
        Math.min(fillRate, other.fillRate),
        Math.min(fresh, other.fresh));
  }
}
