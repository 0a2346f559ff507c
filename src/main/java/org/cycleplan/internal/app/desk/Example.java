package org.cycleplan.internal.app.desk;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.cycleplan.internal.io.orders.OrderOptions;
import org.cycleplan.internal.io.xlsx.Template;
import org.cycleplan.internal.plant.columns.ScenarioSheet;

/**
 * The worked examples that the page offers. Their files are those of {@code scenarios}, inside the
 * jar.
 */
public enum Example {
  POLYMER(
      "Polymer line",
      "Six products with overtime and regular customers, and a current plan to beat.",
      "polymer-line.xlsx"),
  DAIRY("Dairy", "Batches, shelf life and regular cleaning.", "dairy.xlsx"),
  BOTTLING(
      "Bottling line",
      "35 products in families, with slow movers that take turns.",
      "bottling-line.xlsx"),
  SITE("Two lines", "Which product goes on which line.", "two-lines.xlsx"),
  SAUCES(
      "Sauces, this cycle",
      "A wheel with its orders, stock and forecast, ready to be loaded.",
      "sauce-wheel.xlsx"),
  BLANK("Start from scratch", "Three made-up products to type over.", "");

  private static final Map<ScenarioSheet, String> SAUCE_LISTS =
      Map.of(
          ScenarioSheet.ORDERS,
          "sauce-orders.csv",
          ScenarioSheet.STOCK,
          "sauce-stock.csv",
          ScenarioSheet.OPEN_ORDERS,
          "sauce-open-orders.csv",
          ScenarioSheet.FORECAST,
          "sauce-forecast.csv");

  public final String title;
  public final String about;
  private final String workbook;

  Example(String title, String about, String workbook) {
    this.title = title;
    this.about = about;
    this.workbook = workbook;
  }

  Draft copyTo(DeskFolder folder) {
    if (this == BLANK) {
      Path file = folder.fresh("plant.xlsx");
      Template.write(file, OrderOptions.NONE);
      return Draft.of(file);
    }
    Draft draft = Draft.of(copy(workbook, folder));
    for (ScenarioSheet kind : this == SAUCES ? SAUCE_LISTS.keySet() : Set.<ScenarioSheet>of()) {
      draft =
          draft.withList(
              kind, copy(requireNonNull(SAUCE_LISTS.get(kind)), folder), OrderOptions.NONE);
    }
    return draft;
  }

  /** The day that its stock was counted on. */
  Optional<LocalDate> day() {
    return this == SAUCES ? Optional.of(LocalDate.of(2026, 8, 31)) : Optional.empty();
  }

  private static Path copy(String name, DeskFolder folder) {
    return folder.store(name, requireNonNull(Example.class.getResourceAsStream(name), name));
  }
}
