package org.cycleplan.internal.io.scenario;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.cycleplan.internal.io.orders.OrderOptions;
import org.cycleplan.internal.plant.columns.ScenarioSheet;
import org.jspecify.annotations.Nullable;

/**
 * What is read with a workbook.
 *
 * @param files that replace the Forecast, Stock or Open orders sheet
 * @param forNextCycle whether the stock and open orders are read, and the history only up to the
 *     date
 * @param date on which that cycle starts; if null, the next working day
 */
public record ReadOptions(
    OrderOptions orders,
    Map<ScenarioSheet, Path> files,
    boolean forNextCycle,
    @Nullable LocalDate date) {
  public ReadOptions {
    files = Map.copyOf(files);
  }

  public static ReadOptions of(OrderOptions orders) {
    return new ReadOptions(orders, Map.of(), false, null);
  }

  public List<Path> paths() {
    return Stream.concat(Stream.ofNullable(orders.file()), files.values().stream()).toList();
  }
}
