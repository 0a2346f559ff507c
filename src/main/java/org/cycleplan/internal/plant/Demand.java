package org.cycleplan.internal.plant;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A Poisson stream of orders. Sizes are the recorded ones if there are any, and otherwise gamma
 * distributed, or constant with an SD of 0.
 *
 * @param typed which of the figures do not come from a history
 */
public record Demand(
    double ordersPerWeek,
    double size,
    double sizeSd,
    List<RecordedSize> recordedSizes,
    TypedDemand typed) {
  public static final Demand NONE = of(0, 1, 0);

  public Demand {
    Require.amount(ordersPerWeek, "ordersPerWeek");
    Require.positive(size, "size");
    Require.amount(sizeSd, "sizeSd");
    recordedSizes = List.copyOf(recordedSizes);
  }

  /** A size, and its share of the recorded orders. */
  public record RecordedSize(double units, double share) {

    public RecordedSize {
      Require.amount(units, "units");
      Require.share(share, "share");
    }
  }

  public static Demand of(double ordersPerWeek, double size, double sizeSd) {
    return new Demand(ordersPerWeek, size, sizeSd, List.of(), TypedDemand.NONE);
  }

  public static Demand recorded(double[] units, double weeks) {
    return recorded(units, DoubleStream.generate(() -> 1).limit(units.length).toArray(), weeks);
  }

  /** Each order's size counts with its weight. */
  public static Demand recorded(double[] units, double[] weights, double weeks) {
    if (units.length == 0) {
      return NONE;
    }
    Map<Double, Double> counts = new TreeMap<>();
    IntStream.range(0, units.length)
        .forEach(order -> counts.merge(units[order], weights[order], Double::sum));
    double all = Arrays.stream(weights).sum();
    double mean =
        IntStream.range(0, units.length).mapToDouble(order -> weights[order] * units[order]).sum()
            / all;
    double variance =
        counts.size() == 1
            ? 0
            : IntStream.range(0, units.length)
                    .mapToDouble(
                        order -> weights[order] * (units[order] - mean) * (units[order] - mean))
                    .sum()
                / all;
    return new Demand(
        units.length / weeks,
        mean,
        Math.sqrt(variance),
        counts.entrySet().stream()
            .map(entry -> new RecordedSize(entry.getKey(), Math.min(1, entry.getValue() / all)))
            .toList(),
        TypedDemand.NONE);
  }

  public double unitsPerWeek() {
    return ordersPerWeek * size;
  }

  public Demand withRate(double newOrdersPerWeek) {
    return new Demand(newOrdersPerWeek, size, sizeSd, recordedSizes, typed);
  }

  /** The same pattern of sizes around another mean. */
  public Demand withSize(double newSize) {
    double factor = newSize / size;
    return new Demand(
        ordersPerWeek,
        newSize,
        sizeSd * factor,
        recordedSizes.stream()
            .map(each -> new RecordedSize(each.units * factor, each.share))
            .toList(),
        typed);
  }

  /** What was typed, over another history; if that has no orders, over these sizes. */
  public Demand rebasedOn(Demand recorded) {
    return typed.over(recorded.ordersPerWeek > 0 ? recorded : withRate(0));
  }
}
