package org.cycleplan.internal.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.cycleplan.internal.figures.SiteFigures;
import org.cycleplan.internal.text.Wording;

/** Plans of perhaps different workbooks in one table, with a column each. */
public final class SideBySide {
  private SideBySide() {}

  public static Listing of(List<SiteFigures.Alternative> plans) {
    List<Map.Entry<String, Function<SiteFigures, String>>> rows = new ArrayList<>();
    rows.add(Map.entry("Cost per week", SideBySide::cost));
    rows.add(Map.entry("Keeps every promise and limit", plan -> plan.feasible() ? "yes" : "✗ no"));
    rows.add(Map.entry("Cycle (days)", SideBySide::cycleDays));
    rows.add(Map.entry("Base stock", plan -> Wording.amount(plan.totalBaseStock())));
    rows.add(
        Map.entry(
            "Overtime (h/week)",
            plan ->
                NumberStyle.TENTHS.text(
                    plan.lines().stream()
                        .mapToDouble(line -> line.figures().overtimeHoursPerWeek())
                        .sum())));
    plans.stream()
        .flatMap(plan -> plan.figures().site().products().stream())
        .distinct()
        .forEach(
            name ->
                rows.add(
                    Map.entry(
                        "On time: " + name,
                        plan -> onTime(plan, plan.site().products().indexOf(name)))));
    Listing.Builder<Map.Entry<String, Function<SiteFigures, String>>> table =
        Listing.of(rows).column("Variant", NumberStyle.TEXT, Map.Entry::getKey);
    plans.forEach(
        plan ->
            table.column(
                plan.name(), NumberStyle.PLAIN, row -> row.getValue().apply(plan.figures())));
    return table.build("Variants", "");
  }

  public static String cost(SiteFigures plan) {
    return NumberStyle.forAmountsLike(plan.totalCost()).text(plan.totalCost());
  }

  /** Of each line. */
  public static String cycleDays(SiteFigures plan) {
    return plan.lines().stream()
        .map(line -> Wording.number(Math.rint(100 * line.figures().cycleDays()) / 100))
        .collect(Collectors.joining(" / "));
  }

  /** With a mark if it misses a target. Empty for a product that the plan lacks. */
  public static String onTime(SiteFigures plan, int product) {
    return product < 0
        ? ""
        : (plan.meetsTarget(product) ? "" : "✗ ")
            + NumberStyle.PERCENT.text(shownOnTime(plan, product));
  }

  /** To a tenth of a point. One that misses is never rounded up to its target. */
  public static double shownOnTime(SiteFigures plan, int product) {
    double rate = plan.lowerOnTime(product);
    return plan.meetsTarget(product) ? Math.rint(1_000 * rate) / 1_000 : Wording.shareBelow(rate);
  }
}
