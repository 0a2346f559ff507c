package org.cycleplan.internal.io.xlsx;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import org.cycleplan.internal.io.orders.OrderHistory;
import org.cycleplan.internal.plant.Demand;
import org.cycleplan.internal.plant.OrderTrace;
import org.cycleplan.internal.plant.WorkCalendar;
import org.cycleplan.internal.plant.columns.Column;
import org.cycleplan.internal.text.Wording;

/** The rows that a template starts with: examples, or what an order history shows. */
record TemplateRows(List<Map<Column, Object>> products, List<Map<Column, Object>> customers) {
  static final TemplateRows EXAMPLES =
      new TemplateRows(
          List.of(
              example("Example A", 10, 200, 100, 150, 0).put(Column.HOLDING_COST, 0.05).row,
              example("Example B", 4, 300, 150, 120, 5).put(Column.HOLDING_COST, 0.08).row,
              example("Example C", 1.5, 250, 0, 100, 20).row),
          List.of());

  private record Cells(Map<Column, Object> row) {
    Cells() {
      this(new EnumMap<>(Column.class));
    }

    Cells put(Column column, Object value) {
      row.put(column, value);
      return this;
    }
  }

  static TemplateRows of(OrderHistory history, List<String> names, WorkCalendar calendar) {
    List<Map<Column, Object>> products = new ArrayList<>();
    List<Map<Column, Object>> customers = new ArrayList<>();
    for (int index = 0; index < names.size(); index++) {
      String name = names.get(index);
      List<String> regulars = history.likelyRegulars(index);
      OrderTrace trace = history.trace(index, regulars);
      if (trace.size() > 0) {
        products.add(
            demand(
                    trace.demandOf(-1, calendar),
                    Column.ORDERS_PER_WEEK,
                    Column.ORDER_SIZE,
                    Column.ORDER_SIZE_SD)
                .put(Column.PRODUCT, name)
                .row);
      }
      for (String regular : regulars) {
        customers.add(
            demand(
                    trace.demandOf(regulars.indexOf(regular), calendar),
                    Column.CUSTOMER_ORDERS,
                    Column.CUSTOMER_SIZE,
                    Column.CUSTOMER_SIZE_SD)
                .put(Column.CUSTOMER, regular)
                .put(Column.CUSTOMER_PRODUCT, name)
                .put(Column.FIXED_SLOT, "no")
                .put(Column.MAY_CHANGE, "no")
                .row);
      }
    }
    return new TemplateRows(products, customers);
  }

  private static Cells example(
      String name, double orders, double size, double sd, double rate, double days) {
    return demand(
            Demand.of(orders, size, sd),
            Column.ORDERS_PER_WEEK,
            Column.ORDER_SIZE,
            Column.ORDER_SIZE_SD)
        .put(Column.PRODUCT, name)
        .put(Column.UNITS_PER_HOUR, rate)
        .put(Column.CHANGEOVER, 1.5)
        .put(Column.CHANGEOVER_COST, 150)
        .put(Column.LEAD_TIME, days)
        .put(Column.TARGET, 0.95);
  }

  private static Cells demand(Demand demand, Column rate, Column size, Column sd) {
    DoubleFunction<Double> rounded = value -> Wording.significant(value, 4);
    Cells cells = new Cells().put(rate, rounded.apply(demand.ordersPerWeek()));
    return demand.ordersPerWeek() == 0
        ? cells
        : cells.put(size, rounded.apply(demand.size())).put(sd, rounded.apply(demand.sizeSd()));
  }
}
