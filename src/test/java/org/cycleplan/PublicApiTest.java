package org.cycleplan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.tools.ToolProvider;
import org.cycleplan.internal.Workbooks;
import org.cycleplan.internal.queueing.NotConvergedException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PublicApiTest {
  @TempDir Path folder;

  @Test
  void theExampleInTheDocsCompilesAndRuns() throws Exception {
    Matcher example =
        Pattern.compile("(?s)```java\n(.*?)```")
            .matcher(Files.readString(Path.of("docs", "java-api.md")));
    assertThat(example.find()).isTrue();
    Path source = Files.writeString(folder.resolve("Example.java"), example.group(1));
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(
                    null,
                    null,
                    null,
                    "-proc:none",
                    "-cp",
                    Path.of("target", "classes").toString(),
                    source.toString()))
        .isZero();
    Path result = folder.resolve("plan.xlsx");
    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
      loader
          .loadClass("Example")
          .getMethod("main", String[].class)
          .invoke(null, (Object) new String[] {"templates/plant.xlsx", result.toString()});
    }
    Result read = Scenario.read(result).evaluate();
    assertThat(read.feasible()).isTrue();
    assertThat(read.onTime()).containsOnlyKeys("Example A", "Example B", "Example C");
    assertThat(new ObjectMapper().readTree(read.toJson()).get("cycleHours").asDouble())
        .isEqualTo(read.cycleHours());
  }

  @Test
  void badInputIsThePublicException() {
    assertThatThrownBy(() -> Scenario.read(folder.resolve("absent.xlsx")))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("does not exist")
        .hasNoCause();
  }

  @Test
  void figuresThatCannotBeComputedAreThePublicException() {
    assertThatThrownBy(
            () ->
                Calls.run(
                    () -> {
                      throw new NotConvergedException("no end");
                    }))
        .isInstanceOf(CalculationException.class)
        .hasMessage("no end")
        .hasNoCause();
  }

  @Test
  void aPlansRunsAndProductsAreRecordsAndItsPageAndScheduleAreWritten() throws IOException {
    Result result = Scenario.read(planned()).evaluate();
    // A week's cycle makes a week's demand.
    assertThat(result.runs())
        .extracting(Run::product, Run::startHour, Run::hours, Run::changeoverHours)
        .containsExactly(tuple("A", 0.0, 24.0, 1.5), tuple("B", 24.0, 16.0, 1.0));
    assertThat(result.runs().get(0).quantity()).isCloseTo(2_000, withinPercentage(1));
    assertThat(result.products())
        .extracting(ProductResult::product, ProductResult::baseStock, ProductResult::onTimeTarget)
        .containsExactly(tuple("A", 2_500.0, 0.95), tuple("B", 900.0, 0.9));
    result.writePage(folder.resolve("plan.html"));
    result.writeSchedule(folder.resolve("plan.ics"));
    assertThat(folder.resolve("plan.html")).content().contains("<svg");
    assertThat(folder.resolve("plan.ics")).content().contains("BEGIN:VEVENT");
    assertThatThrownBy(() -> result.writeSchedule(folder.resolve("plan.txt")))
        .isInstanceOf(BadInputException.class);
  }

  @Test
  void nextLoadsACycleFromTheWorkbookAsItWasRead() throws IOException {
    Path file = planned();
    Scenario scenario = Scenario.read(file);
    Files.delete(file);
    LocalDate monday = LocalDate.of(2027, 1, 4);
    NextResult next =
        scenario.next(
            monday,
            Files.writeString(folder.resolve("stock.csv"), "Product,On hand\nA,0\nB,900\n"),
            Files.writeString(
                folder.resolve("open.csv"), "Product,Quantity,Due date\nA,3000,2027-01-04\n"));
    // The changeover and 3,000 units take 21.5 h.
    assertThat(next.openOrders())
        .containsExactly(
            new NextResult.Order(
                "", "A", "", 3_000, monday, Optional.of(monday.plusDays(2)), true));
    assertThat(next.feasible()).isFalse();
    assertThat(next.runs()).extracting(Run::product).containsExactly("A", "B");
  }

  @Test
  void aComparisonListsItsPoliciesAndATimeLimitCutsItShort() throws IOException {
    Result result = Scenario.read(planned()).withTimeLimit(Duration.ofNanos(1)).compare();
    assertThat(result.policies()).extracting(Result.Policy::name).contains("Current plan");
    assertThat(result.toJson()).contains("cut short");
  }

  private Path planned() throws IOException {
    return Workbooks.small()
        .sheet("Plan", "Product|Hours|Base stock", "A|24|2500", "B|16|900")
        .save(folder.resolve("plant.xlsx"));
  }

  /**
   * The file was saved by format 1, from the levers-6 scenario. It must open in every later
   * release.
   */
  @Test
  void aResultOfFormatOneStillOpensWhole() throws IOException {
    Path saved = Path.of("src", "test", "resources", "formats", "result-1.xlsx");
    Result result = Scenario.read(saved).evaluate();
    assertThat(result.costPerWeek())
        .isCloseTo(
            Workbooks.open(saved).cell("Costs!G8").getNumericCellValue(), withinPercentage(0.5));
    assertThat(result.toJson()).contains("Account 1").doesNotContain("not used");
  }
}
