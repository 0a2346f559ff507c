package org.cycleplan;

import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalInt;
import org.cycleplan.internal.app.PlanDelivery;

/** A plan and its figures. */
public final class Result {
  private final PlanDelivery delivery;

  Result(PlanDelivery delivery) {
    this.delivery = delivery;
  }

  /** Whether the plan meets every on-time target and every limit. */
  public boolean feasible() {
    return delivery.figures().feasible();
  }

  public double cycleHours() {
    return delivery.figures().plan().cycleHours();
  }

  /** Infinite if a product that has a lateness cost cannot keep up. */
  public double costPerWeek() {
    return delivery.figures().costs().total();
  }

  /** The share of orders that is on time, by product, in the workbook's order. */
  public Map<String, Double> onTime() {
    Map<String, Double> rates = new LinkedHashMap<>();
    delivery
        .figures()
        .products()
        .forEach(product -> rates.put(product.name(), product.performance().onTime()));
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
