package org.cycleplan.internal.constraints;

import static org.cycleplan.internal.text.Wording.number;
import static org.cycleplan.internal.text.Wording.percent;
import static org.cycleplan.internal.text.Wording.percentBelow;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.cycleplan.internal.figures.PlanFigures;
import org.cycleplan.internal.figures.ProductFigures;
import org.cycleplan.internal.plant.Customer;
import org.cycleplan.internal.plant.Plan;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.plant.Product;
import org.cycleplan.internal.plant.Rule;
import org.cycleplan.internal.plant.Run;
import org.cycleplan.internal.plant.Settings;
import org.cycleplan.internal.plant.Visit;

/** Finds the targets and limits that a plan misses, and says so in the planner's terms. */
public final class PlanCheck {
  private static final double ROUNDING = 1e-6;

  private final Plant plant;
  private final Plan plan;
  private final Settings settings;
  private final List<String> misses = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();

  private PlanCheck(Plant plant, Plan plan) {
    this.plant = plant;
    this.plan = plan;
    settings = plant.settings();
  }

  /** The allowance is the error in the line's weekly overtime hours, which a simulation has. */
  public static PlanFigures of(
      Plant plant, Plan plan, List<ProductFigures> products, double overtimeAllowance) {
    PlanCheck check = new PlanCheck(plant, plan);
    PlanFigures unchecked = new PlanFigures(plant, plan, products, List.of(), true, List.of());
    check.capacity(products);
    products.forEach(check::promise);
    int missedPromises = check.misses.size();
    products.forEach(check::levers);
    check.runs();
    check.line(unchecked, overtimeAllowance);
    return new PlanFigures(
        plant,
        plan,
        products,
        List.copyOf(check.misses),
        check.misses.size() == missedPromises,
        List.copyOf(check.warnings));
  }

  private void capacity(List<ProductFigures> products) {
    double lostHours =
        plan.visits(plant).stream()
            .mapToDouble(
                visit -> visit.product() == Run.STOP ? visit.hours() : visit.changeoverHours())
            .sum();
    double needed = plant.load() + lostHours / plan.cycleHours();
    if (needed >= 1 && !products.stream().allMatch(ProductFigures::meetsTarget)) {
      misses.add(
          "Demand needs "
              + percent(plant.load())
              + " of the line"
              + (lostHours == 0
                  ? "."
                  : ", and " + percent(needed) + " with changeovers and stops."));
    }
  }

  private void promise(ProductFigures figures) {
    Product product = figures.product();
    double target = product.promise().onTimeTarget();
    String name = product.name();
    if (figures.timetable().visits().isEmpty()) {
      if (product.unitsPerWeek() > 0) {
        misses.add(name + " has orders, but no run in the plan.");
      } else {
        warnings.add(name + " has no orders, and no run in the plan.");
      }
    } else if (!figures.performance().keepsUp()) {
      double given =
          figures.timetable().visits().stream()
              .mapToDouble(
                  visit ->
                      Math.max(0, visit.hours() - visit.changeoverHours())
                          + figures.rule().overtimeHours())
              .sum();
      double needed =
          product.unitsPerWeek()
              / product.unitsPerHour()
              * plan.cycleHours()
              / plant.calendar().hoursPerWeek();
      misses.add(
          name
              + " cannot keep up: its orders need "
              + number(needed)
              + " h per cycle and some to spare, and it gets "
              + number(given)
              + " h.");
    } else if (!figures.reachesTarget(figures.performance().onTime())) {
      boolean needsStock =
          product.promise().leadTimeDays() == 0 && product.stocking().maxStock() == 0;
      misses.add(
          name
              + " reaches "
              + percentBelow(figures.performance().onTime())
              + " on time, not "
              + percent(target)
              + (needsStock
                  ? ": a promise of 0 days needs stock, so give it a Holding cost or a Max stock."
                  : "."));
    } else if (!figures.meetsTarget()) {
      misses.add(
          name
              + " reaches "
              + percentBelow(figures.lowerOnTime())
              + " on time on its recorded orders, not "
              + percent(target)
              + ".");
    }
  }

