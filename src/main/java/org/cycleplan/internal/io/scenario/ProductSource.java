package org.cycleplan.internal.io.scenario;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.cycleplan.internal.io.cells.Entry;
import org.cycleplan.internal.io.cells.Findings;
import org.cycleplan.internal.io.orders.OrderHistory;
import org.cycleplan.internal.io.orders.OrderLog;
import org.cycleplan.internal.plant.OrderTrace;
import org.cycleplan.internal.plant.Product;
import org.cycleplan.internal.plant.WorkCalendar;
import org.cycleplan.internal.plant.columns.Column;

/** Makes products from their cells and the history, on any line's calendar. */
final class ProductSource {
  private final ProductsReader reader;
  private final Optional<OrderLog> log;
  private final PastHistories past;
  private final CurrentLists lists;
  private final boolean usable;
  private final Findings findings;
  private final Map<WorkCalendar, OrderHistory> histories = new HashMap<>();

  ProductSource(
      ProductsReader reader,
      Optional<OrderLog> log,
      PastHistories past,
      CurrentLists lists,
      Findings findings) {
    this.reader = reader;
    this.log = log;
    this.past = past;
    this.lists = lists;
    this.findings = findings;
    usable = !findings.hasProblems();
  }

  Product read(int index, Function<Column, Entry> cell, WorkCalendar calendar, int maxRuns) {
    OrderTrace trace =
        log.map(
                orders ->
                    usable
                        ? history(orders, calendar).trace(index, reader.customerNames(index))
                        : new OrderTrace(new double[0], new double[0], new int[0], 1))
            .orElse(null);
    // A faulty history may well have had the sizes that a forecast needs.
    return reader.read(
        index,
        cell,
        calendar,
        maxRuns,
        trace,
        past,
        log.isPresent() && !usable ? OptionalDouble.empty() : lists.forecastUnits(index));
  }

  /** Its notes are the same on every calendar. */
  private OrderHistory history(OrderLog orders, WorkCalendar calendar) {
    Findings notes = histories.isEmpty() ? findings : new Findings();
    return histories.computeIfAbsent(calendar, key -> new OrderHistory(orders, key, notes));
  }
}
