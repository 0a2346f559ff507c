package org.cycleplan.internal.io.scenario;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.cycleplan.internal.io.cells.Entry;
import org.cycleplan.internal.io.cells.InputTable;
import org.cycleplan.internal.io.cells.Names;
import org.cycleplan.internal.io.files.NumberText;
import org.cycleplan.internal.io.files.SheetRow;
import org.cycleplan.internal.io.orders.OrderHistory;
import org.cycleplan.internal.plant.Customer;
import org.cycleplan.internal.plant.Demand;
import org.cycleplan.internal.plant.OrderTrace;
import org.cycleplan.internal.plant.Product;
import org.cycleplan.internal.plant.Run;
import org.cycleplan.internal.plant.TypedDemand;
import org.cycleplan.internal.plant.WorkCalendar;
import org.cycleplan.internal.plant.columns.Column;
import org.cycleplan.internal.text.Spelling;
import org.jspecify.annotations.Nullable;

/**
 * Reads the products and their regular customers, with demand from the history where none is typed.
 */
final class ProductsReader {
  /** A typed figure this close to the history's is the history's, rounded. */
  private static final double ROUNDED = 1e-3;

  final Names names = new Names();

  private final InputTable products;
  private final Optional<InputTable> customers;
  private final List<List<SheetRow>> customerRows = new ArrayList<>();

  ProductsReader(InputTable products, Optional<InputTable> customers) {
    this.products = products;
    this.customers = customers;
    for (SheetRow row : products.rows) {
      Entry name = products.required(row, Column.PRODUCT);
      if (!names.add(name.text()) && !name.text().isEmpty()) {
        name.problem(Spelling.quote(name.text()) + " is listed twice.");
      } else if (name.text().equalsIgnoreCase(Run.STOP_NAME)) {
        name.problem(
            "a product cannot be called Stop, which in the Plan means a stop of the line.");
      }
      customerRows.add(new ArrayList<>());
    }
    customers.ifPresent(
        table -> {
          Set<List<Object>> seen = new HashSet<>();
          for (SheetRow row : table.rows) {
            Entry name = table.required(row, Column.CUSTOMER);
            int product = names.product(table.required(row, Column.CUSTOMER_PRODUCT));
            if (product >= 0) {
              customerRows.get(product).add(row);
              if (!seen.add(List.of(product, Names.looseKey(name.text())))) {
                name.problem(Spelling.quote(name.text()) + " is listed twice for this product.");
              }
            }
          }
        });
  }

  /** For each product, the names of its regular customers. */
  List<List<String>> customerNames() {
    return customerRows.stream()
        .map(
            rows ->
                rows.stream()
                    .map(row -> customers.orElseThrow().entry(row, Column.CUSTOMER).text())
                    .toList())
        .toList();
  }

  Optional<FixedSlotCells> slotCells() {
    return customers
        .filter(table -> !table.rows.isEmpty())
        .map(
            table ->
                new FixedSlotCells(
                    table.sheet.name(),
                    table.headerNumber(),
                    table.positionFor(Column.FIXED_SLOT),
                    customerRows.stream()
                        .map(rows -> rows.stream().map(SheetRow::number).toList())
                        .toList()));
  }

