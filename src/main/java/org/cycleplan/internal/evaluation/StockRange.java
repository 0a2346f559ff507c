package org.cycleplan.internal.evaluation;

/**
 * The base stocks that will be asked about, in units. The fewer they are, the less has to be
 * tabulated.
 *
 * @param highest may be infinite
 */
record StockRange(double lowest, double highest) {
  static StockRange only(double baseStock) {
    return new StockRange(baseStock, baseStock);
  }
}
