package org.cycleplan.internal.solve;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.cycleplan.internal.io.files.InputLimits;
import org.cycleplan.internal.probability.Pmf;
import org.cycleplan.internal.queueing.ModelException;
import org.cycleplan.internal.queueing.NotConvergedException;
import org.cycleplan.internal.text.InputException;
import org.jspecify.annotations.Nullable;

/**
 * Solves the models of a JSON document.
 *
 * @param distributions whether whole distributions are listed
 * @param method for periodic models that name none
 */
public record ModelSolver(boolean distributions, @Nullable String method) {
  /**
   * The result, or an object with an {@code error} if the model was refused or did not converge.
   */
  public record Answer(ObjectNode json, boolean refused) {
    public Optional<String> error() {
      return Optional.ofNullable(json.get("error")).map(JsonNode::asText);
    }
  }

  private static final List<String> MODELS =
      List.of(
          "periodic",
          "single-server",
          "polling",
          "slotted-polling",
          "shortest-queue",
          "fork-join",
          "switch",
          "priority",
          "longest-queue",
          "processor-sharing",
          "coupled-processors",
          "quarter-plane",
          "strip");

  public static JsonNode read(Path file) {
    InputLimits.requireReadable(file, InputLimits.JSON_BYTES);
    JsonFactory factory =
        JsonFactory.builder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_TRAILING_COMMA)
            .streamReadConstraints(
                StreamReadConstraints.builder()
                    .maxNestingDepth(InputLimits.JSON_DEPTH)
                    .maxDocumentLength(InputLimits.JSON_BYTES)
                    .maxTokenCount(InputLimits.JSON_TOKENS)
                    .build())
            .build();
    try (InputStream in = Files.newInputStream(file)) {
      JsonNode document =
          new ObjectMapper(factory)
              .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
              .readTree(in);
      if (!document.isContainerNode()) {
        throw new InputException(file + " must hold a model, or a list of models.");
      }
      return document;
    } catch (StreamConstraintsException tooLarge) {
      throw new InputException(
          file
              + " is too large or nested too deeply: the limits are "
              + InputLimits.JSON_DEPTH
              + " levels and "
              + InputLimits.JSON_TOKENS
              + " values.");
    } catch (JsonProcessingException invalid) {
      String place =
          invalid.getLocation() == null
              ? ""
              : ", line "
                  + invalid.getLocation().getLineNr()
                  + ", column "
                  + invalid.getLocation().getColumnNr();
      String reason = invalid.getOriginalMessage();
      throw new InputException(
          file
              + place
              + ": "
              + (reason.contains("end-of-input")
                  ? "the file is cut off."
                  : "not valid JSON: "
                      + reason.replaceFirst(
                          "(?s)[:,]? ?(\\(for |\\(start marker|enable `|\\(not recognized|\\(of"
                              + " type).*",
                          "")
                      + "."));
    } catch (IOException failure) {
      throw InputLimits.unreadable(file, failure);
    }
  }

  /** The prefix is the model's own path in its document, such as {@code [3]}, or empty. */
  public Answer solve(JsonNode model, String prefix) {
    ObjectNode output = JsonNodeFactory.instance.objectNode();
    try {
      if (model.has("name")) {
        output.set("name", model.get("name"));
      }
      dispatch(model, output);
      requireFinite(output);
      return new Answer(output, false);
    } catch (ModelException refusal) {
      return failure(
          output,
          prefix + (prefix.isEmpty() || refusal.field().isEmpty() ? "" : ".") + refusal.field(),
          refusal,
          true);
    } catch (NotConvergedException failure) {
      return failure(output, prefix, failure, false);
    }
  }

  private void dispatch(JsonNode model, ObjectNode output) {
    Field input = new Field(model, "");
    if (!model.isObject()) {
      throw input.refuse("a model must be an object");
    }
    switch (input.get("model").choice(MODELS)) {
      case "periodic" -> PeriodicJson.solve(withMethod(model), distributions, output);
      case "single-server" -> WaitingLinesJson.singleServer(withMethod(model), output);
      case "polling" -> PollingJson.solve(input, distributions, output);
      case "slotted-polling" -> PollingJson.solveSlotted(input, distributions, output);
      case "shortest-queue" -> WaitingLinesJson.shortestQueue(input, output);
      case "fork-join" -> WaitingLinesJson.forkJoin(input, output);
      case "switch" -> WaitingLinesJson.clockedSwitch(input, output);
      case "priority" -> WaitingLinesJson.priority(input, output);
      case "longest-queue" -> WaitingLinesJson.longestQueue(input, output);
      case "processor-sharing" -> WaitingLinesJson.processorSharing(input, output);
      case "coupled-processors" -> WaitingLinesJson.coupledProcessors(input, output);
      case "quarter-plane" -> WaitingLinesJson.quarterPlane(input, output);
      default -> WaitingLinesJson.strip(input, output);
    }
  }

  private Field withMethod(JsonNode model) {
    return new Field(
        method == null || model.has("method")
            ? model
            : ((ObjectNode) model).deepCopy().put("method", method),
        "");
  }

  private static Answer failure(
      ObjectNode output, String path, RuntimeException cause, boolean refused) {
    output.retain("name").put("error", (path.isEmpty() ? "" : path + ": ") + cause.getMessage());
    return new Answer(output, refused);
  }

  private static void requireFinite(JsonNode node) {
    if (node.isDouble() && !Double.isFinite(node.doubleValue())) {
      throw new NotConvergedException("the solver lost its precision on this model");
    }
    node.forEach(ModelSolver::requireFinite);
  }

  /** The error is NaN for a method that has no estimate of it. */
  static ObjectNode putSolver(ObjectNode output, String method, double estimatedError) {
    return output
        .putObject("solver")
        .put("method", method)
        .put(
            "estimatedError", Double.isNaN(estimatedError) ? null : Double.valueOf(estimatedError));
  }

  static void putChances(ObjectNode output, String name, Pmf pmf) {
    ArrayNode list = output.putArray(name);
    Arrays.stream(pmf.toArray(pmf.max() + 1)).forEach(chance -> list.add(Math.max(0, chance)));
  }
}
