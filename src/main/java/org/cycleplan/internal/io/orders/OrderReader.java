package org.cycleplan.internal.io.orders;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cycleplan.internal.io.cells.Findings;
import org.cycleplan.internal.io.cells.Names;
import org.cycleplan.internal.io.files.SourceSheet;
import org.cycleplan.internal.io.files.Value;
import org.cycleplan.internal.plant.columns.Column;
import org.cycleplan.internal.plant.columns.ScenarioSheet;
import org.cycleplan.internal.text.InputException;
import org.cycleplan.internal.text.Spelling;
import org.cycleplan.internal.text.Wording;
import org.jspecify.annotations.Nullable;

/** Reads an order history from the sheets of a file that hold it. */
public final class OrderReader {
  /** A sheet that has this share of its orders in common with the others is a copy of them. */
  private static final double COPY = 0.8;

  private record Found(SourceSheet sheet, OrderColumns columns) {}

  private OrderReader() {}

  /**
   * Reads the first visible sheet that holds orders, and every other with the same headers. A sheet
   * named Orders is read alone. With no known products, it takes them all.
   */
  public static Optional<OrderLog> read(
      List<SourceSheet> sheets, OrderOptions options, @Nullable Names known, Findings findings) {
    List<Found> found = find(sheets, options, known, findings);
    OrderLines lines = new OrderLines(known, options, findings);
    double[] earlier = new double[0];
    for (Found each : found) {
      checkCustomerColumn(each, options, findings);
      DoubleStream.Builder fingerprints = DoubleStream.builder();
      new OrderSheet(each.sheet, each.columns, lines, options, findings)
          .read(found.size() == 1 ? line -> {} : line -> fingerprints.add((double) line));
      double[] own = fingerprints.build().toArray();
      double[] others = earlier;
      long shared =
          Arrays.stream(own).filter(line -> Arrays.binarySearch(others, line) >= 0).count();
      if (shared > 1 && shared >= COPY * Math.min(own.length, others.length)) {
        findings.problem(
            "Sheet " + each.sheet.name(),
            "it repeats the orders of another sheet, which would count twice. Hide or delete one of"
                + " them.");
      }
      earlier = DoubleStream.concat(Arrays.stream(others), Arrays.stream(own)).sorted().toArray();
    }
    OrderColumns columns = found.get(0).columns;
    String used =
        IntStream.of(columns.date(), columns.product(), columns.quantity(), columns.customer())
            .filter(column -> column >= 0)
            .distinct()
            .mapToObj(
                column ->
                    columns.header().get(column).isBlank()
                        ? "the groups' headings"
                        : columns.header().get(column).text())
            .collect(Collectors.joining(", "));
    return lines.toLog(
        found.get(0).sheet.name(),
        used
            + switch (columns.layout()) {
              case LINE_PER_ORDER -> "";
              case PRODUCTS_ACROSS -> " and one per product";
              case PERIODS_ACROSS -> " and one per period";
            });
  }

  private static List<Found> find(
      List<SourceSheet> sheets, OrderOptions options, @Nullable Names known, Findings findings) {
    List<SourceSheet> inOrder =
        sheets.stream()
            .sorted(
                Comparator.comparing(SourceSheet::hidden)
                    .thenComparing(sheet -> !ScenarioSheet.ORDERS.isNamed(sheet.name()))
                    .thenComparing(OrderReader::isOtherList))
            .toList();
    List<Found> found = new ArrayList<>();
    List<String> passedOver = new ArrayList<>();
    for (SourceSheet sheet : inOrder) {
      boolean wanted =
          found.isEmpty()
              || !(sheet.hidden()
                  || isOtherList(sheet)
                  || ScenarioSheet.ORDERS.isNamed(found.get(0).sheet.name()));
      Optional<OrderColumns> columns =
          wanted
              ? OrderColumns.find(
                  sheet, options, known, found.isEmpty() ? findings : new Findings())
              : Optional.empty();
      if (columns
          .filter(each -> found.isEmpty() || each.isLike(found.get(0).columns))
          .isPresent()) {
        found.add(new Found(sheet, columns.get()));
      } else if (!sheet.top(1).isEmpty()) {
        passedOver.add(Spelling.quote(sheet.name()) + (sheet.hidden() ? " (hidden)" : ""));
      }
    }
    if (found.isEmpty()) {
      throw new InputException(
          sheets.isEmpty()
              ? "The order history has no sheets."
              : OrderColumns.whatIsMissing(inOrder.get(0), options));
    }
    if (sheets.size() > 1) {
      findings.note(
          OrderLines.NAME
              + ": it is taken from sheet "
              + Wording.list(found.stream().map(each -> Spelling.quote(each.sheet.name())).toList())
              + (passedOver.isEmpty() ? "." : ", and not from " + Wording.list(passedOver) + "."));
    }
    return found;
  }

  /** These may well have the headers of a history. */
  private static boolean isOtherList(SourceSheet sheet) {
    return Spelling.key(sheet.name())
        .matches(
            "previous(orders|forecast|openorders)\\d*|.*(forecast|budget).*|openorders|stock|returns");
  }

  private static void checkCustomerColumn(Found found, OrderOptions options, Findings findings) {
    OrderColumns columns = found.columns;
    String place = found.sheet.place(columns.header().number(), 0);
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
}
