package org.cycleplan.internal.solve;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.cycleplan.internal.probability.ErlangMixture;
import org.cycleplan.internal.queueing.multiqueue.ClockedSwitch;
import org.cycleplan.internal.queueing.multiqueue.CoupledProcessors;
import org.cycleplan.internal.queueing.multiqueue.ForkJoin;
import org.cycleplan.internal.queueing.multiqueue.JobClass;
import org.cycleplan.internal.queueing.multiqueue.LongestQueue;
import org.cycleplan.internal.queueing.multiqueue.Means;
import org.cycleplan.internal.queueing.multiqueue.Priority;
import org.cycleplan.internal.queueing.multiqueue.ProcessorSharing;
import org.cycleplan.internal.queueing.multiqueue.QuarterPlane;
import org.cycleplan.internal.queueing.multiqueue.ShortestQueue;
import org.cycleplan.internal.queueing.multiqueue.Strip;
import org.cycleplan.internal.queueing.multiqueue.SymmetricSwitch;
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
    String method =
        input
            .allow("rates", "toFirst", "method")
            .get("method")
            .choiceOrFirst("compensation", "boundary-value", "uniformization");
    double[] rates = numbers(input.get("rates").items(2, 2), Field::chance);
    double[] toFirst = numbers(input.get("toFirst").items(2, 2), Field::chance);
    if (!method.equals("compensation")
        && (rates[0] != rates[1] || toFirst[0] != 0.5 || toFirst[1] != 0.5)) {
      throw input
          .get("method")
          .refuse(
              method
                  + " needs a symmetric switch, with equal rates and toFirst 0.5; use"
                  + " compensation");
    }
    Means means =
        switch (method) {
          case "boundary-value" -> new SymmetricSwitch(rates[0]).byBoundaryValue();
          case "uniformization" -> new SymmetricSwitch(rates[0]).byUniformization();
          default -> new ClockedSwitch(rates, toFirst).solve();
        };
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
    Field preemptive = input.allow("queues", "preemptive").get("preemptive");
    putQueues(
        output,
        "meanSojourn",
        new LongestQueue(
                classes(input, "rate", "service"), !preemptive.isPresent() || preemptive.flag())
            .solve(),
        0);
  }

  static void processorSharing(Field input, ObjectNode output) {
    List<JobClass> classes = classes(input.allow("queues"), "rate", "service", "weight", "limit");
    List<Field> queues = input.get("queues").items(classes.size(), classes.size());
    putQueues(
        output,
        "meanSojourn",
        new ProcessorSharing(
                classes,
                numbers(queues, queue -> queue.get("weight").positive()),
                queues.stream()
                    .map(queue -> queue.get("limit"))
                    .mapToInt(limit -> limit.isPresent() ? limit.whole(1, 1_000_000_000) : 1)
                    .toArray())
            .solve(),
        0);
  }

  static void coupledProcessors(Field input, ObjectNode output) {
    List<Field> queues = input.allow("queues").get("queues").items(2, 2);
    putQueues(
        output,
        "meanSojourn",
        new CoupledProcessors(
                classes(input, "rate", "service", "speed", "speedAlone"),
                numbers(queues, queue -> queue.get("speed").number(0, 1e12)),
                numbers(queues, queue -> queue.get("speedAlone").positive()))
            .solve(),
        0);
  }

  static void quarterPlane(Field input, ObjectNode output) {
    input.allow("origin", "xAxis", "yAxis", "interior");
    Means means =
        new QuarterPlane(
                leaps(input.get("origin"), 0, 0),
                leaps(input.get("xAxis"), -1, 0),
                leaps(input.get("yAxis"), 0, -1),
                leaps(input.get("interior"), -1, -1))
            .solve();
    putQueues(output.put("empty", means.values()[0]), "mean", means, 1);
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

  private static List<QuarterPlane.Leap> leaps(Field list, int leastDx, int leastDy) {
    return list.items(0, 1_000).stream()
        .map(
            leap ->
                new QuarterPlane.Leap(
                    leap.allow("dx", "dy", "rate").get("dx").whole(leastDx, 1_000),
                    leap.get("dy").whole(leastDy, 1_000),
                    leap.get("rate").number(0, 1e12)))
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
