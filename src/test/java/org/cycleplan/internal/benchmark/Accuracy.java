package org.cycleplan.internal.benchmark;

import static org.cycleplan.internal.benchmark.Benchmarks.fixed;
import static org.cycleplan.internal.benchmark.Benchmarks.row;
import static org.cycleplan.internal.benchmark.Benchmarks.table;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.cycleplan.internal.Fixtures;
import org.cycleplan.internal.Plants;
import org.cycleplan.internal.evaluation.lattice.Method;
import org.cycleplan.internal.figures.Performance;
import org.cycleplan.internal.figures.ProductFigures;
import org.cycleplan.internal.figures.Simulated;
import org.cycleplan.internal.plant.Plan;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.queueing.NotConvergedException;
import org.cycleplan.internal.queueing.periodic.PeriodicMethod;
import org.cycleplan.internal.queueing.periodic.ThesisTables;
import org.cycleplan.internal.simulation.Simulator;

/** The solvers beside the thesis's tables, and the planner's figures beside simulation. */
final class Accuracy {
  private static final long CYCLES = 1_500_000;

  private Accuracy() {}

  static void print() throws IOException {
    thesisTables();

    referencePlans();
    randomPlants();
  }

  private static void thesisTables() throws IOException {
    table(
        "table",
        "load",
        "cycle/on",
        "quantile",
        "printed exact",
        "GT",
        "simulated",
        "printed MI",
        "MI");
    Stream.concat(ThesisTables.rows().stream(), ThesisTables.withFixedSlots().stream())
        .toList()
        .parallelStream()
        .map(
            each ->
                new Object[] {
                  each.table(),
                  each.load(),
                  each.queue().cycle() + "/" + each.queue().on(),
                  each.order() == 0 ? "mean" : each.order(),
                  Double.isNaN(each.exact()) ? "" : each.exact(),
                  fixed(each.figure(PeriodicMethod.GT), 2),
                  fixed(each.simulated(CYCLES), 1),
                  each.mi(),
                  fixed(each.figure(PeriodicMethod.MI), 2)
                })
        .forEachOrdered(Benchmarks::row);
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
                                    : Fixtures.evaluator(plant, Method.valueOf(way))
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
                                    Fixtures.evaluator(planned.plant(), method)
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
}
