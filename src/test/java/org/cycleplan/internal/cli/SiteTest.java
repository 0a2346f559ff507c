package org.cycleplan.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import biweekly.Biweekly;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.poi.ss.usermodel.Sheet;
import org.cycleplan.internal.Fixtures;
import org.cycleplan.internal.Workbooks;
import org.cycleplan.internal.text.Wording;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every command on a site of several lines. */
class SiteTest {
  private static final String PRODUCTS =
      "Product|Orders per week|Order size|Order size SD|Units per hour|Changeover (h)|Changeover"
          + " cost|Lead time (days)|Holding cost";

  @TempDir Path folder;

  @Test
  void twoLinesGetTheBestOfAllAssignmentsAndTheResultIsAScenario() throws IOException {
    Fixtures.skipIfSlow(true);
    Path result = folder.resolve("plan.xlsx");
    JsonNode json =
        CommandRun.of("optimize", Fixtures.scenario("two-lines"), "--json", "--out", result).json();
    JsonNode best = Fixtures.reference("lines").get("two-lines");
    assertThat(json.at("/costPerWeek/total").asDouble())
        .isCloseTo(best.get("costPerWeek").asDouble(), withinPercentage(1));
    json.get("lines")
        .forEach(
            line ->
                line.get("products")
                    .forEach(
                        product ->
                            assertThat(best.get("lines").get(product.get("product").asText()))
                                .isEqualTo(line.get("line"))));
    assertThat(CommandRun.of("evaluate", result, "--json").json().get("costPerWeek"))
        .isEqualTo(json.get("costPerWeek"));
  }

  @Test
  void aLineHasItsOwnCalendarChangeoversAndExtraCosts() throws IOException {
    JsonNode json =
        run(
                "evaluate",
                site()
                    .sheet(
                        "Lines",
                        "Line|Working hours per day|Changeover cost per hour",
                        "East|16|10",
                        "West")
                    .sheet(
                        "Routings",
                        "Product|Line|Units per hour|Extra cost per unit",
                        "A|East|200|0.5",
                        "B|East",
                        "C|West")
                    .sheet("Changeovers East", "From|To|Hours", "A|B|3")
                    .sheet(
                        "Plan",
                        "Line|Product|Hours|Base stock",
                        "East|A|40|900",
                        "East|B|40|900",
                        "West|C|40|900"))
            .json();
    assertThat(json.at("/costPerWeek/production").asDouble()).isEqualTo(400);
    // One cycle a week, with two changeovers of 50, and of 1 h and 3 h at 10.
    assertThat(json.at("/costPerWeek/changeover").asDouble()).isCloseTo(140, within(1e-6));
    assertThat(json.get("lines").findValues("load"))
        .extracting(load -> Wording.tidy(load.asDouble()))
        .containsExactly(12 / 80.0, 8 / 40.0);
  }

  @Test
  void onlyAProductThatFitsNoLineIsSplitAndEveryCommandFollows() throws IOException {
    Path result = folder.resolve("plan.xlsx");
    JsonNode json =
        run(
                "optimize",
                site(44)
                    .sheet(
                        "Settings",
                        "Setting|Value",
                        "Start date|2027-01-04",
                        "Longest cycle (days)|15")
                    .sheet("Stock", "Product|On hand", "A|3000", "B|900", "C|900")
                    .sheet(
                        "Open orders",
                        "Product|Quantity|Due date",
                        "A|500|2027-01-08",
                        "A|500|2027-01-08"),
                "--out",
                result,
                "--html",
                folder.resolve("plan.html"),
                "--schedule",
                folder.resolve("floor.csv"),
                "--schedule",
                folder.resolve("floor.ics"))
            .json();
    assertThat(json.get("feasible").asBoolean()).isTrue();
    List<JsonNode> products =
        json.get("lines")
            .valueStream()
            .flatMap(line -> line.get("products").valueStream())
            .toList();
    assertThat(products.stream().map(each -> each.get("product").asText()))
        .containsExactlyInAnyOrder("A", "A", "B", "C");
    assertThat(products.stream().mapToDouble(each -> each.get("share").asDouble()).sum())
        .isCloseTo(3, within(1e-9));
    assertThat(Files.readString(folder.resolve("floor-East.csv")))
        .contains("East")
        .doesNotContain("West");
    assertThat(
            Biweekly.parse(Files.readString(folder.resolve("floor.ics")))
                .first()
                .getEvents()
                .stream()
                .map(event -> event.getLocation().getValue())
                .distinct())
        .containsExactly("East", "West");
    assertThat(Files.readString(folder.resolve("plan.html")))
        .containsSubsequence("The lines", "for East", "for West");
    assertThat(
            CommandRun.of("simulate", result, "--json").json().at("/costPerWeek/total").asDouble())
        .isCloseTo(json.at("/costPerWeek/total").asDouble(), withinPercentage(2));
    JsonNode next = CommandRun.of("next", result, "--date", "2027-01-04", "--json").json();
    assertThat(next.get("lines").valueStream().map(line -> line.get("openOrders").size()))
        .containsExactly(1, 1);
    assertThat(Workbooks.open(folder.resolve("plan-next.xlsx")).book())
        .extracting(Sheet::getSheetName)
        .contains("Work order East", "Schedule West")
        .doesNotContain("Wheel East");
  }

