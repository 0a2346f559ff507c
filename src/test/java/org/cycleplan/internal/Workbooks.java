package org.cycleplan.internal;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellStyle;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.ss.usermodel.Workbook;
import org.apache.poi.ss.usermodel.WorkbookFactory;
import org.apache.poi.ss.util.CellReference;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.cycleplan.internal.plant.Plant;

/** Writes input workbooks for tests, and reads cells back, with POI alone. */
public final class Workbooks {
  public static final String PRODUCTS_HEADER =
      "Product|Orders per week|Order size|Order size SD|Units per hour|Changeover (h)|Changeover"
          + " cost|Lead time (days)|On-time target|Holding cost";

  private final Workbook book;

  public Workbooks(Workbook book) {
    this.book = book;
  }

  public static Workbooks xlsx() {
    return new Workbooks(new XSSFWorkbook());
  }

  /** Two stocked products. */
  public static Workbooks small() {
    return xlsx()
        .sheet(
            "Products",
            PRODUCTS_HEADER,
            "A|10|200|100|150|1.5|150|0|0.95|0.05",
            "B|4|300|150|120|1|100|5|0.9|0.08");
  }

  /** A row, as {@link #sheet} takes it. */
  public static String cells(Object... values) {
    return Stream.of(values).map(String::valueOf).collect(Collectors.joining("|"));
  }

  /** The columns that the generated plants use. */
  public static Workbooks of(Plant plant) {
    Stream<String> rows =
        plant.products().stream()
            .map(
                each ->
                    cells(
                        each.name(),
                        each.demand().ordersPerWeek(),
                        each.demand().size(),
                        each.demand().sizeSd(),
                        each.unitsPerHour(),
                        each.changeover().hours(),
                        each.changeover().cost(),
                        each.promise().leadTimeDays(),
                        each.promise().onTimeTarget(),
                        each.stocking().holdingCost(),
                        each.promise().latenessCost(),
                        each.overtime().maxHoursPerRun(),
                        each.overtime().costPerHour(),
                        each.overtime().callOutCost(),
                        each.maxRuns()));
    return xlsx()
        .sheet(
            "Settings", "Setting|Value", "Working hours per day|" + plant.calendar().hoursPerDay())
        .sheet(
            "Products",
            Stream.concat(
                    Stream.of(
                        PRODUCTS_HEADER
                            + "|Lateness cost|Max overtime per run (h)|Overtime cost|Call-out"
                            + " cost|Max runs"),
                    rows)
                .toArray(String[]::new));
  }

  public static Workbooks open(Path file) throws IOException {
    return new Workbooks(
        WorkbookFactory.create(new ByteArrayInputStream(Files.readAllBytes(file))));
  }

  /** Cells are parted by a bar. A plain number is a number, ' starts a text, and f: a formula. */
  public Workbooks sheet(String name, String... rows) {
    Sheet sheet = without(name).book.createSheet(name);
    for (int index = 0; index < rows.length; index++) {
      Row row = sheet.createRow(index);
      String[] cells = rows[index].split("\\|", -1);
      for (int column = 0; column < cells.length; column++) {
        String text = cells[column];
        if (text.matches("-?\\d+(\\.\\d+)?(E-?\\d+)?")) {
          row.createCell(column).setCellValue(Double.parseDouble(text));
        } else if (text.startsWith("f:")) {
          row.createCell(column).setCellFormula(text.substring(2));
        } else if (!text.isEmpty()) {
          row.createCell(column).setCellValue(text.replaceFirst("^'", ""));
        }
      }
    }
    return this;
  }

  public Workbooks without(String name) {
    if (book.getSheetIndex(name) >= 0) {
      book.removeSheetAt(book.getSheetIndex(name));
    }
    return this;
  }

  /** Gives a cell such as {@code Products!F2} a number format. */
  public Workbooks format(String place, String format) {
    CellStyle style = book.createCellStyle();
    style.setDataFormat(book.createDataFormat().getFormat(format));
    cell(place).setCellStyle(style);
    return this;
  }

  public Cell cell(String place) {
    CellReference reference = new CellReference(place);
    return book.getSheet(reference.getSheetName())
        .getRow(reference.getRow())
        .getCell(reference.getCol());
  }

  public Workbook book() {
    return book;
  }

  public Path save(Path file) throws IOException {
    try (OutputStream out = Files.newOutputStream(file)) {
      book.write(out);
    }
    return file;
  }
}
