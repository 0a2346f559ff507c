package org.cycleplan.internal.io.xlsx;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.apache.poi.xssf.usermodel.XSSFWorkbookType;
import org.cycleplan.internal.io.files.SourceFile;
import org.cycleplan.internal.io.files.SourceSheet;
import org.cycleplan.internal.io.files.Value;
import org.cycleplan.internal.io.scenario.FixedSlotCells;
import org.cycleplan.internal.io.scenario.ScenarioFile;
import org.cycleplan.internal.plant.Plan;
import org.cycleplan.internal.plant.columns.Column;
import org.cycleplan.internal.plant.columns.ScenarioSheet;
import org.cycleplan.internal.report.Listing;
import org.cycleplan.internal.report.NumberStyle;
import org.cycleplan.internal.report.PlanTables;

/**
 * Starts a result from its input, so that the result is a scenario too. An ordinary .xlsx file
 * keeps its formulas and formatting; any other keeps its values.
 */
public final class ScenarioCopy {

  private final ScenarioFile scenario;
  private final Plan plan;
  private final boolean planIsNew;
  private final boolean addsOrders;
  private final Map<ScenarioSheet, Listing> lists;

  private ScenarioCopy(ScenarioFile scenario, Plan plan) {
    this.scenario = scenario;
    this.plan = plan;
    planIsNew = !scenario.plan().equals(Optional.of(plan));
    addsOrders = scenario.outsideOrders != null && holdsOrders(scenario);
    lists = OutsideLists.of(scenario);
  }

  /** What a result will lack, if anything. */
  public static Optional<String> warning(ScenarioFile scenario) {
    return holdsOrders(scenario)
        ? Optional.empty()
        : Optional.of(
            "The history is too long for a sheet, so give it with --orders when you read a result"
                + " workbook.");
  }

  /** Whether a result can hold the scenario's history; a sheet has a little over a million rows. */
  private static boolean holdsOrders(ScenarioFile scenario) {
    return scenario.outsideOrders == null
        || scenario.outsideOrders.size() + 2 <= OutputBook.MOST_ROWS;
  }

  /**
   * Writes the scenario with this plan as its Plan, and with the sheets that {@code results} adds.
   */
  public static void write(
      ScenarioFile scenario, Plan plan, Path file, Consumer<OutputBook> results) {
    ScenarioCopy copy = new ScenarioCopy(scenario, plan);
    try (SourceFile source = SourceFile.open(scenario.snapshot())) {
      OutputBook output = copy.load(source).map(copy::edited).orElseGet(() -> copy.copied(source));
      if (copy.addsOrders) {
        output.streamOrders(requireNonNull(scenario.outsideOrders));
      }
      copy.lists.forEach(
          (sheet, list) -> output.writer(output.book.createSheet(sheet.title)).only(list));
      if (copy.planIsNew) {
        output
            .writer(output.book.createSheet(ScenarioSheet.PLAN.title))
            .only(PlanTables.runs(scenario.plant(), plan));
        output.book.setSheetOrder(ScenarioSheet.PLAN.title, 0);
      }
      results.accept(output);
      if (copy.planIsNew) {
        output.book.setSheetOrder(ScenarioSheet.PLAN.title, 1);
      }
      output.save(file);
    }
  }

  private Optional<XSSFWorkbook> load(SourceFile source) {
    if (!source.editable()) {
      return Optional.empty();
    }
    try (InputStream in = scenario.snapshot().stream()) {
      XSSFWorkbook book = new XSSFWorkbook(in);
      book.setWorkbookType(XSSFWorkbookType.XLSX);
      boolean hasMacros =
          !book.getPackage().getPartsByName(Pattern.compile(".*vbaProject.*")).isEmpty();
      return hasMacros || book.getNumberOfSheets() != source.sheets().size()
          ? Optional.empty()
          : Optional.of(book);
    } catch (IOException | RuntimeException strictOrUnusual) {
      return Optional.empty();
    }
  }

