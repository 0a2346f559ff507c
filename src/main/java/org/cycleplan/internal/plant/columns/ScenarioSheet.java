package org.cycleplan.internal.plant.columns;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.cycleplan.internal.text.Spelling;

/** The sheets of a scenario. */
public enum ScenarioSheet {
  SETTINGS("Settings"),
  PRODUCTS("Products"),
  LINES("Lines"),
  ROUTINGS("Routings"),
  CHANGEOVERS("Changeovers"),
  CUSTOMERS("Regular customers"),
  ORDERS("Orders"),
  PLAN("Plan"),
  HOLIDAYS("Holidays"),
  FORECAST("Forecast"),
  STOCK("Stock"),
  OPEN_ORDERS("Open orders");

  public static final String CHANGEOVERS_MEANING =
      "Hours to change over, where they depend on the order. The products before go down the side,"
          + " and the products after across the top. A family may stand for its products. x forbids"
          + " a pair. An empty cell means the product's own Changeover (h).";

  public final String title;

  ScenarioSheet(String title) {
    this.title = title;
  }

  /** Those of a workbook with one line. */
  public List<Column> columns() {
    return siteColumns().stream().filter(column -> !column.needsLines()).toList();
  }

  /** With those for several lines. Two sheets also take the columns whose values they override. */
  public List<Column> siteColumns() {
    return Stream.concat(
            Arrays.stream(Column.values()).filter(column -> column.tab == this),
            switch (this) {
              case LINES -> SETTINGS.columns().stream();
              case ROUTINGS ->
                  Stream.of(
                      Column.UNITS_PER_HOUR,
                      Column.CHANGEOVER,
                      Column.CHANGEOVER_SD,
                      Column.CHANGEOVER_COST,
                      Column.BATCH,
                      Column.MIN_LOT);
              default -> Stream.<Column>empty();
            })
        .toList();
  }

  /** Whether a planner may well have a sheet of such a name for another purpose. */
  public boolean hasCommonName() {
    return this == FORECAST
        || this == STOCK
        || this == OPEN_ORDERS
        || this == LINES
        || this == ROUTINGS;
  }

  public boolean isNamed(String sheetName) {
    return Spelling.key(sheetName).equals(Spelling.key(title));
  }
}
