package org.cycleplan.internal.io.orders;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.cycleplan.internal.io.cells.Names;
import org.cycleplan.internal.io.files.NumberText;
import org.cycleplan.internal.io.files.PeriodText;
import org.cycleplan.internal.io.files.SheetRow;
import org.cycleplan.internal.io.files.Value;
import org.jspecify.annotations.Nullable;

/**
 * The layout with products down the side and periods across the top, of a history or a forecast.
 */
final class PeriodHeaders {
  private PeriodHeaders() {}

  static boolean isRow(SheetRow row) {
    long dates = row.cells().stream().filter(PeriodHeaders::isPeriod).count();
    return dates >= 2
        && dates < row.width()
        && row.cells().stream()
            .noneMatch(cell -> !isPeriod(cell) && NumberText.read(cell).isValid());
  }

  /** A later header that starts like a date is meant as a period too, and must be one. */
  static int[] columns(SheetRow header) {
    return IntStream.range(first(header), header.width())
        .filter(
            column ->
                isPeriod(header.get(column)) || header.get(column).text().matches("\\d+[-/.].*"))
        .toArray();
  }

  /** The column that names most of the products, or else the fullest before the periods. */
  static int productColumn(SheetRow header, List<SheetRow> sample, @Nullable Names known) {
    return IntStream.range(0, header.width())
        .filter(column -> !isPeriod(header.get(column)))
        .boxed()
        .max(
            Comparator.comparingLong(
                column ->
                    sample.stream()
                        .filter(
                            row ->
                                known == null
                                    ? (column < first(header) && !row.get(column).isBlank())
                                    : known.find(row.get(column).text()) >= 0)
                        .count()))
        .orElseThrow();
  }

  private static int first(SheetRow header) {
    return IntStream.range(0, header.width())
        .filter(column -> isPeriod(header.get(column)))
        .findFirst()
        .orElseThrow();
  }

  /** A bare number could be a date that has lost its format, but is more likely a quantity. */
  private static boolean isPeriod(Value cell) {
    return PeriodText.read(cell).isValid() && !cell.text().matches("\\d{5}(\\.\\d+)?");
  }
}
