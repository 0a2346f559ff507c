package org.cycleplan.internal.cli;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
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
  /** An answer as text, so that writing it is shared between the cores too. */
  private record Written(String json, Optional<String> error, boolean refused) {
    static Written of(ModelSolver.Answer answer) {
      return new Written(answer.json().toPrettyString(), answer.error(), answer.refused());
    }
  }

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
    List<Written> answers =
        document.isArray()
            ? IntStream.range(0, document.size())
                .parallel()
                .mapToObj(index -> Written.of(solver.solve(document.get(index), "[" + index + "]")))
                .toList()
            : List.of(Written.of(solver.solve(document, "")));
    List<Written> failed = answers.stream().filter(answer -> answer.error.isPresent()).toList();
    failed.forEach(answer -> terminal().error(file + ": " + answer.error.orElseThrow()));
    if (document.isArray() || failed.isEmpty()) {
      String result =
          document.isArray()
              ? answers.stream().map(answer -> " " + answer.json).collect(joining(",", "[", " ]"))
              : answers.get(0).json;
      if (out != null) {
        OutputFile.write(out, result + "\n");
      }
      terminal().print(result);
    }
    return failed.isEmpty()
        ? Main.DONE
        : failed.stream().anyMatch(Written::refused) ? Main.BAD_INPUT : Main.FAILED;
  }
}
