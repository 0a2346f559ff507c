package org.cycleplan.internal.web;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cycleplan.internal.figures.SiteFigures;
import org.cycleplan.internal.report.NumberStyle;
import org.cycleplan.internal.report.SideBySide;

/** The figures that follow a what-if, each with its change since the plan before. */
final class FiguresJson {
  private FiguresJson() {}

  static void write(SiteFigures now, Optional<SiteFigures> before, ObjectNode json) {
    List<String> names = now.site().products();
    NumberStyle money = NumberStyle.forAmountsLike(now.totalCost());
    json.put("cost", SideBySide.cost(now))
        .put(
            "costChange",
            change(
                money,
                before.map(plan -> shown(money, now.totalCost()) - shown(money, plan.totalCost()))))
        .put("cycleDays", SideBySide.cycleDays(now))
        .put("feasible", now.feasible())
        .put(
            "promisesKept",
            IntStream.range(0, names.size()).filter(now::meetsTarget).count()
                + " of "
                + names.size());
    for (int index = 0; index < names.size(); index++) {
      int product = index;
      int earlier =
          before.map(plan -> plan.site().products().indexOf(names.get(product))).orElse(-1);
      Optional<SiteFigures> then = before.filter(plan -> earlier >= 0);
      json.withArrayProperty("products")
          .addObject()
          .put("name", names.get(product))
          .put("missed", !now.meetsTarget(product))
          .put("onTime", SideBySide.onTime(now, product))
          .put(
              "onTimeChange",
              change(
                  NumberStyle.TENTHS,
                  then.map(
                      plan ->
                          100
                              * (SideBySide.shownOnTime(now, product)
                                  - SideBySide.shownOnTime(plan, earlier)))))
          .put("cost", money.text(now.cost(product)))
          .put(
              "costChange",
              change(
                  money,
                  then.map(
                      plan -> shown(money, now.cost(product)) - shown(money, plan.cost(earlier)))));
    }
  }

  private static double shown(NumberStyle money, double cost) {
    return money == NumberStyle.WHOLE ? Math.rint(cost) : Math.rint(100 * cost) / 100;
  }

  /** Empty if it would show as nothing. */
  private static String change(NumberStyle style, Optional<Double> difference) {
    return difference
        .filter(Double::isFinite)
        .filter(each -> !style.text(Math.abs(each)).equals(style.text(0)))
        .map(each -> (each > 0 ? "+" : "−") + style.text(Math.abs(each)))
        .orElse("");
  }
}
