package org.cycleplan.internal.study;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cycleplan.internal.constraints.Score;
import org.cycleplan.internal.evaluation.Evaluator;
import org.cycleplan.internal.figures.PlanFigures;
import org.cycleplan.internal.figures.ProductOutcome;
import org.cycleplan.internal.figures.Simulated;
import org.cycleplan.internal.figures.Study;
import org.cycleplan.internal.plant.Demand;
import org.cycleplan.internal.plant.OrderTrace;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.plant.Product;
import org.cycleplan.internal.search.Planner;
import org.cycleplan.internal.search.PolicySearch;
import org.cycleplan.internal.search.score.Policy;
import org.cycleplan.internal.search.wheel.Wheel;
import org.cycleplan.internal.simulation.Replay;
import org.cycleplan.internal.text.Wording;

/** The what-ifs around a plan: other policies, other targets and cycles, other demand. */
public final class WhatIfs {
  private static final List<Double> TARGETS = List.of(0.99, 0.98, 0.95, 0.9, 0.8);
  private static final List<Double> CYCLES_FOR_A_TARGET = List.of(0.8, 1.0, 1.12);
  private static final List<Double> CYCLES_OF_THE_CURVE =
      List.of(0.5, 0.65, 0.8, 1.0, 1.25, 1.55, 2.0);

  /** The plan to recommend, and the alternatives to it. */
  public record Comparison(PlanFigures best, Study study) {}

  private final Planner planner;
  private final Plant plant;

  public WhatIfs(Planner planner) {
    this.planner = planner;
    plant = planner.plant();
  }

  /** The stress table, and the trade-off curves if they are wanted. */
  public Study around(PlanFigures figures, boolean curves, Optional<Study.BackTest> backTest) {
    Optional<Wheel> wheel =
        curves && !planner.context().stopped() ? planner.wheelOf(figures.plan()) : Optional.empty();
    return new Study(
        List.of(),
        wheel.map(each -> costByTarget(each, figures)).orElse(List.of()),
        wheel.map(each -> costByCycle(each, figures)).orElse(List.of()),
        stress(figures),
        List.of(),
        backTest);
  }

  /**
   * The best plan under each policy that the workbook allows. The fullest policy's is that of
   * optimize.
   */
  public Comparison compare(Optional<PlanFigures> current) {
    PlanFigures best = planner.optimize(current);
    List<Policy> open =
        Arrays.stream(Policy.values()).filter(policy -> policy.isOpenTo(plant)).toList();
    Optional<PlanFigures> textbook =
        Policy.STOCK.isOpenTo(plant) ? planner.textbook() : Optional.empty();
    List<Wheel> known = planner.wheelOf(best.plan()).stream().toList();
    List<Study.Alternative> policies = new ArrayList<>();
    for (Policy policy : open) {
      planner.context().progress().accept(policy.title);
      PlanFigures figures =
          policies.size() == open.size() - 1
              ? best
              : planner.figures(
                  planner.search(policy, PolicySearch.Effort.LIGHT).best(known), policy);
      // A plan that uses fewer levers is open to this policy too, so more levers never cost more.
      for (int fewer = 0; fewer < policies.size(); fewer++) {
        figures =
            policy.includes(open.get(fewer))
                ? planner.better(figures, Optional.of(policies.get(fewer).figures()))
                : figures;
      }
      policies.add(
          new Study.Alternative(
              policy.title, policy.stock ? planner.better(figures, textbook) : figures));
    }
    best = policies.get(policies.size() - 1).figures();
    current.ifPresent(figures -> policies.add(new Study.Alternative("Current plan", figures)));
    textbook.ifPresent(figures -> policies.add(new Study.Alternative("Textbook plan", figures)));
    Study around = around(best, true, Optional.empty());
    return new Comparison(
        best,
        new Study(
            policies,
            around.costByTarget(),
            around.costByCycleDays(),
            around.stress(),
            FlexibleRules.beside(policies.get(0).figures(), planner.context().seed()),
            Optional.empty()));
  }

  /** Plans on the first share of the history, and replays the rest from full stock. */
  public Study.BackTest backTest(double share) {
    double span = requireNonNull(plant.product(0).history()).spanHours();
    planner.context().progress().accept("Planning on the first part of the history");
    Plant earlier = plant.withProducts(product -> knownUpTo(product, share * span));
    PlanFigures planned =
        new Planner(earlier, planner.method(), planner.context()).optimize(Optional.empty());
    List<Simulated> later =
        planned.products().stream()
            .map(
                each -> {
                  Product whole = plant.product(planned.products().indexOf(each));
                  Product rest =
                      whole.withOrders(
                          whole.demand(),
                          whole.customers(),
                          requireNonNull(whole.history()).between(share * span, span));
                  return Replay.of(plant, rest, each.timetable(), each.rule())
                      .orElseThrow()
                      .simulate();
                })
            .toList();
    double weeks = span / plant.calendar().hoursPerWeek();
    return new Study.BackTest(share * weeks, (1 - share) * weeks, planned, later);
  }