  private OutputBook edited(XSSFWorkbook book) {
    OutputBook output = new OutputBook(book);
    for (int index = 0; index < book.getNumberOfSheets(); index++) {
      Sheet sheet = book.getSheetAt(index);
      slotAnswers(sheet.getSheetName())
          .forEach(
              (rowNumber, answer) -> {
                Row row = sheet.getRow(rowNumber - 1);
                int column = requireNonNull(scenario.slotCells).column();
                Cell cell = row.getCell(column);
                if (cell == null && row.getCell(column - 1) != null) {
                  row.createCell(column).setCellStyle(row.getCell(column - 1).getCellStyle());
                }
                row.getCell(column, Row.MissingCellPolicy.CREATE_NULL_AS_BLANK).setBlank();
                row.getCell(column).setCellValue(answer);
              });
      String name = keptName(sheet.getSheetName(), output);
      if (!name.equals(sheet.getSheetName())) {
        book.setSheetName(index, name);
      }
    }
    return output;
  }

  private OutputBook copied(SourceFile source) {
    OutputBook output = new OutputBook(new XSSFWorkbook());
    List<SourceSheet> inOrder =
        source.sheets().stream()
            .sorted(Comparator.comparing(sheet -> isReplaced(sheet.name())))
            .toList();
    for (SourceSheet from : inOrder) {
      Map<Integer, String> answers = slotAnswers(from.name());
      output.stream(
          keptName(from.name(), output),
          sheet -> {
            sheet.setDefaultColumnWidth(20);
            from.reader()
                .read(
                    row -> {
                      Row copy = sheet.createRow(row.number() - 1);
                      IntStream.range(0, row.width())
                          .filter(column -> !row.get(column).isBlank())
                          .forEach(column -> put(output.styles, copy, column, row.get(column)));
                      if (answers.containsKey(row.number())) {
                        put(
                            output.styles,
                            copy,
                            requireNonNull(scenario.slotCells).column(),
                            Value.of(answers.get(row.number())));
                      }
                      if (row.merged() && row.filled() == 1) {
                        sheet.addMergedRegionUnsafe(
                            new CellRangeAddress(
                                copy.getRowNum(), copy.getRowNum(), row.width() - 1, row.width()));
                      }
                      return true;
                    });
          });
    }
    return output;
  }

  private boolean isReplaced(String name) {
    return replaced(name).isPresent();
  }

  private Optional<ScenarioSheet> replaced(String name) {
    return Arrays.stream(ScenarioSheet.values())
        .filter(
            sheet ->
                sheet.isNamed(name)
                    && (lists.containsKey(sheet)
                        || (planIsNew && sheet == ScenarioSheet.PLAN)
                        || (addsOrders && sheet == ScenarioSheet.ORDERS)))
        .findFirst();
  }

  private String keptName(String name, OutputBook output) {
    return replaced(name)
        .map(sheet -> output.freeName("Previous " + sheet.title.toLowerCase(Locale.ROOT)))
        .orElse(name);
  }

  /** The new content of the Fixed slot column, by row number, if this sheet has it. */
  private Map<Integer, String> slotAnswers(String sheet) {
    FixedSlotCells cells = scenario.slotCells;
    Map<Integer, String> answers = new HashMap<>();
    if (planIsNew && cells != null && cells.sheet().equals(sheet)) {
      answers.put(cells.headerRow(), Column.FIXED_SLOT.header);
      for (int product = 0; product < cells.rows().size(); product++) {
        List<Integer> rows = cells.rows().get(product);
        for (int customer = 0; customer < rows.size(); customer++) {
          answers.put(
              rows.get(customer),
              plan.rules().get(product).fixedSlots().contains(customer) ? "yes" : "no");
        }
      }
    }
    return answers;
  }

  private static void put(Styles styles, Row row, int column, Value value) {
    if (value instanceof Value.Numeric numeric && numeric.digits() == 0) {
      styles.put(row, column, numeric.value(), NumberStyle.PLAIN, Styles.Role.BODY);
    } else if (value instanceof Value.Time time) {
      styles.put(row, column, time.hours() / 24, NumberStyle.DURATION, Styles.Role.BODY);
    } else if (value instanceof Value.Moment date) {
      styles.put(row, column, date.moment(), NumberStyle.MOMENT, Styles.Role.BODY);
    } else {
      styles.put(row, column, value.text(), NumberStyle.TEXT, Styles.Role.BODY);
    }
  }
}