  private void levers(ProductFigures figures) {
    Product product = figures.product();
    Rule rule = figures.rule();
    String name = product.name();
    limit(
        rule.baseStock(),
        product.stocking().maxStock(),
        "%2$s has a base stock of %1$s"
            + (product.stocking().maxStock() == 0
                ? ", which needs a Holding cost or a Max stock"
                : ""),
        name);
    limit(
        rule.overtimeHours(),
        product.overtime().maxHoursPerRun(),
        "%2$s has %1$s h of overtime per run",
        name);
    limit(
        figures.timetable().visits().size(),
        product.maxRuns(),
        "%2$s runs %1$s times per cycle",
        name);
    if (rule.overtimeHours() + plant.calendar().hoursPerDay() > 24 + ROUNDING) {
      warnings.add(
          "A working day of "
              + number(plant.calendar().hoursPerDay())
              + " h has no room for the "
              + number(rule.overtimeHours())
              + " h of overtime of "
              + name
              + ".");
    }
    double fit = figures.performance().overtime().slotFit();
    if (!figures.reachesTarget(fit)) {
      misses.add(
          "The fixed-slot work of "
              + name
              + " fits its run "
              + percentBelow(fit)
              + " of the time, not "
              + percent(product.promise().onTimeTarget())
              + ".");
    }
    for (Customer customer : figures.slotCustomers()) {
      limit(
          figures.timetable().longestGapHours() / plant.calendar().hoursPerDay(),
          customer.maxDaysBetweenDeliveries(),
          "%2$s waits up to %1$s days between deliveries of %3$s",
          customer.name(),
          name);
    }
  }

  private void runs() {
    int before = plan.runs().get(plan.runs().size() - 1).product();
    for (Visit visit : plan.visits(plant)) {
      String name = plant.nameOf(visit.product());
      if (plant.forbids(before, visit.product())) {
        misses.add(name + " follows " + plant.nameOf(before) + ", which Changeovers forbids.");
      }
      double least = visit.product() == Run.STOP ? 0 : plant.product(visit.product()).minRunHours();
      if (least > 0 && visit.hours() - visit.changeoverHours() < least - ROUNDING) {
        misses.add(
            "A run of "
                + name
                + " has "
                + number(visit.hours() - visit.changeoverHours())
                + " h after its changeover; the minimum is "
                + number(least)
                + " h.");
      }
      before = visit.product();
    }
  }

  private void line(PlanFigures figures, double overtimeAllowance) {
    limit(figures.totalBaseStock(), settings.maxTotalStock(), "The base stocks add up to %s");
    if (figures.overtimeHoursPerWeek() - overtimeAllowance > settings.maxOvertimeHoursPerWeek()) {
      limit(
          figures.overtimeHoursPerWeek(),
          settings.maxOvertimeHoursPerWeek(),
          "The line works %s h of overtime per week");
    }
    double stopped =
        plan.runs().stream().filter(run -> run.product() == Run.STOP).mapToDouble(Run::hours).sum();
    if (stopped < settings.stopHours() - ROUNDING) {
      misses.add(
          "The plan stops for "
              + number(stopped)
              + " h per cycle, not "
              + number(settings.stopHours())
              + " h.");
    }
    Double shortest = settings.shortestCycleDays();
    if (shortest != null && figures.cycleDays() < shortest - ROUNDING) {
      misses.add(
          "The cycle of "
              + number(figures.cycleDays())
              + " days is below the shortest, "
              + number(shortest)
              + " days.");
    }
    Double longest = settings.longestCycleDays();
    limit(
        figures.cycleDays(),
        longest == null ? Double.POSITIVE_INFINITY : longest,
        "The cycle takes %s days");
  }

  /** The sentence's first placeholder is the value, and the others are the names. */
  private void limit(double value, double most, String sentence, String... names) {
    if (value > most + ROUNDING) {
      misses.add(
          sentence.formatted(
                  Stream.concat(Stream.of(number(value)), Arrays.stream(names)).toArray())
              + "; the limit is "
              + number(most)
              + ".");
    }
  }
}
