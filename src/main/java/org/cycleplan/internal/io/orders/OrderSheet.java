package org.cycleplan.internal.io.orders;

import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongConsumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cycleplan.internal.io.cells.Findings;
import org.cycleplan.internal.io.files.DateText;
import org.cycleplan.internal.io.files.InputLimits;
import org.cycleplan.internal.io.files.NumberText;
import org.cycleplan.internal.io.files.PeriodText;
import org.cycleplan.internal.io.files.Readings;
import org.cycleplan.internal.io.files.SheetRow;
import org.cycleplan.internal.io.files.SourceSheet;
import org.cycleplan.internal.io.files.Value;
import org.cycleplan.internal.plant.columns.ScenarioSheet;
import org.cycleplan.internal.text.InputException;
import org.cycleplan.internal.text.Spelling;
import org.cycleplan.internal.text.Wording;

/**
 * Reads the rows of one sheet of a history, in any of its layouts. In a table, each figure counts
 * as a line.
 */
final class OrderSheet {
  private static final Pattern DECIMALS = Pattern.compile("\\D{0,4}[\\d.,]+\\D{0,4}");
  private static final int ROWS_FOR_CONVENTIONS = 200;

  private final SourceSheet sheet;
  private final OrderColumns columns;
  private final OrderLines lines;
  private final LineTally tally;
  private final LineFilter filter;
  private final FillDown fill;
  private final DateCells dateCells;

  /** For a table: what heads each column of figures. */
  private final Map<Integer, Integer> productByColumn = new LinkedHashMap<>();

  private final Map<Integer, Readings> dateByColumn = new LinkedHashMap<>();

  private LongConsumer onLine = fingerprint -> {};
  private Value lastDate = Value.Text.BLANK;
  private Readings lastReadings = Readings.NONE;

  OrderSheet(
      SourceSheet sheet,
      OrderColumns columns,
      OrderLines lines,
      OrderOptions options,
      Findings findings) {
    this.sheet = sheet;
    this.columns = columns;
    this.lines = lines;
    tally = lines.tally;
    SheetRow header = columns.header();
    boolean periods = columns.layout() == OrderColumns.Layout.PERIODS_ACROSS;
    dateCells =
        new DateCells(
            periods
                ? header.cells()
                : columns.sample().stream().map(row -> row.get(columns.date())).toList(),
            options,
            sheet.place(header.number(), Math.max(0, columns.date())),
            findings);
    if (periods) {
      Arrays.stream(PeriodHeaders.columns(header)).forEach(this::addPeriod);
    } else if (columns.layout() == OrderColumns.Layout.PRODUCTS_ACROSS) {
      chooseProductColumns();
    }
    List<Integer> taken =
        Stream.of(columns.used(), productByColumn.keySet(), dateByColumn.keySet())
            .<Integer>flatMap(Collection::stream)
            .toList();
    filter =
        new LineFilter(sheet, header, ScenarioSheet.ORDERS, taken, tally, lines.seen, findings);
    fill = new FillDown(columns, filter.statusColumns());
    tally.addColumns(
        sheet, header, Stream.concat(taken.stream(), filter.columns().stream()).toList());
    observeOtherNumbers(taken);
  }

  /** The listener gets a fingerprint of each order. */
  void read(LongConsumer listener) {
    onLine = listener;
    int[] rows = new int[1];
    sheet
        .reader()
        .read(
            row -> {
              if (++rows[0] > InputLimits.ORDER_LINES || lines.size() > InputLimits.ORDER_LINES) {
                throw new InputException(
                    sheet.name()
                        + " is too long: the limit is "
                        + Wording.number(InputLimits.ORDER_LINES)
                        + " order lines.");
              }
              if (row.number() > columns.header().number()) {
                readRow(row);
              }
              return true;
            });
  }

  private void readRow(SheetRow row) {
    int key = columns.date() >= 0 ? columns.date() : columns.product();
    if (!row.get(key).isBlank() && row.get(key).equals(columns.header().get(key))) {
      tally.leaveOut("repeating the header", 1);
    } else if (isTotal(row)) {
      tally.leaveOut("with a total", 1);
      fill.endGroup();
    } else if (columns.layout() == OrderColumns.Layout.PRODUCTS_ACROSS) {
      readProducts(row);
    } else if (columns.layout() == OrderColumns.Layout.PERIODS_ACROSS) {
      readPeriods(row);
    } else if (fill.isHeading(row)) {
      tally.leaveOut("heading a group", 1);
    } else {
      readOrder(fill.completed(row));
    }
  }

