package org.cycleplan.internal.io.orders;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cycleplan.internal.io.cells.Findings;
import org.cycleplan.internal.io.cells.Names;
import org.cycleplan.internal.io.files.DateText;
import org.cycleplan.internal.io.files.InputLimits;
import org.cycleplan.internal.io.files.Readings;
import org.cycleplan.internal.io.files.SheetRow;
import org.cycleplan.internal.io.files.SourceSheet;
import org.cycleplan.internal.io.files.Value;
import org.cycleplan.internal.text.InputException;
import org.cycleplan.internal.text.Spelling;
import org.cycleplan.internal.text.Wording;
import org.jspecify.annotations.Nullable;

/**
 * The lines of a history as they are gathered, from one sheet or several, until they become a log.
 */
final class OrderLines {
  static final String NAME = "Order history";

  private static final int MOST_REPORTED = 10;

  final LineTally tally;
  final LineFilter.Seen seen = new LineFilter.Seen();
  final ReadingsColumn quantities = new ReadingsColumn();

  /** Those of every line, used or not, which tell the time that the history covers. */
  final ReadingsColumn allDates = new ReadingsColumn();

  /** What the cells beside the quantities, such as prices, show of the decimal mark. */
  final Readings.Convention otherNumbers = new Readings.Convention();

  final Names products;
  boolean namesPeriods;
  boolean pointIsUsual;

  private final boolean addsProducts;
  private final OrderOptions options;
  private final Findings findings;
  private final ReadingsColumn dates = new ReadingsColumn();
  private final IntStream.Builder productOfLine = IntStream.builder();
  private final IntStream.Builder customerOfLine = IntStream.builder();
  private final Map<String, Integer> productIndex = new HashMap<>();
  private final Map<String, Integer> customerIndex = new HashMap<>();
  private final Map<String, Integer> customerByKey = new HashMap<>();
  private final List<String> customerNames = new ArrayList<>();
  private int unreadable;

  /** With no known products, it takes them all. */
  OrderLines(@Nullable Names known, OrderOptions options, Findings findings) {
    products = known == null ? new Names() : known;
    addsProducts = known == null;
    this.options = options;
    this.findings = findings;
    tally = new LineTally(NAME, findings);
  }

  boolean addsProducts() {
    return addsProducts;
  }

  int size() {
    return dates.size();
  }

