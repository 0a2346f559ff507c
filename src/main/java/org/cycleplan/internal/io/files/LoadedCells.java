package org.cycleplan.internal.io.files;

import java.util.HashMap;
import java.util.Map;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellStyle;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.FormulaError;
import org.apache.poi.ss.usermodel.FormulaEvaluator;
import org.apache.poi.ss.usermodel.Workbook;

/** Reads the cells of a workbook that is loaded whole, and works out its formulas. */
final class LoadedCells {
  static final Value NO_RESULT =
      new Value.Fault(
          "a formula whose result is not stored; open the workbook in your spreadsheet program and"
              + " save it");

  private final FormulaEvaluator evaluator;
  private final boolean from1904;

  /**
   * An .xls file with no summary was written by a library, which stores 0 for what it cannot
   * calculate.
   */
  private final boolean byLibrary;

  private final Map<Short, CellFormat> formats = new HashMap<>();

  LoadedCells(Workbook book, boolean from1904) {
    evaluator = book.getCreationHelper().createFormulaEvaluator();
    this.from1904 = from1904;
    byLibrary = book instanceof HSSFWorkbook old && old.getSummaryInformation() == null;
  }

  /** A stored result stands, unless there is none or the file asks for recalculation. */
  Value read(Cell cell, boolean recalculate) {
    if (cell.getCellType() != CellType.FORMULA) {
      return stored(cell, cell.getCellType());
    }
    Value stored = stored(cell, cell.getCachedFormulaResultType());
    Value fresh =
        stored.isBlank() || recalculate || (byLibrary && stored.text().matches("[0:]+"))
            ? calculate(cell)
            : stored;
    return fresh.equals(NO_RESULT) && !recalculate ? stored : fresh;
  }

  Value calculate(Cell cell) {
    try {
      return stored(cell, evaluator.evaluateFormulaCell(cell));
    } catch (RuntimeException | StackOverflowError unsupported) {
      return NO_RESULT;
    }
  }

  private Value stored(Cell cell, CellType type) {
    CellStyle style = cell.getCellStyle();
    return switch (type) {
      case NUMERIC ->
          formats
              .computeIfAbsent(
                  style.getDataFormat(), id -> CellFormat.of(id, style.getDataFormatString()))
              .read(cell.getNumericCellValue(), from1904);
      case STRING -> Value.of(cell.getStringCellValue());
      case BOOLEAN -> Value.of(cell.getBooleanCellValue() ? "TRUE" : "FALSE");
      case ERROR -> new Value.Fault(FormulaError.forInt(cell.getErrorCellValue()).getString());
      default -> Value.Text.BLANK;
    };
  }
}