  private boolean isTotal(SheetRow row) {
    if (columns.date() < 0) {
      return LineFilter.isTotal(row.get(columns.product()))
          && lines.products.find(row.get(columns.product()).text()) < 0;
    }
    return !date(row).isValid()
        && lines.products.find(row.get(columns.product()).text()) < 0
        && row.cells().stream().anyMatch(LineFilter::isTotal);
  }

  private void readOrder(SheetRow row) {
    Value name = fill.product(row);
    Value dateCell = row.get(columns.date());
    Readings date = coveredDate(row);
    Value quantity = row.get(columns.quantity());
    if (name instanceof Value.Fault) {
      cannotRead(row, columns.product(), "a product");
    } else if (!date.isValid()
        && !NumberText.read(quantity).isValid()
        && lines.products.find(name.text()) < 0) {
      tally.leaveOut("with a remark, and no order", 1);
    } else if (name.isBlank()) {
      // A result marks the ends of its history with a date alone.
      if (quantity.isBlank()) {
        tally.leaveOut("with no product", 1);
      } else {
        cannotUse("with no product", row, columns.product());
      }
    } else if (!lines.addsProducts() && lines.product(name.text(), sheet) < 0) {
      tally.leaveOutOtherProduct(name.text());
    } else if (filter.passes(row, 1)) {
      if (!date.isValid()
          && (hasNoDate(row) || (lines.addsProducts() && !dateCell.text().matches("[#\\d].*")))) {
        cannotUse("with no date", row, columns.date());
      } else {
        addFigure(row, date, lines.product(name.text(), sheet), columns.quantity());
      }
    }
  }

  private void readProducts(SheetRow row) {
    Readings date = coveredDate(row);
    Value dateCell = row.get(columns.date());
    List<Integer> filled =
        productByColumn.keySet().stream().filter(column -> !row.get(column).isBlank()).toList();
    if (!date.isValid()
        && (hasNoDate(row)
            || !(dateCell instanceof Value.Fault || dateCell.text().matches("\\d.*"))
            || row.filled() == 1)) {
      tally.cannotUse(
          "with no date", filled.size(), () -> sheet.place(row.number(), columns.date()));
    } else if (filter.passes(row, filled.size())) {
      filled.forEach(
          column -> addFigure(row, date, productByColumn.getOrDefault(column, -1), column));
    }
  }

  private void readPeriods(SheetRow row) {
    Value name = fill.product(row);
    List<Integer> filled =
        dateByColumn.keySet().stream().filter(column -> !row.get(column).isBlank()).toList();
    if (name.isBlank()) {
      tally.cannotUse(
          "with no product", filled.size(), () -> sheet.place(row.number(), columns.product()));
    } else if (!filled.isEmpty() && filter.passes(row, filled.size())) {
      int product = lines.product(name.text(), sheet);
      for (int column : filled) {
        if (product < 0) {
          tally.leaveOutOtherProduct(name.text());
        } else {
          addFigure(row, dateByColumn.getOrDefault(column, Readings.NONE), product, column);
        }
      }
    }
  }

  private void addFigure(SheetRow row, Readings date, int product, int column) {
    Value cell = row.get(column);
    Readings quantity = NumberText.read(cell);
    if (cell.isBlank()) {
      cannotUse("with no quantity", row, column);
    } else if (cell.text().equals("-") || quantity.first() == 0 || quantity.second() == 0) {
      lines.quantities.convention.observe(quantity);
      tally.leaveOut("with a quantity of 0", 1);
    } else if (!quantity.isValid()) {
      cannotRead(row, column, "a quantity");
    } else if (!date.isValid()) {
      cannotRead(row, columns.date(), "a date");
    } else if (sheet.delimiter() != 0
        && row.width() > columns.header().width()
        && row.get(row.width() - 1).text().matches("[\\d.]+")) {
      cannotRead(
          row, row.width() - 1, "under any header; is a delimiter inside a value not quoted");
    } else {
      filter.checkUnit(row, product, lines.products.all().get(product), cell);
      lines.add(date, product, quantity, sheet, row, column, row.get(columns.customer()));
      onLine.accept((31L * date.hashCode() + product) * 0x9E3779B97F4A7C15L + quantity.hashCode());
    }
  }

  private boolean hasNoDate(SheetRow row) {
    Value cell = row.get(columns.date());
    return cell.isBlank() || DateCells.standsForNone(cell, DateText.read(cell));
  }

