package org.cycleplan.internal.io.orders;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cycleplan.internal.io.cells.Findings;
import org.cycleplan.internal.io.cells.Names;
import org.cycleplan.internal.io.files.SheetRow;
import org.cycleplan.internal.io.files.SourceSheet;
import org.cycleplan.internal.io.files.Value;
import org.cycleplan.internal.plant.columns.Column;
import org.cycleplan.internal.plant.columns.ScenarioSheet;
import org.cycleplan.internal.text.Spelling;
import org.cycleplan.internal.text.Wording;
import org.jspecify.annotations.Nullable;

/**
 * Where an order history keeps what. A column that its layout lacks is −1.
 *
 * @param order the column of order numbers
 * @param sample the first rows below the header
 */
record OrderColumns(
    Layout layout,
    SheetRow header,
    int date,
    int time,
    int year,
    int product,
    int quantity,
    int customer,
    int order,
    List<SheetRow> sample) {
  enum Layout {
    LINE_PER_ORDER,
    PRODUCTS_ACROSS,
    PERIODS_ACROSS
  }

  private static final int SAMPLE_ROWS = 2_000;
  private static final List<String> ORDER_NUMBERS =
      List.of(
          "order",
          "orderno",
          "ordernumber",
          "orderid",
          "orderreference",
          "orderref",
          "salesorder",
          "salesdocument",
          "document",
          "documentno",
          "invoice",
          "invoiceno",
          "invoicenumber",
          "auftrag",
          "auftragsnummer",
          "name");

  static Optional<OrderColumns> find(
      SourceSheet sheet, OrderOptions options, @Nullable Names products, Findings findings) {
    List<SheetRow> top = sheet.top(SAMPLE_ROWS);
    List<SheetRow> heads = top.subList(0, Math.min(SourceSheet.HEADER_ROWS, top.size()));
    Function<SheetRow, List<SheetRow>> below =
        header -> top.stream().filter(row -> row.number() > header.number()).toList();
    BiPredicate<SheetRow, Column> has =
        (row, column) -> !candidates(row, column, options).isEmpty();
    List<SheetRow> dated = heads.stream().filter(row -> has.test(row, Column.ORDER_DATE)).toList();
    return dated.stream()
        .filter(row -> has.test(row, Column.ORDER_QUANTITY))
        .sorted(Comparator.comparing(row -> !has.test(row, Column.ORDER_PRODUCT)))
        .flatMap(
            row ->
                linePerOrder(
                    row,
                    new ColumnChoice(sheet, row, below.apply(row), findings),
                    below.apply(row),
                    options,
                    products)
                    .stream())
        .findFirst()
        .or(
            () ->
                dated.stream()
                    .filter(
                        row ->
                            !has.test(row, Column.ORDER_PRODUCT)
                                && !has.test(row, Column.ORDER_QUANTITY)
                                && options.headers().keySet().stream()
                                    .filter(column -> column.tab == ScenarioSheet.ORDERS)
                                    .allMatch(Column.ORDER_DATE::equals))
                    .filter(
                        row ->
                            row.filled() > 1
                                && (products == null
                                    || row.cells().stream()
                                        .anyMatch(cell -> products.find(cell.text()) >= 0)))
                    .max(Comparator.comparingInt(SheetRow::filled))
                    .map(
                        row ->
                            new OrderColumns(
                                Layout.PRODUCTS_ACROSS,
                                row,
                                position(row, Column.ORDER_DATE, options),
                                time(row),
                                year(row),
                                -1,
                                -1,
                                -1,
                                -1,
                                below.apply(row))))
        .or(
            () ->
                heads.stream()
                    .filter(PeriodHeaders::isRow)
                    .findFirst()
                    .map(
                        row ->
                            new OrderColumns(
                                Layout.PERIODS_ACROSS,
                                row,
                                -1,
                                -1,
                                -1,
                                has.test(row, Column.ORDER_PRODUCT)
                                    ? new ColumnChoice(sheet, row, below.apply(row), findings)
                                        .product(
                                            candidates(row, Column.ORDER_PRODUCT, options),
                                            products,
                                            "Say which with --product-column.")
                                    : PeriodHeaders.productColumn(row, below.apply(row), products),
                                -1,
                                position(row, Column.ORDER_CUSTOMER, options),
                                -1,
                                below.apply(row))));
  }

  /** Whether another sheet's lines are of the same kind. */
  boolean isLike(OrderColumns other) {
    Function<OrderColumns, List<String>> keys =
        each ->
            IntStream.of(each.date, each.product, each.quantity)
                .mapToObj(column -> UsualHeaders.key(each.header.get(column).text()))
                .toList();
    return layout == other.layout && keys.apply(this).equals(keys.apply(other));
  }

  List<Integer> used() {
    return IntStream.of(date, time, year, product, quantity, customer)
        .filter(column -> column >= 0)
        .distinct()
        .boxed()
        .toList();
  }

  /** Says which columns are missing from the row that looks most like a header. */
  static String whatIsMissing(SourceSheet sheet, OrderOptions options) {
    List<Column> needed = List.of(Column.ORDER_DATE, Column.ORDER_PRODUCT, Column.ORDER_QUANTITY);
    SheetRow header =
        sheet.likeliestHeader(
            row -> needed.stream().filter(column -> position(row, column, options) >= 0).count());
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
    return customer >= 0 || layout != Layout.LINE_PER_ORDER
        ? Optional.empty()
        : header.cells().stream()
            .map(Value::text)
            .filter(text -> Spelling.nearest(text, List.of("customer", "customerid")).isPresent())
            .findFirst();
  }

  private static Optional<OrderColumns> linePerOrder(
      SheetRow row,
      ColumnChoice choice,
      List<SheetRow> sample,
      OrderOptions options,
      @Nullable Names known) {
    List<Integer> products = candidates(row, Column.ORDER_PRODUCT, options);
    int product =
        !products.isEmpty()
            ? choice.product(products, known, "Say which with --product-column.")
            : options.headers().containsKey(Column.ORDER_PRODUCT)
                ? -1
                : choice.groupHeadings(
                    position(row, Column.ORDER_DATE, options),
                    position(row, Column.ORDER_QUANTITY, options));
    if (product < 0) {
      return Optional.empty();
    }
    int date =
        options.headers().containsKey(Column.ORDER_DATE)
            ? position(row, Column.ORDER_DATE, options)
            : choice.date(candidates(row, Column.ORDER_DATE, options));
    return Optional.of(
        new OrderColumns(
            Layout.LINE_PER_ORDER,
            row,
            date,
            time(row),
            UsualHeaders.key(row.get(date).text()).matches("week|month|woche|monat|period")
                ? year(row)
                : -1,
            product,
            choice.quantity(candidates(row, Column.ORDER_QUANTITY, options)),
            position(row, Column.ORDER_CUSTOMER, options),
            UsualHeaders.position(row, ORDER_NUMBERS),
            sample));
  }

  private static int time(SheetRow row) {
    return UsualHeaders.position(row, List.of("time", "ordertime"));
  }

  private static int year(SheetRow row) {
    return UsualHeaders.position(row, List.of("year", "jahr"));
  }

  private static int position(SheetRow row, Column column, OrderOptions options) {
    return candidates(row, column, options).stream().findFirst().orElse(-1);
  }

  private static List<Integer> candidates(SheetRow row, Column column, OrderOptions options) {
    String named = options.headers().get(column);
    if (named == null) {
      List<Integer> usual = UsualHeaders.positions(row, column);
      // A compact pivot table has its products and their dates in one column.
      return usual.isEmpty() && column == Column.ORDER_DATE
          ? IntStream.of(UsualHeaders.position(row, List.of("rowlabels")))
              .filter(place -> place >= 0)
              .boxed()
              .toList()
          : usual;
    }
    return IntStream.concat(
            IntStream.range(0, row.width())
                .filter(place -> Spelling.key(row.get(place).text()).equals(Spelling.key(named))),
            IntStream.of(UsualHeaders.position(row, List.of(UsualHeaders.key(named)))))
        .filter(place -> place >= 0)
        .limit(1)
        .boxed()
        .toList();
  }
}
