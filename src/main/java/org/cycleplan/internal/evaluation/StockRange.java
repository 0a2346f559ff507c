package org.cycleplan.internal.evaluation;

/**
 * The base stocks that will be asked about, in units. The fewer they are, the less has to be
 * tabulated.
 *
 * @param highest may be infinite
 * @param onTimeAlone whether no other figure will be, so that no other need be right
 */
record StockRange(double lowest, double highest, boolean onTimeAlone) {
  static StockRange only(double baseStock) {
    return new StockRange(baseStock, baseStock, false);
  }
}
