package org.cycleplan.internal.io.orders;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.cycleplan.internal.io.cells.Names;
import org.cycleplan.internal.io.files.SheetRow;
import org.cycleplan.internal.io.files.SourceSheet;
import org.cycleplan.internal.io.files.Value;
import org.cycleplan.internal.plant.columns.Column;
import org.cycleplan.internal.text.Spelling;
import org.cycleplan.internal.text.Wording;
import org.jspecify.annotations.Nullable;

/**
 * Where an order history keeps what. With no product column, it has a column for each product.
 *
 * @param header the row of headers
 */
record OrderColumns(SheetRow header, int date, int time, int product, int quantity, int customer) {
  private static final int SEARCH_ROWS = 100;

  boolean isWide() {
    return product < 0;
  }

  static Optional<OrderColumns> find(
      SourceSheet sheet, OrderOptions options, @Nullable Names products) {
    List<OrderColumns> candidates =
        sheet.top(SEARCH_ROWS).stream()
            .map(row -> of(row, options))
            .filter(columns -> columns.date >= 0)
            .toList();
    return candidates.stream()
        .filter(columns -> columns.product >= 0 && columns.quantity >= 0)
        .findFirst()
        .or(
            () ->
                candidates.stream()
                    .filter(
                        columns ->
                            columns.product < 0
                                && columns.quantity < 0
                                && options.headers().keySet().stream()
                                    .allMatch(Column.ORDER_DATE::equals))
                    .filter(
                        columns ->
                            products == null
                                || columns.header.cells().stream()
                                    .anyMatch(cell -> products.find(cell.text()) >= 0))
                    .filter(columns -> columns.header.filled() > 1)
                    .max(Comparator.comparingInt(columns -> columns.header.filled())));
  }

  /** Says which columns are missing from the row that looks most like a header. */
  static String whatIsMissing(SourceSheet sheet, OrderOptions options) {
    List<Column> needed = List.of(Column.ORDER_DATE, Column.ORDER_PRODUCT, Column.ORDER_QUANTITY);
    SheetRow header =
        sheet.top(SEARCH_ROWS).stream()
            .max(
                Comparator.comparingLong(
                    row ->
                        1_000
                                * needed.stream()
                                    .filter(column -> position(row, column, options) >= 0)
                                    .count()
                            + row.filled()))
            .orElse(new SheetRow(1, List.of(), false));
    List<String> headers =
        header.cells().stream().filter(cell -> !cell.isBlank()).map(Value::text).toList();
    StringJoiner message = new StringJoiner(" ", sheet.place(header.number(), 0) + ": ", "");
    for (Column column : needed) {
      if (position(header, column, options) < 0) {
        String role = column.header.toLowerCase(Locale.ROOT);
        String named = options.headers().get(column);
        String hint =
            (named == null ? UsualHeaders.of(column).stream() : Stream.of(named))
                .filter(word -> word.length() > 3)
                .map(word -> Spelling.didYouMean(word, headers))
                .filter(text -> !text.isEmpty())
                .findFirst()
                .orElse("");
        message.add(
            "No "
                + role
                + " column"
                + (named == null ? "" : " called " + Spelling.quote(named))
                + " was found; name it with --"
                + role
                + "-column."
                + hint);
      }
    }
    return message
        .add(
            "The headers are "
                + (headers.isEmpty()
                    ? "missing"
                    : Wording.list(headers.stream().map(Spelling::quote).toList()))
                + ".")
        .toString();
  }

  /** A header that is one slip away from the optional customer column. */
  Optional<String> misspeltCustomer() {
    return customer >= 0 || isWide()
        ? Optional.empty()
        : header.cells().stream()
            .map(Value::text)
            .filter(text -> Spelling.nearest(text, List.of("customer", "customerid")).isPresent())
            .findFirst();
  }

  private static OrderColumns of(SheetRow row, OrderOptions options) {
    return new OrderColumns(
        row,
        position(row, Column.ORDER_DATE, options),
        UsualHeaders.position(row, List.of("time", "ordertime")),
        position(row, Column.ORDER_PRODUCT, options),
        position(row, Column.ORDER_QUANTITY, options),
        position(row, Column.ORDER_CUSTOMER, options));
  }

  private static int position(SheetRow row, Column column, OrderOptions options) {
    String named = options.headers().get(column);
    return UsualHeaders.position(
        row, named == null ? UsualHeaders.of(column) : List.of(UsualHeaders.key(named)));
  }
}
