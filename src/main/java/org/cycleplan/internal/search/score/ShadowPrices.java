package org.cycleplan.internal.search.score;

/**
 * What a weekly hour of overtime and a unit of base stock are charged, to keep within the line's
 * limits.
 */
public record ShadowPrices(double overtime, double stock) {
  public static final ShadowPrices FREE = new ShadowPrices(0, 0);
}
