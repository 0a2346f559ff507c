package org.cycleplan.internal.io.orders;

import java.time.LocalDate;
import java.time.YearMonth;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.cycleplan.internal.io.cells.Entry;
import org.cycleplan.internal.io.cells.Findings;
import org.cycleplan.internal.io.cells.Names;
import org.cycleplan.internal.io.files.SourceSheet;
import org.cycleplan.internal.plant.Today;
import org.cycleplan.internal.plant.columns.Column;
import org.cycleplan.internal.text.Spelling;
import org.cycleplan.internal.text.Wording;

/** Reads the stock on hand and the open orders. */
public final class TodayReader {
  private static final List<Column> STOCK = List.of(Column.STOCK_PRODUCT, Column.ON_HAND);
  private static final List<Column> OPEN_ORDERS =
      List.of(Column.OPEN_PRODUCT, Column.OPEN_QUANTITY, Column.DUE_DATE);

  /** A date further from today than this is a slip. */
  private static final int MOST_YEARS_AWAY = 10;

  private final Names names;
  private final OrderOptions options;
  private final Findings findings;

  public TodayReader(Names names, OrderOptions options, Findings findings) {
    this.names = names;
    this.options = options;
    this.findings = findings;
  }

  /** For each product, the sum of its lines. */
  public List<Double> stock(List<SourceSheet> sheets) {
    Double[] onHand = new Double[names.all().size()];
    Arrays.fill(onHand, 0.0);
    find(sheets, STOCK)
        .ifPresent(
            list -> {
              list.read(Column.STOCK_PRODUCT, Column.ON_HAND, null, names)
                  .tally
                  .read(list.lines.size());
              int[] lines = new int[onHand.length];
              for (ExportList.Line line : list.lines) {
                onHand[line.product()] =
                    Wording.tidy(
                        onHand[line.product()]
                            + list.entry(line.row(), Column.ON_HAND).required().number(0));
                lines[line.product()]++;
              }
              for (String name : named(product -> lines[product] == 0)) {
                findings.problem(
                    list.sheet.place(list.header.number(), list.position(Column.STOCK_PRODUCT)),
                    "there is no line for "
                        + Spelling.quote(name)
                        + ". Add one, with 0 if there is none in stock."
                        + Spelling.didYouMean(name, list.tally.otherProducts.all()));
              }
              note(
                  "Stock: added up the several lines of %s.", named(product -> lines[product] > 1));
              note(
                  "Stock: a negative stock is read as units owed, which are made first, for %s.",
                  IntStream.range(0, onHand.length)
                      .filter(product -> onHand[product] < 0)
                      .mapToObj(
                          product ->
                              names.all().get(product)
                                  + " ("
                                  + Wording.number(-onHand[product])
                                  + ")")
                      .toList());
              IntStream.range(0, onHand.length)
                  .forEach(
                      product ->
                          list.tally.addUnits(
                              names.all().get(product), Column.ON_HAND.header, onHand[product]));
              list.account();
            });
    return List.of(onHand);
  }

  public List<Today.OpenOrder> openOrders(List<SourceSheet> sheets, LocalDate today) {
    List<Today.OpenOrder> orders = new ArrayList<>();
    if (sheets.stream().allMatch(sheet -> sheet.top(1).isEmpty())) {
      return orders;
    }
    find(sheets, OPEN_ORDERS)
        .ifPresent(
            list -> {
              list.read(Column.OPEN_PRODUCT, Column.OPEN_QUANTITY, Column.DUE_DATE, names);
              for (ExportList.Line line : list.lines) {
                OptionalDouble units =
                    list.entry(line.row(), Column.OPEN_QUANTITY).required().number();
                if (units.orElse(1) <= 0) {
                  if (units.getAsDouble() == 0) {
                    list.tally.leaveOut("with nothing owed", 1);
                  } else {
                    list.tally.cannotUse(
                        "with a negative quantity",
                        1,
                        list.entry(line.row(), Column.OPEN_QUANTITY)::place);
                  }
                  continue;
                }
                Entry dueCell = list.entry(line.row(), Column.DUE_DATE).required();
                Optional<LocalDate> due = dueCell.date();
                if (due.filter(
                        date -> Math.abs(ChronoUnit.YEARS.between(today, date)) >= MOST_YEARS_AWAY)
                    .isPresent()) {
                  dueCell.problem(
                      "Due date is "
                          + due.get()
                          + ", which is over "
                          + MOST_YEARS_AWAY
                          + " years from "
                          + today
                          + ".");
                } else if (due.isPresent() && units.isPresent()) {
                  orders.add(
                      new Today.OpenOrder(
                          line.product(),
                          units.getAsDouble(),
                          due.get(),
                          list.entry(line.row(), Column.OPEN_NUMBER).text(),
                          Names.code(list.entry(line.row(), Column.OPEN_CUSTOMER).text())));
                }
              }
              list.tally.read(orders.size());
              orders.forEach(
                  order ->
                      list.tally.addUnits(
                          names.all().get(order.product()),
                          YearMonth.from(order.due()).toString(),
                          order.units()));
              list.account();
            });
    return orders;
  }

  private Optional<ExportList> find(List<SourceSheet> sheets, List<Column> needed) {
    Optional<ExportList> list = ExportList.find(sheets, needed, options, findings);
    if (list.isEmpty()) {
      Map.Entry<String, String> missing = ExportList.whatIsMissing(sheets.get(0), needed, options);
      findings.problem(missing.getKey(), missing.getValue());
    }
    return list;
  }

  private List<String> named(IntPredicate which) {
    return IntStream.range(0, names.all().size()).filter(which).mapToObj(names.all()::get).toList();
  }

  private void note(String pattern, List<String> items) {
    if (!items.isEmpty()) {
      findings.note(pattern.replace("%s", Wording.list(items)));
    }
  }
}
