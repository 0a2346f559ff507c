package org.cycleplan.internal.io.xlsx;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.cycleplan.internal.io.files.SourceFile;
import org.cycleplan.internal.io.files.SourceSheet;
import org.cycleplan.internal.io.files.WorkbookProperties;
import org.cycleplan.internal.io.scenario.FixedSlotCells;
import org.cycleplan.internal.io.scenario.ScenarioFile;
import org.cycleplan.internal.plant.columns.Column;
import org.cycleplan.internal.plant.columns.ScenarioSheet;
import org.cycleplan.internal.report.Listing;

/**
 * Starts a result from its input, so that the result is a scenario too. The sheets of an .xlsx file
 * come back as they went in; any other file keeps its values.
 */
public final class ScenarioCopy {
  private final ScenarioFile scenario;
  private final Optional<NewPlan> plan;
  private final SourceFile source;

  private final boolean addsOrders;
  private final Map<ScenarioSheet, Listing> lists;
  private final Set<String> oldFigures;

  private ScenarioCopy(ScenarioFile scenario, Optional<NewPlan> plan, SourceFile source) {
    this.scenario = scenario;
    this.plan = plan;
    this.source = source;

    addsOrders = scenario.outsideOrders != null && holdsOrders(scenario);
    lists = OutsideLists.of(scenario);
    oldFigures = ResultSheets.in(source);
  }

  /** What a result will lack, if anything. */
  public static Optional<String> warning(ScenarioFile scenario) {
    return holdsOrders(scenario)
        ? Optional.empty()
        : Optional.of(
            "The history is too long for a sheet, so give it with --orders when you read a result"
                + " workbook.");
  }

  /**
   * Writes the scenario with any new plan as its Plan, and with the sheets that {@code results}
   * adds. Returns a sentence for each thing of the input that it could not keep.
   */
  static List<String> write(
      ScenarioFile scenario, Optional<NewPlan> plan, Path file, Consumer<OutputBook> results) {
    try (SourceFile source = SourceFile.open(scenario.snapshot())) {
      return new ScenarioCopy(scenario, plan, source).write(file, results);
    }
  }

  /** A sheet has a little over a million rows. */
  private static boolean holdsOrders(ScenarioFile scenario) {
    return scenario.outsideOrders == null
        || scenario.outsideOrders.size() + 2 <= OutputBook.MOST_ROWS;
  }

  private List<String> write(Path file, Consumer<OutputBook> results) {
    Map<Integer, String> answers = slotAnswers();
    OutputBook output =
        KeptSheets.load(
                scenario.snapshot(),
                source,
                answers.isEmpty() ? Set.of() : Set.of(requireNonNull(scenario.slotCells).sheet()))
            .map(kept -> edited(kept, answers))
            .orElseGet(() -> copied(answers));
    output.setProperty(WorkbookProperties.LINE, scenario.lineId());
    if (addsOrders) {
      output.streamOrders(requireNonNull(scenario.outsideOrders));
    }
    lists.forEach((sheet, list) -> output.writer(output.book.createSheet(sheet.title)).only(list));
    if (plan.isPresent()) {
      output.writer(output.book.createSheet(ScenarioSheet.PLAN.title)).only(plan.get().runs());
      output.book.setSheetOrder(ScenarioSheet.PLAN.title, 0);
    }
    results.accept(output);
    if (plan.isPresent()) {
      output.book.setSheetOrder(ScenarioSheet.PLAN.title, 1);
    }
    output.save(file);
    return output.losses();
  }

