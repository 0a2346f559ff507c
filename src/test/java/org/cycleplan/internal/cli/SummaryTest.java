package org.cycleplan.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cycleplan.internal.Fixtures;
import org.cycleplan.internal.Workbooks;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What {@code optimize} tells the planner, where that is easily wrong. */
class SummaryTest {
  @TempDir Path folder;

  @Test
  void aCurrentPlanOffTheStepsIsNotRecommendedAndItsBreachIsNamed() throws IOException {
    JsonNode result = optimize("offstep").json();
    assertThat(result.get("cycleHours").asDouble()).isEqualTo(160);
    assertThat(result.at("/current/feasible").asBoolean()).isFalse();
    assertThat(result.get("summary").toString())
        .contains(
            "breaks Planning step (h) and Cycle step (days)",
            "Lowering Cycle step (days) to 1 would save");
    assertThat(result.at("/limits/0/savingPerWeek").asDouble()).isGreaterThan(400);
  }

  @Test
  void aStopIsNotCountedAsARun() throws IOException {
    Path plant =
        Workbooks.xlsx()
            .sheet(
                "Products",
                Workbooks.PRODUCTS_HEADER,
                "A|10|100|50|100|1|100|10|0.95|0.1",
                "B|10|100|50|100|1|100|10|0.95|0.1")
            .sheet("Plan", "Product|Hours", "A|16", "Stop|8", "B|16")
            .save(folder.resolve("stop.xlsx"));

    assertThat(CommandRun.of("evaluate", plant, "--json").json().at("/summary/0").asText())
        .contains("(40 h, 2 runs)");
  }

  @Test
  void aDiscontinuedProductGetsNoStockAndNoRun() throws IOException {
    JsonNode result = optimize("discontinued", "--orders", Fixtures.advice("both.csv")).json();
    assertThat(result.get("feasible").asBoolean()).isTrue();
    assertThat(result.at("/products/1/baseStock").asDouble()).isZero();
    assertThat(result.get("runs").findValuesAsText("product")).containsExactly("A");
  }

  @Test
  void aBackTestCountsTheOrdersOfALaunchAndTheHeadlineHeedsIt() throws IOException {
    JsonNode result =
        optimize("launch", "--orders", Fixtures.advice("launch.csv"), "--backtest").json();
    assertThat(result.at("/backTest/onTime").asDouble()).isCloseTo(100.0 / 385, within(1e-6));
    assertThat(result.at("/summary/0").asText())
        .contains("the back-test disagrees", "26%")
        .doesNotContain("keeps every promise");
  }

  @Test
  void aProductWithNoLaterOrdersIsNotCountedInABackTest() throws IOException {
    String orders =
        IntStream.range(0, 140)
            .mapToObj(
                day ->
                    LocalDate.of(2026, 1, 5).plusDays(day)
                        + (day < 60 && day % 2 == 0 ? ",B,50\n" : ",A,50\n"))
            .collect(Collectors.joining("", "Date,Product,Quantity\n", ""));
    JsonNode test =
        optimize(
                "launch",
                "--orders",
                Files.writeString(folder.resolve("orders.csv"), orders),
                "--backtest")
            .json()
            .get("backTest");
    assertThat(test.get("productsWithOrders").asInt()).isEqualTo(1);
    assertThat(test.get("targetsMet").asInt())
        .isEqualTo(test.at("/products/0/onTime").asDouble() >= 0.95 ? 1 : 0);
  }

  @Test
  void aBackTestThatFailsLosesNothingElse() throws IOException {
    Path orders =
        Files.writeString(
            folder.resolve("late.csv"),
            "Date,Product,Quantity\n2026-01-05,Other,1\n2026-03-02,A,50\n2026-03-03,A,50\n");
    CommandRun run = optimize("launch", "--orders", orders, "--backtest");
    assertThat(run.status()).isZero();
    assertThat(run.err())
        .contains("The back-test is left out: the first part of the history has no orders");
    assertThat(run.json().has("backTest")).isFalse();
    assertThat(folder.resolve("out.xlsx")).exists();
  }

  @Test
  void aPlantWithNoDemandIsToldSo() {
    CommandRun run = optimize("no-demand");
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("There is no demand");
  }

  private CommandRun optimize(String name, Object... options) {
    return CommandRun.of(
        Stream.concat(
                Stream.of(
                    "optimize",
                    Fixtures.advice(name + ".xlsx"),
                    "--json",
                    "--out",
                    folder.resolve("out.xlsx")),
                Stream.of(options))
            .toArray());
  }
}
