package org.cycleplan.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Set;
import java.util.stream.IntStream;
import org.cycleplan.internal.Fixtures;
import org.cycleplan.internal.Workbooks;
import org.cycleplan.internal.evaluation.lattice.Method;
import org.cycleplan.internal.figures.PlanFigures;
import org.cycleplan.internal.io.orders.OrderOptions;
import org.cycleplan.internal.io.scenario.ScenarioFile;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.plant.Rule;
import org.cycleplan.internal.search.score.Fidelity;
import org.cycleplan.internal.search.score.Policy;
import org.cycleplan.internal.search.score.ProductSolves;
import org.cycleplan.internal.search.score.WheelScorer;
import org.cycleplan.internal.search.wheel.Wheel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The options that choose how figures and plans are found. */
class OptionsTest {
  @TempDir Path folder;

  @Test
  void exactFindsWhatTryingEveryPlanDoes() throws IOException {
    Workbooks book =
        Workbooks.small()
            .sheet("Settings", "Setting|Value", "Planning step (h)|4", "Longest cycle (days)|6");
    Path input = book.save(folder.resolve("in.xlsx"));
    Plant plant = ScenarioFile.read(input, OrderOptions.NONE).plant();
    WheelScorer scorer =
        new WheelScorer(plant, new ProductSolves(Method.GT), Policy.ALL, Fidelity.FINAL);
    double cheapest =
        IntStream.rangeClosed(1, 6)
            .boxed()
            .flatMap(
                days ->
                    IntStream.range(1, 2 * days)
                        .mapToObj(
                            steps ->
                                new Wheel(
                                    new int[] {0, 1},
                                    new int[] {steps, 2 * days - steps},
                                    Collections.nCopies(2, Rule.plain(Set.of())))))
            .map(wheel -> Fixtures.planner(plant).evaluate(scorer.plan(wheel)))
            .filter(PlanFigures::feasible)
            .mapToDouble(figures -> figures.costs().total())
            .min()
            .orElseThrow();

    assertThat(
            CommandRun.of("optimize", input, "--exact", "--json")
                .json()
                .at("/costPerWeek/total")
                .asDouble())
        .isCloseTo(cheapest, within(1e-6));
  }

  @Test
  void exactRefusesALimitThatProductsShare() throws IOException {
    CommandRun run =
        CommandRun.of(
            "optimize",
            Workbooks.small()
                .sheet("Settings", "Setting|Value", "Max total stock|5000")
                .save(folder.resolve("in.xlsx")),
            "--exact");
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("--exact");
  }

  @Test
  void momentIterationIsAnotherMethodWithNearlyTheSameFigures() throws IOException {
    Path input =
        Workbooks.small()
            .sheet("Plan", "Product|Hours|Base stock", "A|46|2900", "B|42|340")
            .save(folder.resolve("in.xlsx"));
    JsonNode gt = CommandRun.of("evaluate", input, "--json", "--method", "gt").json();
    CommandRun mi = CommandRun.of("evaluate", input, "--json", "--method", "mi");
    double rate = gt.at("/products/0/onTime").asDouble();
    assertThat(mi.json().at("/products/0/onTime").asDouble())
        .isNotEqualTo(rate)
        .isCloseTo(rate, within(0.02));
    assertThat(mi.err()).contains("moment iteration");
    assertThat(CommandRun.of("evaluate", input, "--method", "guess").status()).isEqualTo(2);
  }

  @Test
  void aTimeLimitThatHasPassedStillGivesAPlanAndSaysSo() throws IOException {
    Path out = folder.resolve("out.xlsx");
    CommandRun run =
        CommandRun.of(
            "optimize",
            Fixtures.scenario("levers-6"),
            "--time-limit",
            "1e-9",
            "--json",
            "--out",
            out);
    assertThat(run.json().get("runs").size()).isGreaterThanOrEqualTo(6);
    assertThat(run.err()).contains("cut short");
    assertThat(run.json().get("summary").toString()).doesNotContain("No limit holds");
    assertThat(out).exists();
    assertThat(
            CommandRun.of("optimize", Fixtures.scenario("levers-6"), "--time-limit", "0").status())
        .isEqualTo(2);
  }

  @Test
  void aBrokenLimitIsFlaggedWithStatusThree() throws IOException {
    Path input =
        Workbooks.small()
            .sheet("Settings", "Setting|Value", "Max total stock|9000")
            .sheet("Plan", "Product|Hours|Base stock", "A|46|8000", "B|42|2000")
            .save(folder.resolve("in.xlsx"));
    CommandRun run = CommandRun.of("evaluate", input);
    assertThat(run.status()).isEqualTo(3);
    assertThat(run.out()).contains("! The base stocks add up to 10,000; the limit is 9,000.");
  }
}
