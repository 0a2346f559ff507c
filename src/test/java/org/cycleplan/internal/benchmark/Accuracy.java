package org.cycleplan.internal.benchmark;

import static org.cycleplan.internal.benchmark.Benchmarks.fixed;
import static org.cycleplan.internal.benchmark.Benchmarks.row;
import static org.cycleplan.internal.benchmark.Benchmarks.table;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.cycleplan.internal.Fixtures;
import org.cycleplan.internal.Plants;
import org.cycleplan.internal.SlotSimulation;
import org.cycleplan.internal.evaluation.Evaluator;
import org.cycleplan.internal.evaluation.lattice.Method;
import org.cycleplan.internal.figures.Performance;
import org.cycleplan.internal.figures.ProductFigures;
import org.cycleplan.internal.figures.Simulated;
import org.cycleplan.internal.plant.Plan;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.probability.Pmf;
import org.cycleplan.internal.probability.TwoMomentFit;
import org.cycleplan.internal.queueing.NotConvergedException;
import org.cycleplan.internal.queueing.cycle.Overtime;
import org.cycleplan.internal.queueing.periodic.Arrivals;
import org.cycleplan.internal.queueing.periodic.PeriodicMethod;
import org.cycleplan.internal.queueing.periodic.PeriodicModel;
import org.cycleplan.internal.simulation.Simulator;

/** The solvers beside the thesis's tables, and the planner's figures beside simulation. */
final class Accuracy {
  private static final long CYCLES = 1_500_000;

  private Accuracy() {}

  static void print() throws IOException {
    thesisTables();
    regularCustomers();
    referencePlans();
    randomPlants();
  }

  private static void thesisTables() throws IOException {
    table("table", "load", "cycle/on", "printed exact", "GT", "simulated", "printed MI", "MI");
    CSVFormat format = CSVFormat.DEFAULT.builder().setCommentMarker('#').setHeader().get();
    CSVParser.parse(
            Path.of("src", "test", "resources", "reference", "thesis-tables.csv"),
            StandardCharsets.UTF_8,
            format)
        .getRecords()
        .parallelStream()
        .map(
            line -> {
              ToIntFunction<String> whole = name -> Integer.parseInt(line.get(name));
              Pmf size = Pmf.point(whole.applyAsInt("phases"));
              SlotSimulation queue =
                  new SlotSimulation(
                      whole.applyAsInt("cycle"),
                      whole.applyAsInt("on"),
                      Double.parseDouble(line.get("load"))
                          * whole.applyAsInt("on")
                          / whole.applyAsInt("cycle")
                          / 3,
                      size.toArray(size.max() + 1),
                      1 - size.max() / 3.0,
                      whole.applyAsInt("stock"),
                      whole.applyAsInt("overtime"));
              List<String> figures =
                  figures(queue, queue.counts(CYCLES, 1), Double.parseDouble(line.get("quantile")));
              return new Object[] {
                line.get("table"),
                line.get("load"),
                queue.cycle() + "/" + queue.on(),
                line.get("exact"),
                figures.get(0),
                figures.get(1),
                line.get("mi"),
                figures.get(2)
              };
            })
        .forEachOrdered(Benchmarks::row);
  }

  private static void regularCustomers() {
    table("Table 7.1, with fixed slots", "GT", "simulated", "printed MI", "MI");
    Pmf size = TwoMomentFit.of(1, 9).pmf().shift(1);
    SlotSimulation queue =
        new SlotSimulation(80, 40 - 24, 0.075, size.toArray(size.max() + 1), 0, 0, 0);
    long[] counts = queue.counts(CYCLES, 1);
    new TreeMap<>(Map.of(0.0, "70.5", 0.7, "77", 0.8, "104", 0.9, "150", 0.95, "197"))
        .forEach(
            (order, printed) -> {
              List<String> figures = figures(queue, counts, order);
              row(
                  order == 0 ? "mean" : "quantile " + order,
                  figures.get(0),
                  figures.get(1),
                  printed,
                  figures.get(2));
            });
  }

