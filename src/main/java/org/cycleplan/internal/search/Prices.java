package org.cycleplan.internal.search;

/**
 * What a weekly hour of overtime and a unit of base stock are charged, to keep within the line's
 * limits.
 */
record Prices(double overtime, double stock) {
  static final Prices FREE = new Prices(0, 0);
}
