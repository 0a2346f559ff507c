package org.cycleplan.internal.io.xlsx;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.ClientAnchor;
import org.apache.poi.ss.usermodel.Comment;
import org.apache.poi.ss.usermodel.DataValidation;
import org.apache.poi.ss.usermodel.DataValidationConstraint;
import org.apache.poi.ss.usermodel.DataValidationConstraint.OperatorType;
import org.apache.poi.ss.usermodel.DataValidationHelper;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.ss.util.CellRangeAddressList;
import org.apache.poi.xssf.usermodel.XSSFSheet;
import org.cycleplan.internal.figures.Intake;
import org.cycleplan.internal.io.cells.Findings;
import org.cycleplan.internal.io.orders.OrderHistory;
import org.cycleplan.internal.io.orders.OrderLog;
import org.cycleplan.internal.io.orders.OrderOptions;
import org.cycleplan.internal.io.scenario.ScenarioFile;
import org.cycleplan.internal.plant.WorkCalendar;
import org.cycleplan.internal.plant.columns.Column;
import org.cycleplan.internal.plant.columns.ProductGroup;
import org.cycleplan.internal.plant.columns.ScenarioSheet;
import org.cycleplan.internal.plant.columns.ValueKind;
import org.cycleplan.internal.report.Listing;
import org.cycleplan.internal.report.NumberStyle;
import org.cycleplan.internal.text.Wording;
import org.jspecify.annotations.Nullable;

/**
 * Writes a workbook to fill in, with each column's meaning beside it and Excel's own validation.
 */
public final class Template {
  public static final String HISTORY_TOO_LONG =
      "The history is too long for a sheet, so give it with --orders each time.";

  private static final int CHECKED_ROWS = 1_000;
  private static final Map<ProductGroup, Integer> GROUP_COLOURS =
      Map.of(
          ProductGroup.STOCK,
          0x3F7455,
          ProductGroup.LOTS,
          0x8A5A14,
          ProductGroup.WHEEL,
          0x66558F,
          ProductGroup.OVERTIME,
          0x666666);

  private final OutputBook output = new OutputBook();

  private Template() {}

  /** Returns what the user should know about the history that was read, if there is one. */
  public static List<String> write(Path file, OrderOptions orders) {
    Path history = orders.file();
    if (history == null) {
      new Template().fill(TemplateRows.EXAMPLES, null, List.of(), file);
      return List.of();
    }
    Findings findings = new Findings();
    OrderLog log = ScenarioFile.readOrders(history, orders, null, findings);
    findings.throwProblems();
    WorkCalendar calendar = WorkCalendar.USUAL;
    TemplateRows rows =
        TemplateRows.of(
            new OrderHistory(log, calendar, findings), log.productNames().all(), calendar);
    if (!rows.customers().isEmpty()) {
      findings.note(
          Wording.count(rows.customers().size(), "regular customer")
              + " suggested. Set May change to yes for those who would accept a fixed slot.");
    }
    boolean fits = log.size() + 2 <= OutputBook.MOST_ROWS;
    if (!fits) {
      findings.note(HISTORY_TOO_LONG);
    }
    new Template().fill(rows, fits ? log : null, findings.intakes(), file);
    return findings.notes();
  }

  private void fill(TemplateRows rows, @Nullable OrderLog log, List<Intake> intakes, Path file) {
    table(ScenarioSheet.PRODUCTS, rows.products());
    settings();
    changeovers(
        rows.products().stream().map(row -> String.valueOf(row.get(Column.PRODUCT))).toList(),
        log != null);
    table(ScenarioSheet.CUSTOMERS, rows.customers());
    table(ScenarioSheet.PLAN, List.of());
    Stream.of(
            ScenarioSheet.HOLIDAYS,
            ScenarioSheet.FORECAST,
            ScenarioSheet.STOCK,
            ScenarioSheet.OPEN_ORDERS,
            ScenarioSheet.LINES,
            ScenarioSheet.ROUTINGS)
        .forEach(sheet -> table(sheet, List.of()));
    if (log == null) {
      table(ScenarioSheet.ORDERS, List.of());
    } else {
      output.streamOrders(log);
    }
    guide();
    ResultWorkbook.intake(output, intakes);
    if (!intakes.isEmpty()) {
      output.book.setSheetOrder(ResultSheets.INTAKE, output.book.getNumberOfSheets() - 1);
    }
    output.save(file);
  }

