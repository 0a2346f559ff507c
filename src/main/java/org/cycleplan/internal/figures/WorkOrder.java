package org.cycleplan.internal.figures;

import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.plant.Product;
import org.cycleplan.internal.plant.Run;
import org.cycleplan.internal.plant.Situation;
import org.cycleplan.internal.plant.Today;
import org.cycleplan.internal.plant.Visit;
import org.cycleplan.internal.plant.WorkClock;

/**
 * The coming cycle as the floor gets it, with what can be expected of it.
 *
 * @param orders one for each open order, as they were listed
 * @param designedFor for each product, the units per week that the plan was made for
 * @param brokenLimits a sentence for each
 * @param periods those of the forecast, if there is one
 */
public record WorkOrder(
    Today today,
    LoadedCycle cycle,
    List<CycleProspect> products,
    List<Readiness> orders,
    List<Double> designedFor,
    List<String> brokenLimits,
    List<PeriodLoad> periods) {
  /**
   * When an open order is ready, if it ever is.
   *
   * @param leftForLater whether it is due so far ahead that this cycle makes nothing for it
   */
  public record Readiness(
      Today.OpenOrder order,
      Optional<LocalDate> ready,
      double unitsShortWhenDue,
      boolean leftForLater) {
    public boolean isLate() {
      return ready.map(date -> date.isAfter(order.due())).orElse(true);
    }
  }

  public WorkOrder {
    products = List.copyOf(products);
    orders = List.copyOf(orders);
    designedFor = List.copyOf(designedFor);
    brokenLimits = List.copyOf(brokenLimits);
    periods = List.copyOf(periods);
  }

  public Situation situation() {
    return cycle.situation();
  }

  public Plant plant() {
    return situation().plant();
  }

  public WorkClock clock() {
    return new WorkClock(plant().calendar(), today.date());
  }

  public boolean feasible() {
    return brokenLimits.isEmpty()
        && orders.stream().noneMatch(Readiness::isLate)
        && products.stream().allMatch(CycleProspect::meetsTarget);
  }

  /** What one of the cycle's runs is expected to make, in the units that stock is counted in. */
  public double quantity(Visit run) {
    return run.product() == Run.STOP ? 0 : expected(run).quantity(plant().product(run.product()));
  }

  /** The mean hours of overtime after one of the cycle's runs. */
  public double overtimeHours(Visit run) {
    return expected(run).overtimeHours();
  }

  /** What is expected per week from now to this hour. */
  public double unitsPerWeek(int product, double untilHour) {
    return situation().unitsBetween(product, 0, untilHour)
        / untilHour
        * plant().calendar().hoursPerWeek();
  }

  /** Of all the orders that arrive in the cycle. */
  public double onTime() {
    IntToDoubleFunction count =
        product ->
            situation().outlooks().get(product).units().between(0, situation().comingHours())
                / situation().outlooks().get(product).meanSize();
    double all = IntStream.range(0, products.size()).mapToDouble(count).sum();
    return all == 0
        ? 1
        : IntStream.range(0, products.size())
                .mapToDouble(
                    product -> count.applyAsDouble(product) * products.get(product).onTime())
                .sum()
            / all;
  }

  /** Those of the coming cycle, in order. */
  public List<RunLoad> loads() {
    return cycle.runs().stream().map(run -> RunLoad.of(plant(), run, expected(run))).toList();
  }

  private ExpectedRun expected(Visit run) {
    return run.product() == Run.STOP
        ? ExpectedRun.NOTHING
        : products
            .get(run.product())
            .runs()
            .get(cycle.timetable(run.product()).visits().indexOf(run));
  }

  /** By how much a product misses the target that it misses most. */
  public double belowTarget(int product) {
    Product.Promise promise = plant().product(product).promise();
    return Math.max(
        0,
        Math.max(
            promise.onTimeTarget() - products.get(product).onTime(),
            promise.fillRateTarget() - products.get(product).fillRate()));
  }
}
