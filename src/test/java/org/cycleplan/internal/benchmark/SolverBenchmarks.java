package org.cycleplan.internal.benchmark;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.cycleplan.internal.Fixtures;
import org.cycleplan.internal.Plants;
import org.cycleplan.internal.SlotSimulation;
import org.cycleplan.internal.TruncatedChain;
import org.cycleplan.internal.evaluation.lattice.Method;
import org.cycleplan.internal.figures.ProductFigures;
import org.cycleplan.internal.plant.Demand;
import org.cycleplan.internal.plant.Plan;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.plant.Product;
import org.cycleplan.internal.plant.Rule;
import org.cycleplan.internal.plant.Run;
import org.cycleplan.internal.probability.ErlangMixture;
import org.cycleplan.internal.probability.Pmf;
import org.cycleplan.internal.probability.TailedPmf;
import org.cycleplan.internal.queueing.periodic.Arrivals;
import org.cycleplan.internal.queueing.periodic.PeriodicMethod;
import org.cycleplan.internal.queueing.periodic.PeriodicModel;
import org.cycleplan.internal.queueing.polling.Discipline;
import org.cycleplan.internal.queueing.polling.PolledQueue;
import org.cycleplan.internal.queueing.polling.PollingModel;
import org.cycleplan.internal.solve.ModelSolver;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The solvers, each from its model to its figures, with nothing cached. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(
    value = 1,
    jvmArgs = {"-XX:+UseSerialGC", "-Xmx700m"})
@Warmup(iterations = 5, time = 1)
@Measurement(iterations = 3, time = 1)
@State(Scope.Benchmark)
public class SolverBenchmarks {
  private static final double CHANCE = 0.95 / 6;
  private static final double MEAN_QUEUE = 18.75938336;
  private static final SlotSimulation SIMULATION =
      new SlotSimulation(120, 60, CHANCE, new double[] {0, 0, 0, 1}, 0, 0, 0);

  private final ModelSolver solver = new ModelSolver(false, null);
  private final JsonNode polling = Fixtures.reference("polling");

  /** The fewest states at which the truncated chain is right to 1e-5. */
  @State(Scope.Benchmark)
  public static class Truncation {
    int states;

    @Setup
    public void find() {
      states =
          IntStream.iterate(200, size -> size + 10)
              .filter(
                  size ->
                      Math.abs(
                              Pmf.of(0, new TruncatedChain(model(), size).solve()).mean()
                                      / MEAN_QUEUE
                                  - 1)
                          < 1e-5)
              .findFirst()
              .orElseThrow();
    }
  }

  /**
   * The cycles that give the mean sojourn to ±1% with 95% confidence, from the spread of pilot
   * runs.
   */
  @State(Scope.Benchmark)
  public static class RunLength {
    long cycles;

    @Setup
    public void find() {
      SummaryStatistics means = new SummaryStatistics();
      IntStream.range(0, 200)
          .forEach(seed -> means.addValue(SlotSimulation.mean(SIMULATION.counts(20_000, seed))));
      cycles =
          (long)
              (20_000 * Math.pow(1.96 * means.getStandardDeviation() / means.getMean() / 0.01, 2));
    }
  }

  @Benchmark
  public double periodicByGeometricTail() {
    return quantiles(PeriodicMethod.GT);
  }

  @Benchmark
  public double periodicByMomentIteration() {
    return quantiles(PeriodicMethod.MI);
  }

  /** The queue alone, without sojourn times, which flatters it. */
  @Benchmark
  public double[] periodicByTruncatedChain(Truncation truncation) {
    return new TruncatedChain(model(), truncation.states).solve();
  }

  @Benchmark
  public double periodicBySimulation(RunLength length) {
    return SlotSimulation.mean(SIMULATION.counts(length.cycles, 1));
  }

  @Benchmark
  public Object product() {
    return evaluate(1, 1);
  }

  @Benchmark
  public Object productWithTenTimesTheCycle() {
    return evaluate(10, 1);
  }

  @Benchmark
  public Object productWithTenTimesTheOrders() {
    return evaluate(1, 10);
  }

  @Benchmark
  public Object pollingThreeQueues() {
    return solve(((ObjectNode) polling.get(0).get("input")).put("accuracy", 1e-4));
  }

  @Benchmark
  public Object slottedPollingAtTruncationTwo() {
    return solve(((ObjectNode) polling.get(14).get("input")).put("truncation", 2));
  }

  @Benchmark
  public Object slottedPollingAtTruncationThree() {
    return solve(((ObjectNode) polling.get(14).get("input")).put("truncation", 3));
  }

  @Benchmark
  public Object branchingFiftyQueues() {
    return new PollingModel(
            IntStream.range(0, 50)
                .mapToObj(
                    index ->
                        new PolledQueue(
                            0.018,
                            Pmf.point(1),
                            ErlangMixture.of(1, 0.5 + index / 25.0),
                            ErlangMixture.of(0.2, 1),
                            index % 2 == 0 ? Discipline.GATED : Discipline.EXHAUSTIVE,
                            0))
                .toList(),
            false)
        .solve(1e-5);
  }

  private static PeriodicModel model() {
    return PeriodicModel.plain(120, 60, Arrivals.bernoulli(CHANCE, Pmf.point(3)));
  }

  private static double quantiles(PeriodicMethod method) {
    TailedPmf sojourn = method.solve(model()).sojourn();
    return DoubleStream.of(0.5, 0.7, 0.8, 0.9, 0.95, 0.99)
        .map(order -> (double) sojourn.quantile(order))
        .sum();
  }

  /** A stocked product with 20 orders per run in a cycle of 80 hours, at load 0.87. */
  private static ProductFigures evaluate(double cycleFactor, double orderFactor) {
    Product product =
        Plants.product(
            "A", Demand.of(10 * orderFactor, 100 / orderFactor, 60 / orderFactor), 100, 1, 2);
    Plant plant = Plants.withOnly(product);
    Rule rule = Rule.plain(Set.of()).withStock(2_000 * cycleFactor);
    Plan plan =
        new Plan(
            List.of(new Run(0, 1 + 23 * cycleFactor), new Run(Run.STOP, 57 * cycleFactor - 1)),
            List.of(rule));
    return Fixtures.evaluator(plant, Method.GT)
        .evaluate(product, plan.timetables(plant).get(0), rule);
  }

  private Object solve(JsonNode model) {
    ModelSolver.Answer answer = solver.solve(model, "");
    answer
        .error()
        .ifPresent(
            error -> {
              throw new IllegalStateException(error);
            });
    return answer;
  }
}
