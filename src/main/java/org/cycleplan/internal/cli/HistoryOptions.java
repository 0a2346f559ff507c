package org.cycleplan.internal.cli;

import java.nio.file.Path;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import org.cycleplan.internal.io.orders.OrderOptions;
import org.cycleplan.internal.plant.columns.Column;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that name an order history and say how to read it. */
final class HistoryOptions {
  enum DateOrder {
    DMY,
    MDY,
    YMD
  }

  enum DecimalMark {
    POINT,
    COMMA
  }

  @Option(
      names = "--orders",
      paramLabel = "FILE",
      order = 50,
      description = "An order history: .csv, .xlsx or .xls.")
  @Nullable Path file;

  @Option(
      names = "--date-column",
      paramLabel = "NAME",
      order = 51,
      description = "The history's column of dates, if its header is unusual.")
  @Nullable String date;

  @Option(
      names = "--product-column",
      paramLabel = "NAME",
      order = 52,
      description = "Its column of products.")
  @Nullable String product;

  @Option(
      names = "--quantity-column",
      paramLabel = "NAME",
      order = 53,
      description = "Its column of quantities.")
  @Nullable String quantity;

  @Option(
      names = "--customer-column",
      paramLabel = "NAME",
      order = 54,
      description = "Its column of customers.")
  @Nullable String customer;

  @Option(
      names = "--date-order",
      paramLabel = "dmy|mdy|ymd",
      order = 55,
      description = "Whether day, month or year comes first, if the dates do not show it.")
  @Nullable DateOrder dateOrder;

  @Option(
      names = "--decimal-mark",
      paramLabel = "point|comma",
      order = 56,
      description = "The decimal mark, if the quantities do not show it.")
  @Nullable DecimalMark decimalMark;

  @Option(
      names = "--negative-sales",
      order = 57,
      description = "The history is a ledger, in which a sale is a negative quantity.")
  boolean negativeSales;

  @Option(
      names = "--skip-unusable",
      order = 58,
      description = "Go on although over a fifth of a list's lines cannot be used.")
  boolean skipUnusable;

  OrderOptions toOptions() {
    Set<OrderOptions.Answer> answers =
        OrderOptions.Answer.given(dateOrder == DateOrder.YMD, negativeSales, skipUnusable);
    Map<Column, String> headers = new EnumMap<>(Column.class);
    BiConsumer<Column, Optional<String>> name =
        (column, header) -> header.ifPresent(text -> headers.put(column, text));
    name.accept(Column.ORDER_DATE, Optional.ofNullable(date));
    name.accept(Column.ORDER_PRODUCT, Optional.ofNullable(product));
    name.accept(Column.ORDER_QUANTITY, Optional.ofNullable(quantity));
    name.accept(Column.ORDER_CUSTOMER, Optional.ofNullable(customer));
    return new OrderOptions(
        file,
        headers,
        (dateOrder == null || dateOrder == DateOrder.YMD)
            ? null
            : Boolean.valueOf(dateOrder == DateOrder.DMY),
        decimalMark == null ? null : Boolean.valueOf(decimalMark == DecimalMark.POINT),
        answers);
  }
}
