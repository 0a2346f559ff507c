package org.cycleplan.internal.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.cycleplan.internal.Fixtures;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

class ReferenceCasesTest {
  private static final ModelSolver SOLVER = new ModelSolver(false, null);

  @TestFactory
  Stream<DynamicTest> everyCaseMeetsItsTolerance() {
    return Stream.of("periodic", "polling", "multiqueue", "survey")
        .flatMap(file -> Fixtures.reference(file).valueStream())
        .map(each -> check(each, each.get("input")));
  }

  @TestFactory
  Stream<DynamicTest> theOtherExactMethodsGiveTheSame() {
    Set<String> smallBernoulli =
        Set.of(
            "Table 2.5, cycle 80",
            "60/15 load 0.95 negative binomial",
            "subcycles",
            "random on-period",
            "time-varying",
            "even sizes",
            "stock",
            "regular");
    List<JsonNode> exact =
        Fixtures.reference("periodic")
            .valueStream()
            .filter(each -> !each.get("input").has("method"))
            .toList();
    return Stream.of(
            exact.stream().map(each -> withMethod(each, "roots")),
            exact.stream()
                .filter(each -> smallBernoulli.contains(each.get("name").asText()))
                .map(each -> withMethod(each, "matrix-geometric")),
            Fixtures.reference("multiqueue")
                .valueStream()
                .filter(each -> each.get("input").has("up"))
                .map(each -> withMethod(each, "spectral")))
        .flatMap(tests -> tests);
  }

  @Test
  void everyExampleModelSolves() throws IOException {
    try (Stream<Path> files = Files.list(Path.of("scenarios", "models"))) {
      assertThat(files.toList())
          .hasSizeGreaterThanOrEqualTo(11)
          .allSatisfy(
              file -> assertThat(SOLVER.solve(ModelSolver.read(file), "").error()).isEmpty());
    }
  }

  private static DynamicTest withMethod(JsonNode reference, String method) {
    return check(reference, ((ObjectNode) reference.get("input")).deepCopy().put("method", method));
  }

  private static DynamicTest check(JsonNode reference, JsonNode input) {
    return dynamicTest(
        reference.get("name").asText() + " " + input.path("method").asText(),
        () -> {
          ModelSolver.Answer answer = SOLVER.solve(input, "");
          assertThat(answer.error()).isEmpty();
          assertClose(
              reference.get("expect"), answer.json(), reference.get("tolerance").asDouble());
        });
  }

  private static void assertClose(JsonNode wanted, JsonNode got, double tolerance) {
    if (wanted.isNumber()) {
      assertThat(got.asDouble(Double.NaN))
          .isCloseTo(
              wanted.asDouble(), within(tolerance * Math.max(1, Math.abs(wanted.asDouble()))));
    }
    wanted
        .properties()
        .forEach(field -> assertClose(field.getValue(), got.path(field.getKey()), tolerance));
    for (int index = 0; wanted.isArray() && index < wanted.size(); index++) {
      assertClose(wanted.get(index), got.path(index), tolerance);
    }
  }
}