  /**
   * Any line's date counts towards the time that the history covers, unless the user has hidden it.
   */
  private Readings coveredDate(SheetRow row) {
    Readings date = date(row);
    if (date.isValid()
        && !row.hidden()
        && (lines.allDates.size() == 0 || !date.equals(lines.allDates.last()))) {
      lines.allDates.add(date, row.get(columns.date()), sheet, row, columns.date());
    }
    return date;
  }

  private Readings date(SheetRow row) {
    Value cell = row.get(columns.date());
    if (columns.year() >= 0 && cell.text().matches("\\d\\d?")) {
      boolean weeks =
          UsualHeaders.key(columns.header().get(columns.date()).text()).matches("week|woche");
      cell =
          Value.of(
              row.get(columns.year()).text()
                  + (weeks ? "-W" : cell.text().length() == 1 ? "-0" : "-")
                  + cell.text());
    }
    if (!cell.equals(lastDate)) {
      lastDate = cell;
      lastReadings = readDate(cell);
    }
    Value time = row.get(columns.time());
    double hours =
        time.isBlank() || cell.text().contains(":")
            ? Double.NaN
            : NumberText.clockHours(time.text());
    return Double.isNaN(hours)
        ? lastReadings
        : new Readings(lastReadings.first() + hours * 3600, lastReadings.second() + hours * 3600);
  }

  private Readings readDate(Value cell) {
    Readings date = DateText.read(dateCells.plain(cell));
    if (!date.isValid()) {
      date = PeriodText.read(cell);
      lines.namesPeriods |= date.isValid();
    }
    return DateCells.standsForNone(cell, date) ? Readings.NONE : date;
  }

  private void addPeriod(int column) {
    Readings date = readDate(columns.header().get(column));
    if (date.isValid()) {
      dateByColumn.put(column, date);
      lines.allDates.add(date, columns.header().get(column), sheet, columns.header(), column);
    } else {
      cannotRead(columns.header(), column, "a date");
    }
  }

  /** With no list of products, a column counts if it holds only quantities that can be orders. */
  private void chooseProductColumns() {
    List<SheetRow> sample = columns.sample().stream().filter(row -> date(row).isValid()).toList();
    for (int column = 0; column < columns.header().width(); column++) {
      String name = columns.header().get(column).text();
      int position = column;
      List<Readings> cells =
          sample.stream()
              .map(row -> row.get(position))
              .filter(cell -> !cell.isBlank())
              .map(NumberText::read)
              .toList();
      boolean quantitiesOnly =
          !Spelling.key(name).matches("(grand)?totals?|sum")
              && 2 * cells.stream().filter(Readings::isValid).count() > cells.size()
              && 50 * cells.stream().filter(cell -> cell.first() < 0 || cell.second() < 0).count()
                  <= cells.size();
      int product =
          columns.used().contains(column)
                  || name.isEmpty()
                  || (lines.addsProducts() && !quantitiesOnly)
              ? -1
              : lines.product(name, sheet);
      if (product >= 0) {
        productByColumn.put(column, product);
      } else if (quantitiesOnly && !name.isEmpty() && !columns.used().contains(column)) {
        tally.otherProducts.add(name);
      }
    }
  }

  /** Commas as delimiters suggest a decimal point, but dates such as 31.01.2026 suggest a comma. */
  private void observeOtherNumbers(List<Integer> taken) {
    List<SheetRow> rows = columns.sample().stream().limit(ROWS_FOR_CONVENTIONS).toList();
    rows.forEach(
        row ->
            IntStream.range(0, row.width())
                .filter(column -> !taken.contains(column) && column != columns.order())
                .mapToObj(row::get)
                .filter(
                    cell -> cell instanceof Value.Text && DECIMALS.matcher(cell.text()).matches())
                .forEach(cell -> lines.otherNumbers.observe(NumberText.read(cell))));
    lines.pointIsUsual =
        sheet.delimiter() == ','
            && rows.stream()
                .noneMatch(
                    row -> row.get(columns.date()).text().matches("\\d\\d?\\.\\d\\d?\\.\\d.*"));
  }

  private void cannotUse(String why, SheetRow row, int column) {
    tally.cannotUse(why, 1, () -> sheet.place(row.number(), column));
  }

  private void cannotRead(SheetRow row, int column, String expected) {
    lines.cannotRead(sheet.place(row.number(), column), row.get(column), expected);
  }
}
