package org.cycleplan.internal.io.orders;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cycleplan.internal.io.cells.Findings;
import org.cycleplan.internal.io.cells.Names;
import org.cycleplan.internal.io.files.DateText;
import org.cycleplan.internal.io.files.InputLimits;
import org.cycleplan.internal.io.files.NumberText;
import org.cycleplan.internal.io.files.Readings;
import org.cycleplan.internal.io.files.SheetRow;
import org.cycleplan.internal.io.files.SourceSheet;
import org.cycleplan.internal.io.files.Value;
import org.cycleplan.internal.plant.columns.Column;
import org.cycleplan.internal.text.InputException;
import org.cycleplan.internal.text.Spelling;
import org.cycleplan.internal.text.Wording;
import org.jspecify.annotations.Nullable;

/** Reads an order history, with a line per order or a column per product. */
public final class OrderReader {
  private static final int MOST_REPORTED = 10;

  private final SourceSheet sheet;
  private final OrderColumns columns;
  private final Findings findings;
  private final Names products;
  private final boolean addsProducts;
  private final ReadingsColumn dates = new ReadingsColumn();
  private final ReadingsColumn quantities = new ReadingsColumn();
  private final ReadingsColumn allDates = new ReadingsColumn();
  private final IntStream.Builder productOfLine = IntStream.builder();
  private final IntStream.Builder customerOfLine = IntStream.builder();
  private final Map<String, Integer> productIndex = new HashMap<>();
  private final Map<String, Integer> customerIndex = new HashMap<>();
  private final Map<String, Integer> customerByKey = new HashMap<>();
  private final List<String> customerNames = new ArrayList<>();
  private final Map<String, Integer> leftOut = new LinkedHashMap<>();
  private final Names otherProducts = new Names();
  private final Map<Integer, Integer> productByColumn = new LinkedHashMap<>();
  private Value lastDate = Value.Text.BLANK;
  private Readings lastReadings = Readings.NONE;
  private int unreadable;

  private OrderReader(
      SourceSheet sheet, OrderColumns columns, @Nullable Names known, Findings findings) {
    this.sheet = sheet;
    this.columns = columns;
    this.findings = findings;
    products = known == null ? new Names() : known;
    addsProducts = known == null;
  }

  /** Reads the first of the sheets that holds orders. With no known products, it takes them all. */
  public static Optional<OrderLog> read(
      List<SourceSheet> sheets, OrderOptions options, @Nullable Names known, Findings findings) {
    for (SourceSheet sheet : sheets) {
      Optional<OrderColumns> columns = OrderColumns.find(sheet, options, known);
      if (columns.isPresent()) {
        return new OrderReader(sheet, columns.get(), known, findings).read(options);
      }
    }
    throw new InputException(
        sheets.isEmpty()
            ? "The order history has no sheets."
            : OrderColumns.whatIsMissing(sheets.get(0), options));
  }

  private Optional<OrderLog> read(OrderOptions options) {
    checkCustomerColumn(options);
    if (columns.isWide()) {
      chooseProductColumns();
    }
    int[] lines = new int[1];
    sheet
        .reader()
        .read(
            row -> {
              if (++lines[0] > InputLimits.ORDER_LINES || dates.size() > InputLimits.ORDER_LINES) {
                throw new InputException(
                    sheet.name()
                        + " is too long: the limit is "
                        + Wording.number(InputLimits.ORDER_LINES)
                        + " order lines.");
              }
              if (row.number() > columns.header().number()) {
                readRow(row);
              }
              return true;
            });
    if (dates.size() == 0 && leftOut.isEmpty() && unreadable == 0) {
      return Optional.empty();
    }
    settleConventions(options);
    double[] span =
        allDates.resolve(
            allDates.convention,
            findings,
            "could have the day or the month first, and the other dates do not settle it. Say which"
                + " with --date-order dmy or mdy.");
    double[] seconds = dates.resolve(allDates.convention, new Findings(), "");
    double[] units =
        quantities.resolve(
            quantities.convention,
            findings,
            "could have a decimal mark or a thousands separator, and the other quantities do not"
                + " settle it. Say which with --decimal-mark point or comma.");
    OrderLog log =
        new OrderLog(
            products,
            otherProducts,
            customerNames,
            seconds,
            productOfLine.build().toArray(),
            units,
            customerOfLine.build().toArray(),
            Arrays.stream(span).min().orElse(0),
            Arrays.stream(span).max().orElse(0));
    report(log);
    return Optional.of(log);
  }

