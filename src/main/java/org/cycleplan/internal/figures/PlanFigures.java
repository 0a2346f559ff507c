package org.cycleplan.internal.figures;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.cycleplan.internal.plant.Plan;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.plant.Rule;
import org.cycleplan.internal.plant.Run;
import org.cycleplan.internal.plant.Visit;
import org.cycleplan.internal.text.Wording;

/**
 * A plan and what it does.
 *
 * @param misses each target or limit that is missed, as a sentence
 * @param brokenLimits the names of the limits among them
 */
public record PlanFigures(
    Plant plant,
    Plan plan,
    List<ProductFigures> products,
    List<String> misses,
    List<String> brokenLimits,
    List<String> warnings) {
  public boolean feasible() {
    return misses.isEmpty();
  }

  /** Whether only promises are missed, if anything is. */
  public boolean withinLimits() {
    return brokenLimits.isEmpty();
  }

  /** Whether every order is made, sooner or later. */
  public boolean keepsUp() {
    return products.stream().allMatch(ProductFigures::keepsUp);
  }

  public Costs costs() {
    return products.stream().map(ProductFigures::costs).reduce(Costs.NONE, Costs::plus);
  }

  public double cycleDays() {
    return Wording.tidy(plan.cycleHours() / plant.calendar().hoursPerDay());
  }

  public double turnDays() {
    return Wording.tidy(cycleDays() / plan.turns());
  }

  /** The plan's runs, in order. */
  public List<RunLoad> loads() {
    int[] seen = new int[plant.size()];
    List<RunLoad> loads = new ArrayList<>();
    for (Visit visit : plan.visits(plant)) {
      loads.add(
          RunLoad.of(
              plant,
              visit,
              visit.product() == Run.STOP
                  ? ExpectedRun.NOTHING
                  : products
                      .get(visit.product())
                      .expected(seen[visit.product()]++, plant.calendar())));
    }
    return loads;
  }

  public double worstOnTime() {
    return products.stream().mapToDouble(ProductFigures::lowerOnTime).min().orElse(1);
  }

  /** The share of all random orders that is on time. */
  public double meanOnTime() {
    return overOrders(Performance::onTime, 1);
  }

  public double meanLeadTimeDays() {
    return overOrders(Performance::meanLeadTimeDays, 0);
  }

  /** The longest of the products' 95% lead times. */
  public double leadTime95Days() {
    return products.stream()
        .mapToDouble(each -> each.performance().leadTime95Days())
        .max()
        .orElse(0);
  }

  public double totalBaseStock() {
    return plan.rules().stream().mapToDouble(Rule::baseStock).sum();
  }

  public double meanStock() {
    return products.stream().mapToDouble(each -> each.performance().meanStock()).sum();
  }

  public double overtimeHoursPerWeek() {
    return products.stream().mapToDouble(each -> each.performance().overtime().totalHours()).sum();
  }

  /** The same figures, with these warnings first. */
  public PlanFigures warn(List<String> more) {
    return new PlanFigures(
        plant,
        plan,
        products,
        misses,
        brokenLimits,
        Stream.concat(more.stream(), warnings.stream()).distinct().toList());
  }

  private double overOrders(ToDoubleFunction<Performance> figure, double withoutOrders) {
    double sum = 0;
    double orders = 0;
    for (ProductFigures each : products) {
      double rate = each.product().randomOrdersPerWeek(each.rule().fixedSlots());
      sum += rate == 0 ? 0 : rate * figure.applyAsDouble(each.performance());
      orders += rate;
    }
    return orders == 0 ? withoutOrders : sum / orders;
  }

  /** The same figures, with these reasons before the misses. */
  public PlanFigures explain(List<String> reasons) {
    return new PlanFigures(
        plant,
        plan,
        products,
        Stream.concat(reasons.stream(), misses.stream()).toList(),
        brokenLimits,
        warnings);
  }
}
