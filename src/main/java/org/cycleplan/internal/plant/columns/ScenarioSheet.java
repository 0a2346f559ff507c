package org.cycleplan.internal.plant.columns;

import java.util.Arrays;
import java.util.List;
import org.cycleplan.internal.text.Spelling;

/** The sheets of a scenario. */
public enum ScenarioSheet {
  SETTINGS("Settings"),
  PRODUCTS("Products"),
  CHANGEOVERS("Changeovers"),
  CUSTOMERS("Regular customers"),
  ORDERS("Orders"),
  PLAN("Plan"),
  HOLIDAYS("Holidays"),
  FORECAST("Forecast"),
  STOCK("Stock"),
  OPEN_ORDERS("Open orders");

  public final String title;

  ScenarioSheet(String title) {
    this.title = title;
  }

  public List<Column> columns() {
    return Arrays.stream(Column.values()).filter(column -> column.tab == this).toList();
  }

  /** Whether a planner may well have a sheet of such a name for another purpose. */
  public boolean hasCommonName() {
    return this == FORECAST || this == STOCK || this == OPEN_ORDERS;
  }

  public boolean isNamed(String sheetName) {
    return Spelling.key(sheetName).equals(Spelling.key(title));
  }
}
