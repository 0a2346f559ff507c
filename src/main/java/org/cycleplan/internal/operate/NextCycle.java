package org.cycleplan.internal.operate;

import java.util.List;
import java.util.stream.IntStream;
import org.cycleplan.internal.constraints.LineOutcome;
import org.cycleplan.internal.constraints.PlanCheck;
import org.cycleplan.internal.demand.ForecastDemand;
import org.cycleplan.internal.demand.Outlooks;
import org.cycleplan.internal.evaluation.ProductModel;
import org.cycleplan.internal.evaluation.ahead.CycleEvaluator;
import org.cycleplan.internal.figures.CycleProspect;
import org.cycleplan.internal.figures.ExpectedRun;
import org.cycleplan.internal.figures.LoadedCycle;
import org.cycleplan.internal.figures.Performance;
import org.cycleplan.internal.figures.PeriodLoad;
import org.cycleplan.internal.figures.ProductOutcome;
import org.cycleplan.internal.figures.WorkOrder;
import org.cycleplan.internal.operate.load.CycleLoader;
import org.cycleplan.internal.plant.Forecast;
import org.cycleplan.internal.plant.ForecastLine;
import org.cycleplan.internal.plant.Phase;
import org.cycleplan.internal.plant.Plan;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.plant.Rule;
import org.cycleplan.internal.plant.Situation;
import org.cycleplan.internal.plant.Today;
import org.cycleplan.internal.plant.WorkClock;

/** From a plan and today's stock and open orders to the work order for the coming cycle. */
public final class NextCycle {
  /** Orders that are due far ahead wait only if that saves this share of one product's orders. */
  private static final double WORTH_WAITING = 0.05;

  private final Today today;
  private final List<Double> designedFor;
  private final OpenBook book;
  private final Situation situation;
  private final List<PeriodLoad> periods;

  /**
   * The plant's history must end before today. Without a start date, a cycle begins today.
   *
   * @param designedFor for each product, the units per week that the plan was made for
   */
  public NextCycle(
      Plant plant, Plan plan, List<Double> designedFor, List<ForecastLine> forecast, Today today) {
    this.today = today;
    this.designedFor = designedFor;
    WorkClock clock = new WorkClock(plant.calendar(), today.date());
    Phase phase = Phase.on(today.date(), plant, plan);
    book = new OpenBook(plant, plan, phase.hoursInto(plan), today);
    situation =
        new Situation(
            plant,
            plan,
            phase,
            Outlooks.of(
                plant,
                plan,
                Forecast.of(forecast, plant.size(), clock),
                Forecast.of(
                    forecast,
                    plant.size(),
                    new WorkClock(plant.calendar().withoutHolidays(), today.historyEnd()))),
            book.stocks());
    periods =
        ForecastDemand.loads(
            forecast,
            clock,
            today.date().plusYears(1),
            (from, to) ->
                IntStream.range(0, plant.size())
                    .mapToDouble(
                        product ->
                            situation.unitsBetween(product, from, to)
                                / plant.product(product).unitsPerHour())
                    .sum());
  }

  public WorkOrder workOrder() {
    WorkOrder whole = workOrder(Double.POSITIVE_INFINITY);
    Plant plant = situation.plant();
    double longestPromise =
        plant.products().stream()
            .mapToDouble(product -> product.promise().leadTimeDays())
            .max()
            .orElse(0);
    double farAhead =
        Math.max(
            2 * situation.comingHours(), (longestPromise + 1) * plant.calendar().hoursPerDay());
    if (whole.feasible()
        || situation.stocks().stream().allMatch(stock -> stock.dueBy(farAhead).equals(stock))) {
      return whole;
    }
    WorkOrder nearOnly = workOrder(farAhead);
    return lateness(nearOnly) < lateness(whole) - WORTH_WAITING ? nearOnly : whole;
  }

  private WorkOrder workOrder(double takenUntilHour) {
    LoadedCycle cycle = CycleLoader.load(situation, takenUntilHour);
    List<CycleProspect> prospects = CycleEvaluator.of(cycle);
    return new WorkOrder(
        today,
        cycle,
        prospects,
        book.readiness(cycle, prospects),
        designedFor,
        brokenLimits(cycle, prospects),
        periods);
  }

  private static double lateness(WorkOrder order) {
    return order.orders().stream().filter(WorkOrder.Readiness::isLate).count()
        + IntStream.range(0, order.products().size())
            .mapToDouble(product -> order.belowTarget(product))
            .sum();
  }

  /** Loading keeps every limit that the plan itself leaves room for. */
  private List<String> brokenLimits(LoadedCycle cycle, List<CycleProspect> prospects) {
    Plant plant = situation.plant();
    double weeks = situation.comingHours() / plant.calendar().hoursPerWeek();
    List<ProductOutcome.Plain> outcomes =
        IntStream.range(0, plant.size())
            .mapToObj(
                index -> {
                  Rule rule = cycle.rules().get(index);
                  Performance.OvertimeUse slots =
                      new ProductModel(plant.product(index), plant.calendar())
                          .overtimeWhenOverloaded(cycle.timetable(index), rule);
                  double overtime =
                      prospects.get(index).runs().stream()
                              .mapToDouble(ExpectedRun::overtimeHours)
                              .sum()
                          / weeks;
                  return new ProductOutcome.Plain(
                      plant.product(index),
                      cycle.timetable(index),
                      rule,
                      Performance.withoutOrders(
                          0,
                          new Performance.OvertimeUse(
                              overtime, 0, slots.overflowHours(), slots.slotFit())),
                      null);
                })
            .toList();
    return PlanCheck.brokenLimits(
        new LineOutcome(
            plant, situation.plan().withRules(cycle.rules()), cycle.runs(), outcomes, 0));
  }
}
