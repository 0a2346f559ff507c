package org.cycleplan.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.cycleplan.internal.Fixtures;
import org.cycleplan.internal.Workbooks;
import org.cycleplan.internal.io.orders.OrderOptions;
import org.cycleplan.internal.io.scenario.ScenarioFile;
import org.cycleplan.internal.search.Planner;
import org.cycleplan.internal.search.budget.SearchBudget;
import org.cycleplan.internal.search.score.Policy;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Only overtime holds this queue down, from a trigger so far out that its batches cannot be
 * counted.
 */
class UnsolvableTest {
  @TempDir Path folder;
  private Path input;

  @BeforeEach
  void write() throws IOException {
    input =
        Workbooks.xlsx()
            .sheet("Settings", "Setting|Value", "Shortest cycle (days)|5", "Longest cycle (days)|5")
            .sheet(
                "Products",
                Workbooks.PRODUCTS_HEADER + "|Max overtime per run (h)|Overtime cost|Batch size",
                "A|12|100|0|100|1|0|0|0.95|0.05|4|45|100",
                "B|4|300|150|120|1|0|15|0.95")
            .sheet(
                "Plan",
                "Product|Hours|Base stock|Overtime trigger|Overtime (h)",
                "A|12|5000|900000000|4",
                "B|28")
            .save(folder.resolve("in.xlsx"));
  }

  @Test
  void evaluateSaysSoAndGivesNoFigures() {
    CommandRun run = CommandRun.of("evaluate", input);
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).contains("The figures of A could not be computed");
  }

  @Test
  void aCurrentPlanThatCannotBeSolvedDoesNotLoseTheRecommendation() throws IOException {
    CommandRun run = CommandRun.of("optimize", input, "--json");
    assertThat(run.json().get("feasible").asBoolean()).isTrue();
    assertThat(run.err()).contains("The current plan is left out: The figures of A");
    assertThat(folder.resolve("in-plan.xlsx")).exists();
  }

  @Test
  void aSolveThatFailsInsideTheSearchIsCounted() {
    ScenarioFile scenario = ScenarioFile.read(input, OrderOptions.NONE);
    Planner planner = Fixtures.planner(scenario.plant());
    assertThat(planner.best(Policy.ALL, SearchBudget.LIGHT, scenario.plan()).feasible()).isTrue();
    assertThat(planner.failedSolves()).isPositive();
  }
}
