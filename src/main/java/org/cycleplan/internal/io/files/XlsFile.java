package org.cycleplan.internal.io.files;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.ss.usermodel.SheetVisibility;

/** Reads the .xls format of Excel 97 to 2003. */
final class XlsFile {
  private XlsFile() {}

  static SourceFile open(Snapshot snapshot) throws IOException {
    Path path = snapshot.path();
    InputLimits.requireAtMost(
        path + " is too large for an .xls file; save it as .xlsx",
        snapshot.size(),
        InputLimits.XLS_BYTES);
    try (InputStream in = snapshot.stream();
        POIFSFileSystem container = new POIFSFileSystem(in)) {
      if (container.getRoot().hasEntry("EncryptedPackage")) {
        throw SourceFile.locked(path);
      }
      if (!container.getRoot().hasEntryCaseInsensitive("Workbook")
          && !container.getRoot().hasEntryCaseInsensitive("Book")) {
        throw SourceFile.otherFormat(path);
      }
      HSSFWorkbook book = new HSSFWorkbook(container);
      LoadedCells cells =
          new LoadedCells(book, book.getInternalWorkbook().isUsing1904DateWindowing());
      List<SourceSheet> sheets = new ArrayList<>();
      for (Sheet sheet : book) {
        sheets.add(
            new SourceSheet(
                sheet.getSheetName(),
                (char) 0,
                book.getSheetVisibility(book.getSheetIndex(sheet)) != SheetVisibility.VISIBLE,
                receiver -> SheetRow.pass(rows(sheet, cells), receiver)));
      }
      return new SourceFile(
          path, sheets, new WorkbookProperties(customProperties(book), false), () -> {});
    }
  }

  private static List<SheetRow> rows(Sheet sheet, LoadedCells cells) {
    List<SheetRow> rows = new ArrayList<>();
    for (Row row : sheet) {
      List<Value> values = new ArrayList<>();
      row.forEach(
          cell ->
              SheetRow.put(
                  values,
                  cell.getColumnIndex(),
                  cells.read(
                      cell,
                      sheet.getForceFormulaRecalculation()
                          || sheet.getWorkbook().getForceFormulaRecalculation())));
      if (!values.isEmpty()) {
        rows.add(
            new SheetRow(
                row.getRowNum() + 1,
                values,
                false,
                row.getZeroHeight() && row.getOutlineLevel() == 0));
      }
    }
    return SheetRow.unmerge(rows, sheet.getMergedRegions());
  }

  private static Map<String, String> customProperties(HSSFWorkbook book) {
    var summary = book.getDocumentSummaryInformation();
    var custom = summary == null ? null : summary.getCustomProperties();
    return custom == null
        ? Map.of()
        : custom.nameSet().stream()
            .filter(name -> name.startsWith("cycleplan."))
            .collect(Collectors.toMap(name -> name, name -> String.valueOf(custom.get(name))));
  }
}
