package org.cycleplan.internal.io.orders;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.cycleplan.internal.io.files.PeriodText;
import org.cycleplan.internal.io.files.SheetRow;
import org.cycleplan.internal.io.files.Value;

/**
 * Completes the lines of a report that writes a thing only once: an order's date and customer on
 * its first line, or a product or a date at the head of its group. A cell that is merely missing
 * stays empty.
 */
final class FillDown {
  /** In a grouped report, at least this share of a column's cells is empty. */
  private static final double GROUPED = 0.2;

  private final OrderColumns columns;
  private final boolean byOrder;
  private final boolean byDate;
  private final boolean byProduct;
  private final int[] ofOrder;
  private SheetRow orderHead = new SheetRow(0, List.of(), false);
  private Value product = Value.Text.BLANK;

  /** The further columns, such as a status, belong to the whole order too. */
  FillDown(OrderColumns columns, List<Integer> further) {
    this.columns = columns;
    List<SheetRow> rows =
        columns.sample().stream()
            .filter(row -> row.cells().stream().noneMatch(LineFilter::isTotal))
            .toList();
    byOrder =
        columns.order() >= 0
            || (columns.customer() >= 0
                && rows.stream()
                    .filter(row -> !row.get(columns.date()).isBlank())
                    .noneMatch(row -> row.get(columns.customer()).isBlank()));
    byProduct = columns.product() == columns.date() || headsGroups(rows, columns.product());
    byDate = columns.product() != columns.date() && !byProduct && headsGroups(rows, columns.date());
    ofOrder =
        IntStream.concat(
                IntStream.of(columns.date(), columns.time(), columns.year(), columns.customer()),
                further.stream().mapToInt(Integer::intValue))
            .filter(column -> column >= 0)
            .toArray();
  }

  /** Whether the row only heads a group, with or without its subtotal. It is taken note of. */
  boolean isHeading(SheetRow row) {
    Value name = row.get(columns.product());
    boolean sameColumn = columns.product() == columns.date();
    if (byProduct
        && columns.date() >= 0
        && !name.isBlank()
        && (sameColumn ? !PeriodText.read(name).isValid() : row.get(columns.date()).isBlank())) {
      product = name;
      return true;
    }
    if (!byProduct
        && name.isBlank()
        && !row.get(columns.date()).isBlank()
        && (byDate || (byOrder && row.get(columns.quantity()).isBlank()))) {
      orderHead = row;
      return true;
    }
    return false;
  }

  /** A total ends its group. */
  void endGroup() {
    orderHead = new SheetRow(0, List.of(), false);
    product = Value.Text.BLANK;
  }

  Value product(SheetRow row) {
    Value own = columns.product() == columns.date() ? Value.Text.BLANK : row.get(columns.product());
    product = own.isBlank() ? product : own;
    return byProduct ? product : own;
  }

  /** The row with what it takes over from the head of its order. */
  SheetRow completed(SheetRow row) {
    if (!row.get(columns.date()).isBlank()) {
      orderHead = row;
      return row;
    }
    Value number = row.get(columns.order());
    boolean sameOrder =
        number.isBlank()
            ? row.get(columns.customer()).isBlank()
            : number.equals(orderHead.get(columns.order()));
    if (!byDate && !(byOrder && sameOrder)) {
      orderHead = row;
      return row;
    }
    List<Value> cells = new ArrayList<>(row.cells());
    for (int column : ofOrder) {
      if (row.get(column).isBlank() && (sameOrder || column != columns.customer())) {
        SheetRow.put(cells, column, orderHead.get(column));
      }
    }
    return new SheetRow(row.number(), cells, row.merged(), row.hidden());
  }

  /** Whether the column's first row is filled, many are empty, and no value comes twice. */
  private static boolean headsGroups(List<SheetRow> rows, int column) {
    List<Value> filled =
        rows.stream().map(row -> row.get(column)).filter(cell -> !cell.isBlank()).toList();
    return !filled.isEmpty()
        && !rows.get(0).get(column).isBlank()
        && filled.size() <= (1 - GROUPED) * rows.size()
        && filled.stream().distinct().count() == filled.size();
  }
}