  private void checkCustomerColumn(OrderOptions options) {
    String place = sheet.place(columns.header().number(), 0);
    String named = options.headers().get(Column.ORDER_CUSTOMER);
    if (named != null && columns.customer() < 0) {
      findings.problem(
          place,
          "there is no column "
              + Spelling.quote(named)
              + "."
              + Spelling.didYouMean(
                  named, columns.header().cells().stream().map(Value::text).toList()));
    } else {
      columns
          .misspeltCustomer()
          .ifPresent(
              text ->
                  findings.problem(
                      place,
                      "the column "
                          + Spelling.quote(text)
                          + " is not known. Did you mean \"Customer\"? Rename it, or name it with"
                          + " --customer-column."));
    }
  }

  private void settleConventions(OrderOptions options) {
    if (options.dayFirst() != null) {
      allDates.convention.state(options.dayFirst());
    }
    if (options.decimalPoint() != null) {
      quantities.convention.state(options.decimalPoint());
    } else if (sheet.delimiter() == ',' && !quantities.convention.hasEvidence()) {
      quantities.convention.state(true);
    }
  }

  /** With no list of products, a column counts if it holds only quantities that can be orders. */
  private void chooseProductColumns() {
    List<SheetRow> sample =
        sheet.top(2_000).stream()
            .filter(row -> DateText.read(row.get(columns.date())).isValid())
            .toList();
    List<String> unused = new ArrayList<>();
    for (int column = 0; column < columns.header().width(); column++) {
      String name = columns.header().get(column).text();
      int position = column;
      if (column == columns.date() || name.isEmpty()) {
        continue;
      }
      List<Readings> cells =
          sample.stream()
              .map(row -> row.get(position))
              .filter(cell -> !cell.isBlank())
              .map(NumberText::read)
              .toList();
      boolean quantitiesOnly =
          !Spelling.key(name).matches("totals?|sum")
              && 2 * cells.stream().filter(Readings::isValid).count() > cells.size()
              && 50 * cells.stream().filter(cell -> cell.first() < 0 || cell.second() < 0).count()
                  <= cells.size();
      int product = !addsProducts || quantitiesOnly ? product(name) : -1;
      if (product < 0) {
        unused.add(Spelling.quote(name));
      } else {
        productByColumn.put(column, product);
      }
    }
    if (!unused.isEmpty()) {
      findings.note(
          "Order history: these columns are not products, and are left out: "
              + Wording.list(unused)
              + ".");
    }
  }

  private void readRow(SheetRow row) {
    Value dateCell = row.get(columns.date());
    if (dateCell.equals(columns.header().get(columns.date()))) {
      return;
    }
    Readings date = date(row);
    if (date.isValid() && (allDates.size() == 0 || !date.equals(allDates.last()))) {
      allDates.add(date, dateCell, sheet, row, columns.date());
    }
    if (columns.isWide()) {
      if (date.isValid()
          || dateCell instanceof Value.Fault
          || (dateCell.text().matches("\\d.*") && row.filled() > 1)) {
        productByColumn.forEach((column, product) -> addLine(row, date, product, column));
      } else {
        leaveOut("with no date");
      }
      return;
    }
    Value name = row.get(columns.product());
    if (name instanceof Value.Fault) {
      cannotRead(row, columns.product(), "a product");
    } else if (name.isBlank()
        || (addsProducts && !date.isValid() && !dateCell.text().matches("[#\\d].*"))) {
      leaveOut(name.isBlank() ? "with no product" : "with no date");
    } else if (product(name.text()) < 0) {
      leaveOut("of products that are not in the Products sheet");
    } else {
      addLine(row, date, product(name.text()), columns.quantity());
    }
  }

  private Readings date(SheetRow row) {
    Value cell = row.get(columns.date());
    if (!cell.equals(lastDate)) {
      lastDate = cell;
      lastReadings = DateText.read(cell);
    }
    Value time = row.get(columns.time());
    double hours =
        time.isBlank() || cell.text().contains(":")
            ? Double.NaN
            : NumberText.clockHours(time.text());
    return Double.isNaN(hours)
        ? lastReadings
        : new Readings(lastReadings.first() + hours * 3600, lastReadings.second() + hours * 3600);
  }

