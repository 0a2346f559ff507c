package org.cycleplan.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import biweekly.Biweekly;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.apache.poi.xssf.usermodel.XSSFSheet;
import org.assertj.core.util.DoubleComparator;
import org.cycleplan.internal.Workbooks;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The next command, and the forecast, as a planner uses them. A week has 40 h, from Monday
 * 2027-01-04.
 */
class NextTest {
  @TempDir Path folder;

  private static Workbooks wheel() {
    return Workbooks.xlsx()
        .sheet("Settings", "Setting|Value", "Start date|2027-01-04")
        .sheet(
            "Products",
            Workbooks.PRODUCTS_HEADER,
            "A|8|100|30|100|1|50|0|0.95|0.1",
            "B|8|100|30|100|1|50|0|0.95|0.1")
        .sheet("Plan", "Product|Hours|Base stock", "A|20|1000", "B|20|1000")
        .sheet("Stock", "Product|On hand", "A|700", "B|1000");
  }

  @Test
  void aWellStockedLineKeepsEveryPromiseAndItsResultLoadsAgain() throws IOException {
    CommandRun run =
        next(
            wheel().without("Stock"),
            "--stock",
            csv(
                "stock.csv",
                "Stock report",
                "SKU;Location;Qty on hand",
                "a;1;300,5",
                "A;2;399,5",
                "B;1;1.000",
                "Z;1;5"),
            "--open-orders",
            csv(
                "open.csv",
                "Item,Quantity,Open qty,Due",
                "A,500,50,2027-01-05",
                "Z,1,1,2027-01-05"));
    assertThat(run.status()).as(run.err()).isZero();
    assertThat(run.err())
        .contains(
            "Stock: left out 1 line of products that are not in the Products sheet: \"Z\"",
            "Open orders: left out 1 line");
    assertThat(run.json().at("/openOrders/0/quantity").asInt()).isEqualTo(50);
    assertThat(run.json().at("/products/0/forecastPerWeek").asDouble())
        .isCloseTo(800, within(1e-6));
    // The first run makes up to its base stock from 650, and what is ordered until it ends, but for
    // part of an order.
    JsonNode first = run.json().at("/runs/0");
    double wanted =
        run.json().at("/products/0/baseStock").asDouble()
            - 650
            + 20 * first.get("hours").asDouble();
    assertThat(first.get("quantity").asDouble()).isBetween(wanted - 100, wanted);

    JsonNode again =
        CommandRun.of("next", folder.resolve("in-next.xlsx"), "--date", "2027-01-04", "--json")
            .json();
    for (String field : List.of("runs", "products", "openOrders")) {
      assertThat(again.get(field)).isEqualTo(run.json().get(field));
    }
  }

  @Test
  void negativeStockAndOverdueOrdersGoFirstAndReadyDatesSkipHolidays() throws IOException {
    CommandRun run =
        next(
            wheel()
                .sheet("Holidays", "Date", "2027-01-05")
                .sheet("Stock", "Product|On hand", "A|-200", "B|2000")
                .sheet(
                    "Open orders",
                    "Product|Quantity|Due date|Order",
                    "A|400|2027-01-05|new",
                    "A|500|2026-12-30|old"));
    // After 1 h of changeover, the 200 owed and the 500 overdue fill Monday exactly.
    assertThat(run.json().get("openOrders").findValuesAsText("ready"))
        .containsExactly("2027-01-06", "2027-01-04");
    assertThat(run.json().get("openOrders").findValuesAsText("late"))
        .containsExactly("true", "true");
    assertThat(run.status()).isEqualTo(3);
    assertThat(run.err())
        .contains("negative stock is read as units owed", "Make 400 (4 h) more by then");
  }

  @Test
  void inMidCycleItBeginsWithTheRunThatIsDue() throws IOException {
    JsonNode json =
        CommandRun.of(
                "next", wheel().save(folder.resolve("in.xlsx")), "--date", "2027-01-14", "--json")
            .json();
    assertThat(json.get("runs").findValuesAsText("product")).containsExactly("B", "A");
    assertThat(json.at("/runs/1/start").asDouble() + json.at("/runs/1/hours").asDouble())
        .isEqualTo(40);
  }

