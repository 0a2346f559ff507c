package org.cycleplan.internal.io.grid;

import java.time.LocalDate;
import java.util.Optional;
import java.util.OptionalDouble;
import org.cycleplan.internal.io.cells.Entry;
import org.cycleplan.internal.io.cells.Findings;
import org.cycleplan.internal.io.files.Value;
import org.cycleplan.internal.io.xlsx.CellEdit;
import org.cycleplan.internal.plant.columns.Column;
import org.cycleplan.internal.plant.columns.ValueKind;
import org.cycleplan.internal.report.NumberStyle;

/**
 * Between a cell and the text that a planner sees and types. What the reader would refuse stays
 * text, so that it can name the cell.
 */
final class CellText {
  private CellText() {}

  static String shown(Column column, Value value) {
    Entry entry = new Entry(column.header, column.kind, value, "", new Findings());
    if (column.kind == ValueKind.DATE) {
      return entry.date().map(LocalDate::toString).orElse(value.text());
    }
    OptionalDouble number = isNumeric(column) ? entry.number() : OptionalDouble.empty();
    if (number.isEmpty()) {
      return value.text();
    }
    return column.kind.isShare()
        ? new Value.Numeric(100 * number.getAsDouble(), 0).text() + "%"
        : column.kind == ValueKind.TIME_OF_DAY
            ? new Value.Time(number.getAsDouble()).text()
            : new Value.Numeric(number.getAsDouble(), 0).text();
  }

  static boolean isNumeric(Column column) {
    return column.kind != ValueKind.TEXT
        && column.kind != ValueKind.YES_NO
        && column.kind != ValueKind.DATE;
  }

  static CellEdit typed(String sheet, int row, int position, Column column, SheetGrid.Typed cell) {
    Entry entry = entry(column.kind, cell);
    Optional<CellEdit> read =
        column.kind == ValueKind.DATE
            ? entry.date().map(date -> new CellEdit(sheet, row, position, date, NumberStyle.DATE))
            : (isNumeric(column) ? entry.number() : OptionalDouble.empty())
                .stream()
                    .mapToObj(
                        number ->
                            column.kind == ValueKind.TIME_OF_DAY
                                ? new CellEdit(sheet, row, position, number / 24, NumberStyle.TIME)
                                : new CellEdit(
                                    sheet,
                                    row,
                                    position,
                                    number,
                                    column.kind.isShare()
                                        ? NumberStyle.PERCENT
                                        : NumberStyle.PLAIN))
                    .findFirst();
    return read.orElse(CellEdit.text(sheet, row, position, entry.value().text()));
  }

  /**
   * For a cell that may hold a name or a number. A number keeps the cell's format, and so its unit.
   */
  static CellEdit typed(String sheet, int row, int position, SheetGrid.Typed cell) {
    Entry entry = entry(ValueKind.NUMBER, cell);
    String text = entry.value().text();
    OptionalDouble number =
        text.matches("(0|[1-9][\\d.,]{0,11}|0[.,]\\d+)") ? entry.number() : OptionalDouble.empty();
    return number.isPresent()
        ? new CellEdit(sheet, row, position, number.getAsDouble(), null)
        : CellEdit.text(sheet, row, position, text);
  }

  static CellEdit copy(String sheet, int row, int position, Value value) {
    if (value instanceof Value.Numeric number && number.digits() == 0 && number.unit().isEmpty()) {
      return new CellEdit(sheet, row, position, number.value(), null);
    }
    return value instanceof Value.Moment date
        ? new CellEdit(sheet, row, position, date.moment().toLocalDate(), NumberStyle.DATE)
        : CellEdit.text(sheet, row, position, withUnit(value));
  }

  static String withUnit(Value value) {
    return value instanceof Value.Numeric number && !number.unit().isEmpty()
        ? number.text() + " " + number.unit()
        : value.text();
  }

  private static Entry entry(ValueKind kind, SheetGrid.Typed cell) {
    Findings findings = new Findings();
    findings.decimalMark.state(cell.decimalPoint());
    return new Entry("", kind, Value.of(cell.text()), "", findings);
  }
}