  private void table(ScenarioSheet tab, List<Map<Column, Object>> rows) {
    XSSFSheet sheet = output.book.createSheet(tab.title);
    List<Column> columns = ProductGroup.offered(tab);
    Listing.Builder<Map<Column, Object>> listing = Listing.of(rows);
    columns.forEach(
        column -> listing.column(column.header, look(column), row -> row.getOrDefault(column, "")));
    output.writer(sheet).only(listing.build(tab.title, ""));
    for (Column column : columns) {
      int position = columns.indexOf(column);
      if (column.kind == ValueKind.TEXT) {
        takeNames(sheet, position);
      } else {
        sheet.setDefaultColumnStyle(
            position, output.styles.style(look(column), Styles.Role.BODY, false));
      }
      sheet.setColumnWidth(
          position,
          Math.max(
              sheet.getColumnWidth(position),
              256 * (column.kind == ValueKind.TEXT || column.kind == ValueKind.DATE ? 18 : 12)));
      comment(sheet.getRow(0).getCell(position), column.meaning);
      validate(sheet, column, new CellRangeAddressList(1, CHECKED_ROWS, position, position));
    }
    if (tab == ScenarioSheet.PRODUCTS) {
      groupOptional(sheet, columns);
    }
  }

  /** Each subject gets a colour of its own, and all of them can be folded away. */
  private void groupOptional(XSSFSheet sheet, List<Column> columns) {
    int first = ProductGroup.BASICS.columns.size();
    for (int position = first; position < columns.size(); position++) {
      Cell header = sheet.getRow(0).getCell(position);
      header.setCellStyle(
          output.styles.tinted(
              header.getCellStyle(),
              ProductGroup.of(columns.get(position)).map(GROUP_COLOURS::get).orElseThrow()));
      sheet.getColumnHelper().getColumn(position, false).setOutlineLevel((short) 1);
    }
    sheet.getCTWorksheet().getSheetFormatPr().setOutlineLevelCol((short) 1);
    sheet.setRowSumsRight(false);
  }

  private void settings() {
    Sheet sheet = output.book.createSheet(ScenarioSheet.SETTINGS.title);
    List<Column> settings = ScenarioSheet.SETTINGS.columns();
    Map<Column, Object> usual =
        Map.of(
            Column.HOURS_PER_DAY,
            8,
            Column.DAYS_PER_WEEK,
            5,
            Column.STEP,
            1,
            Column.CYCLE_STEP,
            1,
            Column.MAX_RUNS_PER_PRODUCT,
            1);
    output
        .writer(sheet)
        .only(
            Listing.of(settings)
                .column("Setting", NumberStyle.TEXT, column -> column.header)
                .column("Value", NumberStyle.PLAIN, column -> usual.getOrDefault(column, ""))
                .column("Meaning", NumberStyle.TEXT, column -> column.meaning)
                .build("", ""));
    sheet.setColumnWidth(1, 18 * 256);
    for (Column setting : settings) {
      int row = settings.indexOf(setting) + 1;
      sheet
          .getRow(row)
          .getCell(1)
          .setCellStyle(output.styles.style(look(setting), Styles.Role.BODY, false));
      validate(sheet, setting, new CellRangeAddressList(row, row, 1, 1));
    }
  }

  /**
   * Example names are left out, so that renaming a product does not leave a stale matrix behind.
   */
  private void changeovers(List<String> names, boolean named) {
    Sheet sheet = output.book.createSheet(ScenarioSheet.CHANGEOVERS.title);
    List<String> shown = named && names.size() <= 100 ? names : List.of();
    Listing.Builder<String> listing =
        Listing.of(shown).column("From \\ To", NumberStyle.TEXT, name -> name);
    shown.forEach(name -> listing.column(name, NumberStyle.PLAIN, from -> ""));
    output.writer(sheet).only(listing.build("", ""));
    takeNames(sheet, 0);
    sheet.getRow(0).setRowStyle(output.styles.forNames());
    comment(sheet.getRow(0).getCell(0), ScenarioSheet.CHANGEOVERS_MEANING);
  }

