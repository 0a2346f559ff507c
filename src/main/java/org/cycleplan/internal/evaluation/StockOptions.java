package org.cycleplan.internal.evaluation;

import java.util.function.DoubleUnaryOperator;
import org.cycleplan.internal.figures.Performance;

/**
 * The figures of a product whose runs and rule are fixed, by base stock. One solve prices them all.
 */
public interface StockOptions {
  double onTime(double baseStock);

  /** The same, which is quicker if no other figure is wanted. */
  default double onTimeAlone(double baseStock) {
    return onTime(baseStock);
  }

  double fillRate(double baseStock);

  double fresh(double baseStock);

  double tardinessDays(double baseStock);

  double meanStock(double baseStock);

  /** Without quantiles, and with a fill rate only if that has a target. */
  Performance performance(double baseStock);

  /** The share of orders delivered within so many days. */
  DoubleUnaryOperator leadTimeDistribution(double baseStock);

  /** A base stock from which practically every order is filled at once. */
  double ampleStock();

  /**
   * Roughly the multiplications that the figures have taken so far. Unlike time, it is the same in
   * every run.
   */
  double effort();
}
