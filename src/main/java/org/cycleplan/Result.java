package org.cycleplan;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.cycleplan.internal.app.WheelDelivery;
import org.cycleplan.internal.figures.SiteFigures;

/** A plan and its figures. */
public final class Result extends Output {
  /** The best plan found with some of the levers, or the current or the textbook plan. */
  public record Policy(String name, boolean feasible, double costPerWeek) {}

  private final WheelDelivery delivery;

  Result(WheelDelivery delivery) {
    super(delivery);
    this.delivery = delivery;
  }

  /** Whether the plan meets every on-time target and every limit. */
  public boolean feasible() {
    return delivery.site().feasible();
  }

  /** On a site, the longest of its lines' cycles. */
  public double cycleHours() {
    return delivery.site().lines().stream()
        .mapToDouble(line -> line.figures().plan().cycleHours())
        .max()
        .orElse(0);
  }

  /** Infinite if a product that has a lateness cost cannot keep up. */
  public double costPerWeek() {
    return delivery.site().totalCost();
  }

  /** The share of orders that is on time, by product, in the workbook's order. */
  public Map<String, Double> onTime() {
    Map<String, Double> rates = new LinkedHashMap<>();
    SiteFigures site = delivery.site();
    for (String name : site.site().products()) {
      rates.put(name, site.onTime(rates.size()));
    }
    return Collections.unmodifiableMap(rates);
  }

  /** In order, line by line. */
  public List<Run> runs() {
    return delivery.site().lines().stream()
        .flatMap(
            line ->
                line.figures().loads().stream()
                    .map(load -> Run.of(line.name(), line.figures().plant(), load)))
        .toList();
  }

  /** In the workbook's order. A split product has one for each of its lines. */
  public List<ProductResult> products() {
    SiteFigures site = delivery.site();
    return IntStream.range(0, site.site().products().size())
        .mapToObj(site::whereMade)
        .flatMap(List::stream)
        .map(ProductResult::of)
        .toList();
  }

  /** From {@link Scenario#compare}; otherwise empty. */
  public List<Policy> policies() {
    return delivery.policies().stream()
        .map(each -> new Policy(each.name(), each.figures().feasible(), each.figures().totalCost()))
        .toList();
  }
}