  @Test
  void noOrderFromTheDateOnIsUsedAndAnOldHistoryGetsAWarning() throws IOException {
    Workbooks book =
        wheel()
            .sheet(
                "Products",
                "Product|Units per hour|Lead time (days)|Holding cost",
                "A|100|0|0.1",
                "B|100|0|0.1");
    List<String> lines = new ArrayList<>(List.of("Date,Product,Quantity"));
    LocalDate.of(2026, 6, 1)
        .datesUntil(LocalDate.of(2026, 12, 1))
        .forEach(
            day ->
                lines.add(
                    day
                        + (day.getDayOfYear() % 2 == 0 ? ",A," : ",B,")
                        + (50 + day.getDayOfMonth())));
    CommandRun before = next(book, "--orders", csv("old.csv", lines.toArray(String[]::new)));
    Collections.addAll(lines, "2027-01-04,A,90000", "2027-02-01,B,90000");
    CommandRun after = next(book, "--orders", csv("new.csv", lines.toArray(String[]::new)));
    assertThat(after.json().get("products")).isEqualTo(before.json().get("products"));
    assertThat(after.err())
        .contains(
            "left out 2 lines dated 2027-01-04 or later", "ends on 2026-11-30, 5 weeks before");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "Stock#Product|On hand/A|5#Stock!A1: there is no line for \"B\"",
        "Stock#Product|On hand/A|5/B|#Stock!B3: On hand is empty",
        "Stock#Product|Shelf/A|5/B|5#Stock!A1: no column \"On hand\"",
        "Open orders#Product|Quantity|Due date/A|5|2027-02-30#Open orders!C2: Due date is"
            + " \"2027-02-30\"",
        "Open orders#Product|Quantity|Due date/A|5|2072-02-03#Open orders!C2: Due date is"
            + " 2072-02-03",
        "Open orders#Product|Quantity|Due date/A|many|2027-02-03#Open orders!B2",
        "Forecast#Product|2027-01-04|2027-01-11|2027-01-18/A|5||5#Forecast!C2: the forecast of"
            + " \"A\" has a gap",
        "Forecast#Date|Product|Quantity/2027-01-04|A|5/2027-01-11|A|5/2027-01-25|A|5/2027-02-01|A|5#Forecast!C4:"
            + " the forecast of \"A\" has a gap between 2027-01-11 and 2027-01-25",
        "Forecast#Date|Product|Quantity/Jan 2027|A|5/Feb 2027|A|5/Mar 2027|A|5/Jan 2027|B|5/Mar"
            + " 2027|B|5#Forecast!C6: the forecast of \"B\" has a gap",
        "Forecast#Date|Product|Quantity/2027-01-04|A|5#Forecast!C2: a forecast needs two dates",
        "Forecast#Date|Product|Quantity/2027-01-04|A|-5/2027-01-11|A|5#Forecast!C2: Quantity is"
            + " \"-5\""
      })
  void badInputIsNamedWithItsCell(String sheet, String rows, String message) throws IOException {
    CommandRun run = next(wheel().sheet(sheet, rows.split("/")));
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(message);
    assertThat(folder.resolve("in-next.xlsx")).doesNotExist();
  }

  @Test
  void listsLeaveOutWhatTheirStatusRulesOutAndAccountForEveryLine() throws IOException {
    CommandRun run =
        next(
            wheel()
                .sheet(
                    "Stock",
                    "Product|On hand|Status",
                    "A|700|Free",
                    "A|9000|Blocked",
                    "B|1000|Free")
                .sheet(
                    "Open orders",
                    "Order|Due date|Product|Quantity|Status",
                    "S1|2027-01-08|A|50|Open",
                    "||B|60|",
                    "S2|2027-01-08|A|70|Delivered",
                    "Total|||180"));
    assertThat(run.json().get("openOrders").findValuesAsText("quantity"))
        .containsExactly("50", "60");
    assertThat(run.json().at("/inputs/0/units/A/On hand").asInt()).isEqualTo(700);
    assertThat(run.json().get("inputs").findValuesAsText("lines")).containsExactly("3", "4");
  }

  @Test
  void aBadDateOrNoStockIsRefused() throws IOException {
    assertThat(
            CommandRun.of("next", wheel().save(folder.resolve("in.xlsx")), "--date", "2027-13-01")
                .err())
        .contains("--date is \"2027-13-01\"");
    assertThat(next(wheel().without("Stock")).err()).contains("there is no Stock sheet");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "Date|Product|Quantity/2027-01-04|A|1200/2027-01-11|A|1200",
        "SKU|Name|2027-W01|2027-W02|Total/A|Apple|1200|1200|2400",
        "Item|Jan 2027|Feb 2027/A|5040|4800",
        "Feb 2027|Jan 2027|Item/4800|5040|A",
        "Week|Item|Forecast/2026-12-14|A|4800/2027-01-11|A|99",
        "Date|Product|Quantity/2027-01-04|A|240/2027-01-05|A|240/2027-01-06|A|240/2027-01-07|A|240/2027-01-08|A|240/2027-01-11|A|240",
        "Date|Product|Quantity/2027-01-04|A|1200/2027-01-11|A|1/2027-01-18|A|1/2027-01-25|A|1/2027-02-01|A|1/2027-03-01|A|1/2027-04-01|A|1"
      })
  void aForecastInAnyLayoutStandsInForTheOrderRate(String rows) throws IOException {
    JsonNode json =
        next(wheel()
                .sheet(
                    "Products",
                    Workbooks.PRODUCTS_HEADER,
                    "A||100|30|100|1|50|0|0.95|0.1",
                    "B|8|100|30|100|1|50|0|0.95|0.1")
                .sheet("Forecast", rows.split("/")))
            .json();
    assertThat(json.get("products").findValues("forecastPerWeek"))
        .extracting(value -> Math.round(value.asDouble()))
        .containsExactly(1_200L, 800L);
  }

  @Test
  void optimizeDesignsForTheForecastsMeanAndShowsEachPeriodsLoad() throws IOException {
    Path forecast =
        csv("forecast.csv", "Product,2027-01-04,2027-01-11,2027-01-18", "A,800,2400,9000");
    Workbooks book =
        wheel()
            .sheet("Settings", "Setting|Value", "Start date|2027-01-04", "Plan horizon (weeks)|2");
    JsonNode found =
        CommandRun.of(
                "optimize", book.save(folder.resolve("in.xlsx")), "--forecast", forecast, "--json")
            .json();
    assertThat(found.get("periods").findValues("load"))
        .extracting(JsonNode::asDouble)
        .usingComparatorForType(new DoubleComparator(1e-9), Double.class)
        .containsExactly(0.4, 0.8);
    Path result = folder.resolve("in-plan.xlsx");
    assertThat(CommandRun.of("evaluate", result, "--json").json().get("products"))
        .isEqualTo(found.get("products"));
    Path typed =
        Workbooks.open(result)
            .without("Forecast")
            .sheet(
                "Products",
                Workbooks.PRODUCTS_HEADER,
                "A|16|100|30|100|1|50|0|0.95|0.1",
                "B|8|100|30|100|1|50|0|0.95|0.1")
            .save(folder.resolve("typed.xlsx"));
    assertThat(CommandRun.of("evaluate", typed, "--json").json().get("products"))
        .isEqualTo(found.get("products"));
  }

  @Test
  void aPlannersOwnSheetsOfTheseNamesDoNotStopEvaluate() throws IOException {
    CommandRun run =
        CommandRun.of(
            "evaluate",
            wheel()
                .sheet("Stock", "my notes")
                .sheet("Forecast", "Region|Revenue", "North|5")
                .save(folder.resolve("in.xlsx")));
    assertThat(run.status()).isZero();
    assertThat(run.err()).contains("Sheet Forecast is not used");
  }

  @Test
  void aWheelThatDemandHasOutgrownIsDueForANewDesign() throws IOException {
    assertThat(next(wheel()).json().get("redesign").asBoolean()).isFalse();
    JsonNode json =
        next(wheel()
                .sheet(
                    "Plan",
                    "Product|Hours|Base stock|Designed for",
                    "A|20|1000|400",
                    "B|20|1000|600"))
            .json();
    assertThat(json.get("summary").toString())
        .contains("the line's work is 60% above what the wheel was designed for");
    assertThat(json.at("/products/0/why").asText()).contains("Demand is 100% above the plan's.");
  }

  @Test
  void aWheelThatASearchConfirmsIsNoLongerDueForANewDesign() throws IOException {
    Path first = folder.resolve("first.xlsx");
    CommandRun.of("optimize", wheel().save(folder.resolve("own.xlsx")), "--out", first);
    Workbooks stale = Workbooks.open(first);
    stale.book().getSheet("Plan").getRow(1).getCell(5).setCellValue(100);
    Path input = stale.save(folder.resolve("stale.xlsx"));
    Path evaluated = folder.resolve("evaluated.xlsx");
    Path confirmed = folder.resolve("confirmed.xlsx");

    CommandRun.of("evaluate", input, "--out", evaluated);
    CommandRun.of("optimize", input, "--out", confirmed);

    assertThat(next(Workbooks.open(evaluated)).json().get("redesign").asBoolean()).isTrue();
    assertThat(next(Workbooks.open(confirmed)).json().get("redesign").asBoolean()).isFalse();
  }

  @Test
  void everyOutputHasTheQuantitiesAndKeepsTextAsText() throws IOException {
    CommandRun run =
        next(
            wheel()
                .sheet(
                    "Open orders",
                    "Product|Quantity|Due date|Order|Customer",
                    "A|5000|2027-01-04|=1+1|<b>x</b>"),
            "--html",
            folder.resolve("next.html"),
            "--schedule",
            folder.resolve("next.csv"),
            "--schedule",
            folder.resolve("next.ics"));
    List<CSVRecord> lines =
        CSVParser.parse(folder.resolve("next.csv"), StandardCharsets.UTF_8, CSVFormat.EXCEL)
            .getRecords();
    assertThat(lines.stream().skip(1).map(line -> line.get(6)).filter(text -> !text.isEmpty()))
        .containsExactlyElementsOf(run.json().get("runs").findValuesAsText("quantity"));
    assertThat(lines.stream().skip(1).mapToDouble(line -> Double.parseDouble(line.get(2))).sum())
        .isEqualTo(40);
    assertThat(Biweekly.parse(Files.readString(folder.resolve("next.ics"))).first().getEvents())
        .hasSize(lines.size() - 1);
    assertThat(Files.readString(folder.resolve("next.html")))
        .contains("&lt;b&gt;x")
        .doesNotContain("<b>");
    assertThat(
            Workbooks.open(folder.resolve("in-next.xlsx"))
                .cell("'Ready dates'!B2")
                .getStringCellValue())
        .isEqualTo("=1+1");
  }

  @Test
  void theWorkedExampleAndItsRollingTestRun() throws IOException {
    JsonNode order =
        CommandRun.of(
                "next",
                "scenarios/sauce-wheel.xlsx",
                "--date",
                "2026-08-31",
                "--orders",
                "scenarios/sauce-orders.csv",
                "--stock",
                "scenarios/sauce-stock.csv",
                "--open-orders",
                "scenarios/sauce-open-orders.csv",
                "--forecast",
                "scenarios/sauce-forecast.csv",
                "--json",
                "--out",
                folder.resolve("next.xlsx"))
            .json();
    assertThat(order.get("openOrders").findValuesAsText("late"))
        .containsExactly("true", "false", "false", "false");
    // Mayonnaise needs about 12.7 h after its changeover, and the other runs have hours to spare.
    assertThat(order.at("/runs/1/hours").asDouble()).isGreaterThanOrEqualTo(16);
    JsonNode test =
        CommandRun.of(
                "optimize",
                "scenarios/sauce-line.xlsx",
                "--orders",
                "scenarios/sauce-orders.csv",
                "--backtest",
                "--json",
                "--out",
                folder.resolve("plan.xlsx"))
            .json()
            .get("backTest");
    // Barbecue's season begins after the wheel is designed.
    assertThat(test.at("/leftAlone/onTime").asDouble())
        .isCloseTo(test.get("onTime").asDouble(), within(0.05))
        .isLessThan(0.85);
    assertThat(test.at("/rolling/onTime").asDouble()).isGreaterThan(0.935);
    assertThat(
            ((XSSFSheet) Workbooks.open(folder.resolve("plan.xlsx")).book().getSheet("Charts"))
                .getDrawingPatriarch()
                .getCharts())
        .hasSize(4);
  }

  /** The history ends four weeks before the cycle. Its orders are Poisson around the forecast. */
  @Test
  void aPastPeakInTheForecastDoesNotMakeDemandRough() throws IOException {
    LocalDate start = LocalDate.of(2025, 12, 8);
    Random random = new Random(1);
    List<String> orders = new ArrayList<>(List.of("Date,Product,Quantity"));
    List<String> forecast = new ArrayList<>(List.of("Product,Date,Quantity"));
    for (int week = 0; week < 60; week++) {
      int perWeek = week >= 40 && week < 44 ? 40 : 10;
      for (String product : List.of("A", "B")) {
        forecast.add(product + "," + start.plusWeeks(week) + "," + (50 * perWeek + 5));
        double day = 0;
        while (week < 52 && (day -= Math.log(random.nextDouble()) * 5 / perWeek) < 5) {
          orders.add(start.plusWeeks(week).plusDays((int) day) + "," + product + ",50");
        }
      }
    }
    Path history = csv("orders.csv", orders.toArray(String[]::new));
    Path foretold = csv("forecast.csv", forecast.toArray(String[]::new));

    assertThat(next(wheel(), "--orders", history).json().at("/products/0/spread").asDouble())
        .isGreaterThan(3);
    assertThat(
            next(wheel(), "--orders", history, "--forecast", foretold)
                .json()
                .at("/products/0/spread")
                .asDouble())
        .isBetween(0.7, 1.4);
  }

  private CommandRun next(Workbooks book, Object... options) throws IOException {
    return CommandRun.of(
        Stream.concat(
                Stream.of(
                    "next", book.save(folder.resolve("in.xlsx")), "--date", "2027-01-04", "--json"),
                Arrays.stream(options))
            .toArray());
  }

  private Path csv(String name, String... lines) throws IOException {
    return Files.write(folder.resolve(name), List.of(lines));
  }
}
