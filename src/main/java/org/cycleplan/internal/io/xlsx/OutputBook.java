package org.cycleplan.internal.io.xlsx;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.compress.archivers.zip.Zip64Mode;
import org.apache.poi.ss.usermodel.CellStyle;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.xssf.streaming.SXSSFWorkbook;
import org.apache.poi.xssf.usermodel.XSSFSheet;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.cycleplan.internal.io.files.DateText;
import org.cycleplan.internal.io.files.OutputFile;
import org.cycleplan.internal.io.files.PoiWarmUp;
import org.cycleplan.internal.io.files.SourceFile;
import org.cycleplan.internal.io.files.WorkbookProperties;
import org.cycleplan.internal.io.orders.OrderLog;
import org.cycleplan.internal.plant.columns.Column;
import org.cycleplan.internal.plant.columns.ScenarioSheet;
import org.cycleplan.internal.plant.columns.ValueKind;
import org.cycleplan.internal.report.NumberStyle;
import org.jspecify.annotations.Nullable;

/** A workbook being written. Long sheets are streamed into it as it is saved. */
public final class OutputBook {
  /** The version of the workbook format, kept in the file's properties. */
  private static final int FORMAT = 1;

  static final int MOST_ROWS = 1_048_575;

  final XSSFWorkbook book;
  final Styles styles;

  private final List<String> generated = new ArrayList<>();
  private final Map<String, Consumer<Sheet>> streamed = new LinkedHashMap<>();

  private final List<String> losses = new ArrayList<>();
  private final Set<String> unprinted = new HashSet<>();
  private final @Nullable KeptSheets input;

  /** Sheets of an earlier result that the user's formulas refer to. */
  private final Set<String> referredTo;

  OutputBook() {
    PoiWarmUp.await();
    book = new XSSFWorkbook();
    styles = new Styles(book);
    input = null;
    referredTo = Set.of();
  }

  /** The input, without the sheets that an earlier result added. */
  OutputBook(KeptSheets input, Set<String> oldFigures) {
    this.input = input;
    book = input.book;
    styles = new Styles(book);
    referredTo = input.remove(oldFigures);
    if (input.hadMacros) {
      lose("The result is an .xlsx workbook, and so has none of your macros.");
    }
  }

  /** Notes something of the input that the result does not keep. */
  void lose(String sentence) {
    losses.add(sentence);
  }

  void loseAllButValues(String inputName) {
    lose(
        "The result has the values of your sheets, but not their formulas, formatting or pictures."
            + " To keep those, save "
            + inputName
            + " as an ordinary .xlsx workbook.");
  }

  /** For an input whose formulas may refer to sheets that have changed. */
  void askForRecalculation(SourceFile source, Set<String> changed) {
    book.setForceFormulaRecalculation(true);
    requireNonNull(input).dropResultsThatReferTo(changed);
    setProperty(
        WorkbookProperties.CALCULATED, source.properties().trustsStoredResults() ? "yes" : "no");
  }

  List<String> losses() {
    return List.copyOf(losses);
  }

  /**
   * Adds a sheet of results after the earlier ones and before the input; no input sheet gives way.
   */
  public XSSFSheet addResultSheet(String title) {
    XSSFSheet sheet = book.createSheet(freeName(title));
    book.setSheetOrder(sheet.getSheetName(), generated.size());
    generated.add(sheet.getSheetName());
    sheet.setDisplayGridlines(false);
    sheet.setTabColor(Styles.colour(0x1F4E79));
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

  void leaveOutOfPrint(String sheet) {
    unprinted.add(sheet);
  }

  void stream(String name, Consumer<Sheet> content) {
    streamed.put(name, content);
  }

  /**
   * The first and last dates are kept even if their lines were not, since order rates depend on
   * them.
   */
  void streamOrders(OrderLog log) {
    leaveOutOfPrint(ScenarioSheet.ORDERS.title);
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
          CellStyle names = styles.forNames();
          IntStream.of(1, 3).forEach(column -> sheet.setDefaultColumnStyle(column, names));
          for (int line = 0; line < log.size(); line++) {
            Row row = dated(sheet, log.seconds()[line]);
            styles
                .put(
                    row,
                    1,
                    log.productNames().all().get(log.products()[line]),
                    NumberStyle.TEXT,
                    Styles.Role.BODY)
                .setCellStyle(names);
            styles.put(row, 2, log.quantities()[line], NumberStyle.PLAIN, Styles.Role.BODY);
            styles
                .put(
                    row,
                    3,
                    log.customers()[line] < 0 ? "" : log.customerNames().get(log.customers()[line]),
                    NumberStyle.TEXT,
                    Styles.Role.BODY)
                .setCellStyle(names);
          }
          DoubleStream.of(log.firstSecond(), log.lastSecond())
              .filter(second -> Arrays.stream(log.seconds()).noneMatch(each -> each == second))
              .forEach(second -> dated(sheet, second));
        });
  }

  public void save(Path file) {
    for (String name : referredTo.stream().filter(each -> book.getSheet(each) == null).toList()) {
      writer(addResultSheet(name))
          .title(
              "This result has no such figures. The sheet stays because your formulas refer to"
                  + " it.");
      lose("Your formulas refer to sheet " + name + ", which is empty in this result.");
    }
    setProperty(WorkbookProperties.FORMAT, Integer.toString(FORMAT));
    setProperty(WorkbookProperties.SHEETS, String.join("/", generated));
    book.getProperties().getExtendedProperties().setApplication("cycleplan");
    book.forEach(sheet -> sheet.setSelected(book.getSheetIndex(sheet) == 0));
    book.setActiveSheet(0);
    book.setFirstVisibleTab(0);
    OutputFile.write(
        file, input == null ? this::writeTo : out -> input.putBack(this::writeTo, out));
  }

  private void writeTo(OutputStream out) throws IOException {
    if (streamed.isEmpty()) {
      setEmptyPrintAreas();
      book.write(out);
      return;
    }
    try (SXSSFWorkbook whole = new SXSSFWorkbook(book)) {
      // POI's default writes Zip64 headers that strict readers refuse.
      whole.setZip64Mode(Zip64Mode.AsNeeded);
      streamed.forEach((name, content) -> content.accept(whole.createSheet(name)));
      setEmptyPrintAreas();
      whole.write(out);
    }
  }

  /** A print area of one empty cell leaves a sheet out, unless the sheet has one of the user's. */
  private void setEmptyPrintAreas() {
    for (int index = 0; index < book.getNumberOfSheets(); index++) {
      if (unprinted.contains(book.getSheetName(index)) && book.getPrintArea(index) == null) {
        book.setPrintArea(index, "$IV$1");
      }
    }
  }

  private Row dated(Sheet sheet, double second) {
    Row row = sheet.createRow(sheet.getLastRowNum() + 1);
    styles.put(row, 0, DateText.moment(second), NumberStyle.MOMENT, Styles.Role.BODY);
    return row;
  }

  void setProperty(String name, String value) {
    var properties = book.getProperties().getCustomProperties();
    if (properties.contains(name)) {
      properties.getProperty(name).setLpwstr(value);
    } else {
      properties.addProperty(name, value);
    }
  }
}
