package org.cycleplan.internal.io.xlsx;

import java.time.LocalDate;
import java.util.Objects;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellPropertyType;
import org.apache.poi.ss.usermodel.CellStyle;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.ss.util.CellReference;
import org.apache.poi.ss.util.CellUtil;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.cycleplan.internal.report.NumberStyle;
import org.cycleplan.internal.text.InputException;
import org.jspecify.annotations.Nullable;

/**
 * A new value for one cell.
 *
 * @param row as the spreadsheet shows it, from 1
 * @param content a text, a number or a date; an empty text clears the cell
 * @param look the kind of format that it must have to be read back, or null to leave it as it is
 */
public record CellEdit(
    String sheet, int row, int column, Object content, @Nullable NumberStyle look) {
  public static CellEdit text(String sheet, int row, int column, String text) {
    return new CellEdit(sheet, row, column, text, NumberStyle.TEXT);
  }

  /** Returns whether it took the place of a formula. */
  boolean applyTo(XSSFWorkbook book) {
    Sheet target = Objects.requireNonNullElseGet(book.getSheet(sheet), () -> newSheet(book));
    Cell cell = cellIn(target);
    boolean formula = cell.getCellType() == CellType.FORMULA;
    if (cell.isPartOfArrayFormulaGroup()) {
      throw new InputException(
          place()
              + ": this cell is part of an array formula. Change it in your spreadsheet program.");
    }
    cell.setBlank();
    if (content instanceof Double number) {
      cell.setCellValue(number);
    } else if (content instanceof LocalDate date) {
      cell.setCellValue(date);
    } else if (!content.equals("")) {
      cell.setCellValue(Styles.stored(content.toString()));
    }
    if (look != null
        && !content.equals("")
        && !suits(cell.getCellStyle().getDataFormatString(), look)) {
      CellUtil.setCellStyleProperty(
          cell,
          CellPropertyType.DATA_FORMAT,
          book.createDataFormat().getFormat(look == NumberStyle.TEXT ? "@" : look.excelFormat));
    }
    return formula;
  }

  String place() {
    return sheet + "!" + CellReference.convertNumToColString(column) + row;
  }

  private Sheet newSheet(XSSFWorkbook book) {
    Sheet created = book.createSheet(sheet);
    created.setDefaultColumnWidth(24);
    return created;
  }

  /** A new cell looks like its column, or in a header like its neighbour. */
  private Cell cellIn(Sheet target) {
    Row line = CellUtil.getRow(row - 1, target);
    Cell cell = line.getCell(column);
    if (cell == null) {
      cell = line.createCell(column);
      Cell left = column == 0 ? null : line.getCell(column - 1);
      CellStyle style =
          left != null && line.getRowNum() == target.getFirstRowNum()
              ? left.getCellStyle()
              : target.getColumnStyle(column);
      cell.setCellStyle(style);
    }
    return cell;
  }

  /** A format with a unit, a time or a per cent sign would give a plain number another meaning. */
  private static boolean suits(@Nullable String format, NumberStyle look) {
    return format != null
        && switch (look) {
          case TEXT -> format.equals("@");
          case PLAIN -> format.matches("(?i)General|[#,]*0(\\.[0#]+)?");
          case PERCENT -> format.matches("0(\\.0+)?%");
          default -> format.equals(look.excelFormat);
        };
  }
}
