package org.cycleplan.internal.plant.columns;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * The columns of the Products sheet as a newcomer meets them: what everyone needs, then the rest by
 * subject.
 */
public enum ProductGroup {
  BASICS(
      "Everyone",
      Column.PRODUCT,
      Column.ORDERS_PER_WEEK,
      Column.ORDER_SIZE,
      Column.ORDER_SIZE_SD,
      Column.UNITS_PER_HOUR,
      Column.CHANGEOVER,
      Column.CHANGEOVER_COST,
      Column.LEAD_TIME,
      Column.TARGET,
      Column.HOLDING_COST),
  STOCK(
      "Stock and service",
      Column.MAX_STOCK,
      Column.SHELF_LIFE,
      Column.FILL_RATE_TARGET,
      Column.LATENESS_COST),
  LOTS("Batches and lots", Column.BATCH, Column.MIN_LOT, Column.MIN_RUN),
  WHEEL(
      "Place on the wheel",
      Column.FAMILY,
      Column.CHANGEOVER_SD,
      Column.MAX_RUNS,
      Column.MAX_TURNS_APART,
      Column.PRODUCT_LINE),
  OVERTIME("Overtime", Column.MAX_OVERTIME_PER_RUN, Column.OVERTIME_COST, Column.CALL_OUT_COST);

  public final String title;

  @SuppressWarnings("ImmutableEnumChecker") // List.of gives a list that cannot be changed.
  public final List<Column> columns;

  ProductGroup(String title, Column... columns) {
    this.title = title;
    this.columns = List.of(columns);
  }

  /** Empty for a column of another sheet. */
  public static Optional<ProductGroup> of(Column column) {
    return Arrays.stream(values()).filter(group -> group.columns.contains(column)).findFirst();
  }

  /** A sheet's columns in the order in which they are offered. */
  public static List<Column> offered(ScenarioSheet sheet) {
    return switch (sheet) {
      case PRODUCTS -> Arrays.stream(values()).flatMap(group -> group.columns.stream()).toList();
      case LINES ->
          List.of(
              Column.LINE,
              Column.HOURS_PER_DAY,
              Column.DAYS_PER_WEEK,
              Column.CHANGEOVER_COST_PER_HOUR);
      default -> sheet.siteColumns();
    };
  }
}