  private Product knownUpTo(Product product, double hour) {
    OrderTrace whole = requireNonNull(product.history());
    OrderTrace early = whole.between(0, hour);
    BiFunction<Demand, Integer, Demand> known =
        (demand, customer) -> {
          // What was typed in stays; what came from the history is taken from its first part.
          Demand all = whole.demandOf(customer, plant.calendar());
          Demand first = early.demandOf(customer, plant.calendar());
          Demand sizes =
              demand.recordedSizes().equals(all.recordedSizes()) && first.ordersPerWeek() > 0
                  ? first
                  : demand;
          return sizes.withRate(
              demand.ordersPerWeek() == all.ordersPerWeek()
                  ? first.ordersPerWeek()
                  : demand.ordersPerWeek());
        };
    return product.withOrders(
        known.apply(product.demand(), -1),
        IntStream.range(0, product.customers().size())
            .mapToObj(
                index ->
                    product
                        .customers()
                        .get(index)
                        .withDemand(known.apply(product.customers().get(index).demand(), index)))
            .toList(),
        early);
  }

  private List<Study.Stress> stress(PlanFigures figures) {
    Evaluator evaluator = planner.evaluator();
    return figures.products().parallelStream()
        .map(
            each ->
                new Study.Stress(
                    Study.STRESS_FACTORS.stream()
                        .map(
                            factor ->
                                evaluator.onTime(
                                    each.product().withDemandTimes(factor),
                                    each.timetable(),
                                    each.rule()))
                        .toList(),
                    evaluator.promiseWithoutStockDays(
                        each.product(), each.timetable(), each.rule())))
        .toList();
  }

  private List<Study.Point> costByTarget(Wheel wheel, PlanFigures figures) {
    planner.context().progress().accept("Pricing other on-time targets");
    List<Study.Point> points = new ArrayList<>();
    for (double target : TARGETS) {
      Planner variant = planner.forPlant(plant.withProducts(product -> product.withTarget(target)));
      PolicySearch search = variant.search(Policy.ALL, PolicySearch.Effort.LIGHT);
      Score merit = search.bestOf(wheel, lengths(search, wheel, CYCLES_FOR_A_TARGET)).score();
      // A plan for a higher target keeps this one too, and so may the plan in hand.
      DoubleStream others =
          DoubleStream.concat(
              points.stream().filter(Study.Point::feasible).mapToDouble(Study.Point::costPerWeek),
              figures.withinLimits() && figures.worstOnTime() >= target - ProductOutcome.SAME_RATE
                  ? DoubleStream.of(figures.costs().total())
                  : DoubleStream.empty());
      OptionalDouble least =
          DoubleStream.concat(
                  others,
                  merit.isFeasible()
                      ? DoubleStream.of(variant.costPerWeek(merit))
                      : DoubleStream.empty())
              .min();
      points.add(
          0, new Study.Point(target, least.orElse(variant.costPerWeek(merit)), least.isPresent()));
    }
    return points;
  }

  private List<Study.Point> costByCycle(Wheel wheel, PlanFigures figures) {
    planner.context().progress().accept("Pricing other cycle lengths");
    PolicySearch search = planner.search(Policy.ALL, PolicySearch.Effort.LIGHT);
    return lengths(search, wheel, CYCLES_OF_THE_CURVE).parallelStream()
        .map(
            steps -> {
              double days =
                  Wording.tidy(
                      steps * plant.settings().stepHours() / plant.calendar().hoursPerDay());
              Score merit = search.bestOf(wheel, List.of(steps)).score();
              boolean inHand =
                  days == figures.cycleDays()
                      && figures.feasible()
                      && (!merit.isFeasible()
                          || figures.costs().total() < planner.costPerWeek(merit));
              return new Study.Point(
                  days,
                  inHand ? figures.costs().total() : planner.costPerWeek(merit),
                  inHand || merit.isFeasible());
            })
        .toList();
  }

  private static List<Integer> lengths(PolicySearch search, Wheel wheel, List<Double> factors) {
    return factors.stream()
        .map(factor -> search.cycles().nearest(factor * wheel.cycleSteps()))
        .filter(steps -> steps >= wheel.size())
        .distinct()
        .toList();
  }
}