  private OutputBook edited(KeptSheets kept, Map<Integer, String> answers) {
    OutputBook output = new OutputBook(kept, oldFigures);
    XSSFWorkbook book = output.book;
    answers.forEach((rowNumber, answer) -> answer(output, rowNumber, answer));
    for (int index = 0; index < book.getNumberOfSheets(); index++) {
      kept.rename(index, keptName(book.getSheetName(index), output));
    }
    // Formulas may refer to the Plan, the Fixed slot column or the figures, which are new.
    output.askForRecalculation(
        source,
        source.sheets().stream()
            .map(SourceSheet::name)
            .filter(
                name ->
                    oldFigures.contains(name)
                        || replaced(name).isPresent()
                        || (!answers.isEmpty()
                            && name.equals(requireNonNull(scenario.slotCells).sheet())))
            .collect(Collectors.toSet()));

    return output;
  }

  private void answer(OutputBook output, int rowNumber, String answer) {
    FixedSlotCells cells = requireNonNull(scenario.slotCells);
    Row row = output.book.getSheet(cells.sheet()).getRow(rowNumber - 1);
    Cell cell = row.getCell(cells.column());
    if (cell == null) {
      cell = row.createCell(cells.column());
      if (row.getCell(cells.column() - 1) != null) {
        cell.setCellStyle(row.getCell(cells.column() - 1).getCellStyle());
      }
    } else if (rowNumber == cells.headerRow() && cell.getCellType() != CellType.BLANK) {
      return;
    } else if (cell.getCellType() == CellType.FORMULA) {
      output.lose(
          "The formula in "
              + cells.sheet()
              + "!"
              + cell.getAddress()
              + " is replaced by the plan's answer, "
              + answer
              + ".");
    }
    cell.setBlank();
    cell.setCellValue(answer);
  }

  private OutputBook copied(Map<Integer, String> slotAnswers) {
    OutputBook output = new OutputBook();
    output.loseAllButValues(scenario.name());
    // A sheet that gives way is named last, so that it takes no other sheet's name.
    source.sheets().stream()
        .filter(sheet -> !oldFigures.contains(sheet.name()))
        .sorted(Comparator.comparing(sheet -> replaced(sheet.name()).isPresent()))
        .forEach(
            from -> {
              FixedSlotCells cells = scenario.slotCells;
              boolean hasSlots = cells != null && cells.sheet().equals(from.name());
              output.stream(
                  keptName(from.name(), output),
                  sheet ->
                      SheetValues.copy(
                          from,
                          sheet,
                          output.styles,
                          hasSlots ? slotAnswers : Map.of(),
                          cells == null ? 0 : cells.column()));
            });
    return output;
  }

  private Optional<ScenarioSheet> replaced(String name) {
    return Arrays.stream(ScenarioSheet.values())
        .filter(
            sheet ->
                sheet.isNamed(name)
                    && (lists.containsKey(sheet)
                        || (plan.isPresent() && sheet == ScenarioSheet.PLAN)
                        || (addsOrders && sheet == ScenarioSheet.ORDERS)))
        .findFirst();
  }

  private String keptName(String name, OutputBook output) {
    String kept =
        replaced(name)
            .map(sheet -> output.freeName("Previous " + sheet.title.toLowerCase(Locale.ROOT)))
            .orElse(name);
    if (ScenarioSheet.ORDERS.isNamed(name) && scenario.recordedPlant().hasHistory()) {
      output.leaveOutOfPrint(kept);
    }
    return kept;
  }

  /** The cells of the Fixed slot column that change, by row number, and its header if any does. */
  private Map<Integer, String> slotAnswers() {
    FixedSlotCells cells = scenario.slotCells;
    Map<Integer, String> answers = new TreeMap<>();
    for (int product = 0;
        cells != null && plan.isPresent() && product < cells.rows().size();
        product++) {
      List<Integer> rows = cells.rows().get(product);
      for (int customer = 0; customer < rows.size(); customer++) {
        boolean slot = plan.get().slots().apply(product).contains(customer);
        if (slot != scenario.plant().product(product).customers().get(customer).hasSlotNow()) {
          answers.put(cells.headerRow(), Column.FIXED_SLOT.header);
          answers.put(rows.get(customer), slot ? "yes" : "no");
        }
      }
    }
    return answers;
  }
}