  private void addLine(SheetRow row, Readings date, int product, int column) {
    Value cell = row.get(column);
    Readings quantity = NumberText.read(cell);
    if (cell.isBlank()
        || cell.text().equals("-")
        || quantity.first() == 0
        || quantity.second() == 0) {
      quantities.convention.observe(quantity);
      if (!columns.isWide()) {
        leaveOut("with no quantity");
      }
    } else if (!quantity.isValid()) {
      cannotRead(row, column, "a quantity");
    } else if (row.get(columns.date()).isBlank()) {
      leaveOut("with no date");
    } else if (!date.isValid()) {
      cannotRead(row, columns.date(), "a date");
    } else if (sheet.delimiter() != 0
        && row.width() > columns.header().width()
        && row.get(row.width() - 1).text().matches("[\\d.]+")) {
      cannotRead(
          row, row.width() - 1, "under any header; is a delimiter inside a value not quoted");
    } else {
      dates.add(date, row.get(columns.date()), sheet, row, columns.date());
      quantities.add(quantity, cell, sheet, row, column);
      productOfLine.add(product);
      customerOfLine.add(customer(row.get(columns.customer())));
    }
  }

  private int product(String name) {
    return productIndex.computeIfAbsent(
        name,
        text -> {
          if (addsProducts && products.find(text) < 0) {
            if (products.all().size() == InputLimits.PRODUCTS) {
              throw new InputException(
                  sheet.name()
                      + " has too many products: the limit is "
                      + Wording.number(InputLimits.PRODUCTS)
                      + ". Export the orders of this line only.");
            }
            products.add(Names.code(text));
          }
          if (products.find(text) < 0
              && otherProducts.all().size() < 10_000
              && otherProducts.find(text) < 0) {
            otherProducts.add(text);
          }
          return products.find(text);
        });
  }

  private int customer(Value cell) {
    return cell.isBlank() || cell instanceof Value.Fault
        ? -1
        : customerIndex.computeIfAbsent(
            cell.text(),
            text ->
                text.matches("(?i)n/?a|nan|null|-")
                    ? -1
                    : customerByKey.computeIfAbsent(
                        Names.looseKey(text),
                        key -> {
                          customerNames.add(Names.code(text));
                          return customerNames.size() - 1;
                        }));
  }

  private void leaveOut(String why) {
    leftOut.merge(why, 1, Integer::sum);
  }

  private void cannotRead(SheetRow row, int column, String expected) {
    Value cell = row.get(column);
    if (++unreadable <= MOST_REPORTED) {
      findings.problem(
          sheet.place(row.number(), column),
          cell instanceof Value.Fault
              ? "the cell holds an error: " + cell.text() + "."
              : Spelling.quote(cell.text()) + " is not " + expected + ".");
    }
  }

  private void report(OrderLog log) {
    if (unreadable > MOST_REPORTED) {
      findings.problem(sheet.name(), (unreadable - MOST_REPORTED) + " more cells cannot be read.");
    }
    String others = Wording.list(otherProducts.all().stream().map(Spelling::quote).toList());
    if (log.size() == 0 && unreadable == 0) {
      findings.problem(
          sheet.name(),
          (addsProducts
                  ? "no line has a date, a product and a quantity."
                  : "no line is an order for a product of the Products sheet.")
              + (others.isEmpty() ? "" : " The history has " + others + "."));
    }
    if (findings.hasProblems()) {
      return;
    }
    String used =
        IntStream.of(columns.date(), columns.product(), columns.quantity(), columns.customer())
            .filter(column -> column >= 0)
            .mapToObj(column -> columns.header().get(column).text())
            .collect(Collectors.joining(", "));
    findings.note(
        "Order history: read "
            + Wording.count(log.size(), "line")
            + " from "
            + DateText.moment(log.firstSecond()).toLocalDate()
            + " to "
            + DateText.moment(log.lastSecond()).toLocalDate()
            + " (columns "
            + used
            + (columns.isWide() ? " and one per product" : "")
            + ").");
    leftOut.forEach(
        (why, count) ->
            findings.note(
                "Order history: left out "
                    + Wording.count(count, "line")
                    + " "
                    + why
                    + (why.startsWith("of products") ? ": " + others : "")
                    + "."));
    Set<Integer> ordered =
        Arrays.stream(log.products()).distinct().boxed().collect(Collectors.toSet());
    for (int product = 0; product < products.all().size(); product++) {
      String name = products.all().get(product);
      if (!ordered.contains(product)) {
        findings.note(
            "Order history: it has no orders for "
                + Spelling.quote(name)
                + "."
                + Spelling.didYouMean(name, otherProducts.all()));
      }
    }
  }
}
