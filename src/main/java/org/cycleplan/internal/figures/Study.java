package org.cycleplan.internal.figures;

import java.util.List;
import java.util.Optional;

/**
 * What is known around a plan. Each part is empty unless it was asked for.
 *
 * @param easedLimits those that hold the plan back, if that was looked into
 * @param periods those of the forecast that the plan is for
 */
public record Study(
    List<Alternative> policies,
    List<Point> costByTarget,
    List<Point> costByCycleDays,
    List<Stress> stress,
    List<FlexibleRule> flexibleRules,
    Optional<BackTest> backTest,
    Optional<List<Eased>> easedLimits,
    List<PeriodLoad> periods) {
  /** The demand of the stress test, as multiples of today's. */
  public static final List<Double> STRESS_FACTORS = List.of(0.9, 1.1, 1.2);

  public record Alternative(String name, PlanFigures figures) {}

  /** The plan that a change to one limit allows. */
  public record Eased(String change, PlanFigures figures) {}

  /** The least cost found at one value of a trade-off. */
  public record Point(double at, double costPerWeek, boolean feasible) {}

  /** One product's on-time rates at the stress factors, and what it can promise with no stock. */
  public record Stress(List<Double> onTime, double promiseWithoutStockDays) {}

  /**
   * A way to run the plant to order. The lead time is infinite if it cannot keep up. The term is
   * the analysts' for the rule; empty for the wheel itself.
   */
  public record FlexibleRule(
      String name,
      String term,
      Sourced meanLeadTimeDays,
      Sourced changeoversPerWeek,
      Sourced onTime) {}

  public record Sourced(double value, boolean simulated) {
    public String source() {
      return simulated ? "simulated" : "computed";
    }
  }

  /**
   * A plan made from the first weeks of a history, and the later weeks replayed through it.
   *
   * @param later for each product, what would have happened
   * @param rolling the same weeks with the wheel loaded before every cycle, unless that was cut
   *     short
   */
  public record BackTest(
      double plannedWeeks,
      double replayedWeeks,
      PlanFigures planned,
      List<Simulated> later,
      Optional<RollingResult> rolling) {
    public double onTime() {
      double orders = later.stream().mapToDouble(Simulated::orders).sum();
      return orders == 0
          ? 1
          : later.stream()
                  .mapToDouble(each -> each.orders() * each.figures().performance().onTime())
                  .sum()
              / orders;
    }

    /** A product with no later orders has neither met its target nor missed it. */
    public List<Simulated> tested() {
      return later.stream().filter(each -> each.orders() > 0).toList();
    }

    public long targetsMet() {
      return tested().stream().filter(each -> each.figures().meetsTarget()).count();
    }

    public long targetsMissed() {
      return tested().size() - targetsMet();
    }
  }
}