  @Test
  void aSiteThatCannotCarryItsDemandNamesTheLineAndTheProduct() throws IOException {
    Path result = folder.resolve("plan.xlsx");
    CommandRun run =
        run(
            "optimize",
            site(50).sheet("Routings", "Product|Line", "A|East", "B|East", "B|West", "C|East"),
            "--out",
            result);
    assertThat(run.status()).isEqualTo(3);
    assertThat(run.json().get("misses").get(0).asText())
        .contains(
            "East is short of hours",
            "58 h per week",
            "it has 40",
            "No other line can make A and C");
    assertThat(CommandRun.of("evaluate", result, "--json").json().at("/misses/0"))
        .isEqualTo(run.json().at("/misses/0"));
  }

  @Test
  void theSitesLimitOnStockHoldsForAllLinesTogether() throws IOException {
    JsonNode json =
        run(
                "compare",
                site()
                    .sheet(
                        "Settings",
                        "Setting|Value",
                        "Max total stock|2400",
                        "Longest cycle (days)|20"))
            .json();
    assertThat(json.get("feasible").asBoolean()).isTrue();
    assertThat(
            json.get("lines")
                .valueStream()
                .flatMap(line -> line.get("products").valueStream())
                .mapToDouble(each -> each.get("baseStock").asDouble())
                .sum())
        .isLessThanOrEqualTo(2_400);
    assertThat(json.get("policies").valueStream().map(policy -> policy.get("name").asText()))
        .containsExactly("Make to order", "With stock");
  }

  @Test
  void theBackTestCountsEveryLaterOrderOnItsLine() throws IOException {
    Stream<String> orders =
        IntStream.range(0, 280)
            .mapToObj(
                day ->
                    LocalDate.of(2026, 1, 5).plusDays(day) + "|" + "ABC".charAt(day % 3) + "|100");
    JsonNode test =
        run(
                "optimize",
                site()
                    .sheet(
                        "Products",
                        "Product|Units per hour|Changeover (h)|Lead time (days)|Holding cost|Line",
                        "A|100|1|5|0.1|East",
                        "B|100|1|5|0.1|West",
                        "C|100|1|5|0.1")
                    .sheet(
                        "Orders",
                        Stream.concat(Stream.of("Date|Product|Quantity"), orders)
                            .toArray(String[]::new)),
                "--backtest")
            .json()
            .get("backTest");
    assertThat(
            test.get("lines")
                .valueStream()
                .flatMap(line -> line.get("products").valueStream())
                .mapToInt(each -> each.get("orders").asInt())
                .sum())
        .isBetween(138, 142);
    assertThat(test.at("/rolling/onTime").asDouble()).isGreaterThan(0.95);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "Routings; Product|Line, A|East, B|West; Products!A4: \"C\" has no line",
        "Routings; Product|Line, A|East, B|West, C|Wast; Routings!B4: \"Wast\" is not in the Lines"
            + " sheet",
        "Routings; Product|Line, A|East, A|East, B|West, C|West; Routings!A3: \"A\" is listed"
            + " twice",
        "Changeovers North; From|To|Hours, A|B|1; Sheet Changeovers North",
        "Plan; Line|Product|Hours|Share, East|A|40|0.5, West|A|40|0.4; Plan!D2 and Plan!D3: the"
            + " shares of \"A\" add up to 90%",
        "Plan; Line|Product|Hours|Share, East|A|40|0.5, West|A|40; Plan!D3: \"A\" is made on 2"
            + " lines"
      })
  void badInputIsNamedWithItsCell(String sheet, String rows, String problem) throws IOException {
    CommandRun run = run("optimize", site().sheet(sheet, rows.split(", ", -1)));
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(problem);
  }

  @Test
  void aPlannersOwnLinesSheetAndALineColumnAreOnlyNoted() throws IOException {
    JsonNode json =
        run(
                "evaluate",
                site()
                    .sheet("Lines", "Line|Supervisor", "East|day shift")
                    .sheet("Products", PRODUCTS + "|Line", "A|8|100|30|100|1|50|0|0.1|East")
                    .sheet("Plan", "Product|Hours|Base stock", "A|40|900"))
            .json();
    assertThat(json.has("lines")).isFalse();
    assertThat(json.get("warnings").toString())
        .contains("Sheet Lines is not read", "columns are not used");
  }

  private static Workbooks site() {
    return site(8);
  }

  /** Two lines of 40 h, and three products whose orders are an hour's work each. */
  private static Workbooks site(int ordersOfA) {
    return Workbooks.xlsx()
        .sheet("Lines", "Line", "East", "West")
        .sheet(
            "Products",
            PRODUCTS,
            "A|" + ordersOfA + "|100|30|100|1|50|0|0.1",
            "B|8|100|30|100|1|50|0|0.1",
            "C|8|100|30|100|1|50|0|0.1");
  }

  private CommandRun run(String command, Workbooks book, Object... options) throws IOException {
    return CommandRun.of(
        Stream.concat(
                Stream.of(command, book.save(folder.resolve("site.xlsx")), "--json"),
                Arrays.stream(options))
            .toArray());
  }
}
