package org.cycleplan.internal.io.orders;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cycleplan.internal.Fixtures;
import org.cycleplan.internal.Workbooks;
import org.cycleplan.internal.io.scenario.ScenarioFile;
import org.cycleplan.internal.io.xlsx.Template;
import org.cycleplan.internal.plant.Demand;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Exports as systems write them. Unless a case says otherwise, Alpha has 5 orders a week of 100,
 * and Beta 5 of 40.
 */
class ExportsTest {
  private static final LocalDate MONDAY = LocalDate.of(2026, 1, 5);
  private static final List<String> PRODUCTS = List.of("Alpha", "Beta");

  @TempDir Path folder;

  private record Order(int number, LocalDate date, String product, int units) {}

  @ParameterizedTest
  @CsvSource({
    "first-line-only.csv,5,100",
    "odoo-headers.csv,5,100",
    "grouped-by-item.xlsx,5,100",
    "cancelled-status.csv,5,100",
    "sheet-per-month.xlsx,5,200",
    "filtered-rows.xlsx,5,100",
    "item-and-material.csv,5,100",
    "two-dates.csv,5,100",
    "thousands-point.csv,5,1200",
    "year-first.csv,5,100",
    "zero-date.csv,5,100",
    "weekly-totals.csv,1,500",
    "week-numbers.csv,5,100",
    "months-across.xlsx,0.2299,2000"
  })
  void theDemandIsTheTrueOneWithAndWithoutTheWorkbooksProducts(
      String file, double rate, double size) throws IOException {
    Path orders = Fixtures.fault("histories/" + file);
    Demand alpha = read(OrderOptions.of(orders)).plant().product(0).demand();
    assertThat(alpha.ordersPerWeek()).isCloseTo(rate, within(1e-4));
    assertThat(alpha.size()).isEqualTo(size);

    Template.write(folder.resolve("template.xlsx"), OrderOptions.of(orders));
    Workbooks template = Workbooks.open(folder.resolve("template.xlsx"));
    assertThat(template.cell("Products!A2").getStringCellValue()).isEqualTo("Alpha");
    assertThat(template.cell("Products!B2").getNumericCellValue()).isEqualTo(rate);
    Path kept =
        template
            .sheet(
                "Products", "Product|Units per hour|Lead time (days)", "Alpha|100|5", "Beta|100|5")
            .save(folder.resolve("kept.xlsx"));
    assertThat(
            ScenarioFile.read(kept, OrderOptions.NONE).plant().product(0).demand().unitsPerWeek())
        .isCloseTo(alpha.unitsPerWeek(), within(1e-6));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "mixed-units.csv|\"Alpha\" is in \"TO\" here, and in \"KG\" before",
        "ditto-marks.csv|line 9: a lone quotation mark",
        "mhtml.xls|save it as .xlsx"
      })
  void whatCannotBeReadRightIsRefused(String file, String message) {
    assertThatThrownBy(() -> read(OrderOptions.of(Fixtures.fault("histories/" + file))))
        .hasMessageContaining(message);
  }

  @Test
  void aHiddenSheetGivesWayToAVisibleOne() {
    assertThat(
            Template.write(
                folder.resolve("t.xlsx"),
                OrderOptions.of(Fixtures.fault("histories/orders-hidden.xlsx"))))
        .anyMatch(note -> note.contains("from sheet \"Export\", and not from \"Old\" (hidden)"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Date,Product,Qty,Pieces/2026-01-05,Alpha,2,24|could both be the quantity ordered",
        "Delivery date,Entered,Product,Qty/2026-01-12,2026-01-05,Alpha,2|could both be the date",
        "Date,Product,SKU,Qty/2026-01-05,Alpha,Beta,2|could both be the product",
        "Date,Product,Qty/16-01-17,Alpha,2|could have the year first or last",
        "Datum,Artikel,Menge/15.01.2026,Alpha,1.200|--decimal-mark",
        "Date,Product,Qty/2026-01-05,Alpha,-2/2026-01-06,Alpha,-3|--negative-sales",
        "Date,Product,Qty/2026-01-05,Alpha,1/2026-01-06,Alpha,/2026-01-06,Alpha,/1900-01-01,Alpha,3/9999-12-31,Alpha,3/NULL,Alpha,3|5"
            + " of 6 lines cannot be used: 2 with no quantity and 3 with no date"
      })
  void aGuessThatCouldChangeTheResultIsAQuestion(String lines, String question) {
    assertThatThrownBy(
            () ->
                read(
                    OrderOptions.of(
                        Files.writeString(
                            folder.resolve("orders.csv"), lines.replace("/", "\n") + "\n"))))
        .hasMessageContaining(question);
  }

  @Test
  void aLedgerIsReadOnceItIsKnownForOne() throws IOException {
    Path ledger =
        Files.writeString(
            folder.resolve("orders.csv"),
            "Date,Product,Qty\n16-01-17,Alpha,-2\n16-01-18,Alpha,-3\n");
    ScenarioFile read =
        read(
            new OrderOptions(
                ledger,
                Map.of(),
                null,
                null,
                Set.of(OrderOptions.Answer.NEGATIVE_SALES, OrderOptions.Answer.YEAR_FIRST)));
    assertThat(read.intakes().get(0).units().get("Alpha"))
        .containsExactly(Map.entry("2016-01", 5.0));
  }

  @Test
  void aSheetThatRepeatsTheOthersIsNotCountedTwice() throws IOException {
    String[] rows = {"Date|Product|Qty", "2026-01-05|Alpha|1", "2026-01-06|Alpha|2"};
    Path file =
        Workbooks.xlsx()
            .sheet("January", rows)
            .sheet("All", rows)
            .save(folder.resolve("orders.xlsx"));
    assertThatThrownBy(() -> read(OrderOptions.of(file)))
        .hasMessageContaining("Sheet All: it repeats the orders");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8})
  void oneSetOfOrdersGivesTheSameDemandInEveryLayoutAndEveryLineIsAccountedFor(int seed)
      throws IOException {
    Random random = new Random(seed);
    List<LocalDate> days =
        MONDAY
            .datesUntil(MONDAY.plusDays(54))
            .filter(day -> day.getDayOfWeek().getValue() <= 5)
            .toList();
    List<Order> orders =
        days.stream()
            .flatMap(
                day ->
                    PRODUCTS.stream()
                        .filter(
                            product ->
                                day.equals(MONDAY)
                                    || day.equals(days.get(days.size() - 1))
                                    || random.nextInt(5) > 0)
                        .map(
                            product ->
                                new Order(
                                    day.getDayOfYear(), day, product, 1 + random.nextInt(3_000))))
            .toList();
    for (Map.Entry<String, List<String>> layout : layouts(orders, days).entrySet()) {
      List<String> rows = layout.getValue();
      boolean isTable = layout.getKey().contains("across");
      for (Path file :
          List.of(
              Files.write(
                  folder.resolve("orders.csv"),
                  rows.stream().map(row -> row.replace("|", seed % 2 == 0 ? ";" : "\t")).toList()),
              Workbooks.xlsx()
                  .sheet("Export", rows.toArray(String[]::new))
                  .save(folder.resolve("orders.xlsx")))) {
        ScenarioFile read = read(OrderOptions.of(file));
        for (int product = 0; product < PRODUCTS.size(); product++) {
          String name = PRODUCTS.get(product);
          double[] units =
              orders.stream()
                  .filter(order -> order.product.equals(name))
                  .mapToDouble(Order::units)
                  .toArray();
          assertThat(read.plant().product(product).history().units())
              .as(layout.getKey())
              .containsExactlyInAnyOrder(units);
          assertThat(read.plant().product(product).demand().ordersPerWeek())
              .as(layout.getKey())
              .isEqualTo(units.length / 8.0);
          assertThat(
                  read.intakes().get(0).units().get(name).values().stream()
                      .mapToDouble(Double::doubleValue)
                      .sum())
              .isEqualTo(Arrays.stream(units).sum());
        }
        assertThat(read.intakes().get(0).read()).as(layout.getKey()).isEqualTo(orders.size());
        assertThat(read.intakes().get(0).lines())
            .as(layout.getKey())
            .isEqualTo(isTable ? orders.size() : rows.size() - 1);
      }
    }
  }

  private static Map<String, List<String>> layouts(List<Order> orders, List<LocalDate> days) {
    BiFunction<String, Function<Order, String>, List<String>> lines =
        (header, line) ->
            Stream.concat(Stream.of(header), orders.stream().map(line).flatMap(String::lines))
                .toList();
    Function<String, Function<Order, String>> dated =
        pattern ->
            order ->
                DateTimeFormatter.ofPattern(pattern, Locale.ENGLISH).format(order.date)
                    + "|"
                    + order.product
                    + "|"
                    + order.units;
    Predicate<Order> opensItsOrder =
        order ->
            orders.stream()
                .filter(other -> other.number == order.number)
                .findFirst()
                .orElseThrow()
                .equals(order);
    BiFunction<LocalDate, String, String> figure =
        (day, product) ->
            orders.stream()
                .filter(order -> order.date.equals(day) && order.product.equals(product))
                .map(order -> "" + order.units)
                .findFirst()
                .orElse("");
    BiFunction<String, Function<String, Stream<String>>, List<String>> groups =
        (header, group) ->
            Stream.concat(Stream.of(header), PRODUCTS.stream().flatMap(group)).toList();
    Function<String, Stream<Order>> of =
        product -> orders.stream().filter(order -> order.product.equals(product));
    Map<String, List<String>> layouts = new LinkedHashMap<>();
    Stream.of("yyyy-MM-dd", "dd.MM.yyyy", "M/d/yy", "yy-MM-dd", "d MMM yyyy", "yyyyMMdd")
        .forEach(
            pattern ->
                layouts.put(pattern, lines.apply("Date|Product|Quantity", dated.apply(pattern))));
    layouts.put(
        "week numbers",
        lines.apply(
            "Week|SKU|Qty",
            order ->
                "2026-W" + (2 + (order.number - 5) / 7) + "|" + order.product + "|" + order.units));
    layouts.put(
        "year and week",
        lines.apply(
            "Year|Week|SKU|Qty",
            order ->
                "2026|" + (2 + (order.number - 5) / 7) + "|" + order.product + "|" + order.units));
    layouts.put(
        "first line only",
        lines.apply(
            "Order|Order date|Customer|Product|Qty",
            order ->
                (opensItsOrder.test(order) ? "S" + order.number + "|" + order.date + "|K" : "||")
                    + "|"
                    + order.product
                    + "|"
                    + order.units));
    layouts.put(
        "dates head groups",
        lines.apply(
            "Date|Product|Sum of Qty",
            order ->
                (opensItsOrder.test(order) ? order.date : "")
                    + "|"
                    + order.product
                    + "|"
                    + order.units));
    layouts.put(
        "lines that do not count",
        lines.apply(
            "Ship date|Order date|Item|Material|Qty|Unit|Status",
            order -> {
              String dates = order.date.plusDays(9) + "|" + order.date;
              return dates
                  + "|10|"
                  + order.product
                  + "|"
                  + order.units
                  + "|kg|Open\n"
                  + dates
                  + "|20|Alpha|7|kg|Cancelled\n"
                  + dates
                  + "|30|Other|7|t|Open\n"
                  + dates
                  + "|40|Beta|0|kg|Open"
                  + (order.number % 9 == 0 ? "\n|00.00.0000|50|Beta|7|kg|Open" : "");
            }));
    layouts.put(
        "negative lines",
        lines.apply(
            "Date|Product|Qty|Customer",
            order ->
                dated.apply("yyyy-MM-dd").apply(order)
                    + "|K\n"
                    + order.date
                    + "|Beta|9|L\n"
                    + order.date
                    + "|Beta|-9|L"));
    layouts.put(
        "headings and totals",
        groups.apply(
            "|Date|Qty",
            product ->
                Stream.of(
                        Stream.of(product),
                        of.apply(product).map(order -> "|" + order.date + "|" + order.units),
                        Stream.of("Total " + product + "||1"))
                    .flatMap(rows -> rows)));
    layouts.put(
        "pivot table",
        groups.apply(
            "Row Labels|Sum of Quantity",
            product ->
                Stream.concat(
                    Stream.of(product + "|1"),
                    of.apply(product).map(order -> order.date + "|" + order.units))));
    layouts.put(
        "product on its first line",
        groups.apply(
            "Product|Date|Qty",
            product ->
                of.apply(product)
                    .map(
                        order ->
                            (order.date.equals(MONDAY) ? product : "")
                                + "|"
                                + order.date
                                + "|"
                                + order.units)));
    layouts.put(
        "products across",
        Stream.concat(
                Stream.of("Date|Alpha|Beta"),
                days.stream()
                    .map(
                        day ->
                            day
                                + "|"
                                + figure.apply(day, "Alpha")
                                + "|"
                                + figure.apply(day, "Beta")))
            .toList());
    layouts.put(
        "dates across",
        groups.apply(
            days.stream().map(LocalDate::toString).collect(Collectors.joining("|", "Item|", "")),
            product ->
                Stream.of(
                    days.stream()
                        .map(day -> figure.apply(day, product))
                        .collect(Collectors.joining("|", product + "|", "")))));
    return layouts;
  }

  private ScenarioFile read(OrderOptions options) throws IOException {
    Path book = folder.resolve("plant.xlsx");
    if (!Files.exists(book)) {
      Workbooks.xlsx()
          .sheet("Products", "Product|Units per hour|Lead time (days)", "Alpha|100|5", "Beta|100|5")
          .save(book);
    }
    return ScenarioFile.read(book, options);
  }
}