  Product read(int index, WorkCalendar calendar, int maxRuns, @Nullable OrderTrace trace) {
    SheetRow row = products.rows.get(index);
    Function<Column, Entry> cell = column -> products.entry(row, column);
    List<Customer> regulars = new ArrayList<>();
    OrderTrace replayed = trace;
    for (SheetRow customerRow : customerRows.get(index)) {
      Demand recorded = trace == null ? Demand.NONE : trace.demandOf(regulars.size(), calendar);
      Customer customer = customer(customers.orElseThrow(), customerRow, recorded);
      if (replayed != null && recorded.ordersPerWeek() == 0) {
        replayed =
            OrderHistory.withEvenOrders(replayed, regulars.size(), customer.demand(), calendar);
      }
      regulars.add(customer);
    }
    Demand demand =
        demand(
            products,
            row,
            List.of(Column.ORDERS_PER_WEEK, Column.ORDER_SIZE, Column.ORDER_SIZE_SD),
            trace == null ? null : trace.demandOf(-1, calendar));
    double changeover = cell.apply(Column.CHANGEOVER).number(0);
    double unlimited = cell.apply(Column.HOLDING_COST).isEmpty() ? 0 : Double.POSITIVE_INFINITY;
    return new Product(
        names.all().get(index),
        demand,
        products.required(row, Column.UNITS_PER_HOUR).number(1),
        new Product.Changeover(
            changeover,
            cell.apply(Column.CHANGEOVER_SD).number(0),
            cell.apply(Column.CHANGEOVER_COST).number(0)),
        new Product.Promise(
            products.required(row, Column.LEAD_TIME).number(0),
            cell.apply(Column.TARGET).number(0.95),
            cell.apply(Column.LATENESS_COST).number(0)),
        new Product.Stocking(
            cell.apply(Column.HOLDING_COST).number(0),
            cell.apply(Column.MAX_STOCK).number(unlimited)),
        new Product.OvertimeTerms(
            cell.apply(Column.MAX_OVERTIME_PER_RUN).number(0),
            cell.apply(Column.OVERTIME_COST).number(0),
            cell.apply(Column.CALL_OUT_COST).number(0)),
        (int) cell.apply(Column.MAX_RUNS).number(maxRuns),
        cell.apply(Column.MIN_RUN).number(0),
        List.copyOf(regulars),
        replayed);
  }

  private static Customer customer(InputTable table, SheetRow row, Demand recorded) {
    Demand demand =
        demand(
            table,
            row,
            List.of(Column.CUSTOMER_ORDERS, Column.CUSTOMER_SIZE, Column.CUSTOMER_SIZE_SD),
            recorded.ordersPerWeek() == 0 ? null : recorded);
    return new Customer(
        table.entry(row, Column.CUSTOMER).text(),
        demand,
        table.entry(row, Column.SLOT_COST).number(0),
        table.entry(row, Column.FIXED_SLOT).yes(false),
        table.entry(row, Column.MAY_CHANGE).yes(true),
        table.entry(row, Column.MAX_GAP).number(Double.POSITIVE_INFINITY));
  }

  /** The columns are those of the rate, the size and its SD. */
  private static Demand demand(
      InputTable table, SheetRow row, List<Column> columns, @Nullable Demand recorded) {
    Demand known = recorded == null ? Demand.NONE : recorded;
    Entry rateEntry =
        recorded == null ? table.required(row, columns.get(0)) : table.entry(row, columns.get(0));
    OptionalDouble rate = typed(rateEntry, recorded, Demand::ordersPerWeek);
    boolean hasOrders = rate.orElse(known.ordersPerWeek()) > 0;
    Entry sizeEntry = table.entry(row, columns.get(1));
    if (!hasOrders && NumberText.read(sizeEntry.value()).first() == 0) {
      return new TypedDemand(rate, OptionalDouble.empty(), OptionalDouble.empty())
          .over(Demand.NONE);
    }
    boolean sizeNeeded =
        known.recordedSizes().isEmpty() && (hasOrders || (recorded == null && rateEntry.isEmpty()));
    Demand sized = known.recordedSizes().isEmpty() ? null : known;
    OptionalDouble size =
        typed(sizeNeeded ? table.required(row, columns.get(1)) : sizeEntry, sized, Demand::size);
    Entry sdEntry = table.entry(row, columns.get(2));
    OptionalDouble sd =
        typed(
            sdEntry,
            sized == null ? null : sized.withSize(size.orElse(sized.size())),
            Demand::sizeSd);
    Demand demand = new TypedDemand(rate, size, sd).over(known);
    if (demand.sizeSd() > 30 * demand.size() && !sizeEntry.isEmpty()) {
      sdEntry.problem("Order size SD is over 30 times the order size, which is the limit.");
    }
    return demand;
  }

  private static OptionalDouble typed(
      Entry entry, @Nullable Demand recorded, ToDoubleFunction<Demand> figure) {
    OptionalDouble typed = entry.number();
    return typed.isPresent()
            && recorded != null
            && Math.abs(typed.getAsDouble() - figure.applyAsDouble(recorded))
                <= ROUNDED * figure.applyAsDouble(recorded)
        ? OptionalDouble.empty()
        : typed;
  }
}
