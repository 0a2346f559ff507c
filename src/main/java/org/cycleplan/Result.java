package org.cycleplan;

import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalInt;
import org.cycleplan.internal.app.WheelDelivery;
import org.cycleplan.internal.figures.SiteFigures;

/** A plan and its figures. */
public final class Result {
  private final WheelDelivery delivery;

  Result(WheelDelivery delivery) {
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

  /** Every figure, as {@code --json} prints it. */
  public String toJson() {
    return delivery.json().toPrettyString();
  }

  /**
   * Writes the result workbook, or throws {@link BadInputException}. An input is never overwritten.
   */
  public void write(Path xlsx) {
    BadInputException.guard(
        () -> {
          delivery.writeWorkbook(xlsx, OptionalInt.empty());
          return xlsx;
        });
  }
}