  /** Its index, or −1 for another line's product. */
  int product(String name, SourceSheet sheet) {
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
          return products.find(text);
        });
  }

  void add(
      Readings date,
      int product,
      Readings quantity,
      SourceSheet sheet,
      SheetRow row,
      int quantityColumn,
      Value customer) {
    dates.add(date, Value.Text.BLANK, sheet, row, 0);
    quantities.add(quantity, row.get(quantityColumn), sheet, row, quantityColumn);
    productOfLine.add(product);
    customerOfLine.add(customer(customer));
  }

  void cannotRead(String place, Value cell, String expected) {
    if (++unreadable <= MOST_REPORTED) {
      findings.problem(
          place,
          cell instanceof Value.Fault
              ? "the cell holds an error: " + cell.text() + "."
              : Spelling.quote(cell.text()) + " is not " + expected + ".");
    }
  }

  /** Empty if there was no line at all. The source names it in messages. */
  Optional<OrderLog> toLog(String source, String columns) {
    if (size() == 0 && tally.isEmpty() && unreadable == 0) {
      return Optional.empty();
    }
    settleConventions();
    double[] span =
        allDates.resolve(
            allDates.convention,
            findings,
            "could have the day or the month first, and the other dates do not settle it. Say which"
                + " with --date-order dmy or mdy.");
    double[] units =
        quantities.resolve(
            quantities.convention,
            findings,
            "could have a decimal mark or a thousands separator, and the other quantities do not"
                + " settle it. Say which with --decimal-mark point or comma.");
    if (options.answers().contains(OrderOptions.Answer.NEGATIVE_SALES)) {
      Arrays.setAll(units, line -> -units[line]);
    }
    OrderLog log =
        new OrderLog(
            products,
            tally.otherProducts,
            customerNames,
            dates.resolve(allDates.convention, new Findings(), ""),
            productOfLine.build().toArray(),
            units,
            customerOfLine.build().toArray(),
            Arrays.stream(span).min().orElse(0),
            Arrays.stream(span).max().orElse(0));
    if (unreadable > MOST_REPORTED) {
      findings.problem(source, (unreadable - MOST_REPORTED) + " more cells cannot be read.");
    }
    if (size() == 0 && unreadable == 0) {
      findings.problem(
          source,
          (addsProducts
                  ? "no line has a date, a product and a quantity."
                  : "no line is an order for a product of the Products sheet.")
              + (tally.otherProducts.all().isEmpty()
                  ? ""
                  : " The history has " + tally.otherProductNames() + "."));
    }
    return Optional.of(findings.hasProblems() ? log : accountedFor(log, span, source, columns));
  }

  private void settleConventions() {
    if (options.dayFirst() != null) {
      allDates.convention.state(options.dayFirst());
    }
    double beside = otherNumbers.resolve(new Readings(1, 0));
    if (options.decimalPoint() != null) {
      quantities.convention.state(options.decimalPoint());
    } else if (!quantities.convention.hasEvidence()
        && (otherNumbers.hasEvidence() ? !Double.isNaN(beside) : pointIsUsual)) {
      quantities.convention.state(beside != 0);
    }
  }

  private OrderLog accountedFor(OrderLog asWritten, double[] span, String source, String columns) {
    Cancellations cancellations = new Cancellations(asWritten);
    int cancelled = cancellations.cancelled.cardinality();
    int unmatched = cancellations.unmatched.cardinality();
    findings.note(
        NAME
            + ": read "
            + Wording.count(asWritten.size() - 2 * cancelled - unmatched, "line")
            + " from "
            + DateText.moment(asWritten.firstSecond()).toLocalDate()
            + " to "
            + DateText.moment(asWritten.lastSecond()).toLocalDate()
            + " (columns "
            + columns
            + ").");
    tally.read(asWritten.size() - 2L * cancelled - unmatched);
    tally.leaveOut(
        "in pairs: " + Wording.count(cancelled, "order") + " cancelled by negative lines",
        2L * cancelled);
    tally.cannotUse(LineTally.NEGATIVE, unmatched, () -> source);
    tally.requireMostUsable(
        options,
        2 * unmatched > asWritten.size()
            ? "If a sale is a negative quantity here, say so with --negative-sales. "
            : "");
    addUnitsByMonth(asWritten, cancellations);
    tally.close();
    seen.note(NAME, findings);
    Set<Integer> ordered =
        Arrays.stream(asWritten.products()).distinct().boxed().collect(Collectors.toSet());
    IntStream.range(0, products.all().size())
        .filter(product -> !ordered.contains(product))
        .mapToObj(products.all()::get)
        .forEach(
            name ->
                findings.note(
                    NAME
                        + ": it has no orders for "
                        + Spelling.quote(name)
                        + "."
                        + Spelling.didYouMean(name, tally.otherProducts.all())));
    // A result that keeps the log must not ask about those lines again.
    return PeriodTotals.of(
        unmatched == 0
            ? asWritten
            : asWritten.keeping(line -> !cancellations.unmatched.get(line), asWritten.lastSecond()),
        span,
        namesPeriods,
        findings);
  }

  private void addUnitsByMonth(OrderLog log, Cancellations cancellations) {
    Map<YearMonth, double[]> byMonth = new TreeMap<>();
    double[] month = new double[0];
    long day = Long.MIN_VALUE;
    for (int line = 0; line < log.size(); line++) {
      if (day != (long) (log.seconds()[line] / 86_400)) {
        day = (long) (log.seconds()[line] / 86_400);
        month =
            byMonth.computeIfAbsent(
                YearMonth.from(LocalDate.ofEpochDay(day)),
                key -> new double[products.all().size()]);
      }
      month[log.products()[line]] += cancellations.stands(log, line) ? log.quantities()[line] : 0;
    }
    for (int index = 0; index < products.all().size(); index++) {
      int product = index;
      byMonth.forEach(
          (key, units) ->
              tally.addUnits(
                  products.all().get(product), key.toString(), Wording.tidy(units[product])));
    }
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
}
