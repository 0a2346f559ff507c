package org.cycleplan.internal.io.xlsx;

import java.util.Map;
import java.util.stream.IntStream;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.ss.util.CellRangeAddress;
import org.cycleplan.internal.io.files.SourceSheet;
import org.cycleplan.internal.io.files.Value;
import org.cycleplan.internal.report.NumberStyle;

/** Copies the values of a sheet whose file cannot be kept as it is. */
final class SheetValues {
  private SheetValues() {}

  /** The answers go into one column, by row number. */
  static void copy(
      SourceSheet from,
      Sheet sheet,
      Styles styles,
      Map<Integer, String> answers,
      int answerColumn) {
    sheet.setDefaultColumnWidth(20);
    sheet.getWorkbook().setSheetHidden(sheet.getWorkbook().getSheetIndex(sheet), from.hidden());
    from.reader()
        .read(
            row -> {
              Row copy = sheet.createRow(row.number() - 1);
              copy.setZeroHeight(row.hidden());
              IntStream.range(0, row.width())
                  .filter(column -> !row.get(column).isBlank())
                  .forEach(column -> put(styles, copy, column, row.get(column)));
              if (answers.containsKey(row.number())) {
                put(styles, copy, answerColumn, Value.of(answers.get(row.number())));
              }
              if (row.merged() && row.filled() == 1) {
                sheet.addMergedRegionUnsafe(
                    new CellRangeAddress(
                        copy.getRowNum(), copy.getRowNum(), row.width() - 1, row.width()));
              }
              return true;
            });
  }

  private static void put(Styles styles, Row row, int column, Value value) {
    if (value instanceof Value.Numeric numeric && numeric.digits() == 0) {
      Cell cell = styles.put(row, column, numeric.value(), NumberStyle.PLAIN, Styles.Role.BODY);
      if (!numeric.unit().isEmpty()) {
        cell.setCellStyle(
            styles.withFormat(NumberStyle.PLAIN, "General\" " + numeric.unit() + "\""));
      }
    } else if (value instanceof Value.Time time) {
      styles.put(row, column, time.hours() / 24, NumberStyle.DURATION, Styles.Role.BODY);
    } else if (value instanceof Value.Moment date) {
      styles.put(row, column, date.moment(), NumberStyle.MOMENT, Styles.Role.BODY);
    } else {
      styles.put(row, column, value.text(), NumberStyle.TEXT, Styles.Role.BODY);
    }
  }
}
