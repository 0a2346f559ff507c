package org.cycleplan.internal.report.next;

import static org.cycleplan.internal.report.JsonValues.put;
import static org.cycleplan.internal.report.JsonValues.texts;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.LocalDate;
import java.util.stream.Stream;
import org.cycleplan.internal.figures.WorkOrder;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.plant.Visit;
import org.cycleplan.internal.report.JsonValues;

/** A work order as JSON. */
public final class NextJson {
  private NextJson() {}

  public static ObjectNode of(NextReport report) {
    WorkOrder order = report.order();
    Plant plant = order.plant();
    Changes changes = new Changes(order);
    ObjectNode json =
        JsonNodeFactory.instance
            .objectNode()
            .put("date", order.today().date().toString())
            .put("feasible", order.feasible());
    put(json, "cycleHours", order.situation().comingHours());
    ArrayNode runs = json.putArray("runs");
    for (Visit visit : order.cycle().runs()) {
      ObjectNode run = JsonValues.addRun(runs, plant, visit);
      put(run, "quantity", order.quantity(visit));
      put(run, "expectedOvertimeHours", order.overtimeHours(visit));
    }
    ArrayNode products = json.putArray("products");
    for (int index = 0; index < plant.size(); index++) {
      ObjectNode product =
          JsonValues.addLevers(products, plant.product(index), order.cycle().rules().get(index));
      put(product, "forecastPerWeek", order.unitsPerWeek(index, order.situation().comingHours()));
      put(product, "spread", order.situation().outlooks().get(index).spread());
      put(product, "stockAhead", order.cycle().stockAhead().get(index));
      put(product, "onTime", order.products().get(index).onTime());
      put(product, "fillRate", order.products().get(index).fillRate());
      product.put("why", changes.why(index));
    }
    ArrayNode open = json.putArray("openOrders");
    for (WorkOrder.Readiness each : order.orders()) {
      ObjectNode line = open.addObject().put("product", plant.nameOf(each.order().product()));
      put(line, "quantity", each.order().units());
      line.put("due", each.order().due().toString())
          .put("ready", each.ready().map(LocalDate::toString).orElse(null))
          .put("late", each.isLate())
          .put("order", each.order().number())
          .put("customer", each.order().customer())
          .put("leftForLater", each.leftForLater());
    }
    ArrayNode risks = json.putArray("atRisk");
    Risks.of(order)
        .forEach(
            risk ->
                risks
                    .addObject()
                    .put("product", risk.product())
                    .put("problem", risk.problem())
                    .put("remedy", risk.remedy()));
    JsonValues.periods(json, order.periods());
    json.put("redesign", report.needsRedesign());
    texts(json, "summary", report.summary());
    texts(json, "misses", report.misses());
    texts(
        json,
        "warnings",
        Stream.concat(report.misses().stream(), report.warnings().stream()).toList());
    return json;
  }
}
