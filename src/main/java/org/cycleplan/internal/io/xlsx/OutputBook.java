package org.cycleplan.internal.io.xlsx;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.ss.usermodel.Workbook;
import org.apache.poi.xssf.streaming.SXSSFWorkbook;
import org.apache.poi.xssf.usermodel.XSSFColor;
import org.apache.poi.xssf.usermodel.XSSFSheet;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.cycleplan.internal.io.files.DateText;
import org.cycleplan.internal.io.files.OutputFile;
import org.cycleplan.internal.io.orders.OrderLog;
import org.cycleplan.internal.plant.columns.Column;
import org.cycleplan.internal.plant.columns.ScenarioSheet;
import org.cycleplan.internal.plant.columns.ValueKind;
import org.cycleplan.internal.report.NumberStyle;

/** A workbook being written. Long sheets are streamed into it as it is saved. */
public final class OutputBook {
  /** The version of the workbook format, kept in the file's properties. */
  private static final int FORMAT = 1;

  private static final String FORMAT_PROPERTY = "cycleplan.format";
  private static final String SHEETS_PROPERTY = "cycleplan.sheets";
  static final int MOST_ROWS = 1_048_575;

  final XSSFWorkbook book;
  final Styles styles;

  private final List<String> generated = new ArrayList<>();
  private final Map<String, Consumer<Sheet>> streamed = new LinkedHashMap<>();

  /** Takes out the sheets that an earlier result added, which would now be out of date. */
  OutputBook(XSSFWorkbook book) {
    this.book = book;
    styles = new Styles(book);
    var earlier = book.getProperties().getCustomProperties().getProperty(SHEETS_PROPERTY);
    for (String name :
        earlier == null ? List.<String>of() : List.of(earlier.getLpwstr().split("/"))) {
      if (book.getSheetIndex(name) >= 0) {
        book.removeSheetAt(book.getSheetIndex(name));
      }
    }
  }

  /**
   * Adds a sheet of results after the earlier ones and before the input; no input sheet gives way.
   */
  public XSSFSheet addResultSheet(String title) {
    XSSFSheet sheet = book.createSheet(freeName(title));
    book.setSheetOrder(sheet.getSheetName(), generated.size());
    generated.add(sheet.getSheetName());
    sheet.setDisplayGridlines(false);
    sheet.setTabColor(new XSSFColor(Styles.rgb(0x1F4E79)));
    return sheet;
  }

  public SheetWriter writer(Sheet sheet) {
    return new SheetWriter(sheet, styles);
  }

  String freeName(String title) {
    return IntStream.iterate(1, number -> number + 1)
        .mapToObj(number -> number == 1 ? title : title + " (" + number + ")")
        .filter(
            name ->
                book.getSheet(name) == null
                    && streamed.keySet().stream().noneMatch(name::equalsIgnoreCase))
        .findFirst()
        .orElseThrow();
  }

  void stream(String name, Consumer<Sheet> content) {
    streamed.put(name, content);
  }

  /**
   * The first and last dates are kept even if their lines were not, since order rates depend on
   * them.
   */
  void streamOrders(OrderLog log) {
    stream(
        ScenarioSheet.ORDERS.title,
        sheet -> {
          Row header = sheet.createRow(0);
          for (Column column : ScenarioSheet.ORDERS.columns()) {
            int position = ScenarioSheet.ORDERS.columns().indexOf(column);
            styles.put(
                header,
                position,
                column.header,
                column.kind == ValueKind.NUMBER ? NumberStyle.PLAIN : NumberStyle.TEXT,
                Styles.Role.HEADER);
            sheet.setColumnWidth(position, 20 * 256);
          }
          sheet.createFreezePane(0, 1);
          for (int line = 0; line < log.size(); line++) {
            Row row = dated(sheet, log.seconds()[line]);
            styles.put(
                row,
                1,
                log.productNames().all().get(log.products()[line]),
                NumberStyle.TEXT,
                Styles.Role.BODY);
            styles.put(row, 2, log.quantities()[line], NumberStyle.PLAIN, Styles.Role.BODY);
            styles.put(
                row,
                3,
                log.customers()[line] < 0 ? "" : log.customerNames().get(log.customers()[line]),
                NumberStyle.TEXT,
                Styles.Role.BODY);
          }
          DoubleStream.of(log.firstSecond(), log.lastSecond())
              .filter(second -> Arrays.stream(log.seconds()).noneMatch(each -> each == second))
              .forEach(second -> dated(sheet, second));
        });
  }

  public void save(Path file) {
    setProperty(FORMAT_PROPERTY, Integer.toString(FORMAT));
    setProperty(SHEETS_PROPERTY, String.join("/", generated));
    book.getProperties().getExtendedProperties().setApplication("cycleplan");
    book.forEach(sheet -> sheet.setSelected(book.getSheetIndex(sheet) == 0));
    book.setActiveSheet(0);
    book.setFirstVisibleTab(0);
    OutputFile.write(
        file,
        out -> {
          try (Workbook whole = streamed.isEmpty() ? book : new SXSSFWorkbook(book)) {
            streamed.forEach((name, content) -> content.accept(whole.createSheet(name)));
            whole.write(out);
          }
        });
  }

  private Row dated(Sheet sheet, double second) {
    Row row = sheet.createRow(sheet.getLastRowNum() + 1);
    styles.put(row, 0, DateText.moment(second), NumberStyle.MOMENT, Styles.Role.BODY);
    return row;
  }

  private void setProperty(String name, String value) {
    var properties = book.getProperties().getCustomProperties();
    if (properties.contains(name)) {
      properties.getProperty(name).setLpwstr(value);
    } else {
      properties.addProperty(name, value);
    }
  }
}
