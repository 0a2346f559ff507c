package org.cycleplan.internal.demand;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.FDistribution;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.cycleplan.internal.plant.OrderTrace;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.plant.Product;

/**
 * Names the products whose recorded demand is not the steady random stream that the model assumes.
 */
public final class DemandPatterns {
  private static final int PERIODS = 8;
  private static final int PARTS = 4;
  private static final int FEWEST_ORDERS = 40;
  private static final double SIGNIFICANT = 0.01;

  private DemandPatterns() {}

  public static List<String> warnings(Plant plant) {
    Map<String, List<String>> byPattern = new TreeMap<>();
    for (Product product : plant.products()) {
      OrderTrace trace = product.history();
      if (trace != null && trace.size() >= FEWEST_ORDERS) {
        Stream.concat(movement(trace).stream(), hugeOrders(trace).stream())
            .forEach(
                pattern ->
                    byPattern
                        .computeIfAbsent(pattern, key -> new ArrayList<>())
                        .add(product.name()));
      }
    }
    return byPattern.entrySet().stream()
        .map(
            entry ->
                "Demand is " + entry.getKey() + " for " + String.join(", ", entry.getValue()) + ".")
        .toList();
  }

  /**
   * The largest hundredth of the orders, or three if that is more, bring over a fifth of the units.
   */
  private static Optional<String> hugeOrders(OrderTrace trace) {
    double[] units = Arrays.stream(trace.units()).sorted().toArray();
    int few = Math.max(3, units.length / 100);
    double share =
        Arrays.stream(units, units.length - few, units.length).sum() / Arrays.stream(units).sum();
    return share > Math.max(0.2, 8.0 * few / units.length)
        ? Optional.of("driven by a few huge orders")
        : Optional.empty();
  }

  /** Compares the history's eighths; a trend is a movement that a straight line mostly explains. */
  private static Optional<String> movement(OrderTrace trace) {
    double cap =
        Arrays.stream(trace.units())
            .sorted()
            .skip(trace.size() * 95L / 100)
            .findFirst()
            .orElseThrow();
    double[][] units = new double[PERIODS][PARTS];
    for (int order = 0; order < trace.size(); order++) {
      int part =
          (int)
              Math.min(
                  PERIODS * PARTS - 1, trace.hours()[order] / trace.spanHours() * PERIODS * PARTS);
      units[part / PARTS][part % PARTS] += Math.min(cap, trace.units()[order]);
    }
    SimpleRegression line = new SimpleRegression();
    SummaryStatistics means = new SummaryStatistics();
    double within = 0;
    for (int period = 0; period < PERIODS; period++) {
      SummaryStatistics parts = new SummaryStatistics();
      Arrays.stream(units[period]).forEach(parts::addValue);
      within += parts.getVariance() / PERIODS;
      means.addValue(parts.getMean());
      line.addData(period, parts.getMean());
    }
    double ratio = Math.min(1e9, PARTS * means.getVariance() / (within + 1e-12));
    if (1 - new FDistribution(null, PERIODS - 1, PERIODS * (PARTS - 1)).cumulativeProbability(ratio)
            > SIGNIFICANT
        || means.getMax() - means.getMin() < 0.3 * means.getMean()) {
      return Optional.empty();
    }
    return Optional.of(
        line.getRSquare() < 0.65
            ? "seasonal"
            : line.getSlope() > 0 ? "trending up" : "trending down");
  }
}
