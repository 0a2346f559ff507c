package org.cycleplan.internal.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.cycleplan.internal.figures.PeriodLoad;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.plant.Product;
import org.cycleplan.internal.plant.Rule;
import org.cycleplan.internal.plant.Visit;

/** The parts that every result's JSON writes alike. */
public final class JsonValues {
  private JsonValues() {}

  public static ObjectNode addRun(ArrayNode runs, Plant plant, Visit visit) {
    ObjectNode run = runs.addObject().put("product", plant.nameOf(visit.product()));
    put(run, "start", visit.start());
    put(run, "hours", visit.hours());
    put(run, "changeoverHours", visit.changeoverHours());
    return run;
  }

  public static ObjectNode addLevers(ArrayNode products, Product product, Rule rule) {
    ObjectNode json = products.addObject().put("product", product.name());
    put(json, "baseStock", rule.baseStock());
    put(json, "overtimeTrigger", rule.overtimeHours() == 0 ? 0 : rule.overtimeTrigger());
    put(json, "overtimeHours", rule.overtimeHours());
    texts(
        json,
        "fixedSlots",
        rule.fixedSlots().stream()
            .sorted()
            .map(customer -> product.customers().get(customer).name())
            .toList());
    put(json, "onTimeTarget", product.promise().onTimeTarget());
    return json;
  }

  public static void periods(ObjectNode json, List<PeriodLoad> periods) {
    periods.forEach(
        period ->
            json.withArrayProperty("periods")
                .addObject()
                .put("from", period.first().toString())
                .put("to", period.last().toString())
                .put("workHours", period.workHours())
                .put("lineHours", period.lineHours())
                .put("load", period.load()));
  }

  public static void texts(ObjectNode json, String name, List<String> texts) {
    ArrayNode array = json.putArray(name);
    texts.forEach(array::add);
  }

  /** A figure that grows without bound is null, and a whole one has no decimals. */
  public static void put(ObjectNode json, String name, double value) {
    if (!Double.isFinite(value)) {
      json.putNull(name);
    } else if (value == Math.rint(value) && Math.abs(value) < 1e15) {
      json.put(name, (long) value);
    } else {
      json.put(name, value);
    }
  }
}
