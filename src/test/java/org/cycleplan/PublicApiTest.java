package org.cycleplan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.tools.ToolProvider;
import org.cycleplan.internal.Workbooks;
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
        .hasMessageContaining("does not exist");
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
