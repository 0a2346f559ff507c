package org.cycleplan.internal.solve;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.cycleplan.internal.probability.ErlangMixture;
import org.cycleplan.internal.queueing.multiqueue.ClockedSwitch;
import org.cycleplan.internal.queueing.multiqueue.ForkJoin;
import org.cycleplan.internal.queueing.multiqueue.JobClass;
import org.cycleplan.internal.queueing.multiqueue.Means;
import org.cycleplan.internal.queueing.multiqueue.Priority;
import org.cycleplan.internal.queueing.multiqueue.SharedServer;
import org.cycleplan.internal.queueing.multiqueue.ShortestQueue;
import org.cycleplan.internal.queueing.multiqueue.Strip;
import org.cycleplan.internal.queueing.periodic.SingleServer;

/** The survey's models with several waiting lines, and the single server. */
final class WaitingLinesJson {
  private WaitingLinesJson() {}

  static void shortestQueue(Field input, ObjectNode output) {
    double rate = input.allow("rate", "serviceRates").get("rate").positive();
    ShortestQueue model =
        new ShortestQueue(
            rate, numbers(input.get("serviceRates").items(1, 10_000), Field::positive));
    Means means = model.solve();
    output.put("meanSojourn", Arrays.stream(means.values()).sum() / rate);
    model
        .bounds()
        .ifPresent(
            bounds ->
                output
                    .putObject("bounds")
                    .put("lower", bounds.lower())
                    .put(
                        "upper",
                        Double.isFinite(bounds.upper()) ? Double.valueOf(bounds.upper()) : null)
                    .put("threshold", bounds.threshold()));
    putQueues(output, "mean", means, 0);
  }

  static void forkJoin(Field input, ObjectNode output) {
    double[] serviceRates =
        numbers(
            input.allow("rate", "serviceRates").get("serviceRates").items(2, 2), Field::positive);
    Means means =
        new ForkJoin(input.get("rate").positive(), serviceRates[0], serviceRates[1]).solve();
    putQueues(output.put("meanSojourn", means.values()[0]), "mean", means, 1);
  }

  static void clockedSwitch(Field input, ObjectNode output) {
    input.allow("rates", "toFirst");
    Means means =
        new ClockedSwitch(
                numbers(input.get("rates").items(2, 2), Field::chance),
                numbers(input.get("toFirst").items(2, 2), Field::chance))
            .solve();
    putQueues(output.put("empty", means.values()[0]), "mean", means, 1);
  }

  static void priority(Field input, ObjectNode output) {
    input.allow("servers", "preemptive", "queues");
    int servers = input.get("servers").isPresent() ? input.get("servers").whole(1, 1_000) : 1;
    putQueues(
        output,
        "meanSojourn",
        new Priority(classes(input, "rate", "service"), servers, input.get("preemptive").flag())
            .solve(),
        0);
  }

  static void longestQueue(Field input, ObjectNode output) {
    putQueues(
        output,
        "meanSojourn",
        new SharedServer(classes(input.allow("queues"), "rate", "service")).longestQueueFirst(),
        0);
  }

  static void processorSharing(Field input, ObjectNode output) {
    SharedServer model =
        new SharedServer(classes(input.allow("queues"), "rate", "service", "weight"));
    double[] weights =
        numbers(input.get("queues").items(2, 2), queue -> queue.get("weight").positive());
    putQueues(output, "meanSojourn", model.byWeights(weights[0], weights[1]), 0);
  }

  static void strip(Field input, ObjectNode output) {
    String method =
        input
            .allow("up", "across", "down", "method")
            .get("method")
            .choiceOrFirst("matrix-geometric", "spectral");
    int size = input.get("up").items(1, 2_000).size();
    double[] result =
        new Strip(
                input.get("up").matrix(size, false),
                input.get("across").matrix(size, true),
                input.get("down").matrix(size, false))
            .solve(method.equals("spectral"));
    ModelSolver.putSolver(
        output.put("empty", result[0]).put("meanLevel", result[1]), method, Double.NaN);
  }

  static void singleServer(Field input, ObjectNode output) {
    String method =
        input.allow("interarrival", "service", "method").get("method").choiceOrFirst("mi", "gt");
    ErlangMixture service = input.get("service").time(false);
    // An scv of 1/3 cannot be typed exactly.
    double stages = Math.rint(1 / service.scv());
    SingleServer model =
        new SingleServer(
            input.get("interarrival").time(false),
            Math.abs(stages * service.scv() - 1) < 2e-4
                ? ErlangMixture.of(service.mean(), 1 / stages)
                : service);
    SingleServer.Wait wait =
        method.equals("gt") ? model.byGeometricTail() : model.byMomentIteration();
    ModelSolver.putSolver(
        output.put("meanWait", wait.mean()).put("waitProbability", wait.probability()),
        method,
        Double.NaN);
  }

  private static List<JobClass> classes(Field input, String... fields) {
    return input.get("queues").items(1, 10_000).stream()
        .map(
            queue ->
                new JobClass(
                    queue.allow(fields).get("rate").positive(), queue.get("service").time(false)))
        .toList();
  }

  private static double[] numbers(List<Field> fields, ToDoubleFunction<Field> reader) {
    return fields.stream().mapToDouble(reader).toArray();
  }

  private static void putQueues(ObjectNode output, String name, Means means, int skipped) {
    ArrayNode queues = output.putArray("queues");
    Arrays.stream(means.values())
        .skip(skipped)
        .forEach(value -> queues.addObject().put(name, value));
    ModelSolver.putSolver(output, means.method(), means.estimatedError());
  }
}