  private void takeNames(Sheet sheet, int column) {
    sheet.setDefaultColumnStyle(column, output.styles.forNames());
    IntStream.rangeClosed(1, sheet.getLastRowNum())
        .mapToObj(sheet::getRow)
        .filter(Objects::nonNull)
        .map(row -> row.getCell(column))
        .filter(Objects::nonNull)
        .forEach(cell -> cell.setCellStyle(output.styles.forNames()));
  }

  private void guide() {
    SheetWriter writer = output.writer(output.book.createSheet("Guide"));
    writer.title("How to fill in this workbook");
    writer.paragraph(
        "Only the Products sheet is needed: one row for each product, in place of any examples. Its"
            + " blue columns are enough to start with; the others are for plants that need them. An"
            + " empty cell means that something does not apply; it is not a 0. Hours and days are"
            + " working time. Save the workbook, and run: cycleplan optimize FILE",
        false);
    writer.paragraph("Changeovers sheet. " + ScenarioSheet.CHANGEOVERS_MEANING, false);
    writer.paragraph(
        "Several lines. Name them on the Lines sheet, and say on Routings where each product can be"
            + " made, and how fast. A sheet named Changeovers and a line's name holds that line's"
            + " changeovers.",
        false);
    writer.gap();
    writer.table(
        Listing.of(
                Arrays.stream(ScenarioSheet.values())
                    .filter(tab -> tab != ScenarioSheet.SETTINGS)
                    .flatMap(
                        tab ->
                            ProductGroup.offered(tab).stream().filter(column -> column.tab == tab))
                    .toList())
            .column("Sheet", NumberStyle.TEXT, column -> column.tab.title)
            .column(
                "Group",
                NumberStyle.TEXT,
                column -> ProductGroup.of(column).map(group -> group.title).orElse(""))
            .column("Column", NumberStyle.TEXT, column -> column.header)
            .column("Unit and meaning", NumberStyle.TEXT, column -> column.meaning)
            .build("", ""));
    writer.finish();
  }

  private static NumberStyle look(Column column) {
    return switch (column.kind) {
      case TEXT, YES_NO -> NumberStyle.TEXT;
      case DATE -> column == Column.ORDER_DATE ? NumberStyle.MOMENT : NumberStyle.DATE;
      case TIME_OF_DAY -> NumberStyle.TIME;
      case SHARE, PORTION -> NumberStyle.PERCENT;
      default -> NumberStyle.PLAIN;
    };
  }

  private void comment(Cell cell, String text) {
    ClientAnchor anchor = output.book.getCreationHelper().createClientAnchor();
    anchor.setCol1(cell.getColumnIndex());
    anchor.setCol2(cell.getColumnIndex() + 4);
    anchor.setRow1(0);
    anchor.setRow2(6);
    Comment comment = cell.getSheet().createDrawingPatriarch().createCellComment(anchor);
    comment.setString(output.book.getCreationHelper().createRichTextString(text));
    cell.setCellComment(comment);
  }

  private static void validate(Sheet sheet, Column column, CellRangeAddressList cells) {
    DataValidationHelper helper = sheet.getDataValidationHelper();
    ValueKind kind = column.kind;
    String least = BigDecimal.valueOf(kind.least).toPlainString();
    String most = BigDecimal.valueOf(kind.most).toPlainString();
    DataValidationConstraint constraint =
        switch (kind) {
          case TEXT -> helper.createTextLengthConstraint(OperatorType.BETWEEN, "0", "255");
          case YES_NO -> helper.createExplicitListConstraint(new String[] {"yes", "no"});
          case DATE -> helper.createDateConstraint(OperatorType.GREATER_THAN, "1", null, null);
          case COUNT -> helper.createIntegerConstraint(OperatorType.BETWEEN, least, most);
          default -> helper.createDecimalConstraint(OperatorType.BETWEEN, least, most);
        };
    DataValidation validation = helper.createValidation(constraint, cells);
    validation.createPromptBox(column.header, column.meaning);
    validation.setShowPromptBox(true);
    validation.createErrorBox(
        column.header,
        "This must be " + (kind == ValueKind.TEXT ? "a short text" : kind.expected) + ".");
    validation.setShowErrorBox(true);
    sheet.addValidationData(validation);
  }
}
