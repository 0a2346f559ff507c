package org.cycleplan.internal.io.xlsx;

import java.util.EnumMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.cycleplan.internal.io.scenario.ScenarioFile;
import org.cycleplan.internal.plant.ForecastLine;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.plant.Today;
import org.cycleplan.internal.plant.columns.Column;
import org.cycleplan.internal.plant.columns.ScenarioSheet;
import org.cycleplan.internal.report.Listing;
import org.cycleplan.internal.report.NumberStyle;

/**
 * The forecast, stock and open orders that came from other files, as the sheets that a result keeps
 * them on.
 */
final class OutsideLists {
  private OutsideLists() {}

  static Map<ScenarioSheet, Listing> of(ScenarioFile scenario) {
    Plant plant = scenario.plant();
    Map<ScenarioSheet, Listing> lists = new EnumMap<>(ScenarioSheet.class);
    lists.put(
        ScenarioSheet.FORECAST,
        Listing.of(scenario.forecast())
            .column(Column.FORECAST_DATE.header, NumberStyle.DATE, ForecastLine::from)
            .column(
                Column.FORECAST_PRODUCT.header,
                NumberStyle.TEXT,
                line -> plant.nameOf(line.product()))
            .column(Column.FORECAST_QUANTITY.header, NumberStyle.PLAIN, ForecastLine::units)
            .build("", ""));
    scenario
        .today()
        .ifPresent(
            today -> {
              lists.put(
                  ScenarioSheet.STOCK,
                  Listing.of(IntStream.range(0, plant.size()).boxed().toList())
                      .column(Column.STOCK_PRODUCT.header, NumberStyle.TEXT, plant::nameOf)
                      .column(
                          Column.ON_HAND.header,
                          NumberStyle.PLAIN,
                          product -> today.onHand().get(product))
                      .build("", ""));
              lists.put(
                  ScenarioSheet.OPEN_ORDERS,
                  Listing.of(today.openOrders())
                      .column(
                          Column.OPEN_PRODUCT.header,
                          NumberStyle.TEXT,
                          order -> plant.nameOf(order.product()))
                      .column(
                          Column.OPEN_QUANTITY.header, NumberStyle.PLAIN, Today.OpenOrder::units)
                      .column(Column.DUE_DATE.header, NumberStyle.DATE, Today.OpenOrder::due)
                      .column(Column.OPEN_NUMBER.header, NumberStyle.TEXT, Today.OpenOrder::number)
                      .column(
                          Column.OPEN_CUSTOMER.header, NumberStyle.TEXT, Today.OpenOrder::customer)
                      .build("", ""));
            });
    lists.keySet().removeIf(sheet -> !scenario.isFromOutside(sheet));
    return lists;
  }
}
