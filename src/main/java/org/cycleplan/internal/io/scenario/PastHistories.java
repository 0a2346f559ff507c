package org.cycleplan.internal.io.scenario;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.cycleplan.internal.io.cells.Findings;
import org.cycleplan.internal.io.cells.Names;
import org.cycleplan.internal.io.files.SourceFile;
import org.cycleplan.internal.io.files.SourceSheet;
import org.cycleplan.internal.io.orders.OrderHistory;
import org.cycleplan.internal.io.orders.OrderLog;
import org.cycleplan.internal.io.orders.OrderOptions;
import org.cycleplan.internal.io.orders.OrderReader;
import org.cycleplan.internal.plant.Demand;
import org.cycleplan.internal.plant.OrderTrace;
import org.cycleplan.internal.plant.WorkCalendar;
import org.cycleplan.internal.plant.columns.ScenarioSheet;
import org.cycleplan.internal.text.InputException;
import org.jspecify.annotations.Nullable;

/**
 * The histories that a workbook has been used with. What {@code template} copied from one of them
 * into the other sheets was not typed by the planner. Earlier ones are read only when asked about.
 */
public final class PastHistories {
  /** The sheet of a result that keeps the orders which another file replaced. */
  public static final String PREVIOUS_ORDERS = "Previous orders";

  private final Optional<OrderLog> current;
  private final List<SourceSheet> earlierSheets;
  private final Names names;
  private final WorkCalendar calendar;
  private @Nullable List<OrderLog> logs;
  private final IdentityHashMap<OrderLog, Map<WorkCalendar, OrderHistory>> histories =
      new IdentityHashMap<>();

  PastHistories(
      Optional<OrderLog> current,
      SourceFile workbook,
      boolean ownOrdersReplaced,
      Names names,
      WorkCalendar calendar) {
    this.current = current;
    this.names = names;
    this.calendar = calendar;
    earlierSheets =
        workbook.sheets().stream()
            .filter(
                sheet ->
                    sheet.name().startsWith(PREVIOUS_ORDERS)
                        || (ownOrdersReplaced && ScenarioSheet.ORDERS.isNamed(sheet.name())))
            .toList();
  }

  /** Whether a history has orders for this name, which the Products sheet lacks. */
  boolean hadProduct(String name) {
    return logs().stream().anyMatch(log -> log.otherProducts().find(name) >= 0);
  }

  /**
   * What the histories say of one regular customer's orders, or of all others' for −1: with today's
   * calendar and regular customers, and with those that {@code template} takes. A history that
   * lacks the product or the customer says nothing.
   */
  List<Demand> demands(int product, List<String> regulars, int customer) {
    List<Demand> demands = new ArrayList<>();
    for (OrderLog log : logs()) {
      OrderTrace trace = history(log, calendar).trace(product, regulars);
      Demand demand = trace.demandOf(customer, calendar);
      if (customer < 0 ? trace.size() > 0 : demand.ordersPerWeek() > 0) {
        OrderHistory usual = history(log, WorkCalendar.USUAL);
        demands.add(demand);
        demands.add(
            usual
                .trace(product, customer < 0 ? usual.likelyRegulars(product) : regulars)
                .demandOf(customer, WorkCalendar.USUAL));
      }
    }
    return demands;
  }

  private OrderHistory history(OrderLog log, WorkCalendar onCalendar) {
    return histories
        .computeIfAbsent(log, key -> new HashMap<>())
        .computeIfAbsent(onCalendar, key -> new OrderHistory(log, key, new Findings()));
  }

  private List<OrderLog> logs() {
    if (logs == null) {
      logs =
          Stream.concat(
                  current.stream(), earlierSheets.stream().flatMap(sheet -> read(sheet).stream()))
              .toList();
    }
    return logs;
  }

  /** A sheet that is no longer used is no error, whatever it holds. */
  private Optional<OrderLog> read(SourceSheet sheet) {
    Findings findings = new Findings();
    try {
      return OrderReader.read(List.of(sheet), OrderOptions.NONE, names, findings)
          .filter(log -> !findings.hasProblems());
    } catch (InputException unreadable) {
      return Optional.empty();
    }
  }
}
