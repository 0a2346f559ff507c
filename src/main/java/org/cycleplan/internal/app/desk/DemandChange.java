package org.cycleplan.internal.app.desk;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cycleplan.internal.io.cells.Names;
import org.cycleplan.internal.io.files.Value;
import org.cycleplan.internal.io.grid.SheetGrid;
import org.cycleplan.internal.io.xlsx.CellEdit;
import org.cycleplan.internal.plant.Customer;
import org.cycleplan.internal.plant.Demand;
import org.cycleplan.internal.plant.Product;
import org.cycleplan.internal.plant.columns.Column;
import org.cycleplan.internal.text.InputException;
import org.cycleplan.internal.text.Wording;

/** The edits that give every product and regular customer more or fewer orders. */
final class DemandChange {
  private DemandChange() {}

  static List<CellEdit> of(Reading reading, double percent) {
    if (!(percent > -100 && percent <= 1_000)) {
      throw new InputException("Demand can change by more than -100%, and by at most 1,000%.");
    }
    if (reading.workspace().hasForecast()) {
      throw new InputException(
          "The forecast sets the demand here. Change the forecast, or take it off.");
    }
    List<Product> products = reading.workspace().recordedPlant().products();
    Names names = new Names();
    products.forEach(product -> names.add(product.name()));
    Function<String, Stream<Product>> named =
        name -> IntStream.of(names.find(name)).filter(index -> index >= 0).mapToObj(products::get);
    double factor = 1 + percent / 100;
    return Stream.concat(
            scaled(
                reading,
                Column.ORDERS_PER_WEEK,
                factor,
                cells -> named.apply(cells.apply(Column.PRODUCT)).map(Product::demand)),
            scaled(
                reading,
                Column.CUSTOMER_ORDERS,
                factor,
                cells ->
                    named
                        .apply(cells.apply(Column.CUSTOMER_PRODUCT))
                        .flatMap(product -> product.customers().stream())
                        .filter(
                            customer ->
                                Names.looseKey(customer.name())
                                    .equals(Names.looseKey(cells.apply(Column.CUSTOMER))))
                        .map(Customer::demand)))
        .toList();
  }

  /** A row's demand, if it has one, is found from the texts of its cells. */
  private static Stream<CellEdit> scaled(
      Reading reading,
      Column rate,
      double factor,
      Function<Function<Column, String>, Stream<Demand>> demandOf) {
    SheetGrid grid = reading.grid(rate.tab.title);
    List<String> headers = grid.headings().stream().map(SheetGrid.Heading::text).toList();
    List<SheetGrid.Typed> cells =
        grid.lines().stream()
            .flatMap(
                line ->
                    demandOf
                        .apply(column -> line.texts().get(headers.indexOf(column.header)))
                        .map(
                            demand ->
                                new SheetGrid.Typed(
                                    line.number(),
                                    0,
                                    headers.indexOf(rate.header),
                                    new Value.Numeric(
                                            Wording.significant(demand.ordersPerWeek() * factor, 5),
                                            0)
                                        .text(),
                                    true)))
            .toList();
    return cells.isEmpty() ? Stream.empty() : grid.typing(cells).stream();
  }
}