  /** By GT, by simulation and by MI: a quantile of the sojourn time, or its mean for order 0. */
  private static List<String> figures(SlotSimulation queue, long[] counts, double order) {
    PeriodicModel model =
        new PeriodicModel(
            PeriodicModel.plain(
                    queue.cycle(),
                    queue.on(),
                    Arrivals.bernoulli(queue.chance(), Pmf.of(0, queue.sizes()).trim(0)))
                .subcycles(),
            queue.continuation(),
            queue.stock(),
            new Overtime(0, queue.overtime(), false),
            false);
    Function<PeriodicMethod, String> solved =
        method ->
            order == 0
                ? fixed(method.solve(model).sojourn().mean(), 2)
                : "" + method.solve(model).sojourn().quantile(order);
    return List.of(
        solved.apply(PeriodicMethod.GT),
        order == 0
            ? fixed(SlotSimulation.mean(counts), 1)
            : "" + SlotSimulation.quantile(counts, order),
        solved.apply(PeriodicMethod.MI));
  }

  private static void referencePlans() {
    table(
        "largest gap to the reference plans",
        "on time (points)",
        "cost",
        "stock",
        "mean lead time (share of its tolerance)");
    for (String way : List.of("GT", "MI", "simulate")) {
      double[] worst = new double[4];
      Fixtures.reference("plants")
          .properties()
          .forEach(
              scenario ->
                  scenario
                      .getValue()
                      .forEach(
                          reference -> {
                            Plant plant = Fixtures.plant(scenario.getKey());
                            Plan plan = Fixtures.plan(plant, reference);
                            List<ProductFigures> products =
                                way.equals("simulate")
                                    ? new Simulator(1, Simulator.USUAL_MOST_ORDERS, () -> false)
                                        .simulate(plant, plan).stream()
                                            .map(Simulated::figures)
                                            .toList()
                                    : evaluator(plant, Method.valueOf(way))
                                        .evaluate(plan)
                                        .products();
                            for (int index = 0; index < plant.size(); index++) {
                              JsonNode wanted = reference.get("products").get(index);
                              Performance got = products.get(index).performance();
                              double lead = wanted.get("meanLeadTimeDays").asDouble();
                              double[] gaps = {
                                got.onTime() - wanted.get("onTime").asDouble(),
                                products.get(index).costs().total()
                                        / wanted.get("costPerWeek").asDouble()
                                    - 1,
                                (got.meanStock() + 1e-9)
                                        / (wanted.get("meanStock").asDouble() + 1e-9)
                                    - 1,
                                (got.meanLeadTimeDays() - lead) / Math.max(0.05, 0.05 * lead)
                              };
                              Arrays.setAll(
                                  worst, figure -> Math.max(worst[figure], Math.abs(gaps[figure])));
                            }
                          }));
      row(
          way,
          fixed(100 * worst[0], 2),
          fixed(100 * worst[1], 1) + "%",
          fixed(100 * worst[2], 1) + "%",
          fixed(worst[3], 2));
    }
  }

  private static void randomPlants() {
    Map<Method, List<Double>> gaps =
        Map.of(Method.GT, new ArrayList<>(), Method.MI, new ArrayList<>());
    for (int seed = 1; seed <= 100; seed++) {
      Plants.Planned planned = Plants.wild(seed);
      for (Simulated estimate :
          new Simulator(1, 8_000_000, () -> false).simulate(planned.plant(), planned.plan())) {
        ProductFigures each = estimate.figures();
        gaps.forEach(
            (method, list) -> {
              try {
                list.add(
                    100
                        * Math.max(
                            0,
                            Math.abs(
                                    evaluator(planned.plant(), method)
                                            .onTime(each.product(), each.timetable(), each.rule())
                                        - each.performance().onTime())
                                - estimate.halfWidths().onTime()));
              } catch (NotConvergedException failed) {
                list.add(Double.NaN);
              }
            });
      }
    }
    table(
        "100 random plants",
        "products",
        "not converged",
        "median gap (points)",
        "95th percentile",
        "largest");
    for (Method method : Method.values()) {
      double[] sorted =
          gaps.get(method).stream()
              .mapToDouble(Double::doubleValue)
              .filter(Double::isFinite)
              .sorted()
              .toArray();
      row(
          method,
          gaps.get(method).size(),
          gaps.get(method).size() - sorted.length,
          fixed(sorted[sorted.length / 2], 2),
          fixed(sorted[sorted.length * 95 / 100], 2),
          fixed(sorted[sorted.length - 1], 2));
    }
  }

  private static Evaluator evaluator(Plant plant, Method method) {
    return new Evaluator(plant, method, (product, timetable, rule) -> null);
  }
}
