package org.cycleplan.internal.io.scenario;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.cycleplan.internal.demand.TypedOrders;
import org.cycleplan.internal.io.cells.Entry;
import org.cycleplan.internal.io.cells.Findings;
import org.cycleplan.internal.io.cells.InputTable;
import org.cycleplan.internal.io.cells.Names;
import org.cycleplan.internal.io.files.SheetRow;
import org.cycleplan.internal.plant.Customer;
import org.cycleplan.internal.plant.Demand;
import org.cycleplan.internal.plant.Lots;
import org.cycleplan.internal.plant.OrderTrace;
import org.cycleplan.internal.plant.Product;
import org.cycleplan.internal.plant.Run;
import org.cycleplan.internal.plant.WorkCalendar;
import org.cycleplan.internal.plant.columns.Column;
import org.cycleplan.internal.text.Spelling;
import org.jspecify.annotations.Nullable;

/**
 * Reads the products and their regular customers, with demand from the history where none is typed.
 */
final class ProductsReader {

  final Names names = new Names();

  private final InputTable products;
  private final Optional<InputTable> customers;
  private final List<List<SheetRow>> customerRows = new ArrayList<>();

  private final Findings findings;
  private final DemandReader productDemand;
  private final Optional<DemandReader> customerDemand;

  ProductsReader(
      InputTable products,
      Optional<InputTable> customers,
      UnknownProducts unknown,
      Findings findings) {
    this.findings = findings;
    this.products = products;
    this.customers = customers;
    productDemand = new DemandReader(products, DemandReader.Columns.OF_PRODUCT);
    customerDemand =
        customers.map(table -> new DemandReader(table, DemandReader.Columns.OF_CUSTOMER));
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
            int product = unknown.find(names, table.required(row, Column.CUSTOMER_PRODUCT), true);
            if (product >= 0) {
              customerRows.get(product).add(row);
              if (!seen.add(List.of(product, Names.looseKey(name.text())))) {
                name.problem(Spelling.quote(name.text()) + " is listed twice for this product.");
              }
            }
          }
        });
  }

  List<String> customerNames(int product) {
    return customerRows.get(product).stream()
        .map(row -> customers.orElseThrow().entry(row, Column.CUSTOMER).text())
        .toList();
  }

  Entry cell(int product, Column column) {
    return products.entry(products.rows.get(product), column);
  }

  /** For each product; empty where it has none. */
  List<String> families() {
    return IntStream.range(0, products.rows.size())
        .mapToObj(product -> cell(product, Column.FAMILY))
        .map(cell -> cell.isEmpty() ? "" : cell.text())
        .toList();
  }

  void addNotes() {
    productDemand.addNotes(findings);
    customerDemand.ifPresent(reader -> reader.addNotes(findings));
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

  /** For one line, the speed is needed. */
  Entry cellOfOneLine(int product, Column column) {
    return column == Column.UNITS_PER_HOUR
        ? products.required(products.rows.get(product), column)
        : cell(product, column);
  }

  /** A routing may have cells in place of the product's own. */
  Product read(
      int index,
      Function<Column, Entry> cell,
      WorkCalendar calendar,
      int maxRuns,
      @Nullable OrderTrace trace,
      PastHistories past,
      OptionalDouble forecastUnits) {
    SheetRow row = products.rows.get(index);
    String name = names.all().get(index);
    List<String> regularNames = customerNames(index);
    IntFunction<DemandReader.@Nullable Recorded> recorded =
        customer ->
            trace == null
                ? null
                : new DemandReader.Recorded(
                    trace.demandOf(customer, calendar),
                    () ->
                        findings.hasProblems()
                            ? List.of()
                            : past.demands(index, regularNames, customer));
    List<Customer> regulars =
        IntStream.range(0, regularNames.size())
            .mapToObj(
                customer ->
                    customer(customerRows.get(index).get(customer), name, recorded.apply(customer)))
            .toList();
    Demand demand = productDemand.read(row, name, recorded.apply(-1), forecastUnits);
    OrderTrace replayed = trace;
    for (int customer = -1; customer < regulars.size() && replayed != null; customer++) {
      replayed =
          TypedOrders.of(
              replayed,
              customer,
              customer < 0 ? demand : regulars.get(customer).demand(),
              calendar);
    }
    double changeover = cell.apply(Column.CHANGEOVER).number(0);
    Lots lots = new Lots(cell.apply(Column.BATCH).number(0), cell.apply(Column.MIN_LOT).number(0));
    double unlimited =
        cell.apply(Column.HOLDING_COST).isEmpty() ? lots.least() : Double.POSITIVE_INFINITY;
    double fillRateTarget = cell.apply(Column.FILL_RATE_TARGET).number(0);
    return new Product(
        name,
        demand,
        cell.apply(Column.UNITS_PER_HOUR).number(1),
        new Product.Changeover(
            changeover,
            cell.apply(Column.CHANGEOVER_SD).number(0),
            cell.apply(Column.CHANGEOVER_COST).number(0)),
        new Product.Promise(
            products.required(row, Column.LEAD_TIME).number(0),
            cell.apply(Column.TARGET).number(fillRateTarget > 0 ? 0 : 0.95),
            cell.apply(Column.LATENESS_COST).number(0),
            fillRateTarget),
        new Product.Stocking(
            cell.apply(Column.HOLDING_COST).number(0),
            cell.apply(Column.MAX_STOCK).number(unlimited),
            cell.apply(Column.SHELF_LIFE).limit()),
        new Product.OvertimeTerms(
            cell.apply(Column.MAX_OVERTIME_PER_RUN).number(0),
            cell.apply(Column.OVERTIME_COST).number(0),
            cell.apply(Column.CALL_OUT_COST).number(0)),
        (int) cell.apply(Column.MAX_RUNS).number(maxRuns),
        cell.apply(Column.MIN_RUN).number(0),
        regulars,
        replayed,
        lots,
        (int) cell.apply(Column.MAX_TURNS_APART).number(1));
  }

  private Customer customer(
      SheetRow row, String product, DemandReader.@Nullable Recorded recorded) {
    InputTable table = customers.orElseThrow();
    String name = table.entry(row, Column.CUSTOMER).text();
    return new Customer(
        name,
        customerDemand
            .orElseThrow()
            .read(row, name + "'s " + product, recorded, OptionalDouble.empty()),
        table.entry(row, Column.SLOT_COST).number(0),
        table.entry(row, Column.FIXED_SLOT).yes(false),
        table.entry(row, Column.MAY_CHANGE).yes(true),
        table.entry(row, Column.MAX_GAP).number(Double.POSITIVE_INFINITY));
  }
}
