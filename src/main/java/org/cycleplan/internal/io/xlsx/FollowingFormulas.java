package org.cycleplan.internal.io.xlsx;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.CellValue;
import org.apache.poi.ss.usermodel.FormulaEvaluator;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.ss.util.CellReference;
import org.apache.poi.xssf.usermodel.XSSFCell;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.cycleplan.internal.io.files.InputLimits;
import org.cycleplan.internal.io.files.Snapshot;
import org.cycleplan.internal.io.files.WorkbookArchive;
import org.cycleplan.internal.plant.columns.ScenarioSheet;
import org.cycleplan.internal.text.InputException;
import org.cycleplan.internal.text.Spelling;
import org.cycleplan.internal.text.Wording;

/**
 * The formulas of a scenario's sheets whose results change with some edits. A formula is trusted
 * only if it gives its stored result before them.
 */
final class FollowingFormulas {
  /** A longer sheet is a history, which is taken as empty. */
  private static final long MOST_SHEET_BYTES = 2 * InputLimits.MEGABYTE;

  private final Map<CellReference, CellValue> changed = new LinkedHashMap<>();
  private final List<String> notes = new ArrayList<>();

  FollowingFormulas(Snapshot snapshot, List<CellEdit> edits) {
    try {
      Set<String> tooLong = WorkbookArchive.worksheetsAbove(snapshot, MOST_SHEET_BYTES);
      if (WorkbookArchive.hasFormulas(snapshot, tooLong)) {
        follow(WorkbookArchive.load(snapshot, tooLong::contains), edits);
      }
    } catch (InputException refused) {
      throw refused;
    } catch (IOException | RuntimeException cannotBeLoaded) {
      notes.add(
          "This workbook cannot be calculated here, so its formulas keep their stored results, and"
              + " do not follow your edits.");
    }
  }

  Stream<String> sheets() {
    return changed.keySet().stream().map(CellReference::getSheetName);
  }

  List<String> notes() {
    return List.copyOf(notes);
  }

  /** Stores the new results beside their formulas. */
  void applyTo(XSSFWorkbook book) {
    changed.forEach(
        (place, value) -> {
          XSSFCell cell =
              book.getSheet(place.getSheetName()).getRow(place.getRow()).getCell(place.getCol());
          switch (value.getCellType()) {
            case NUMERIC -> cell.setCellValue(value.getNumberValue());
            case BOOLEAN -> cell.setCellValue(value.getBooleanValue());
            case ERROR -> cell.setCellErrorValue(value.getErrorValue());
            default -> cell.setCellValue(value.getStringValue());
          }
        });
  }

  private void follow(XSSFWorkbook book, List<CellEdit> edits) {
    FormulaEvaluator evaluator = book.getCreationHelper().createFormulaEvaluator();
    Map<Cell, Optional<CellValue>> before = new LinkedHashMap<>();
    for (Sheet sheet : book) {
      if (isRead(sheet.getSheetName())) {
        sheet.forEach(
            row ->
                row.forEach(
                    cell -> {
                      if (cell.getCellType() == CellType.FORMULA) {
                        before.put(
                            cell,
                            result(evaluator, cell)
                                .filter(value -> isStored(value, (XSSFCell) cell)));
                      }
                    }));
      }
    }
    edits.forEach(edit -> edit.applyTo(book));
    evaluator.clearAllCachedResultValues();
    List<String> stuck = new ArrayList<>();
    before.forEach(
        (cell, old) -> {
          if (cell.getCellType() == CellType.FORMULA) {
            old.flatMap(trusted -> result(evaluator, cell))
                .ifPresentOrElse(
                    value -> {
                      if (!value.formatAsString().equals(old.orElseThrow().formatAsString())) {
                        changed.put(new CellReference(cell), value);
                      }
                    },
                    () -> stuck.add(cell.getSheet().getSheetName() + "!" + cell.getAddress()));
          }
        });
    if (!stuck.isEmpty()) {
      notes.add(
          "Some formulas cannot be worked out here, so they keep their stored results, and do not"
              + " follow your edits: "
              + Wording.list(stuck)
              + ".");
    }
  }

  private static boolean isRead(String sheet) {
    return Spelling.key(sheet).startsWith("changeovers")
        || Arrays.stream(ScenarioSheet.values()).anyMatch(tab -> tab.isNamed(sheet));
  }

  private static Optional<CellValue> result(FormulaEvaluator evaluator, Cell cell) {
    try {
      return Optional.ofNullable(evaluator.evaluate(cell));
    } catch (RuntimeException | StackOverflowError unsupported) {
      return Optional.empty();
    }
  }

  /** Where none is stored, the reader calculates it anyway. */
  private static boolean isStored(CellValue value, XSSFCell cell) {
    String stored = cell.getRawValue();
    return stored == null
        || stored.isEmpty()
        || (value.getCellType() == cell.getCachedFormulaResultType()
            && switch (value.getCellType()) {
              case NUMERIC ->
                  Math.abs(value.getNumberValue() - cell.getNumericCellValue())
                      <= 1e-9 * Math.abs(value.getNumberValue());
              case STRING -> value.getStringValue().equals(cell.getStringCellValue());
              default -> true;
            });
  }
}
