package org.cycleplan.internal;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.cycleplan.internal.evaluation.Evaluator;
import org.cycleplan.internal.evaluation.lattice.Method;
import org.cycleplan.internal.figures.PlanFigures;
import org.cycleplan.internal.io.orders.OrderOptions;
import org.cycleplan.internal.io.scenario.ScenarioFile;
import org.cycleplan.internal.plant.Customer;
import org.cycleplan.internal.plant.Plan;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.plant.Product;
import org.cycleplan.internal.plant.Rule;
import org.cycleplan.internal.plant.Run;
import org.cycleplan.internal.search.Planner;
import org.cycleplan.internal.search.budget.RunContext;

/** The reference values and workbooks that the tests share. */
public final class Fixtures {
  private static final Path RESOURCES = Path.of("src", "test", "resources");

  private static final boolean THOROUGH = System.getProperty("thorough") != null;

  private Fixtures() {}

  public static Path scenario(String name) {
    return RESOURCES.resolve("scenarios").resolve(name + ".xlsx");
  }

  /** A small plant on which advice is easily wrong, or its orders. */
  public static Path advice(String file) {
    return RESOURCES.resolve("advice").resolve(file);
  }

  /** An export or a workbook that is easily misread or damaged. */
  public static Path fault(String file) {
    return RESOURCES.resolve("faults").resolve(file);
  }

  public static Optional<Path> program(String name) {
    return Pattern.compile(File.pathSeparator)
        .splitAsStream(System.getenv("PATH"))
        .map(each -> Path.of(each, name))
        .filter(Files::isExecutable)
        .findFirst();
  }

  public static Plant plant(String name) {
    return ScenarioFile.read(scenario(name), OrderOptions.NONE).plant();
  }

  /** It replays no history. */
  public static Evaluator evaluator(Plant plant, Method method) {
    return new Evaluator(plant, method, (product, timetable, rule) -> null);
  }

  public static Planner planner(Plant plant) {
    return new Planner(plant, Method.GT, RunContext.quiet(1));
  }

  /** What {@code optimize} recommends. */
  public static PlanFigures optimized(Plant plant) {
    return planner(plant).optimize(Optional.empty());
  }

  public static JsonNode reference(String name) {
    try {
      return new ObjectMapper()
          .readTree(RESOURCES.resolve("reference").resolve(name + ".json").toFile());
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  /** Other people's files are not part of the project, so a test that needs one may be skipped. */
  public static Path sharedData(String name) {
    Path path = Path.of("..", "shared", "data", name);
    assumeTrue(Files.exists(path), path + " is absent");
    return path;
  }

  /** The plan of an entry of plants.json, or of a result. */
  public static Plan plan(Plant plant, JsonNode result) {
    List<String> names = plant.products().stream().map(Product::name).toList();
    List<Run> runs =
        result
            .get("runs")
            .valueStream()
            .map(
                run ->
                    new Run(
                        names.indexOf(run.get("product").asText()), run.get("hours").asDouble()))
            .toList();
    List<Rule> rules = new ArrayList<>();
    for (JsonNode each : result.get("products")) {
      List<String> customers =
          plant.product(rules.size()).customers().stream().map(Customer::name).toList();
      Set<Integer> slots =
          each.get("fixedSlots")
              .valueStream()
              .map(name -> customers.indexOf(name.asText()))
              .collect(Collectors.toSet());
      rules.add(
          new Rule(
              each.get("baseStock").asDouble(),
              each.get("overtimeTrigger").asDouble(),
              each.get("overtimeHours").asDouble(),
              slots));
    }
    return new Plan(runs, rules);
  }

  /** Skips a slow case, unless {@code -Dthorough} asks for all. */
  public static void skipIfSlow(boolean slow) {
    assumeTrue(!slow || THOROUGH, "A slow case; -Dthorough runs it");
  }

  public static int cases(int usually, int ifThorough) {
    return THOROUGH ? ifThorough : usually;
  }
}
