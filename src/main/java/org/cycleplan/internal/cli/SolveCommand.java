package org.cycleplan.internal.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.cycleplan.internal.io.files.OutputFile;
import org.cycleplan.internal.solve.ModelSolver;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "solve",
    description = "Solve one queueing model, or a list of them, and print JSON in the same order.",
    footer = {
      "",
      "Examples:",
      "  cycleplan solve scenarios/models/periodic.json",
      "  cycleplan solve model.json --distributions --out result.json"
    })
final class SolveCommand extends Job {
  @Parameters(paramLabel = "MODEL.json", description = "The model or models.")
  Path file = Path.of("");

  @Option(names = "--distributions", description = "List whole distributions as well.")
  boolean distributions;

  @Option(
      names = "--method",
      paramLabel = "NAME",
      description = "The method for periodic and single-server models that name none.")
  @Nullable String method;

  @Option(names = "--out", paramLabel = "PATH", description = "Write the JSON here as well.")
  @Nullable Path out;

  @Option(names = "--json", description = "Changes nothing: the result is always JSON.")
  boolean json;

  /** In a list, a model that fails gets an error in its place, and the others are still solved. */
  @Override
  public Integer call() {
    if (out != null) {
      OutputFile.check(out, List.of(file));
    }
    JsonNode document = ModelSolver.read(file);
    ModelSolver solver = new ModelSolver(distributions, method);
    List<ModelSolver.Answer> answers =
        document.isArray()
            ? IntStream.range(0, document.size())
                .parallel()
                .mapToObj(index -> solver.solve(document.get(index), "[" + index + "]"))
                .toList()
            : List.of(solver.solve(document, ""));
    List<ModelSolver.Answer> failed =
        answers.stream().filter(answer -> answer.error().isPresent()).toList();
    failed.forEach(answer -> terminal().error(file + ": " + answer.error().orElseThrow()));
    if (document.isArray() || failed.isEmpty()) {
      JsonNode result =
          document.isArray()
              ? JsonNodeFactory.instance
                  .arrayNode()
                  .addAll(answers.stream().map(ModelSolver.Answer::json).toList())
              : answers.get(0).json();
      if (out != null) {
        OutputFile.write(out, result.toPrettyString() + "\n");
      }
      terminal().print(result);
    }
    return failed.isEmpty()
        ? Main.DONE
        : failed.stream().anyMatch(ModelSolver.Answer::refused) ? Main.BAD_INPUT : Main.FAILED;
  }
}
