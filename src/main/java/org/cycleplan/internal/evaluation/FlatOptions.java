package org.cycleplan.internal.evaluation;

import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import org.cycleplan.internal.figures.Performance;

/** A product whose lead times no base stock can change. */
record FlatOptions(DoubleFunction<Performance> figures) implements StockOptions {

  @Override
  public DoubleUnaryOperator leadTimeDistribution(double baseStock) {
    return days -> onTime(baseStock);
  }

  @Override
  public double ampleStock() {
    return 0;
  }

  @Override
  public double effort() {
    return 0;
  }

  @Override
  public double onTime(double baseStock) {
    return performance(baseStock).onTime();
  }

  @Override
  public double fillRate(double baseStock) {
    return performance(baseStock).rates().fillRate();
  }

  @Override
  public double fresh(double baseStock) {
    return performance(baseStock).rates().fresh();
  }

  @Override
  public double tardinessDays(double baseStock) {
    return performance(baseStock).tardinessDays();
  }

  @Override
  public double meanStock(double baseStock) {
    return performance(baseStock).meanStock();
  }

  @Override
  public Performance performance(double baseStock) {
    return figures.apply(baseStock);
  }
}
