package org.cycleplan.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.ss.usermodel.Workbook;
import org.apache.poi.xssf.usermodel.XSSFSheet;
import org.cycleplan.internal.Fixtures;
import org.cycleplan.internal.Workbooks;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CommandsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"polymer-line", "sauce-line"})
  void aResultReadsBackWithTheSameFiguresAndKeepsTheInput(String name) throws IOException {
    Fixtures.skipIfSlow(name.equals("polymer-line"));
    Path input = Files.copy(Path.of("scenarios", name + ".xlsx"), folder.resolve("in.xlsx"));
    byte[] before = Files.readAllBytes(input);
    JsonNode found =
        (name.equals("sauce-line")
                ? CommandRun.of(
                    "optimize", input, "--json", "--orders", "scenarios/sauce-orders.csv")
                : CommandRun.of("optimize", input, "--json"))
            .json();
    Path result = folder.resolve("in-plan.xlsx");
    CommandRun again =
        CommandRun.of("evaluate", result, "--json", "--out", folder.resolve("again.xlsx"));
    assertThat(again.status()).isZero();
    for (String field : List.of("runs", "products", "costPerWeek")) {
      assertThat(again.json().get(field)).isEqualTo(found.get(field));
    }
    assertThat(input).hasBinaryContent(before);
    assertThat(sheetNames(result))
        .containsAll(sheetNames(input))
        .startsWith("Summary", "Plan")
        .containsExactlyInAnyOrderElementsOf(sheetNames(folder.resolve("again.xlsx")));
    XSSFSheet charts = (XSSFSheet) Workbooks.open(result).book().getSheet("Charts");
    assertThat(charts.getDrawingPatriarch().getCharts()).hasSize(3);
    assertThat(charts.getPrintSetup().getFitHeight()).isOne();
  }

  @Test
  void anOldFormatInputAndAUsersOwnSummaryAreKept() throws IOException {
    Path input =
        new Workbooks(new HSSFWorkbook())
            .sheet("Summary", "mine")
            .sheet(
                "Products",
                Workbooks.PRODUCTS_HEADER,
                "A|10|200|100|150|1.5|150|0|0.95|0.05",
                "B|4|300|150|120|1|100|5|0.9|0.08")
            .sheet("Regular customers", "Customer|Product|Orders per week|Order size", "K|A|1|1000")
            .sheet("Plan", "Product|Hours", "A|30", "B|20")
            .save(folder.resolve("old.xls"));
    JsonNode found = CommandRun.of("optimize", input, "--json").json();
    Path result = folder.resolve("old-plan.xlsx");
    assertThat(CommandRun.of("evaluate", result, "--json").json().get("products"))
        .isEqualTo(found.get("products"));
    assertThat(Workbooks.open(result).cell("Summary!A1").getStringCellValue()).isEqualTo("mine");
    assertThat(Workbooks.open(result).cell("'Previous plan'!B2").getNumericCellValue())
        .isEqualTo(30);
  }

  @Test
  void tooMuchDemandGivesTheClosestPlanAndTheReason() throws IOException {
    Path input =
        Workbooks.xlsx()
            .sheet(
                "Products",
                Workbooks.PRODUCTS_HEADER,
                "A|20|100|50|100|1|0|5|0.95|0.1",
                "B|2|1160|50|100|1|0|5|0.95|0.1")
            .save(folder.resolve("in.xlsx"));
    CommandRun run = CommandRun.of("optimize", input, "--json");
    assertThat(run.status()).isEqualTo(3);
    assertThat(run.json().get("warnings").toString())
        .contains("Demand needs 108% of the line", "B cannot keep up");
    assertThat(run.json().at("/products/0/onTime").asDouble()).isGreaterThanOrEqualTo(0.95);
    assertThat(run.json().at("/products/1/meanLeadTimeDays").isNull()).isTrue();
    assertThat(folder.resolve("in-plan.xlsx")).exists();
  }

  @Test
  void anOutputThatCannotBeWrittenIsRefusedAndNothingIsLeftBehind() throws IOException {
    Path input = Workbooks.small().save(folder.resolve("in.xlsx"));
    assertThat(CommandRun.of("optimize", input, "--out", input).err())
        .contains("never overwritten");
    assertThat(CommandRun.of("optimize", input, "--html", folder.resolve("no/such.html")).err())
        .contains("does not exist");
    assertThat(CommandRun.of("evaluate", input, "--out", folder.resolve("out.xlsx")))
        .satisfies(
            run -> assertThat(run.status()).isEqualTo(2),
            run -> assertThat(run.err()).contains("no Plan sheet").doesNotContain("\tat "));
    assertThat(folder.toFile().list()).containsExactly("in.xlsx");
  }

  @Test
  void aSimulationStandsBesideTheComputedFigures() throws IOException {
    CommandRun.of("optimize", Workbooks.small().save(folder.resolve("in.xlsx")));
    CommandRun run = CommandRun.of("simulate", folder.resolve("in-plan.xlsx"), "--json");
    assertThat(run.status()).isZero();
    assertThat(run.json().at("/products/0/onTime").asDouble())
        .isCloseTo(run.json().at("/products/0/computed/onTime").asDouble(), within(0.003));
    assertThat(run.json().at("/products/0/halfWidth95/onTime").asDouble()).isBetween(1e-6, 0.001);
  }

  @Test
  void aBackTestShowsWhatARiseInDemandWouldHaveDone() throws IOException {
    String orders =
        IntStream.range(0, 280)
            .mapToObj(
                day ->
                    LocalDate.of(2026, 1, 5).plusDays(day) + ",A," + (day < 140 ? 50 : 400) + "\n")
            .collect(Collectors.joining("", "Date,Product,Quantity\n", ""));
    Path input =
        Workbooks.xlsx()
            .sheet("Products", "Product|Units per hour|Lead time (days)|Holding cost", "A|200|0|1")
            .save(folder.resolve("in.xlsx"));
    JsonNode result =
        CommandRun.of(
                "optimize",
                input,
                "--orders",
                Files.writeString(folder.resolve("orders.csv"), orders),
                "--backtest",
                "--json")
            .json();
    assertThat(result.at("/products/0/replayOnTime").asDouble()).isGreaterThanOrEqualTo(0.95);
    assertThat(result.at("/backTest/onTime").asDouble()).isLessThan(0.05);
  }

  @Test
  void aListOfModelsKeepsItsOrderAroundOneThatIsRefused() throws IOException {
    String queue = "{\"model\":\"shortest-queue\",\"serviceRates\":[1],\"rate\":%s}";
    CommandRun run =
        CommandRun.of(
            "solve",
            Files.writeString(
                folder.resolve("m.json"),
                Stream.of("0.5", "2", "0.75").map(queue::formatted).toList().toString()));
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("[1].rate: unstable");
    assertThat(new ObjectMapper().readTree(run.out()).at("/2/meanSojourn").asDouble())
        .isCloseTo(4, within(1e-5));
    assertThat(
            CommandRun.of(
                    "solve", Files.writeString(folder.resolve("deep.json"), "[".repeat(10_000)))
                .err())
        .contains("nested too deeply");
  }

  @Test
  void helpHasExamplesAndBadUsageIsStatusTwo() {
    assertThat(CommandRun.of("optimize", "--help").out()).contains("Examples:", "--time-limit");
    assertThat(CommandRun.of("completion").out()).contains("complete -F", "--schedule");
    assertThat(CommandRun.of("optimise", "x.xlsx"))
        .satisfies(
            run -> assertThat(run.status()).isEqualTo(2),
            run -> assertThat(run.err()).contains("Did you mean"));
  }

  private static List<String> sheetNames(Path file) throws IOException {
    Workbook book = Workbooks.open(file).book();
    return IntStream.range(0, book.getNumberOfSheets()).mapToObj(book::getSheetName).toList();
  }
}
